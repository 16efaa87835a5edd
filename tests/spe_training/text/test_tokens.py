"""Cutting text into tokens."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spe_training.text.tokens import is_protected, tokenise


@given(st.text())
def test_nothing_but_spaces_lies_between_tokens(text):
    segment = tokenise(text)
    assert segment.text() == text
    assert not "".join(segment.gaps).strip()
    assert [text[start:end] for start, end in segment.ranges] == segment.tokens


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("l'home col·lecciona, oi.", ["l'", "home", "col·lecciona", ",", "oi", "."]),
        ("हिन्दी भाषा", ["हिन्दी", "भाषा"]),
        ("中文abc", ["中", "文", "abc"]),
    ],
)
def test_words(text, tokens):
    assert tokenise(text).tokens == tokens
    assert not any(map(is_protected, tokens))


@pytest.mark.parametrize(
    "token",
    ["1.234,5", "-3", "10\u00a0000", "MP3", "https://a.org/b?c=d", "me@a.org", "%1$s", "<br />"],
)
def test_a_protected_token_is_whole(token):
    assert tokenise(f"see ({token}).").tokens == ["see", "(", token, ")", "."]
    assert is_protected(token)
