"""Manners and failures of the transport, against a real wiki behind a faulty proxy."""

from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from sandbox.proxy import Reply, lag, lost_reply, status
from wikipost.wiki import UnknownEdition, Wikis, WikiUnreachable


def spanish(api, **options):
    return Wikis({"es": api}, default_api="", **options).edition("es")


def test_requests_name_the_tool_and_its_contact_and_yield_to_lag(es, proxy):
    es.siteinfo()
    es.render("text", "Title")

    assert len(proxy.requests) == 2
    for request in proxy.requests:
        assert request.headers["User-Agent"].startswith("Wikipost/")
        assert "(campaign@example.org)" in request.headers["User-Agent"]
        assert request.parameters["maxlag"] == "5"


def test_any_contact_stays_inside_its_header(proxy):
    spanish(proxy.api, contact="Удзельнік:Ў\r\nX-Other: 1").siteinfo()

    (request,) = proxy.requests
    assert "X-Other" not in request.headers
    assert "(%D0%A3" in request.headers["User-Agent"]


@pytest.mark.parametrize(
    ("fault", "seconds"),
    [
        (status(429, Retry_After="17"), 17),
        (status(429), 1),
        (status(503, Retry_After="soon"), 1),
        (status(200, MediaWiki_API_Error="internal_api_error_DBQueryError"), 1),
        (lag, 5),
    ],
)
def test_a_busy_wiki_is_asked_again_when_it_says(es, proxy, pauses, caplog, fault, seconds):
    proxy.inject(fault)

    assert es.siteinfo()["general"]["lang"] == "es"
    assert pauses == [seconds]
    assert f"trying again in {seconds} s" in caplog.text


def test_retry_after_may_be_a_date(es, proxy, pauses):
    later = format_datetime(datetime.now(UTC) + timedelta(seconds=200), usegmt=True)
    proxy.inject(status(429, Retry_After=later))

    es.siteinfo()

    assert 100 < pauses[0] <= 200


def test_a_wiki_that_stays_down_is_given_up(es, proxy, pauses):
    proxy.inject(*[status(503)] * 9)

    with pytest.raises(WikiUnreachable, match=r"the es wiki is out of service \(HTTP 503\)"):
        es.siteinfo()
    assert pauses == [1, 2, 4, 8]


def test_a_very_long_wait_is_reported_and_not_sat_out(es, proxy, pauses):
    proxy.inject(status(429, Retry_After="3600"))

    with pytest.raises(WikiUnreachable, match="try again in 60 minutes"):
        es.siteinfo()
    assert pauses == []


def test_a_connection_that_drops_midway_is_retried(es, proxy, pauses):
    es.siteinfo()
    proxy.inject(lost_reply)

    assert "<i>" in es.render("''again''", "Title")
    assert pauses == [1]


def test_a_wiki_that_never_answered_fails_at_once(closed_api, pauses):
    with pytest.raises(WikiUnreachable, match=f"cannot reach the es wiki at {closed_api}"):
        spanish(closed_api).fetch("Anything")
    assert pauses == []


@pytest.mark.parametrize(
    "reply",
    [
        Reply(404),
        Reply(200, body=b"<html>"),
        Reply(200, body=b"[]"),
        Reply(200, body=b'{"errors": [1]}'),
    ],
)
def test_a_server_that_is_no_wiki_is_named(es, proxy, reply):
    proxy.inject(lambda request, forward: reply)

    with pytest.raises(WikiUnreachable, match=f"no MediaWiki API at {proxy.api}"):
        es.siteinfo()


def test_a_refusal_suggests_giving_a_contact(proxy):
    proxy.inject(status(403))

    with pytest.raises(WikiUnreachable, match="may want a `contact`"):
        spanish(proxy.api).siteinfo()


@pytest.mark.parametrize("contact", ["", "campaign@example.org"])
def test_a_rate_limit_names_its_cure_unless_that_is_in_use(proxy, pauses, caplog, contact):
    proxy.inject(*[status(429)] * 5)

    with pytest.raises(WikiUnreachable, match="HTTP 429") as raised:
        spanish(proxy.api, contact=contact).siteinfo()
    assert ("`contact`" in str(raised.value)) == ("`contact`" in caplog.text) == (not contact)


@pytest.mark.parametrize(
    "api", ["127.0.0.1/api.php", "http://127.0.0.1/wiki/Portada", "http://[/api.php", ""]
)
def test_an_address_must_be_that_of_an_api(api):
    with pytest.raises(UnknownEdition, match="must look like"):
        spanish(api)


def test_a_password_in_an_address_is_refused_and_not_repeated():
    with pytest.raises(UnknownEdition) as raised:
        spanish("http://name:hidden@127.0.0.1/api.php")
    assert "hidden" not in str(raised.value)
