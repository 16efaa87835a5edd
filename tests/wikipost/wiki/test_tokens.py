"""Renewing a token, and reading with one. OAuth is the stand-in of standins.php."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from sandbox.proxy import proxy_to, status
from wikipost.errors import NotSignedIn
from wikipost.wiki import Credentials, TokenRefused, Wikis, WikiUnreachable
from wikipost.wiki.readers import reader_for

GOOD = Credentials(token="good")
EXPIRED = status(401, WWW_Authenticate='Bearer error="invalid_token"')


@pytest.fixture
def proxy(strict):
    with proxy_to(strict.url) as proxy:
        yield proxy


@pytest.fixture
def wikis(proxy):
    return Wikis({"en": proxy.api}, default_api="")


def asker(wikis):
    return wikis.edition("en").api.get("query", meta="userinfo")["query"]["userinfo"]["name"]


def test_an_expired_token_is_named_as_the_cause(wikis, proxy):
    proxy.inject(EXPIRED, EXPIRED)

    with pytest.raises(TokenRefused, match="has expired") as refused:
        wikis.edition("en").login(GOOD)
    with pytest.raises(WikiUnreachable, match="HTTP 401") as anonymous:
        asker(wikis)
    assert "contact" not in f"{refused.value} {anonymous.value}"


@pytest.mark.parametrize("faults", [[], [EXPIRED]], ids=["by the wiki", "by its gateway"])
def test_a_refused_token_is_renewed_once(wikis, proxy, faults):
    new = ["good"]
    proxy.inject(*faults)

    account = wikis.edition("en").login(Credentials(token="old", renew=new.pop))

    assert account.create(f"Renewed {len(faults)}", "Text.", "").revision
    assert new == []


@pytest.mark.parametrize("answer", ["", "old", "as-bad"])
def test_a_renewal_that_does_not_help_is_not_repeated(wikis, answer):
    with pytest.raises(TokenRefused):
        wikis.edition("en").login(Credentials(token="old", renew=[answer].pop))


def test_a_token_is_used_only_in_its_block_and_its_thread(wikis, strict, password):
    with ThreadPoolExecutor(1) as other, wikis.reading_as(GOOD, strict.url):
        assert asker(wikis) == "Volunteer"
        assert other.submit(asker, wikis).result() == "127.0.0.1"
        with wikis.reading_as(password, strict.url):
            assert asker(wikis) == "127.0.0.1"
    assert asker(wikis) == "127.0.0.1"


def test_a_login_does_not_borrow_the_readers_token(wikis, proxy, strict, password):
    with wikis.reading_as(GOOD, strict.url):
        wikis.edition("en").login(password)

    assert {"Authorization" in request.headers for request in proxy.requests} == {False}


def test_a_readers_cookie_is_not_passed_to_the_next(wikis, proxy, strict):
    def with_cookie(request, forward):
        reply = forward(request)
        return replace(reply, headers=[*reply.headers, ("Set-Cookie", "who=Volunteer")])

    proxy.inject(with_cookie)
    with wikis.reading_as(GOOD, strict.url):
        asker(wikis)
    asker(wikis)

    assert "Cookie" not in proxy.requests[-1].headers


def test_reading_goes_on_without_a_token_that_cannot_be_renewed(wikis, proxy, strict):
    def renew():
        raise NotSignedIn("Log in again.")

    with wikis.reading_as(Credentials(token="old", renew=renew), strict.url):
        assert asker(wikis) == asker(wikis) == "127.0.0.1"

    assert ["Authorization" in request.headers for request in proxy.requests] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("site", "is_meant"),
    [
        ("https://ca.wikipedia.org", True),
        ("https://www.wikidata.org", True),
        ("http://ca.wikipedia.org", False),
        ("https://notwikipedia.org", False),
        ("https://wikipedia.org.example.org", False),
    ],
)
def test_wikimedias_token_is_meant_for_wikimedia_alone(wikis, site, is_meant):
    with wikis.reading_as(GOOD):
        assert bool(reader_for(f"{site}/w/api.php")) == is_meant
