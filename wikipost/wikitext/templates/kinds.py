"""Tells what a template is for, by its name or by its names in other editions."""

import re
import tomllib
from collections import Counter
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any

from wikipost.wikitext.dialect import normalise_title

_EDITIONS = {"nb": "no", "nn": "no", "nob": "no", "simple": "en"}
# Editions borrow these names from each other, and mistaking one leaves nothing out.
_BORROWED = ("citation", "work", "infobox", "foreign", "literal", "quotation", "wrapper")


def kind_of(name: str, edition: str, links: Mapping[str, str] | None = None) -> str:
    """One of the kinds of `kinds.toml`, or "". `links` holds the template's names elsewhere."""
    linked = {code: listed_kind(other, code) for code, other in (links or {}).items()}
    votes = Counter(filter(None, linked.values())).most_common(1)
    return (
        listed_kind(name, edition)
        or linked.get("en")
        or (votes[0][0] if votes else "")
        or listed_kind(name, "en")
        or _borrowed_kind(name)
    )


@lru_cache(maxsize=4096)
def listed_kind(name: str, edition: str) -> str:
    """The kind that this edition's own list gives: `Referencias` is a banner only in Spanish."""
    patterns = _kinds().get(_EDITIONS.get(edition, edition), {})
    name = normalise_title(name).lower()
    return next((kind for kind, pattern in patterns.items() if pattern.fullmatch(name)), "")


def usual_names(kind: str, edition: str) -> list[str]:
    """What the edition may call its template of a kind, the likeliest first."""
    lists = _read("kinds.toml")[kind]
    names = (*lists.get(_EDITIONS.get(edition, edition), ()), *lists["en"])
    plain = (re.sub(r"\([^()]*\)\?|.\?|\\", "", name) for name in names)
    return list(dict.fromkeys(name for name in plain if re.fullmatch(r"[\w ,.]+", name)))


def holds(what: str, parameter: str) -> bool:
    """Whether `parameters.toml` lists a parameter under `what`."""
    stem = normalise_title(parameter).lower().rstrip("0123456789 ")
    return bool(_parameters()[what].fullmatch(stem))


def _borrowed_kind(name: str) -> str:
    kinds = {listed_kind(name, edition) for edition in _kinds()}
    return next((kind for kind in _BORROWED if kind in kinds), "")


@cache
def _read(file: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath(file).read_text("utf-8"))


@cache
def _kinds() -> dict[str, dict[str, re.Pattern[str]]]:
    editions: dict[str, dict[str, re.Pattern[str]]] = {}
    for kind, lists in _read("kinds.toml").items():
        for edition, names in lists.items():
            editions.setdefault(edition, {})[kind] = re.compile("|".join(names))
    return editions


@cache
def _parameters() -> dict[str, re.Pattern[str]]:
    return {what: re.compile("|".join(names)) for what, names in _read("parameters.toml").items()}
