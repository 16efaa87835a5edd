"""Makes segments' contexts and tags' hints, which a project stores in English, translatable."""

from wikipost.messages import Message

_PHRASES: dict[str, str] = {
    phrase: phrase
    for phrase in (
        Message("title"),
        Message("paragraph"),
        Message("heading"),
        Message("list item"),
        Message("table caption"),
        Message("table cell"),
        Message("caption"),
        Message("alt text"),
        Message("note"),
        Message("verse"),
        Message("bold"),
        Message("italics"),
        Message("reference"),
        Message("external link"),
        Message("red link"),
    )
}
_LINKS = (Message("link to the source wiki's %(title)s"), Message("link to %(title)s"))


def as_message(hint: str) -> str:
    """A `Message` equal to `hint`, or `hint` itself if it is a piece of wikitext."""
    for link in _LINKS:
        if hint.startswith(opening := link.removesuffix("%(title)s")):
            return Message(link.template, title=hint.removeprefix(opening))
    return _PHRASES.get(hint, hint)
