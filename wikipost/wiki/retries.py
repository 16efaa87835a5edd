"""When to ask a wiki again, and how long to wait first."""

import logging
from collections.abc import Callable
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from time import sleep
from typing import TypeVar

import requests

from wikipost.wiki.errors import WikiUnreachable

log = logging.getLogger(__name__)

T = TypeVar("T")

BACKOFF_SECONDS = (1, 2, 4, 8)
LONGEST_WAIT_SECONDS = 300


class Setback(Exception):
    """A failure that may pass. `wait` is the pause that the wiki asked for, in seconds."""

    def __init__(self, cause: str, wait: float = 0) -> None:
        super().__init__(cause)
        self.wait = wait


def raise_if_busy(response: requests.Response) -> None:
    """Raise `Setback` for a reply that means "not now"."""
    if "X-Database-Lag" in response.headers:
        cause = "has lagging databases"
    elif response.headers.get("MediaWiki-API-Error", "").startswith("internal_api_error_DB"):
        cause = "had a database error"
    elif response.status_code == 429:
        cause = "is limiting requests (HTTP 429)"
    elif response.status_code >= 500:
        cause = f"is out of service (HTTP {response.status_code})"
    else:
        return
    raise Setback(cause, _seconds(response.headers.get("Retry-After", "")))


def persist(attempt: Callable[[], T], wiki: str) -> T:
    """Call `attempt` until it gets past its setbacks, or raise `WikiUnreachable`."""
    pauses = iter(BACKOFF_SECONDS)
    while True:
        try:
            return attempt()
        except Setback as setback:
            pause = next(pauses, None)
            if setback.wait > LONGEST_WAIT_SECONDS:
                when = f"in {setback.wait / 60:.0f} minutes"
                raise WikiUnreachable(f"{wiki} {setback}; try again {when}") from None
            if pause is None:
                raise WikiUnreachable(f"{wiki} {setback}; try again later") from None
            wait = max(pause, setback.wait)
            log.warning("%s %s; trying again in %.0f s", wiki, setback, wait)
        sleep(wait)


def _seconds(retry_after: str) -> float:
    """Read a Retry-After header, which holds either seconds or a date."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    try:
        return (parsedate_to_datetime(retry_after) - datetime.now(UTC)).total_seconds()
    except (TypeError, ValueError):
        return 0
