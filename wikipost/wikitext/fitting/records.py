"""What the two wikis said about the templates, categories and files of an article."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from wikipost.wikitext.citations import KnownTemplate
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.notes import NoteKind
from wikipost.wikitext.syntax import Fragment, Node

Parts = list[str | Node]
"""What stands in a node's place. It is empty if the node is left out."""


@dataclass(frozen=True)
class Described:
    """A template, as its page and its TemplateData describe it."""

    known: KnownTemplate
    order: tuple[str, ...] = ()
    """The main names of its parameters."""
    is_opaque: bool = False
    """Whether it may take parameters that it does not name, as a Lua module can."""
    reads_wikidata: bool = False

    @property
    def name(self) -> str:
        return self.known.name


@dataclass(frozen=True)
class TemplateMatch:
    """What is known of one source template."""

    source: Described
    kind: str = ""
    counterpart: Described | None = None
    is_namesake: bool = False
    """Whether only an equal name speaks for the counterpart."""
    is_chosen: bool = False
    """Whether the mapping file says which template to write."""
    parameters: Mapping[str, str] = field(default_factory=dict)
    """Renamings from the mapping file."""
    prose: Mapping[str, bool] = field(default_factory=dict)
    drop: bool | None = None


@dataclass(frozen=True)
class Facts:
    source: Dialect
    target: Dialect
    templates: Mapping[str, TemplateMatch]
    usual: Mapping[str, Described]
    """The target's own template for each kind that has a proper form."""
    citations: Mapping[str, KnownTemplate]
    """The target's own citation templates."""
    words: Mapping[str, str]
    """Machine translations of the names and labels of parameters, and of the usual headings."""
    expansions: Mapping[str, str]
    """What the source wiki makes of each call of a template."""
    pages: Mapping[str, str | None]
    """The source wiki's pages, each with its counterpart if it has one."""
    parents: Mapping[str, str]
    """The target's category for each that has no counterpart, but whose ancestor has."""
    local_files: frozenset[str]
    """The files that only the source wiki has."""
    links_missing_pages: bool
    """Whether a page with no counterpart still gets a link of some kind."""
    names: Mapping[str, str]
    """What the target wiki calls the pages that the article links to, by their own titles."""
    failing: frozenset[str] = frozenset()
    """The calls whose counterparts were tried on the target wiki, and showed an error."""


@dataclass(frozen=True)
class Place:
    """Where a node stands."""

    in_line: bool = False
    """Among text, and not on a line of its own."""
    is_nested: bool = False
    """In a template or a link, where a bar would end it."""
    in_reference: bool = False


class Context(Protocol):
    """What the rules need of the walk that applies them."""

    facts: Facts
    trials: dict[str, str]

    def fit(self, fragment: Fragment, place: Place) -> Fragment: ...

    def note(self, kind: NoteKind, subject: str = "", detail: str = "") -> None: ...
