"""Works out which parameters a template takes, and the field that each one holds."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from wikipost.wikitext.citations.descriptions import Description, Names, edition, editions, fold
from wikipost.wikitext.citations.fields import PEOPLE, Field, citoid_fields
from wikipost.wikitext.citations.records import KnownTemplate

_NUMBER = re.compile(r"\d{1,3}")
# Citoid has one field for each of these pairs, and TemplateData often makes them aliases.
_FINER = ({"author", "author_last"}, {"editor", "editor_last"}, {"page", "pages"}, {"date", "year"})

_Index = dict[str, str]


class Vocabulary:
    """The wiki's own word comes first: its Citoid map, its TemplateData and the source."""

    def __init__(self, template: KnownTemplate, code: str, description: Description | None) -> None:
        self.template = template
        self.description = description
        self._parameters = template.data.get("params") or {}
        self._main = {name: name for name in sorted(template.source_parameters)}
        for name, entry in self._parameters.items():
            self._main.update(dict.fromkeys(entry.get("aliases") or (), name))
        self._main.update({name: name for name in self._parameters})
        self._citoid = {
            self._main.setdefault(name, name): field
            for name, field in citoid_fields(template.data).items()
        }
        self._indexes = [
            _index(description.names if description else {}),
            _edition_index(description.code if description else code),
            _edition_index(code),
            _edition_index("en"),
            _shared_index(),
        ]

    def main_name(self, parameter: str) -> str:
        return self._main.get(parameter, parameter)

    def synonyms(self, parameter: str) -> tuple[str, ...]:
        main = self.main_name(parameter)
        return (parameter, main, *(self._parameters.get(main, {}).get("aliases") or ()))

    def meaning(self, parameter: str) -> Field | None:
        unnamed = self.description.unnamed if self.description else ()
        if parameter.isdecimal() and 0 < int(parameter) <= len(unnamed):
            return Field(unnamed[int(parameter) - 1])
        found = next(filter(None, map(self._look_up, self.synonyms(parameter))), None)
        listed = found[1] if found else None
        mapped = self._citoid.get(self.main_name(parameter))
        if mapped is None:
            return listed
        if listed and ({listed.name, mapped.name} in _FINER or mapped.name.startswith("citoid ")):
            return listed
        return mapped

    def named(self, names: Iterable[str]) -> str | None:
        """The parameter that answers to one of `names`."""
        return next(filter(None, (self._folded.get(fold(name)) for name in names)), None)

    def is_required(self, parameter: str) -> bool:
        return bool(self._parameters.get(parameter, {}).get("required"))

    def wants_iso_date(self, parameter: str) -> bool:
        is_date = self._parameters.get(parameter, {}).get("type") == "date"
        return is_date or bool(self.description and self.description.iso_dates)

    def may_take(self, position: str) -> bool:
        """Whether an unnamed parameter would show. A module's template declares none."""
        return position in self._main or not self._main

    @property
    def has_citoid_map(self) -> bool:
        return bool(self._citoid)

    @cached_property
    def slots(self) -> dict[Field, str]:
        """The parameter to write each field in."""
        slots = {field: name for name, field in reversed(self._citoid.items())}
        for name in sorted(self._main, key=self._rank):
            if not name.isdecimal() and (field := self.meaning(name)):
                slots.setdefault(field, self._main[name])
        # A template that hands its work to a module shows few of its parameters, or none.
        if not slots.keys() & {Field("title"), Field("page")}:
            for field, name in self._described_slots():
                slots.setdefault(field, self.main_name(name))
        return slots

    def _described_slots(self) -> Iterator[tuple[Field, str]]:
        if self.description is None:
            return
        home = edition(self.description.code)
        names = {**home.names, **self.description.names}
        for name in self.description.takes:
            pattern = names[name][0]
            count = home.people if name in PEOPLE and "#" in pattern else 1
            for number in range(1, count + 1):
                yield Field(name, number), pattern.replace("#", str(number) if number > 1 else "")

    @cached_property
    def _folded(self) -> dict[str, str]:
        return {fold(name): main for name, main in self._main.items()}

    def _rank(self, parameter: str) -> tuple[int, int]:
        found = self._look_up(parameter)
        if found is None:
            return len(self._indexes), 0
        keys = list(self._indexes[found[0]])
        key = fold(parameter)
        return found[0], keys.index(key if key in keys else _NUMBER.sub("#", key, 1))

    def _look_up(self, parameter: str) -> tuple[int, Field] | None:
        key = fold(parameter)
        number = _NUMBER.search(key)
        for level, index in enumerate(self._indexes):
            if key in index:
                return level, Field(index[key])
            if number and (name := index.get(_NUMBER.sub("#", key, 1))):
                return level, Field(name, max(1, int(number[0])))
        return None


def _index(names: Names) -> _Index:
    return {
        key: field
        for field, parameters in names.items()
        for parameter in map(fold, parameters)
        for key in (parameter.replace("#", ""), parameter)
    }


@cache
def _edition_index(code: str) -> _Index:
    return _index(edition(code).names)


@cache
def _shared_index() -> _Index:
    """The names that mean the same in every edition that has them."""
    indexes = [_edition_index(code) for code in editions()]
    return {
        key: field
        for index in indexes
        for key, field in index.items()
        if all(other.get(key, field) == field for other in indexes)
    }
