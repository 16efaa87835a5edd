"""Refuses wikitext that is too long or too deeply nested to parse in good time."""

import re

from wikipost.errors import TooLarge
from wikipost.limits import ARTICLE_CHARACTERS, MARKUP_DEPTH

_NESTING = re.compile(r"\{\{|\}\}|\[\[|\]\]?|\[(?:[a-zA-Z]+:|//)|^[:;*#]*", re.M)


def check_size(text: str) -> None:
    if len(text) > ARTICLE_CHARACTERS:
        raise TooLarge(
            f"the article has {len(text):,} characters, and the limit is {ARTICLE_CHARACTERS:,}"
        )


def check_depth(visible: str, text: str) -> None:
    """`visible` is `text` less its comments and tags. Brackets that are left open count too."""
    templates = links = in_line = 0
    for found in _NESTING.finditer(visible):
        mark = found[0]
        if mark in ("{{", "}}"):
            templates = max(templates + (1 if mark == "{{" else -1), 0)
        elif mark in ("[[", "]]"):
            links = max(links + (1 if mark == "[[" else -1), 0)
        elif mark[:1] in ("[", "]"):
            in_line = max(in_line + (-1 if mark == "]" else 1), 0)
        else:  # External links end with their line, and a list's depth starts the next.
            in_line = len(mark)
        if templates + links + in_line > MARKUP_DEPTH:
            line = text.count("\n", 0, found.start()) + 1
            raise TooLarge(
                f"line {line}: markup is nested, or left open, more than {MARKUP_DEPTH} deep"
            )
