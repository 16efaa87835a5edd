"""Gathers authors and editors from their fields, and seats them in a template's parameters."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from wikipost.wikitext.citations.reading import Citation


@dataclass(frozen=True)
class Person:
    number: int
    last: str = ""
    first: str = ""
    whole: str = ""

    @property
    def name(self) -> str:
        return ", ".join(filter(None, (self.whole or self.last, self.first)))


def take_people(citation: Citation, role: str) -> list[Person]:
    """The page about each is not taken: its title is the source wiki's, and may be a red link."""
    fields = (role, f"{role}_last", f"{role}_first")
    numbers = sorted({key.number for key in citation.entries if key.name in fields})
    people: list[Person] = []
    extra: list[Person] = []
    for number in numbers:
        whole, last, first = (citation.take(name, number) for name in fields)
        people.append(Person(number, last, first, "" if last else whole))
        if whole and last and whole not in (last, f"{first} {last}", people[-1].name):
            extra.append(Person(numbers[-1] + len(extra) + 1, whole=whole))
    return people + extra


def names(people: Iterable[Person], others: Iterable[str] = ()) -> str:
    return "; ".join([*(person.name for person in people), *others])


def seat(
    people: Sequence[Person],
    others: Sequence[str],
    role: str,
    slot: Callable[[str, int], str | None],
) -> dict[str, str]:
    """The parameters that name them all, or none if the template has no place for any."""

    def name_slot(person: Person) -> str | None:
        return slot(f"{role}_last", person.number) or slot(role, person.number)

    def first_slot(person: Person) -> str | None:
        is_alone = not person.last and not person.whole
        has_surname = is_alone or slot(f"{role}_last", person.number)
        return slot(f"{role}_first", person.number) if has_surname else None

    seated = [person for person in people if name_slot(person) or first_slot(person)]
    if not seated:
        return {}
    rest = names((person for person in people if person not in seated), others)
    rest_slot = slot("coauthors", 1) if role == "author" else None
    if rest and not rest_slot:
        seated[-1] = Person(seated[-1].number, whole=f"{seated[-1].name}; {rest}")
    # A template that numbers only surnames may not show them beside a whole name.
    wholes_fit = all(slot(role, person.number) for person in seated)
    values = []
    for person in seated:
        if person.first and first_slot(person):
            values += [(name_slot(person), person.whole or person.last)]
            values += [(first_slot(person), person.first)]
        elif wholes_fit and (person.whole or person.first):
            values += [(slot(role, person.number), person.name)]
        else:
            values += [(name_slot(person), person.name)]
    return {name: text for name, text in (*values, (rest_slot, rest)) if name and text}
