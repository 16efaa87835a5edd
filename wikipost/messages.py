"""Messages that are English text anywhere, and that the web pages can also translate."""

from collections.abc import Callable
from typing import Self


class Message(str):
    """Text that remembers its `%(name)s` template. Babel extracts the templates."""

    template: str
    values: dict[str, object]

    def __new__(cls, template: str, **values: object) -> Self:
        message = super().__new__(cls, template % values if values else template)
        message.template = template
        message.values = values
        return message


def localise(text: str, gettext: Callable[[str], str]) -> str:
    """`text` in the reader's language if it is a `Message`, and as it is otherwise."""
    if not isinstance(text, Message):
        return text
    values = {
        name: localise(value, gettext) if isinstance(value, Message) else value
        for name, value in text.values.items()
    }
    return gettext(text.template) % values if values else gettext(text.template)
