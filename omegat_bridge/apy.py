"""The routes of Apertium's APy server that OmegaT's stock connector calls."""

from collections.abc import Callable, Iterable
from typing import Any, Protocol
from urllib.parse import parse_qsl

from fastapi import APIRouter, Request
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import JSONResponse

from omegat_bridge.errors import BridgeError
from omegat_bridge.tags import TaggedText

__all__ = ["Refusal", "Translator", "apy_routes"]


class Refusal(BridgeError):
    """A request gets no translation. `status` is the HTTP-like code that goes in the reply."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message)
        self.status = status


class Translator(Protocol):
    """What stands behind the routes. It is called from several threads."""

    def pairs(self) -> Iterable[tuple[str, str]]:
        """The source and target of each pair, in Apertium's three-letter codes."""

    def translate(self, pair: str, source: TaggedText) -> TaggedText:
        """Translate for a pair as the client wrote it (`es|ca`), or raise `Refusal`."""


def apy_routes(
    translator: Translator, check_key: Callable[[str], None] = lambda key: None
) -> APIRouter:
    """`/translate` and `/listPairs`, to include in a FastAPI application.

    `check_key` is given each request's `key` field, and raises `Refusal` to turn it away.
    """
    router = APIRouter(tags=["APy"])

    @router.get("/listPairs")
    def list_pairs(key: str = "") -> JSONResponse:
        """The language pairs that can be translated."""
        try:
            check_key(key)
        except Refusal as refusal:
            return _refuse(refusal)
        return _reply([{"sourceLanguage": a, "targetLanguage": b} for a, b in translator.pairs()])

    @router.get("/translate", operation_id="translate")
    @router.post("/translate", operation_id="translate_form")
    async def translate(request: Request) -> JSONResponse:
        """Translate `q` for `langpair` (as in `es|ca`). Both come in the query or a form."""
        form = parse_qsl((await request.body()).decode(errors="replace"), keep_blank_values=True)
        return await run_in_threadpool(answer, {**request.query_params, **dict(form)})

    def answer(fields: dict[str, str]) -> JSONResponse:
        try:
            check_key(fields.get("key", ""))
            for name in ("q", "langpair"):
                if name not in fields:
                    raise Refusal(f"The request has no {name}")
            translation = translator.translate(fields["langpair"], TaggedText.parse(fields["q"]))
        except Refusal as refusal:
            return _refuse(refusal)
        return _reply({"translatedText": str(translation)})

    return router


def _refuse(refusal: Refusal) -> JSONResponse:
    # OmegaT shows the details only under HTTP 200, and fails on a null responseData.
    return JSONResponse({"responseDetails": str(refusal), "responseStatus": refusal.status})


def _reply(data: Any) -> JSONResponse:
    body = {"responseData": data, "responseDetails": None, "responseStatus": 200}
    return JSONResponse(body, media_type="application/json; charset=utf-8")
