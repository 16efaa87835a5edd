"""Reads a template's parameters into neutral fields."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from wikipost.wikitext.citations.dates import month_name, read_month
from wikipost.wikitext.citations.fields import UNSEEN, Field
from wikipost.wikitext.citations.markup import has_link, tidy
from wikipost.wikitext.citations.vocabulary import Vocabulary

_ORDINAL = re.compile(
    r"(\d+)\.?(?:st|nd|rd|th|[ªºae]|ème|re|-?е|d[ao]|r[ao])?\.?(?: (?:[eé]d|изд|utg|aufl)\w*\.?)?",
    re.I,
)


@dataclass(frozen=True)
class Entry:
    parameter: str
    text: str


@dataclass(frozen=True)
class Person:
    number: int
    last: str = ""
    first: str = ""
    whole: str = ""
    page: str = ""

    @property
    def name(self) -> str:
        return ", ".join(filter(None, (self.whole or self.last, self.first)))

    @property
    def linked(self) -> str:
        is_title = self.page and not re.search(r"[\[\]{}|<>]|//", self.page)
        return f"[[{self.page}|{self.name}]]" if is_title and not has_link(self.name) else self.name


@dataclass
class Citation:
    """A writer takes out what it shows, so what remains is what was left out."""

    code: str
    entries: dict[Field, Entry] = field(default_factory=dict)

    def copy(self) -> Self:
        return replace(self, entries=dict(self.entries))

    def get(self, name: str) -> str:
        entry = self.entries.get(Field(name))
        return entry.text if entry else ""

    def take(self, name: str, number: int = 1) -> str:
        entry = self.entries.pop(Field(name, number), None)
        return entry.text if entry else ""

    def take_all(self, name: str) -> list[str]:
        return [self.take(*key) for key in sorted(self.entries) if key.name == name]

    def add(self, key: Field, entry: Entry) -> None:
        while key in self.entries:
            if self.entries[key].text == entry.text:
                return
            key = Field(key.name, key.number + 1)
        self.entries[key] = entry

    def move(self, old: str, new: str) -> None:
        """Let one field stand in for another that is empty."""
        if self.get(old) and not self.get(new):
            self.entries[Field(new)] = self.entries.pop(Field(old))

    def change(self, name: str, text: str) -> None:
        self.entries[Field(name)] = replace(self.entries[Field(name)], text=text)

    def take_people(self, role: str) -> list[Person]:
        names = (role, f"{role}_last", f"{role}_first")
        numbers = sorted({key.number for key in self.entries if key.name in names})
        people = []
        for number in numbers:
            whole, last, first = (self.take(name, number) for name in names)
            person = Person(number, last, first, whole, self.take(f"{role}_link", number))
            if whole and last:
                person = replace(person, whole="")
                if last not in whole:
                    people.append(Person(numbers[-1] + number, whole=whole))
            people.append(person)
        return sorted(people, key=lambda person: person.number)

    def unknown(self) -> Iterator[tuple[Field, Entry]]:
        return (item for item in list(self.entries.items()) if " " in item[0].name)

    def left_out(self) -> tuple[str, ...]:
        shown = (entry for key, entry in self.entries.items() if key.name not in UNSEEN)
        return tuple(dict.fromkeys(entry.parameter for entry in shown))


def read(source: Vocabulary, parameters: Iterable[tuple[str, str]], code: str) -> Citation:
    citation = Citation(code)
    # As in MediaWiki, the last of two parameters with one name counts.
    for parameter, value in {name.strip(): value for name, value in parameters}.items():
        if text := tidy(value):
            key = source.meaning(parameter) or Field(f"unknown {parameter}")
            citation.add(key, Entry(parameter, text))
    return citation


def consolidate(citation: Citation) -> None:
    """Join the fields that only some templates keep apart, and fill in a missing title."""
    script = re.sub(r"\A[a-z]{2,3}:", "", citation.get("script_title"))
    if script:
        citation.change("script_title", script)
    for name in ("script_title", "chapter", "translated_title", "subtitle"):
        if not citation.get("title") and citation.get(name):
            citation.move(name, "title")
            if name == "chapter":
                citation.move("chapter_url", "url")
    if citation.get("script_title"):
        citation.change("title", f"{citation.get('title')} {citation.take('script_title')}")
    if citation.get("subtitle"):
        title = citation.get("title")
        joint = " " if title[-1] in ".:?!" else ": "
        citation.change("title", title + joint + citation.take("subtitle"))
    if not citation.get("chapter_url"):
        citation.move("archive_url", "url")
    if ordinal := _ORDINAL.fullmatch(citation.get("edition")):
        citation.change("edition", ordinal[1])
    if citation.get("publisher") == citation.get("work"):
        citation.take("publisher")
    _join_date(citation)


def _join_date(citation: Citation) -> None:
    date, year = citation.get("date"), citation.get("year")
    if date and year:
        if year in date:
            citation.take("year")
        elif not re.search(r"\d{4}", date):
            citation.change("date", f"{date} {citation.take('year')}")
    elif year and citation.get("month"):
        month = citation.take("month")
        if number := read_month(month, citation.code):
            month = month_name(number, citation.code)
        citation.change("year", f"{citation.take('day')} {month} {year}".strip())
    citation.move("year", "date")
