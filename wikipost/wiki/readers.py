"""Lends a signed-in user's token to the reads that are made for them."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from wikipost.wiki.credentials import Bearer, Credentials

WIKIMEDIA = "https://meta.wikimedia.org"

_WIKIMEDIA_HOSTS = (".wikipedia.org", ".wikidata.org", ".meta.wikimedia.org")


@dataclass(frozen=True)
class Reader:
    bearer: Bearer
    issuer: str
    refused_by: set[str] = field(default_factory=set)


_current: ContextVar[Reader | None] = ContextVar("reader", default=None)


@contextmanager
def reading_as(credentials: Credentials | None, issuer: str) -> Iterator[None]:
    reader = Reader(Bearer(credentials), issuer) if credentials and credentials.token else None
    before = _current.set(reader)
    try:
        yield
    finally:
        _current.reset(before)


def reader_for(url: str) -> Reader | None:
    """The user for whom this thread is reading, if their token is meant for the API at `url`."""
    reader = _current.get()
    if reader and url not in reader.refused_by and _realm(url) == _realm(reader.issuer):
        return reader
    return None


def _realm(url: str) -> tuple[str, str]:
    address = urlsplit(url)
    host = address.hostname or ""
    return address.scheme, ".wikimedia" if f".{host}".endswith(_WIKIMEDIA_HOSTS) else host
