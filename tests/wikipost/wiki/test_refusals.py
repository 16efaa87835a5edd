"""Creating pages on a real wiki that has filters, a CAPTCHA, protections and blocks."""

import pytest

from wikipost.messages import localise
from wikipost.wiki import Challenge, Credentials, EditRefused
from wikipost.wiki.saving.restrictions import restrictions


@pytest.fixture
def account(en, password):
    return en.login(password)


def verdicts(obstacles):
    return {each.kind: each.refuses for each in obstacles}


def test_an_account_that_may_flag_edits_as_a_bots_does_not(en, account):
    account.create("Human", "Text.", "")

    reply = en.api.get("query", list="recentchanges", rctitle="Human", rcprop="flags")
    assert [change["bot"] for change in reply["query"]["recentchanges"]] == [False]


@pytest.mark.parametrize(
    ("title", "text", "cause"),
    [
        ("Both", "Some gossip and rubbish.", "an abuse filter stopped the edit.*No rubbish"),
        ("Banned word", "Text.", "the title is banned"),
        ("Filtered", "Some rubbish.", "an abuse filter stopped the edit.*No rubbish"),
        ("RatedSuggestion", "A bargain.", "that the wiki bans"),
        ("Salted", "Text.", "the title is protected"),
    ],
)
def test_a_refusal_is_explained(en, account, title, text, cause):
    with pytest.raises(EditRefused, match=cause) as raised:
        account.create(title, text, "")
    assert not en.existing([title])
    assert not isinstance(raised.value, Challenge)
    assert raised.value.text and "<" not in raised.value.text


def test_a_refusal_is_translatable_around_the_wikis_own_words(en, password):
    with pytest.raises(EditRefused) as raised:
        en.login(password, "es").create("Salted", "Text.", "")

    shouted = localise(raised.value.message, lambda text: text.replace("the ", "THE "))
    assert shouted.startswith("THE en wiki did not save 'Salted': THE title is protected.")
    assert "protegida" in shouted


def test_a_block_is_found_beforehand_and_explained(strict, en, account, password):
    block = ("blockUsers.php", "--performer=Admin", "--reason=Too hasty")
    strict.maintain(*block, stdin="Volunteer\n")
    try:
        with pytest.raises(EditRefused, match=r"is blocked.*Too hasty"):
            account.create("Blocked", "Text.", "")
        for user in ("volunteer", strict.user, password):
            for title in ("", "Blocked"):
                (found,) = en.obstacles(title, user)
                assert (found.kind, found.refuses) == ("blocked", True)
                assert "Too hasty" in found.message
        assert en.obstacles("Blocked", "Admin") == []
    finally:
        strict.maintain(*block, "--unblock", stdin="Volunteer\n")


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Free", {}),
        ("Salted", {"title-protected": True}),
        ("banned word", {"title-banned": True}),
        ("Special:Free", {"title": True}),
        ("C#", {"title": True}),
        ("a|b", {"title": True}),
        ("../a", {"title": True}),
    ],
)
def test_a_title_is_judged_alike_whoever_is_known(en, account, title, expected):
    assert verdicts(account.obstacles(title)) == expected
    for name in ("", "Volunteer", "Nobody yet"):
        assert verdicts(en.obstacles(title, name)) == expected


def test_a_title_is_no_obstacle_to_someone_who_is_exempt(strict, en, password):
    assert en.obstacles("Salted", "Admin") == en.obstacles("Banned word", "Admin") == []
    assert en.obstacles("Delicate", "Volunteer") == en.obstacles("Delicate", password) == []
    assert verdicts(en.obstacles("Delicate")) == {"title-banned": False}
    with strict.configured("$wgAutoConfirmCount = 1000;"):
        assert verdicts(en.obstacles("Delicate", "Volunteer")) == {"title-banned": True}


def test_a_missing_right_is_the_users_and_not_the_anonymous_readers(strict, en, password):
    with strict.configured("$wgGroupPermissions['*']['createpage'] = false;"):
        assert en.obstacles("Free", "Volunteer") == en.obstacles("Free") == []
        assert verdicts(en.obstacles("Banned word")) == {"title-banned": True}
        with strict.configured("$wgGroupPermissions['user']['createpage'] = false;"):
            for user in ("Volunteer", password, Credentials(token="good")):
                assert verdicts(en.obstacles("Free", user)) == {"no-right": True}


def test_a_bot_password_without_the_grant_is_found_beforehand(strict, en):
    grants = ("--appid=weak", "--grants=basic,editpage")
    strict.maintain("createBotPassword.php", *grants, "Volunteer", strict.password)
    account = en.login(Credentials("Volunteer@weak", strict.password))

    for title in ("", "Free"):
        assert verdicts(account.obstacles(title)) == {"no-right": True}


def test_only_a_wikipedia_is_said_to_restrict_translations():
    def said(host):
        return " ".join(restrictions(f"https://{host}/w/api.php"))

    assert "turned machine translation off" in said("de.wikipedia.org")
    assert "only some groups" in said("vi.wikipedia.org")
    assert "more than 90 per cent" in said("vi.wikipedia.org")
    assert said("ca.wikipedia.org") == said("de.example.org") == ""
