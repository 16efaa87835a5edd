"""Logging in and creating pages on a real wiki."""

import logging
import traceback

import pytest

from sandbox.proxy import expired_session, lost_reply, proxy_to, status
from wikipost.wiki import (
    Credentials,
    EditRefused,
    LoginFailed,
    PageExists,
    WikiUnreachable,
)


def history(wiki, title):
    reply = wiki.api.get("query", titles=title, prop="revisions", rvlimit=10)
    return reply["query"]["pages"][0].get("revisions", [])


def test_a_page_is_created_under_the_volunteers_name(es, credentials):
    account = es.login(credentials)

    created = account.create("obra_nueva", "Texto.", "Traducido")

    (revision,) = history(es, "Obra nueva")
    assert (created.title, created.revision) == ("Obra nueva", revision["revid"])
    assert created.url == es.fetch("Obra nueva").url
    assert (account.name, revision["user"]) == ("Volunteer", "Volunteer")
    assert revision["comment"] == "Traducido"


def test_reading_stays_anonymous(es, credentials):
    es.login(credentials)

    assert es.api.get("query", meta="userinfo")["query"]["userinfo"]["anon"]


def test_someone_elses_page_is_never_overwritten_or_claimed(es, credentials, editions):
    editions["es"].put({"Obra ajena": "Igual."})

    for text in ("Distinto.", "Igual."):
        with pytest.raises(PageExists, match="'Obra ajena' already exists"):
            es.login(credentials).create("Obra ajena", text, "")
    assert len(history(es, "Obra ajena")) == 1


def test_a_rerun_finds_its_own_page_but_never_changes_it(es, credentials, editions):
    text = "Cafe\u0301 {{subst:uc:solo}} [[Obra (arte)|]]\r\n\n"
    first = es.login(credentials).create("Obra repetida", text, "")
    editions["es"].put({"Obra repetida": "Mejorada por otra persona."})

    assert es.login(credentials).create("Obra repetida", text, "") == first
    with pytest.raises(PageExists):
        es.login(credentials).create("Obra repetida", "Otro texto.", "")


def gateway_timeout(request, forward):
    forward(request)
    return status(504)(request, forward)


@pytest.mark.parametrize("fault", [lost_reply, gateway_timeout, expired_session])
def test_a_fault_while_saving_leaves_exactly_one_edit(es, proxy, credentials, pauses, fault):
    title = f"Obra con {fault.__name__}"
    account = es.login(credentials)
    proxy.inject(fault, action="edit")

    created = account.create(title, "Texto.", "")

    assert not proxy.pending
    assert [(r["revid"], r["user"]) for r in history(es, title)] == [
        (created.revision, "Volunteer")
    ]


def test_logging_in_survives_a_lost_reply(es, proxy, credentials, pauses):
    proxy.inject(lost_reply, action="login")

    assert es.login(credentials).name == "Volunteer"


def test_a_session_that_cannot_be_renewed_publishes_nothing(es, proxy, credentials):
    account = es.login(credentials)
    proxy.inject(expired_session, expired_session, action="edit")

    with pytest.raises(EditRefused):
        account.create("Obra anónima", "Texto.", "")
    assert history(es, "Obra anónima") == []


@pytest.mark.parametrize("title", ["Obra C#", "Obra|otra", "", "Especial:Obra", "ca:Obra"])
def test_an_impossible_title_is_refused(es, credentials, title):
    with pytest.raises(EditRefused, match="no page can have that title"):
        es.login(credentials).create(title, "Texto.", "")


def test_without_wikibase_there_is_nothing_to_link(wikis, credentials):
    account = wikis.edition("ca").login(credentials)
    account.create("Obra sense enllaç", "Text.", "")

    assert account.link_to(wikis.edition("es"), "Obra", "Obra sense enllaç") is False


def test_a_wrong_password_is_explained_and_never_shown(es, proxy, credentials, caplog):
    caplog.set_level(logging.DEBUG)
    wrong = Credentials(credentials.user, "0123456789abcdef" * 2)

    with pytest.raises(LoginFailed, match="Special:BotPasswords") as raised:
        es.login(wrong)

    shown = [repr(wrong), caplog.text, *traceback.format_exception(raised.value)]
    assert wrong.password not in "".join(shown + [request.path for request in proxy.requests])


def test_a_password_does_not_follow_a_redirect(es, proxy, credentials, editions):
    with proxy_to(editions["es"].url) as elsewhere:
        proxy.inject(status(307, Location=elsewhere.api), action="login")

        with pytest.raises(WikiUnreachable, match=f"redirects to {elsewhere.api}"):
            es.login(credentials)
        assert elsewhere.requests == []


def test_a_token_is_not_taken_for_a_login_where_the_wiki_ignores_it(es):
    with pytest.raises(LoginFailed, match="ignored the OAuth token"):
        es.login(Credentials(token="abc"))
