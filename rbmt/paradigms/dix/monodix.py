"""A monolingual dictionary in memory: paradigms and the entries that use them."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from rbmt.paradigms.dix.forms import Direction, Form, concatenate

Tags = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Paradigm:
    """A paradigm with all those nested in it spelled out."""

    name: str
    endings: tuple[Form, ...] = field(repr=False)
    parameters: tuple[tuple[str, str], ...] = ()
    """The attributes that fill a metadix paradigm in, such as `prm` and `sa`."""

    @cached_property
    def plain(self) -> tuple[Form, ...]:
        """The endings with no clitics."""
        return tuple(ending for ending in self.endings if not ending.has_clitics)

    @cached_property
    def readings(self) -> dict[str, tuple[Tags, ...]]:
        """The tags that each suffix with no clitics can have."""
        found: dict[str, dict[Tags, None]] = {}
        for ending in self.plain:
            found.setdefault(ending.surface, {})[ending.tags] = None
        return {suffix: tuple(tags) for suffix, tags in found.items()}

    @cached_property
    def standard(self) -> frozenset[str]:
        """The plain suffixes that the engine writes. It only tolerates the others."""
        return frozenset(e.surface for e in self.plain if e.direction is not Direction.ANALYSIS)

    @cached_property
    def word_class(self) -> str:
        """The usual first tag, or "" if there is none."""
        firsts = Counter(tags[0] for each in self.readings.values() for tags in each if tags)
        return max(firsts, key=firsts.__getitem__, default="")

    @cached_property
    def shared_tags(self) -> frozenset[str]:
        """The tags that all its plain forms have."""
        every = [frozenset(tags) for each in self.readings.values() for tags in each]
        return frozenset.intersection(*every) if every else frozenset()

    @cached_property
    def lemma_suffix(self) -> str:
        """What turns a stem into its lemma."""
        suffixes = Counter(ending.lemma for ending in self.plain)
        return max(suffixes, key=suffixes.__getitem__, default="")


@dataclass(frozen=True)
class DixEntry:
    """An `<e>` element: text and paradigms, in order."""

    parts: tuple[Form | Paradigm, ...]
    direction: Direction = Direction.BOTH

    def expand(self) -> tuple[Form, ...]:
        forms: tuple[Form, ...] = (Form("", "", self.direction),)
        for part in self.parts:
            forms = concatenate(forms, part.endings if isinstance(part, Paradigm) else (part,))
        return forms


@dataclass(frozen=True)
class Monodix:
    """One language's dictionary: its paradigms, and the entries that use them."""

    name: str
    """Where it was read from, for messages."""
    paradigms: tuple[Paradigm, ...] = field(repr=False)
    """Those that a section may use: ones that only serve other paradigms are left out."""
    entries: tuple[DixEntry, ...] = field(repr=False)
    oversized: tuple[str, ...] = ()
    """The names of paradigms with too many forms to list. They and their entries are left out."""
