"""Reads lttoolbox's monolingual dictionaries, and the metadix files that they are made from."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path

from lxml.etree import _Element as Element

from rbmt.paradigms.dix.forms import Direction, Form, escape
from rbmt.paradigms.dix.monodix import DixEntry, Monodix, Paradigm
from rbmt.paradigms.dix.xmlfile import Decoder, parse_xml
from rbmt.paradigms.errors import BadDictionary

# Nesting multiplies: a few lines can stand for more forms than memory holds.
_MOST_FORMS = 20_000
_LONGEST_ENDING = 1000
_MOST_FORMS_IN_ALL = 3_000_000
# Until a metadix paradigm is filled in, its gaps are marked with a character that XML forbids.
_GAP = re.compile("\0(\\w+)\0")
_PARAMETER = re.compile(r"prm\d*|sa")
_MARKS = {"b": " ", "j": "+", "a": "", "m": "", "d": ""}


def read_monodix(
    path: str | PathLike[str], *, alt: str = "", variant: str = "", decode: Decoder | None = None
) -> Monodix:
    """Read a `.dix` or `.metadix`. `alt` and `variant` choose among the `alt` and `v` values.

    Entries with regular expressions are left out. Raises BadDictionary.
    """
    return _Reader(str(path), alt, variant).read(parse_xml(Path(path), decode))


@dataclass
class _Reader:
    name: str
    alt: str
    variant: str
    defined: dict[str, Paradigm | None] = field(default_factory=dict)
    """None stands for a paradigm that is oversized."""
    filled: dict[tuple[str, tuple[tuple[str, str], ...]], Paradigm] = field(default_factory=dict)
    with_gaps: set[str] = field(default_factory=set)
    room: int = _MOST_FORMS_IN_ALL

    def read(self, root: Element) -> Monodix:
        if root.tag != "dictionary":
            raise self._error(root, f"expected <dictionary>, not <{root.tag}>")
        for pardef in root.iterfind("pardefs/pardef"):
            self._define(pardef)
        read = (self._entry(element, in_section=True) for element in root.iterfind("section/e"))
        entries = tuple(entry for entry in read if entry)
        nested = {par.get("n") for par in root.iterfind("pardefs/pardef/e/par")}
        used = [part for entry in entries for part in entry.parts if isinstance(part, Paradigm)]
        free = [
            paradigm
            for name, paradigm in self.defined.items()
            if paradigm and name not in nested and name not in self.with_gaps
        ]
        oversized = tuple(name for name, paradigm in self.defined.items() if paradigm is None)
        return Monodix(self.name, tuple(dict.fromkeys(free + used)), entries, oversized)

    def _define(self, pardef: Element) -> None:
        name = self._name(pardef)
        read = (self._entry(element, in_section=False) for element in pardef.iterfind("e"))
        entries = [entry for entry in read if entry]
        size = sum(
            math.prod(len(part.endings) for part in entry.parts if isinstance(part, Paradigm))
            for entry in entries
        )
        needs = [self._name(par) for par in pardef.iterfind("e/par")] + [name]
        if size > min(_MOST_FORMS, self.room) or any(self.defined.get(n, 0) is None for n in needs):
            self.defined[name] = None
            return
        self.room -= size
        # lttoolbox adds a second definition to the first.
        endings = list(earlier.endings) if (earlier := self.defined.get(name)) else []
        endings += (form for entry in entries for form in entry.expand())
        if any(len(surface) + len(analysis) > _LONGEST_ENDING for surface, analysis, _ in endings):
            self.defined[name] = None
            return
        self.defined[name] = Paradigm(name, tuple(dict.fromkeys(endings)))
        if any("\0" in surface or "\0" in analysis for surface, analysis, _ in endings):
            self.with_gaps.add(name)

    def _entry(self, element: Element, *, in_section: bool) -> DixEntry | None:
        direction = self._direction(element)
        if direction is None:
            return None
        parts: list[Form | Paradigm] = []
        for child in element:
            part = self._paradigm(child, in_section) if child.tag == "par" else self._pair(child)
            if part is None:
                return None
            parts.append(part)
        return DixEntry(tuple(parts), direction)

    def _direction(self, entry: Element) -> Direction | None:
        """Where the entry is used, if anywhere. Other variants are understood but not written."""

        def excludes(attribute: str, chosen: str) -> bool:
            values = entry.get(attribute, "").split()
            return bool(values) and chosen not in values

        try:
            direction: Direction | None = Direction(entry.get("r", ""))
        except ValueError:
            raise self._error(entry, f'r must be "LR" or "RL", not "{entry.get("r")}"') from None
        if entry.get("i") == "yes" or excludes("alt", self.alt):
            return None
        for attribute, left in (("v", "LR"), ("vl", "LR"), ("vr", "RL")):
            if direction is not None and excludes(attribute, self.variant):
                direction = direction.within(Direction(left))
        return direction

    def _paradigm(self, par: Element, in_section: bool) -> Paradigm | None:
        name = self._name(par)
        if name not in self.defined:
            raise self._error(par, f'the paradigm "{name}" is not defined before this use')
        paradigm = self.defined[name]
        if paradigm is None or name not in self.with_gaps:
            return paradigm
        values = {str(k): str(v) for k, v in par.items() if _PARAMETER.fullmatch(str(k))}
        # A nested paradigm that is given no values takes those of the one around it.
        if not values and not in_section:
            return paradigm
        key = name, tuple(sorted(values.items()))
        if key not in self.filled:
            endings = tuple(_fill(ending, values) for ending in paradigm.endings)
            self.filled[key] = Paradigm(name, endings, key[1])
        return self.filled[key]

    def _pair(self, element: Element) -> Form | None:
        if element.tag == "re":
            return None
        if element.tag in ("i", "ig"):
            group = "#" if element.tag == "ig" else ""
            return Form(self._text(element, False), group + self._text(element, True))
        if element.tag != "p":
            raise self._error(element, f"<{element.tag}> cannot stand in an entry")
        if [side.tag for side in element] != ["l", "r"]:
            raise self._error(element, "<p> must hold one <l> and then one <r>")
        return Form(self._text(element[0], False), self._text(element[1], True))

    def _text(self, element: Element, is_analysis: bool) -> str:
        written = escape if is_analysis else str
        text = written(element.text or "")
        for child in element:
            if child.tag == "s":
                text += f"<{self._name(child)}>"
            elif child.tag in _MARKS:
                text += _MARKS[child.tag]
            elif child.tag == "g":
                text += "#" + self._text(child, is_analysis)
            elif _PARAMETER.fullmatch(child.tag):
                text += f"\0{child.tag}\0"
            else:
                raise self._error(child, f"<{child.tag}> cannot stand in <{element.tag}>")
            if child.tail:
                text += written(child.tail)
        return text

    def _name(self, element: Element) -> str:
        if name := element.get("n"):
            return name
        raise self._error(element, f"<{element.tag}> lacks its name, n")

    def _error(self, element: Element, cause: str) -> BadDictionary:
        return BadDictionary(f"{self.name}, line {element.sourceline}: {cause}")


def _fill(ending: Form, values: Mapping[str, str]) -> Form:
    def in_analysis(gap: re.Match[str]) -> str:
        value = values.get(gap[1], "")
        return f"<{value}>" if value and gap[1] == "sa" else escape(value)

    surface = _GAP.sub(lambda gap: values.get(gap[1], ""), ending.surface)
    return Form(surface, _GAP.sub(in_analysis, ending.analysis), ending.direction)
