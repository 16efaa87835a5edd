"""Reads a template's parameters into neutral fields."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Self

from wikipost.wikitext.citations.dates import month_name, read_month
from wikipost.wikitext.citations.fields import UNSEEN, Field
from wikipost.wikitext.citations.markup import tidy
from wikipost.wikitext.citations.vocabulary import Vocabulary

_ORDINAL = re.compile(
    r"(\d+)\.?(?:st|nd|rd|th|[ªºae]|ème|re|-?е|d[ao]|r[ao])?\.?(?: (?:[eé]d|изд|utg|aufl)\w*\.?)?",
    re.I,
)


@dataclass(frozen=True)
class Entry:
    parameter: str
    text: str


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

    def unknown(self) -> Iterator[tuple[Field, Entry]]:
        """The entries that have no neutral field. Only their keys hold a space."""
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
            if key.name in ("page", "pages"):
                text = re.sub(r"(?<=\d)\.\Z", "", text)
            citation.add(key, Entry(parameter, text))
    return citation


def consolidate(citation: Citation, is_book: bool) -> None:
    """Join the fields that only some templates keep apart, and fill in a missing title."""
    script = re.sub(r"\A[a-z]{2,3}:", "", citation.get("script_title"))
    if script:
        citation.change("script_title", script)
    for name in ("script_title", "chapter", "translated_title", "subtitle"):
        if not citation.get("title") and citation.get(name):
            citation.move(name, "title")
            if name == "chapter":
                citation.move("chapter_url", "url")
    if is_book and not citation.get("title"):
        citation.move("work", "title")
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
    for name in ("publisher", "editor"):
        if citation.get(name) == citation.get("work"):
            citation.take(name)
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
