"""The interface's catalogues, and the choice among them."""

import re

import pytest
from fastapi import Request

from sandbox.catalogues import messages_in_the_code, read_catalogue
from wikipost.catalogues import catalogue
from wikipost.messages import Message, localise
from wikipost.web.language import language_of

# A template trusts its messages, so a translation must bring no markup of its own.
FIXED_PARTS = re.compile(r"%\(\w+\)\w|\{\w+\}|\$\w+|[%<>\"&]")


@pytest.mark.parametrize("code", ["es", "ca", "eu"])
def test_every_message_is_translated_with_its_placeholders(code):
    translated = {message.id: message.string for message in read_catalogue(code) if message.id}
    wanted = {message.id for message in messages_in_the_code() if message.id}
    assert set(translated) == wanted, "run scripts/update-catalogues"
    for source, translation in translated.items():
        assert translation, source
        assert sorted(FIXED_PARTS.findall(translation)) == sorted(FIXED_PARTS.findall(source))


def test_a_message_inside_another_is_translated_and_a_users_text_is_not():
    inner = Message("not translated: “%(text)s”", text="title")
    outer = Message("segment %(number)d: %(fault)s", number=2, fault=inner)
    assert outer == "segment 2: not translated: “title”"
    assert localise(outer, catalogue("es").gettext) == "segmento 2: sin traducir: «title»"


@pytest.mark.parametrize(
    ("accepted", "expected"),
    [("", "en"), ("eu-ES,es;q=0.8", "eu"), ("fr, CA-valencia;q=0.5", "ca"), ("*;;,../x", "en")],
)
def test_the_first_language_that_there_is_is_chosen(accepted, expected):
    headers = [(b"accept-language", accepted.encode())]
    request = Request({"type": "http", "headers": headers, "query_string": b""})
    assert language_of(request) == expected
