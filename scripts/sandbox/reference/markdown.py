"""Turns help texts and docstrings into Markdown."""

import re
from collections.abc import Iterable, Sequence

_CODE_OR_MARK = re.compile(r"(`[^`]*`)|[<*]")


def prose(text: str | None) -> str:
    """On one line, with whatever Markdown would take for a tag or for emphasis escaped."""
    line = " ".join((text or "").split())
    return _CODE_OR_MARK.sub(lambda found: found[1] or f"\\{found[0]}", line)


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head, *body = (
        "| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |"
        for row in (headings, *rows)
    )
    return "\n".join([head, "|---" * len(headings) + "|", *body])
