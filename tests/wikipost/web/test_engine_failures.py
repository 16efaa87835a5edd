"""An engine's errors, as messages that the pages can translate."""

import pytest

import rbmt
from wikipost.messages import Message, localise
from wikipost.web.engine_failures import translatable

KINDS = [
    kind
    for kind in map(vars(rbmt).get, rbmt.__all__)
    if isinstance(kind, type) and issubclass(kind, rbmt.RbmtError) and kind is not rbmt.RbmtError
]


@pytest.mark.parametrize("kind", KINDS)
def test_every_engine_error_is_translatable_and_keeps_its_detail(kind):
    message = translatable(kind("lt-proc is 100% gone"))

    said = localise(message, lambda text: text if "%" in text else "Traduït.")
    assert said == "Traduït. (lt-proc is 100% gone)"


def test_other_errors_keep_their_own_text():
    message = Message("There is no such page.")

    assert translatable(ValueError(message)) is message
    assert translatable(ValueError("plain")) == "plain"
