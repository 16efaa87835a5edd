"""Fits a citation's fields into the parameters of a target template."""

import re
from collections.abc import Mapping
from dataclasses import replace

from wikipost.wikitext.citations import markup, plain
from wikipost.wikitext.citations.dates import localise_date, month_name, read_date
from wikipost.wikitext.citations.descriptions import edition
from wikipost.wikitext.citations.fields import ADDRESSES, DATES, PEOPLE, ROLES, Field
from wikipost.wikitext.citations.languages import localise_languages
from wikipost.wikitext.citations.people import seat, take_people
from wikipost.wikitext.citations.reading import Citation, consolidate
from wikipost.wikitext.citations.records import Converted
from wikipost.wikitext.citations.vocabulary import Vocabulary

_STAND_INS = {
    "page": ("pages",),
    "pages": ("page",),
    "agency": ("publisher", "work"),
    "work": ("publisher",),
    "publisher": ("work",),
}
_PARTS = ("subtitle", "script_title", "month", "day")
_SNAPSHOT = re.compile(r"//[^/]+/(?:web/|wayback/)?((?:19|20)\d\d)(\d\d)(\d\d)\d{0,6}[a-z_]*/")


class Fitting:
    """One call in the making. What has been written is taken out of `citation`."""

    def __init__(self, citation: Citation, target: Vocabulary, code: str) -> None:
        self.citation = citation.copy()
        self.target = target
        self.code = code
        self.written: dict[str, str] = {}
        self._order = [entry.parameter for entry in citation.entries.values()]
        self._held: set[str] = set()
        self._places: dict[str, int] = {}

    def call(self) -> str:
        """The call, with its parameters in the order of those that they came from."""
        keys = sorted(self.written, key=lambda key: self._places.get(key, -1))
        return markup.call(self.target.template.name, [(key, self.written[key]) for key in keys])

    def has(self, name: str) -> bool:
        parameter = self.target.slots.get(Field(name))
        return name in self._held or (parameter is not None and not self._is_free(parameter))

    def rename(self, renamings: Mapping[str, str]) -> None:
        for key, entry in list(self.citation.entries.items()):
            name = renamings.get(entry.parameter)
            if name and self._is_free(name):
                self._move(key, name)

    def finished(self) -> Converted:
        """The call, and after it what a reader needs and the template has no place for."""
        is_online = any(map(markup.has_address, self.written.values()))
        rest = plain.write_remainder(self.citation, self.code, is_online)
        wikitext = f"{self.call()} {rest}".strip()
        return Converted(wikitext, self.target.template.name, self.citation.left_out())

    def fill(self, is_book: bool, renamings: Mapping[str, str]) -> None:
        """Write a whole citation's fields."""
        # A part that is renamed must not be joined to another first.
        self.rename(
            {
                entry.parameter: renamings.get(entry.parameter, "")
                for key, entry in self.citation.entries.items()
                if key.name in _PARTS or (key.name == "year" and self.citation.get("date"))
            }
        )
        consolidate(self.citation, is_book)
        self.rename(renamings)
        self._shift_titles()
        for role in ROLES:
            self._people(role)
        self._date(is_book)
        self._place("url")
        self._archive()
        # In several languages "editor" also means a publisher, and a website rarely has the other.
        if not is_book and Field("editor", 2) not in self.citation.entries:
            self.citation.move("editor", "publisher")
        self.fill_directly()

    def fill_directly(self) -> None:
        # Most templates show an error for these when what they belong to is absent.
        needs = {"access_date": "url", "format": "url", "chapter_url": "chapter"}
        needs |= {"archive_date": "archive_url", "status": "archive_url"}
        skipped = {*needs, *PEOPLE, "archive_url", "setting", "translated_title", "remark"}
        for key in list(self.citation.entries):
            # Many templates show only one of these two.
            is_hidden = key.name == "pages" and self.has("page")
            is_hidden |= key.name == "page" and self.has("pages")
            if key.name not in skipped and not is_hidden:
                self._place(*key)
        for name, needed in needs.items():
            if self.has(needed):
                self._place(name)
        for name, others in _STAND_INS.items():
            free = (self._slot(other) for other in others if not self.has(other))
            slot = next(filter(None, free), None)
            if slot and self.citation.get(name) and Field(name) not in self.target.slots:
                self._move(Field(name), slot)

    def match_names(self, source: Vocabulary) -> None:
        """Write what has the same name on both sides, unless it is known to mean another thing."""
        for key, entry in self.citation.unknown():
            name = self.target.named(source.synonyms(entry.parameter))
            if name and not name.isdecimal() and self._is_free(name):
                self._move(key, name)

    def _is_free(self, parameter: str) -> bool:
        return self.target.main_name(parameter) not in map(self.target.main_name, self.written)

    def _slot(self, name: str, number: int = 1) -> str | None:
        parameter = self.target.slots.get(Field(name, number))
        return parameter if parameter and self._is_free(parameter) else None

    def _place(self, name: str, number: int = 1) -> None:
        key, slot = Field(name, number), self._slot(name, number)
        entry = self.citation.entries.get(key)
        if slot and entry and (name not in ADDRESSES or markup.address(entry.text)):
            self._move(key, slot)

    def _move(self, key: Field, parameter: str) -> None:
        entry = self.citation.entries.pop(key)
        self._held.add(key.name)
        self.written[parameter] = self._localised(key.name, entry.text, parameter)
        self._places[parameter] = self._order.index(entry.parameter)

    def _localised(self, name: str, text: str, parameter: str) -> str:
        source_code = self.citation.code
        if name in DATES:
            iso = self.target.wants_iso_date(self.target.main_name(parameter))
            return localise_date(text, source_code, self.code, iso)
        if name == "month" and (date := read_date(f"{text} 2000", source_code)) and date.month:
            return month_name(date.month, self.code)
        if name == "language":
            # Citoid fills in codes, so a template with a map understands them.
            usual = "codes" if self.target.has_citoid_map else "names"
            as_codes = edition(self.code).style.get("languages", usual) == "codes"
            return localise_languages(text, source_code, self.code, as_codes)
        if name in ADDRESSES:
            return markup.address(text) or text
        if name == "title" and (self.has("url") or self.citation.get("url")):
            return text if markup.has_address(text) else markup.label(text)
        return text

    def _shift_titles(self) -> None:
        """An article in a work is a chapter to a template for books, and the reverse."""
        citation = self.citation
        if not citation.get("title"):
            return
        if citation.get("work") and not citation.get("chapter"):
            if self._slot("chapter") and not self._slot("work"):
                citation.move("title", "chapter")
                citation.move("work", "title")
                if self._slot("chapter_url"):
                    citation.move("url", "chapter_url")
        elif citation.get("chapter") and not citation.get("work"):
            is_free = self._slot("work") and not self._slot("chapter")
            if is_free and not (citation.get("url") and citation.get("chapter_url")):
                citation.move("title", "work")
                citation.move("chapter", "title")
                citation.move("chapter_url", "url")

    def _people(self, role: str) -> None:
        rest = self.citation.copy()
        others = rest.take_all("coauthors") if role == "author" else []
        if values := seat(take_people(rest, role), others, role, self._slot):
            taken = (e for key, e in self.citation.entries.items() if key not in rest.entries)
            place = min(self._order.index(entry.parameter) for entry in taken)
            self.written |= values
            self._places |= dict.fromkeys(values, place)
            self.citation = rest

    def _date(self, is_book: bool) -> None:
        entry = self.citation.entries.get(Field("date"))
        year_slot = self._slot("year")
        if entry is None or year_slot is None:
            return
        date = read_date(entry.text, self.citation.code)
        is_year = re.fullmatch(r"\d{4}[a-z]?", entry.text) or (date and not date.month)
        if self._slot("date") and not is_year:
            return
        self._move(Field("date"), year_slot)
        if date is None or date.month is None:
            return
        self.written[year_slot] = str(date.year)
        month_slot, day_slot = self._slot("month"), self._slot("day")
        if month_slot and (day_slot or not date.day) and not (date.last_month or date.last_day):
            for slot, number in ((month_slot, date.month), (day_slot, date.day)):
                if slot and number:
                    self.written[slot] = str(number)
                    self._places[slot] = self._places[year_slot]
        elif not is_book:
            self.citation.add(Field("date"), entry)

    def _archive(self) -> None:
        """Templates show an error for an archive's address without its date."""
        entry = self.citation.entries.get(Field("archive_url"))
        if entry is None or not self.has("url"):
            return
        if not self.citation.get("archive_date") and (stamp := _SNAPSHOT.search(entry.text)):
            self.citation.add(Field("archive_date"), replace(entry, text="-".join(stamp.groups())))
        if self.citation.get("archive_date") or not self._slot("archive_date"):
            self._place("archive_url")
