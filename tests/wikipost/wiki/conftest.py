"""Clients of the real editions, directly and through a proxy that can fail."""

import pytest

from sandbox.proxy import proxy_to
from wikipost.wiki import Credentials, Wikis


@pytest.fixture
def wikis(editions):
    return Wikis({code: wiki.api for code, wiki in editions.items()}, default_api="")


@pytest.fixture
def proxy(editions):
    with proxy_to(editions["es"].url) as proxy:
        yield proxy


@pytest.fixture
def es(proxy):
    """The Spanish edition, behind `proxy`."""
    wikis = Wikis({"es": proxy.api}, default_api="", contact="campaign@example.org")
    return wikis.edition("es")


@pytest.fixture
def credentials(editions):
    return Credentials(editions["es"].user, editions["es"].password)
