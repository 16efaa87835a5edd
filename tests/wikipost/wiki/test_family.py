"""Which address a code leads to. Nothing here connects."""

import pytest

from wikipost.wiki import UnknownEdition, Wikis


@pytest.mark.parametrize(
    ("code", "host"),
    [
        ("eu", "eu"),
        ("ES", "es"),
        ("nb", "no"),
        ("be-x-old", "be-tarask"),
        ("nan", "zh-min-nan"),
        ("simple", "simple"),
    ],
)
def test_wikipedia_is_the_default(code, host):
    assert Wikis({}).edition(code).api.url == f"https://{host}.wikipedia.org/w/api.php"


def test_a_configured_edition_wins_under_any_of_its_names(closed_api):
    wikis = Wikis({"nb": closed_api})

    assert wikis.edition("no") is wikis.edition("nb")
    assert wikis.edition("no").api.url == closed_api


def test_without_a_default_the_message_says_what_to_configure():
    with pytest.raises(UnknownEdition, match=r"add \[wikis.eu\]"):
        Wikis({}, default_api="").edition("eu")


@pytest.mark.parametrize("code", ["", "localhost/", "a.b", "es#"])
def test_a_code_cannot_change_the_host(code):
    with pytest.raises(UnknownEdition, match="not the code of an edition"):
        Wikis({}).edition(code)
