"""What a wiki says in its own words, made safe to show."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from html import escape
from typing import Any
from urllib.parse import urljoin

import lxml.html
import nh3

_BLOCKS = "blockquote br caption dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre table tr ul"
# No images: showing one would tell its host who is reading.
_TAGS = {*_BLOCKS.split(), *"a b code em i small strong sub sup tbody td th thead u".split()}  # noqa: SIM905
_HIDDEN = re.compile(r"display\s*:\s*none", re.I)
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Notice:
    """The same words as plain text, and as HTML that can be put into a page as it is."""

    text: str = ""
    html: str = ""

    @property
    def line(self) -> str:
        return " ".join(self.text.split())


def from_html(html: str, wiki_url: str) -> Notice:
    def absolute(tag: str, attribute: str, value: str) -> str | None:
        try:
            return urljoin(wiki_url, value) if attribute == "href" else value
        except ValueError:
            return None

    safe = nh3.clean(
        _without_hidden_parts(html),
        tags=_TAGS,
        attributes={"a": {"href"}, "*": {"dir", "lang"}},
        attribute_filter=absolute,
        url_schemes={"http", "https"},
        set_tag_attribute_values={"a": {"target": "_blank"}},
    )
    return Notice(_plain(safe), safe.strip())


def from_messages(messages: Iterable[Mapping[str, Any]], wiki_url: str) -> Notice:
    """The messages of an API reply, such as its `errors`, one after another."""
    parts: dict[str, None] = {}
    for message in messages:
        parts[str(message.get("html") or escape(str(message.get("text", ""))))] = None
        # The API's message about a block leaves out why it was made.
        match message:
            case {"data": {"blockinfo": {"blockreason": str(reason)}}}:
                parts[escape(reason)] = None
    return from_html("".join(f"<div>{part}</div>" for part in parts if part), wiki_url)


def _parse(html: str) -> Any:
    parser = lxml.html.HTMLParser(remove_comments=True, remove_pis=True)
    root = lxml.html.document_fromstring(f"<body>{_CONTROLS.sub('', html)}", parser=parser)[0]
    # A character reference can spell a control character, which a terminal would obey.
    for node in root.iter("*"):
        node.text, node.tail = (_CONTROLS.sub("", each or "") for each in (node.text, node.tail))
    return root


def _without_hidden_parts(html: str) -> str:
    """Message boxes hide text that is meant for scripts, which would show without its style."""
    root = _parse(html)
    for element in root.xpath(".//*[@style]"):
        if _HIDDEN.search(element.get("style")):
            element.drop_tree()
    parts = (lxml.html.tostring(child, encoding="unicode") for child in root)
    return escape(root.text or "") + "".join(map(str, parts))


def _plain(html: str) -> str:
    root = _parse(" ".join(html.split()))
    for element in root.iter("td", "th", *_BLOCKS.split()):
        gap = " " if element.tag in ("td", "th") else "\n"
        element.text = gap + ("• " if element.tag == "li" else "") + (element.text or "")
        element.tail = gap + (element.tail or "")
    lines = root.text_content().split("\n")
    return "\n".join(" ".join(line.split()) for line in lines if line.strip())
