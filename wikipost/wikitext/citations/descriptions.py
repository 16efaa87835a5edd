"""Reads what the files in `editions` say about each wiki's citation templates."""

import re
import tomllib
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any

from rbmt import code_names
from wikipost.wikitext.dialect import normalise_title

Names = Mapping[str, tuple[str, ...]]
"""Each field's parameters, the best first. `#` stands for a number, which may be absent."""

CITING = re.compile(r"\A(cite|cita|citar|citeer|cytuj|kilde|kjelde|ref)[ -]", re.I)
"""How the names of many editions' citation templates begin."""


@dataclass(frozen=True)
class Description:
    name: str
    code: str
    kind: str
    names: Names
    """Where it differs from its edition's."""
    takes: tuple[str, ...]
    """The fields that may be written when the wiki does not say. Empty if it is only read."""
    unnamed: tuple[str, ...]
    iso_dates: bool
    travels: bool
    """Whether its name means the same on any wiki that has it."""


@dataclass(frozen=True)
class Edition:
    code: str
    names: Names = field(default_factory=dict)
    templates: Mapping[str, Description] = field(default_factory=dict)
    """By each of their names, in lower case."""
    people: int = 1
    style: Mapping[str, str] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    months: Mapping[str, int] = field(default_factory=dict)
    languages: Mapping[str, str] = field(default_factory=dict)


def fold(name: str) -> str:
    """A name without case, accents or separators, which differ between wikis for no reason."""
    letters = unicodedata.normalize("NFD", name.casefold())
    return "".join(c for c in letters if c.isalnum() or c == "#")


def edition(code: str) -> Edition:
    return next(filter(None, map(editions().get, code_names(code))), Edition(code))


def describe(name: str, code: str) -> Description | None:
    """What is known of the template that an edition calls `name`."""
    key = normalise_title(name).lower()
    english = edition("en").templates.get(key)
    is_borrowed = english and (english.travels or key.startswith("cite "))
    return edition(code).templates.get(key, english if is_borrowed else None)


def describe_anywhere(name: str, code: str) -> Description | None:
    """Also tries other editions, whose templates come along with translated articles."""
    key = normalise_title(name).lower()
    elsewhere = (
        template
        for other in editions().values()
        if (template := other.templates.get(key)) and (template.travels or CITING.match(key))
    )
    return describe(name, code) or next(elsewhere, None)


@cache
def editions() -> dict[str, Edition]:
    paths = sorted(files(__package__).joinpath("editions").iterdir(), key=lambda path: path.name)
    tables = {
        path.name.removesuffix(".toml"): tomllib.loads(path.read_text("utf-8"))
        for path in paths
        if path.name.endswith(".toml")
    }
    return {code: _edition(code, table) for code, table in tables.items()}


def _edition(code: str, table: Mapping[str, Any]) -> Edition:
    templates = {}
    for name, entry in table["templates"].items():
        takes = entry.get("takes", "").split()
        description = Description(
            name,
            code,
            entry["kind"],
            _names(entry.get("names", {})),
            (*table.get("all_take", "").split(), *takes[1:]) if takes[:1] == ["+"] else (*takes,),
            tuple(entry.get("unnamed", "").split()),
            entry.get("iso_dates", False),
            entry.get("travels", False),
        )
        for alias in (name, *_listed(entry.get("also", ""))):
            templates[alias.lower()] = description
    return Edition(
        code,
        _names(table["names"]),
        templates,
        table.get("people", 1),
        table.get("style", {}),
        table.get("labels", {}),
        table.get("months", {}),
        table.get("languages", {}),
    )


def _names(table: Mapping[str, str]) -> Names:
    return {name: _listed(parameters) for name, parameters in table.items()}


def _listed(text: str) -> tuple[str, ...]:
    return tuple(name.strip(" *\n") for name in text.split(",") if name.strip())
