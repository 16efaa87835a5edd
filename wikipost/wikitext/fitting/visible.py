"""Reduces what a template expands to, to the text that a reader sees."""

import re

from wikipost.wikitext.dialect import CATEGORY, FILE, TEMPLATE, Dialect
from wikipost.wikitext.fitting.records import Parts
from wikipost.wikitext.syntax import Fragment, HtmlTag, Node, Opaque, WikiLink, parse

_HIDDEN = re.compile(
    r"""display\s*:\s*none|id=["']?coordinates|class=["'][^"']*\b(noprint|sortkey|geo-nondefault"""
    r"|geo-multi-punct|metadata|error)\b",
    re.I,
)
_BOX = re.compile(
    r"""^\s*\{\||<table|class=["']?[^"'>]*(box|hatnote|dablink|metadata|noprint|bandeau|thumb)""",
    re.I | re.M,
)
_STYLE_SHEET = re.compile(r"<templatestyles[^>]*>|<indicator.*?</indicator>|<nowiki ?/>", re.S)
_CELL = re.compile(r"""\s*([a-z-]+\s*=\s*("[^"]*"|'[^']*'|[^\s|]+)[\s;]*)+(\||\n|\Z)""", re.I)
_SPACE = r"(?:\s|&nbsp;|&#160;)"
_MEANINGFUL = frozenset({"b", "i", "s", "u", "sub", "sup", "small", "q", "del"})
_LANGUAGE = re.compile(r"""\slang\s*=\s*["']?([\w-]+)""")


def has_failed(expansion: str, dialect: Dialect) -> bool:
    """Whether an expansion shows an error, or a link to a template that does not exist."""
    red = f"[[:{dialect.qualify(TEMPLATE, '')}"
    return red in expansion or bool(re.search(r"""class=["'][^"']*\berror\b""", expansion))


def is_box(expansion: str) -> bool:
    """Whether a template gives a table or a notice, and not words."""
    opening = re.sub(r"<(span|sup|small|abbr)\b[^>]*>", "", expansion)
    return bool(_BOX.search(opening))


def table_markup(expansion: str) -> str | None:
    """The expansion, if it is a part of a table that the page or other templates complete."""
    text = _STYLE_SHEET.sub("", expansion)
    opened, closed = (len(re.findall(mark, text, re.M)) for mark in (r"^\s*\{\|", r"^\s*\|\}"))
    is_part = opened != closed or text.lstrip().startswith(("|", "!")) or _CELL.match(text)
    return text if is_part else None


def visible_text(expansion: str, dialect: Dialect) -> Fragment:
    """Words, links and plain styles, on one line."""
    text = re.sub(r"\s*\n[*#:]*\s*|&#32;", " ", _STYLE_SHEET.sub("", expansion))
    parts: Parts = []
    opened: list[tuple[str, HtmlTag | None, bool]] = []
    for part in parse(text, dialect.extension_tags).parts():
        is_hidden = bool(opened) and opened[-1][2]
        if not isinstance(part, HtmlTag) or part.name == "br":
            parts += [part] if not is_hidden and _is_seen(part, dialect) else []
        elif not part.closing and not part.raw.endswith("/>"):
            is_hidden = is_hidden or bool(_HIDDEN.search(part.raw))
            plain = None if is_hidden else _plain_tag(part, dialect)
            opened.append((part.name, plain, is_hidden))
            parts += [plain] if plain else []
        elif opened and opened[-1][0] == part.name and (plain := opened.pop()[1]):
            if parts[-1] is plain:
                parts.pop()
            else:
                parts.append(HtmlTag(f"</{plain.name}>", plain.name, closing=True))
    parts += [HtmlTag(f"</{tag.name}>", tag.name, True) for _, tag, _ in reversed(opened) if tag]
    shown = Fragment.of(parts)
    start = len(shown.text) - len(re.sub(rf"\A{_SPACE}+", "", shown.text))
    end = len(re.sub(rf"{_SPACE}+\Z", "", shown.text))
    # A template that is written against the word before it brings its own space.
    return Fragment.of([" " * (start > 0), *shown.parts(start, end)] if start < end else [])


def _plain_tag(tag: HtmlTag, dialect: Dialect) -> HtmlTag | None:
    language = _LANGUAGE.search(tag.raw)
    attribute = f' lang="{language[1]}"' if language and language[1] != dialect.code else ""
    if tag.name in _MEANINGFUL or (attribute and tag.name == "span"):
        return HtmlTag(f"<{tag.name}{attribute}>", tag.name, closing=False)
    return None


def _is_seen(part: str | Node, dialect: Dialect) -> bool:
    if isinstance(part, WikiLink):
        return dialect.split_title(part.target.text)[0] not in (FILE, CATEGORY)
    return not (isinstance(part, Opaque) and part.kind == "comment")
