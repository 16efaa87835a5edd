"""When to ask a wiki again, and how long to wait first."""

import logging
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from time import sleep
from typing import TypeVar

import requests

from wikipost.messages import Message
from wikipost.wiki.errors import WikiUnreachable

log = logging.getLogger(__name__)

T = TypeVar("T")

BACKOFF_SECONDS = (1, 2, 4, 8)
LONGEST_WAIT_SECONDS = 300


class Setback(Exception):
    """A failure that may pass. `wait` is the pause that the wiki asked for, in seconds."""

    def __init__(self, cause: str, wait: float = 0, cure: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.wait = wait
        self.cure = cure

    def and_then(self, text: str) -> str:
        """`text`, followed by what would keep this from happening again."""
        return Message("%(cause)s. %(cure)s", cause=text, cure=self.cure) if self.cure else text


def raise_if_busy(response: requests.Response, wiki: str, *, has_contact: bool) -> None:
    """Raise `Setback` for a reply that means "not now"."""
    cure = ""
    if "X-Database-Lag" in response.headers:
        cause = Message("%(wiki)s has lagging databases", wiki=wiki)
    elif response.headers.get("MediaWiki-API-Error", "").startswith("internal_api_error_DB"):
        cause = Message("%(wiki)s had a database error", wiki=wiki)
    elif response.status_code == 429:
        cause = Message("%(wiki)s is limiting requests (HTTP 429)", wiki=wiki)
        if not has_contact:
            cure = Message(
                "Wikimedia allows far more requests once `contact` in wikipost.toml gives "
                "an email address or the address of a user page"
            )
    elif response.status_code >= 500:
        cause = Message(
            "%(wiki)s is out of service (HTTP %(status)s)", wiki=wiki, status=response.status_code
        )
    else:
        return
    raise Setback(cause, _seconds(response.headers.get("Retry-After", "")), cure)


def persist(attempt: Callable[[], T]) -> T:
    """Call `attempt` until it gets past its setbacks, or raise `WikiUnreachable`."""
    pauses = iter(BACKOFF_SECONDS)
    while True:
        try:
            return attempt()
        except Setback as setback:
            pause = next(pauses, None)
            if setback.wait > LONGEST_WAIT_SECONDS:
                text = Message(
                    "%(cause)s; try again in %(minutes)s minutes",
                    cause=setback.cause,
                    minutes=format(setback.wait / 60, ".0f"),
                )
                raise WikiUnreachable(setback.and_then(text)) from None
            if pause is None:
                text = Message("%(cause)s; try again later", cause=setback.cause)
                raise WikiUnreachable(setback.and_then(text)) from None
            wait = max(pause, setback.wait)
            log.warning("%s", setback.and_then(f"{setback}; trying again in {wait:.0f} s"))
        sleep(wait)


def _seconds(retry_after: str) -> float:
    """Read a Retry-After header, which holds either seconds or a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        return (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (TypeError, ValueError):
        return 0
