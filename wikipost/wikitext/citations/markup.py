"""Keeps a value's wikitext from breaking the call, link or italics that it is put in."""

import re
from collections.abc import Callable, Sequence
from urllib.parse import quote

import mwparserfromhell
from mwparserfromhell.definitions import is_parsable
from mwparserfromhell.nodes import ExternalLink, Tag, Text, Wikilink

_COMMENT = re.compile(r"<!--.*?(-->|\Z)", re.S)
_ADDRESS = re.compile(r"(?:[a-z][a-z0-9+.-]*:)?//\S", re.I)
_BARE_HOST = re.compile(r"[\w-]+(\.[\w-]+)+(/\S*)?")
_BRACKETED = re.compile(r"\[((?:[a-z]+:)?//[^\s\]]+)[^\]]*\]", re.I)


def tidy(value: str) -> str:
    """A value on one line, without its comments."""
    return re.sub(r"[ \t\r\n]+", " ", _COMMENT.sub("", value)).strip()


def call(name: str, parameters: Sequence[tuple[str, str]]) -> str:
    written, position = [name], 1
    for key, value in parameters:
        is_unnamed = key == str(position) and "=" not in value
        position += is_unnamed
        written.append(contained(value) if is_unnamed else f"{key}={contained(value)}")
    # A space before the bar would become part of an unnamed value.
    bar = "|" if any(key.isdecimal() for key, _ in parameters) else " |"
    return "{{" + bar.join(written) + "}}"


def contained(value: str) -> str:
    """`value` with no bar or brace that could end a parameter."""
    return _rewrite(value, lambda text: _entities(text, "|{}"))


def label(value: str) -> str:
    """`value` as it can stand in an external link, which holds neither links nor brackets."""
    return without_brackets(unlinked(value))


def without_brackets(value: str) -> str:
    return _rewrite(value, lambda text: _entities(text, "[]"))


def unlinked(value: str) -> str:
    """`value` with each link replaced by its label."""
    if "[" not in value:
        return value
    code = mwparserfromhell.parse(value, skip_style_tags=True)
    for node in reversed(code.filter()):
        if isinstance(node, Wikilink):
            code.replace(node, node.text or node.title)
        elif isinstance(node, ExternalLink) and node.brackets:
            code.replace(node, node.title or node.url)
    return str(code)


def has_link(value: str) -> bool:
    return unlinked(value) != value


def has_address(value: str) -> bool:
    return bool(re.search(r"\b(https?|ftp)://\S", value, re.I))


def address(value: str) -> str | None:
    """The address that `value` gives, fit for a link. None if it is something else."""
    if bracketed := _BRACKETED.fullmatch(value):
        value = bracketed[1]
    elif _BARE_HOST.fullmatch(value):
        value = f"http://{value}"
    value = value.replace("{{!}}", "|").replace("{{=}}", "=")
    if not _ADDRESS.match(value):
        return value if value.startswith("{{") and value.endswith("}}") else None
    if "{{" in value:
        return value
    return re.sub(r"""[\s\[\]<>"|{}]|'(?=')""", lambda match: quote(match[0]), value)


def link(url: str, text: str) -> str:
    target = address(url)
    return f"[{target} {label(text)}]" if target else f"{text} ({url})"


def italic(value: str) -> str:
    if "''" in value:
        return value
    return "''" + re.sub(r"\A'|'\Z", "&#39;", value) + "''"


def _entities(text: str, characters: str) -> str:
    return "".join(f"&#{ord(c)};" if c in characters else c for c in text)


def _rewrite(value: str, change: Callable[[str], str]) -> str:
    """Change the text that stands outside templates, wiki links and extension tags."""
    if change(value) == value:
        return value
    code = mwparserfromhell.parse(value, skip_style_tags=True)
    waiting = list(code.nodes)
    while waiting:
        node = waiting.pop()
        if isinstance(node, Text):
            node.value = change(node.value)
        elif isinstance(node, ExternalLink):
            waiting += [*node.url.nodes, *(node.title.nodes if node.title else ())]
        elif isinstance(node, Tag) and node.contents and is_parsable(str(node.tag)):
            waiting += node.contents.nodes if node.tag != "ref" else ()
    return str(code)
