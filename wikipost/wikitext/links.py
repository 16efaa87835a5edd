"""Writes a link the way an editor would, and reads the links that translators type."""

import re
from collections.abc import Sequence
from dataclasses import replace

from omegat_bridge import Tag, TaggedText
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.document import Markup, Piece

_TYPED_LINK = re.compile(r"""<link(?:\s+to=["“«]([^<>]+?)["”»])?>([^<>]+)</link>""")
_NOT_IN_TITLE = re.compile(
    r"[\[\]{}|<>\0-\x1f\x7f]|~~~|&#?\w+;|%[0-9a-fA-F]{2}|\A\s*\Z|\A\.\.?/|//"
)


def is_title(text: str) -> bool:
    """Whether `text` can be the target of a link."""
    return not _NOT_IN_TITLE.search(text) and len(text.encode(errors="replace")) <= 255


def write_link(target: str, label: Sequence[Piece], text: str, dialect: Dialect) -> list[Piece]:
    """A link to `target` that shows `label`, whose plain text is `text`.

    With no target, the link leads to the page that its text names.
    """
    if not target:
        if not is_title(text):
            return list(label)
        target = as_page_link(text.strip())
    head, trail = text[: len(target)], text[len(target) :]
    plain = "".join(map(str, label)) == text
    is_same_page = dialect.capitalise(head) == dialect.capitalise(target) and target[0] != ":"
    if plain and is_same_page and dialect.trail_length(trail) == len(trail):
        return [f"[[{head}]]{trail}"]
    return [f"[[{target}|", *label, "]]"]


def as_page_link(title: str) -> str:
    """`title` as a link target that cannot embed a file or put the page in a category."""
    return ":" + title.lstrip(": ") if ":" in title else title


def read_typed_links(translation: TaggedText) -> tuple[TaggedText, dict[str, Markup]]:
    """Turn `<link>Title</link>` and `<link to="Title">words</link>` into pairs of tags."""
    if "</link>" not in translation.text:
        return translation, {}
    links: dict[str, Markup] = {}
    tags: list[Tag] = []
    text = ""
    for part in translation.parts():
        if isinstance(part, Tag):
            tags.append(replace(part, offset=len(text)))
            continue
        position = 0
        for match in _TYPED_LINK.finditer(part):
            target, label = match[1] or "", match[2]
            if is_title(target or label):
                name = f"link{len(links)}"
                links[name] = Markup("link", "added link", target=as_page_link(target.strip()))
                text += part[position : match.start()]
                tags += [Tag(name, "open", len(text)), Tag(name, "close", len(text + label))]
                text += label
                position = match.end()
        text += part[position:]
    return TaggedText(text, tuple(tags)), links


def visible_text(translation: TaggedText) -> str:
    """What a reader will see of a translation."""
    return read_typed_links(translation)[0].text
