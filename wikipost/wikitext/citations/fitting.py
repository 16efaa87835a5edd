"""Fits a citation's fields into the parameters of a target template."""

import re
from collections.abc import Mapping
from dataclasses import replace

from wikipost.wikitext.citations import markup, plain
from wikipost.wikitext.citations.dates import localise_date, month_name, read_date
from wikipost.wikitext.citations.descriptions import edition
from wikipost.wikitext.citations.fields import ADDRESSES, DATES, PEOPLE, ROLES, Field
from wikipost.wikitext.citations.languages import localise_languages
from wikipost.wikitext.citations.reading import Citation, Entry, Person, consolidate
from wikipost.wikitext.citations.vocabulary import Vocabulary

_STAND_INS = {
    "page": ("pages",),
    "pages": ("page",),
    "agency": ("publisher", "work"),
    "work": ("publisher",),
    "publisher": ("work",),
}
_SNAPSHOT = re.compile(r"//[^/]+/(?:web/|wayback/)?((?:19|20)\d\d)(\d\d)(\d\d)\d{0,6}[a-z_]*/")


class Fitting:
    """One call in the making. What has been written is taken out of `citation`."""

    def __init__(self, citation: Citation, target: Vocabulary, code: str) -> None:
        self.citation = citation.copy()
        self.target = target
        self.code = code
        self.written: dict[str, str] = {}
        self._order = [entry.parameter for entry in citation.entries.values()]
        self._places: dict[str, int] = {}

    def call(self) -> str:
        """The call, with its parameters in the order of those that they came from."""
        keys = sorted(self.written, key=lambda key: self._places.get(key, -1))
        return markup.call(self.target.template.name, ((key, self.written[key]) for key in keys))

    def has(self, name: str) -> bool:
        return self.target.slots.get(Field(name)) in map(self.target.main_name, self.written)

    def rename(self, renamings: Mapping[str, str]) -> None:
        for key, entry in list(self.citation.entries.items()):
            name = renamings.get(entry.parameter)
            if name and self._is_free(name):
                self._move(key, name)

    def fill(self, is_book: bool) -> None:
        """Write a whole citation's fields."""
        consolidate(self.citation)
        self._shift_titles()
        for role in ROLES:
            self._people(role)
        self._date(is_book)
        self._place("url")
        self._archive()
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
            slot = next(filter(None, map(self._slot, others)), None)
            if slot and self.citation.get(name) and not self.has(name):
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
        def slot(person: Person, part: str = "") -> str | None:
            return self._slot(role + part, person.number)

        before = dict(self.citation.entries)
        people = self.citation.take_people(role)
        seated = [p for p in people if slot(p, "_last") or slot(p) or not (p.last or p.whole)]
        if not any(slot(p, "_last") or slot(p) or slot(p, "_first") for p in seated):
            self.citation.entries = before
            return
        taken = [e.parameter for key, e in before.items() if key not in self.citation.entries]
        is_author = role == "author"
        rest = plain.names(
            (person for person in people if person not in seated),
            self.citation.take_all("coauthors") if is_author else (),
        )
        values: list[tuple[str | None, str]] = []
        if rest and is_author and self._slot("coauthors"):
            values.append((self._slot("coauthors"), rest))
        elif rest:
            seated[-1] = Person(seated[-1].number, whole=f"{seated[-1].linked}; {rest}")
        # A template that numbers only surnames may not show them beside a whole name.
        wholes_fit = all(map(slot, seated))
        for person in reversed(seated):
            if person.page and not slot(person, "_link"):
                person = Person(person.number, whole=person.linked)
            if person.first and not (slot(person, "_first") and person.last == "" == person.whole):
                is_split = slot(person, "_first") and slot(person, "_last")
                surname = person.last or person.whole
                person = replace(person, last=surname, whole="") if is_split else person
                if not is_split:
                    person = Person(person.number, whole=person.name, page=person.page)
            whole_slot = slot(person) if person.whole and wholes_fit else None
            values += [
                (slot(person, "_link"), person.page),
                (slot(person, "_first"), person.first),
                (whole_slot or slot(person, "_last") or slot(person), person.whole or person.last),
            ]
        for parameter, text in reversed(values):
            if parameter and text:
                self.written[parameter] = text
                self._places[parameter] = min(map(self._order.index, taken))
            elif text:
                self.citation.add(Field("others"), Entry(taken[0], text))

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
