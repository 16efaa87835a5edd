"""Creating pages on a real wiki that has filters, a CAPTCHA, protections and blocks."""

import sqlite3
from contextlib import closing

import pytest

from sandbox.mediawiki import local_wikis
from wikipost.wiki import Credentials, EditRefused, Wikis


@pytest.fixture(scope="module")
def strict(tmp_path_factory):
    folder = tmp_path_factory.mktemp("strict")
    with local_wikis(folder, ["en"], extensions=["AbuseFilter", "ConfirmEdit"]) as wikis:
        wiki = wikis["en"]
        wiki.configure("$wgCaptchaRegexes = [ '/puzzle/' ]; $wgSpamRegex = [ '/bargain/' ];")
        wiki.configure("$wgGrantPermissions['basic']['bot'] = true;")
        wiki.configure("$wgGroupPermissions['user']['bot'] = true;")
        wiki.maintain("protect.php", "--user=Admin", "Salted")
        with closing(sqlite3.connect(wiki.database)) as database, database:
            add_filter(database, "'rubbish' in new_wikitext")
        yield wiki


@pytest.fixture
def en(strict):
    return Wikis({"en": strict.api}, default_api="").edition("en")


@pytest.fixture
def account(en, strict):
    return en.login(Credentials(strict.user, strict.password))


def test_an_account_that_may_flag_edits_as_a_bots_does_not(en, account):
    account.create("Human", "Text.", "")

    reply = en.api.get("query", list="recentchanges", rctitle="Human", rcprop="flags")
    assert [change["bot"] for change in reply["query"]["recentchanges"]] == [False]


@pytest.mark.parametrize(
    ("title", "text", "cause"),
    [
        ("Quiz", "A puzzle.", "CAPTCHA"),
        ("Filtered", "Some rubbish.", "an abuse filter stopped the edit.*No rubbish"),
        ("RatedSuggestion", "A bargain.", "that the wiki bans"),
        ("Salted", "Text.", "the title is protected"),
    ],
)
def test_a_refusal_is_explained(en, account, title, text, cause):
    with pytest.raises(EditRefused, match=cause):
        account.create(title, text, "")
    assert not en.existing([title])


def test_a_block_is_explained(strict, account):
    strict.maintain("blockUsers.php", "--performer=Admin", stdin="Volunteer\n")
    try:
        with pytest.raises(EditRefused, match="is blocked"):
            account.create("Blocked", "Text.", "")
    finally:
        strict.maintain("blockUsers.php", "--performer=Admin", "--unblock", stdin="Volunteer\n")


def add_filter(database, pattern):
    """Add a filter that disallows edits. Its author's columns differ between versions."""
    row = {
        "af_id": 1,
        "af_pattern": pattern,
        "af_public_comments": "No rubbish",
        "af_actions": "disallow",
        "af_timestamp": "20200101000000",
        "af_user": 1,
        "af_user_text": "Admin",
        "af_actor": 1,
    }
    columns = [c[1] for c in database.execute("PRAGMA table_info(abuse_filter)") if c[1] in row]
    values = ", ".join(f":{column}" for column in columns)
    database.execute(f"INSERT INTO abuse_filter ({', '.join(columns)}) VALUES ({values})", row)
    database.execute("INSERT INTO abuse_filter_action VALUES (1, 'disallow', '')")
