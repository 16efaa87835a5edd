"""Fits links, categories, templates and magic words to the target wiki, and lists the rest."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from string import Template as Pattern
from typing import Any

from wikipost.wikitext.adapter import Adapter
from wikipost.wikitext.dialect import CATEGORY, FILE, MAIN, MEDIA, Dialect, upper_first
from wikipost.wikitext.document import Markup
from wikipost.wikitext.links import as_page_link, is_title
from wikipost.wikitext.names import page_title, template_name, without_bracket
from wikipost.wikitext.notes import Note, NoteKind
from wikipost.wikitext.syntax import Node, Template, WikiLink
from wikipost.wikitext.templates.kinds import kind_of
from wikipost.wikitext.templates.plan import TemplatePlan

TemplateData = Mapping[str, Any]

_PROSE_TYPES = {"content", "line", "string", "unbalanced-wikitext", "unknown"}


@dataclass(frozen=True)
class TemplateMatch:
    """What is known of one source template."""

    name: str | None = None
    """Its counterpart on the target wiki, without the namespace."""
    source_data: TemplateData = field(default_factory=dict)
    target_data: TemplateData = field(default_factory=dict)
    parameters: Mapping[str, str] = field(default_factory=dict)
    """Renamings from the mapping file. They win over TemplateData."""
    prose: Mapping[str, bool] = field(default_factory=dict)
    drop: bool | None = None
    """None leaves it to the list of maintenance banners."""


@dataclass(frozen=True)
class Counterparts:
    """What the wikis said about the pages that an article refers to."""

    pages: Mapping[str, str]
    templates: Mapping[str, TemplateMatch]
    translated_titles: Mapping[str, str] = field(default_factory=dict)
    """Machine translations of the titles that have no counterpart."""
    redirects: Mapping[str, str] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    """Wikidata's labels for the pages that have no counterpart."""


class WikiAdapter(Adapter):
    """`missing_links` is "plain", "red", or the campaign's `link_template`."""

    def __init__(
        self, source: Dialect, target: Dialect, known: Counterparts, missing_links: str = "plain"
    ) -> None:
        super().__init__(source)
        self.target = target
        self.known = known
        self.missing_links = missing_links
        self.glossary: dict[str, str] = {}
        """The target wiki's title for each link's label and source title."""
        self.names: dict[str, str] = {}
        """What the target language calls the pages whose titles are their links' labels."""
        self._notes: dict[Note, None] = {}

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(self._notes)

    def _note(self, kind: NoteKind, subject: str, detail: str = "") -> None:
        self._notes[Note(kind, subject, detail)] = None

    def drops(self, node: Node) -> bool:
        if isinstance(node, Template) and (name := template_name(node, self.source)):
            drop = self.known.templates.get(name, TemplateMatch()).drop
            if drop or (drop is None and kind_of(name, self.source.code) == "maintenance"):
                self._note("banner", name)
                return True
        elif isinstance(node, WikiLink) and (target := node.target.literal()):
            if self.source.split_title(target)[0] == CATEGORY:
                if page_title(target) in self.known.pages:
                    return False
                self._note("category", page_title(target))
                return True
            # A page cannot be its own interlanguage link.
            return target.strip().startswith(f"{self.target.code}:")
        return False

    def link(self, target: str, label: str, piped: bool) -> Markup | None:
        title = page_title(target)
        namespace, name = self.source.split_title(title)
        if not title or self.source.is_interwiki(target.lstrip(": ")):
            return super().link(target, label, piped)
        if namespace in (FILE, MEDIA):
            return Markup("link", title, target=":" + self.target.qualify(namespace, name))
        counterpart = self.known.pages.get(title)
        if namespace == MAIN and "#" not in target:
            self._learn_name(label.strip(), title, counterpart or self.known.labels.get(title))
        if counterpart is None:
            return self._missing_link(title, piped)
        if "#" in target:
            self._note("section", target.strip(), counterpart)
        self.glossary[title] = self.glossary[label.strip()] = counterpart
        in_main = self.target.split_title(counterpart)[0] == MAIN
        written = counterpart if in_main else as_page_link(counterpart)
        return Markup("link", f"link to {counterpart}", target=written)

    def _learn_name(self, label: str, title: str, name: str | None) -> None:
        # A redirect may lead from a song to its album, whose name is not the song's.
        own = self.known.redirects.get(title, title)
        if name and "#" not in name and upper_first(label) in (own, without_bracket(own)):
            self.names[label] = without_bracket(name)

    def _missing_link(self, title: str, piped: bool) -> Markup | None:
        self._note("link", title)
        guess = self.known.translated_titles.get(title, "")
        guess = guess if is_title(guess) else title
        if self.missing_links == "plain":
            return None
        if self.missing_links == "red":
            return Markup("link", "red link", target=as_page_link(guess) if piped else "")
        values = {"title": guess, "language": self.source.code, "source": title}
        values = {name: value.replace("=", "&#61;") for name, value in values.items()}
        before, _, after = (
            Pattern(part).safe_substitute(values) for part in self.missing_links.partition("$label")
        )
        return Markup("template", f"link to the source wiki's {title}", (before,), (after,))

    def embed(self, target: str) -> str:
        namespace, name = self.source.split_title(target)
        if namespace == FILE:
            return self.target.qualify(FILE, name)
        return self.known.pages.get(page_title(target), target)

    def image_option(self, text: str) -> str:
        option = self.source.image_option(text)
        if option is None or self.target.image_option(text) == option:
            return text
        name, value = option
        aliases = self.target.magic.get(name, ())
        form = "=$1" if "=" in text else "$1" if value else ""
        fitting = (alias for alias in aliases if form in alias and ("$1" in alias) == bool(form))
        return next((alias.replace("$1", value) for alias in fitting), text)

    def magic_word(self, text: str) -> str:
        match = re.match(r"\s*#?([^\s:]+)", text)
        if match is None:
            return text
        word = match[1].casefold()

        def names(dialect: Dialect, key: str) -> dict[str, str]:
            aliases = (alias.strip("#:") for alias in dialect.magic.get(key, ()))
            return {alias.casefold(): alias for alias in aliases}

        for key in self.source.magic if word.startswith("__") else sorted(self.source.functions):
            if word in names(self.source, key) and (theirs := names(self.target, key)):
                own = next(iter(theirs.values()))
                return text if word in theirs else text.replace(match[1], own, 1)
        return text

    def template(self, name: str, used: Sequence[str]) -> TemplatePlan:
        match = self.known.templates.get(name, TemplateMatch())
        prose = {key: False for key in used if not _may_be_prose(match.source_data, key)}
        prose.update(match.prose)
        if match.name is None:
            self._note("template", name)
            return TemplatePlan(prose=prose)
        renamed, unmapped = _map_parameters(match, used)
        if unmapped:
            self._note("parameter", match.name, ", ".join(unmapped))
        return TemplatePlan(None if match.name == name else match.name, renamed, prose)


def _map_parameters(match: TemplateMatch, used: Sequence[str]) -> tuple[dict[str, str], list[str]]:
    """The new names of parameters, and the parameters that have none."""
    theirs = {
        _fold(alias): name
        for name, entry in match.target_data.get("params", {}).items()
        for alias in (*entry.get("aliases", ()), name)
    }
    renamed, unmapped = dict(match.parameters), []
    for key in used:
        if key in renamed or key.isdigit():
            continue
        synonyms = (key, *_entry(match.source_data, key)[0])
        name = next((theirs[_fold(alias)] for alias in synonyms if _fold(alias) in theirs), None)
        # Two values under one name would hide the first.
        if name is None or (name != key and name in (*used, *renamed.values())):
            unmapped.append(key)
        elif name != key:
            renamed[key] = name
    return renamed, unmapped


def _entry(data: TemplateData, key: str) -> tuple[tuple[str, ...], Mapping[str, Any]]:
    """All the names of a parameter, and its TemplateData."""
    for name, entry in data.get("params", {}).items():
        if key in (names := (name, *entry.get("aliases", ()))):
            return names, entry
    return (), {}


def _may_be_prose(data: TemplateData, key: str) -> bool:
    entry = _entry(data, key)[1]
    return entry.get("type", "unknown") in _PROSE_TYPES and not entry.get("suggestedvalues")


def _fold(name: str) -> str:
    """A name without case, accents or separators, which differ between wikis for no reason."""
    return "".join(c for c in unicodedata.normalize("NFD", name.casefold()) if c.isalnum())
