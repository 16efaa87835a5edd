"""Credentials from the environment."""

import pytest

from wikipost.wiki import Credentials, LoginFailed


def test_none_when_unset():
    assert Credentials.from_environment() is None


def test_a_pasted_newline_is_dropped(monkeypatch):
    monkeypatch.setenv("WIKIPOST_WIKI_TOKEN", "abc\n")
    assert Credentials.from_environment() == Credentials(token="abc")


@pytest.mark.parametrize("name", ["PASSWORD", "TOKEN"])
def test_half_a_login_or_a_broken_token_is_refused_unquoted(monkeypatch, name):
    monkeypatch.setenv(f"WIKIPOST_WIKI_{name}", "hid\nden")
    with pytest.raises(LoginFailed) as raised:
        Credentials.from_environment()
    assert "hid" not in str(raised.value)
