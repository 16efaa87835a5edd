"""Finds the parameter of a counterpart that means what a source parameter does."""

import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from rapidfuzz import fuzz

from wikipost.wikitext.citations.descriptions import fold
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.fitting.records import Described
from wikipost.wikitext.names import FILE_NAME, page_title
from wikipost.wikitext.syntax import Fragment

_SAME_NAME, _SAME_MEANING, _SAME_NUMBER = 300, 200, 150
_ALIKE = 88
"""Of 100: `productor` is like `productora`, but `director` is not like `dirección`."""
_TELLING_TYPES = ("wiki-file-name", "url", "date", "number", "boolean", "wiki-page-name")
_FEW = 3


@dataclass(frozen=True)
class Slot:
    """A parameter that a template takes."""

    name: str
    names: tuple[str, ...]
    labels: tuple[str, ...]
    entry: Mapping[str, Any]

    @property
    def type(self) -> str:
        return str(self.entry.get("type") or "unknown")


def slot(template: Described, key: str) -> Slot:
    for name, entry in (template.known.data.get("params") or {}).items():
        if key in (names := (name, *(entry.get("aliases") or ()))):
            label = entry.get("label") or {}
            labels = (label,) if isinstance(label, str) else tuple(label.values())
            return Slot(name, names, labels, entry)
    return Slot(key, (key,), (), {})


def phrases(template: Described, keys: Iterable[str]) -> set[str]:
    """The names and labels that are worth translating."""
    slots = (slot(template, key) for key in keys)
    return {_phrase(each) for s in slots for each in (*s.names, *s.labels) if not each.isdigit()}


def page_titles(template: Described, values: Mapping[str, Fragment], dialect: Dialect) -> set[str]:
    """The values that TemplateData says are the titles of pages."""
    titles = (v for key, v in values.items() if slot(template, key).type == "wiki-page-name")
    return {page_title(value.literal() or "", dialect) for value in titles}


def match_by_name(source: Described, target: Described, keys: Iterable[str]) -> dict[str, str]:
    """Only what an equal name or number shows."""
    theirs = {fold(n): name for name in target.order for n in slot(target, name).names}
    found = {
        key: next((theirs[fold(n)] for n in slot(source, key).names if fold(n) in theirs), None)
        for key in keys
    }
    return {key: name for key, name in found.items() if name}


def match_parameters(
    source: Described,
    target: Described,
    values: Mapping[str, Fragment],
    words: Mapping[str, str],
    given: Mapping[str, str],
) -> dict[str, str]:
    """The target's name for each parameter that has one.

    `given` is the campaign's word, and wins. An empty name there leaves its parameter out.
    """
    values = without_unwanted(values, given)
    matched = {key: name for key, name in given.items() if key in values}
    ours = {key: slot(source, key) for key in values}
    theirs = [slot(target, name) for name in target.order]
    scored = [
        (score, key, other.name)
        for key, own in ours.items()
        for other, score in _scores(key, own, theirs, words)
        if score > _SAME_MEANING or _types_agree(own, other, values[key])
    ]
    likely = [(key, name) for _, key, name in sorted(scored, key=lambda each: -each[0])]
    by_type = _by_type(source, theirs, values)
    # The last reads `matched` only when its turn comes.
    for pairs in (likely, by_type, _by_position(source, target, values, matched)):
        for key, name in pairs:
            # Two values under one name would hide the first.
            if key not in matched and name not in matched.values():
                matched[key] = name
    if target.is_opaque:
        is_copy = fold(source.name) == fold(target.name)
        unread = (key for key in values if key.isdigit() or is_copy)
        matched |= {k: k for k in unread if k not in matched and k not in matched.values()}
    return matched


def without_unwanted(
    values: Mapping[str, Fragment], given: Mapping[str, str]
) -> dict[str, Fragment]:
    """Less the parameters that the campaign maps to the empty name."""
    return {key: value for key, value in values.items() if given.get(key) != ""}


def _phrase(name: str) -> str:
    return " ".join(re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|[_-]", " ", name).lower().split())


def _gist(name: str) -> str:
    """Its words in any order, less articles and prepositions."""
    words = re.findall(r"[^\W_]+", _phrase(name))
    weighty = (w for w in words if w.isdigit() or (len(w) > 2 and w not in ("del", "the", "des")))
    return "".join(sorted(map(fold, weighty))) or fold(name)


@cache
def _synonyms() -> dict[str, str]:
    groups = tomllib.loads(files(__package__).joinpath("synonyms.toml").read_text("utf-8"))[
        "groups"
    ]
    return {_gist(name): group for group in groups for name in group.split(", ")}


def _meanings(names: Iterable[str]) -> tuple[set[str], set[str]]:
    gists = {_gist(name) for name in names if not name.isdigit()}
    return gists, {_synonyms()[gist] for gist in gists if gist in _synonyms()}


def _scores(
    key: str, own: Slot, theirs: list[Slot], words: Mapping[str, str]
) -> Iterator[tuple[Slot, float]]:
    said = (*own.names, *own.labels)
    gists, groups = _meanings((*said, *filter(None, (words.get(_phrase(n)) for n in said))))
    names = {fold(name) for name in own.names if not name.isdigit()}
    for other in theirs:
        their_gists, their_groups = _meanings((*other.names, *other.labels))
        if names & set(map(fold, other.names)):
            yield other, _SAME_NAME + (key in other.names)
        elif gists & their_gists:
            yield other, _SAME_MEANING
        elif groups & their_groups:
            yield other, _SAME_MEANING - 1
        elif set(own.names) & set(other.names):
            yield other, _SAME_NUMBER
        else:
            pairs = ((a, b) for a in gists for b in their_gists if _digits(a) == _digits(b))
            likeness = max((fuzz.ratio(a, b) for a, b in pairs), default=0)
            if likeness >= _ALIKE:
                yield other, likeness


def _digits(name: str) -> str:
    return re.sub(r"\D", "", name)


def _type(own: Slot, value: Fragment) -> str:
    return "wiki-file-name" if FILE_NAME.fullmatch(value.text.strip()) else own.type


def _types_agree(own: Slot, other: Slot, value: Fragment) -> bool:
    types = {_type(own, value), other.type}
    return len(types.intersection(_TELLING_TYPES)) < 2 or types == {"date", "number"}


def _by_type(
    source: Described, theirs: list[Slot], values: Mapping[str, Fragment]
) -> Iterator[tuple[str, str]]:
    """Where each template has one parameter of a type, such as its only picture."""
    for kind in ("wiki-file-name", "url", "date"):
        keys = [key for key, value in values.items() if _type(slot(source, key), value) == kind]
        declared = [name for name in source.order if slot(source, name).type == kind]
        names = [other.name for other in theirs if other.type == kind]
        if len(keys) == len(names) == 1 and len(declared) <= 1:
            yield keys[0], names[0]


def _by_position(
    source: Described, target: Described, values: Mapping[str, Fragment], matched: Mapping[str, str]
) -> Iterator[tuple[str, str]]:
    """Where the templates list their parameters alike, as a translated copy does."""
    ours, theirs = _in_order(source), _in_order(target)
    if all(map(str.isdigit, values)) and not any(map(str.isdigit, theirs)):
        ours = [str(number) for number in range(1, len(theirs) + 1)]
        if len(theirs) > 2 * _FEW:
            return
    if len(ours) != len(theirs):
        return
    beside = dict(zip(ours, theirs, strict=True))
    places = {key: beside.get(slot(source, key).name) or beside.get(key) for key in values}
    if any(places[key] != name for key, name in matched.items()):
        return
    if len(ours) > _FEW and 2 * len(matched) < len(values) and not ours[0].isdigit():
        return
    for key, name in places.items():
        if name and _types_agree(slot(source, key), slot(target, name), values[key]):
            yield key, name


def _in_order(template: Described) -> list[str]:
    numbers = sorted(filter(str.isdecimal, template.order), key=int)
    return [*numbers, *(name for name in template.order if not name.isdecimal())]
