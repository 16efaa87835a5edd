"""Knows what each edition calls the sections that many articles have."""

import tomllib
from functools import cache
from importlib.resources import files

from rbmt import Pair, code_names


def usual_wordings(heading: str, pair: Pair) -> list[str]:
    """The target edition's names for a heading, the commonest first. Empty if none is known."""
    for section in _sections():
        if heading.casefold() in map(str.casefold, _in(section, pair.source.code)):
            return _in(section, pair.target.code)
    return []


def _in(section: dict[str, list[str]], language: str) -> list[str]:
    return next((section[code] for code in code_names(language) if code in section), [])


@cache
def _sections() -> list[dict[str, list[str]]]:
    table = tomllib.loads(files(__package__).joinpath("headings.toml").read_text("utf-8"))
    editions = table["editions"].split()
    return [
        {code: names.split("/") for code, names in zip(editions, row, strict=True) if names}
        for row in table["sections"]
    ]
