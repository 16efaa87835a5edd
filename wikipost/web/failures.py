"""Turns errors into replies: JSON from the API, and a page elsewhere."""

import logging

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.exceptions import HTTPException

from omegat_bridge import BridgeError
from rbmt import BadLanguageCode, RbmtError, UnknownPair
from rbmt.mending import BadChange
from rbmt.paradigms import NoParadigm, UnknownQuestion
from spe_training import SpeError
from wikipost import errors
from wikipost.messages import Message
from wikipost.publishing.publish import Refused
from wikipost.web.engine_failures import translatable
from wikipost.web.language import say
from wikipost.web.pages.rendering import render
from wikipost.web.pages.sign_in import sign_in_page
from wikipost.wiki import Challenge, WikiUnreachable

_log = logging.getLogger(__name__)

# The first that fits is taken. A client should send a request again only after a 429 or a 5xx.
STATUSES: dict[type[Exception], int] = {
    errors.NotSignedIn: 401,
    errors.Forbidden: 403,
    errors.NotFound: 404,
    errors.Conflict: 409,
    Challenge: 409,
    errors.TooLarge: 413,
    errors.TooOften: 429,
    errors.Damaged: 500,
    errors.Unavailable: 503,
    OSError: 503,
    WikiUnreachable: 502,
    errors.WikipostError: 400,
    BadLanguageCode: 400,
    UnknownPair: 400,
    BridgeError: 400,
    BadChange: 400,
    NoParadigm: 400,
    UnknownQuestion: 400,
    RbmtError: 502,
    SpeError: 500,
}


def handle_failures(app: FastAPI) -> None:
    for kind in (*STATUSES, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _reply)


def explain(request: Request, error: Exception) -> tuple[int, str]:
    """The status and the message for a failure, in the reader's language where there is one."""
    if isinstance(error, RequestValidationError):
        # FastAPI's own reply would quote the input, which may be a password.
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"][1:]))
        return 422, f"{place or 'request'}: {fault['msg']}"
    if isinstance(error, HTTPException):
        missing = error.status_code == 404
        text = Message("There is no such page.") if missing else error.detail
        return error.status_code, say(request, text)
    status = next(status for kind, status in STATUSES.items() if isinstance(error, kind))
    if isinstance(error, Refused):
        lines = [finding.describe() for finding in error.refusals]
        lines.insert(0, Message("The article was not published."))
        return status, "\n".join(say(request, line) for line in lines)
    if isinstance(error, OSError):
        _log.warning("%s failed: %s", request.url.path, error)
        cause = error.strerror or type(error).__name__
        return status, say(request, Message("The server has a fault: %(cause)s.", cause=cause))
    return status, say(request, translatable(error))


def _reply(request: Request, error: Exception) -> Response:
    status, message = explain(request, error)
    if request.url.path.startswith("/api/"):
        headers = {"WWW-Authenticate": "Bearer"} if status == 401 else {}
        if isinstance(error, errors.TooOften):
            headers["Retry-After"] = str(error.seconds)
        more = {"challenge": error.as_json()} if isinstance(error, Challenge) else {}
        return JSONResponse({"detail": message, **more}, status, headers)
    if status == 401:
        return sign_in_page(request, status)
    return render(request, "error.html", status, message=message)
