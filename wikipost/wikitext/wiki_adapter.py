"""Fits links and magic words to the target wiki, and lists the links that lead nowhere there."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from string import Template as Pattern

from wikipost.wikitext.adapter import Adapter
from wikipost.wikitext.dialect import FILE, MAIN, MEDIA, Dialect
from wikipost.wikitext.document import Markup
from wikipost.wikitext.fitting.handwritten import localise_reference
from wikipost.wikitext.links import as_page_link, is_title
from wikipost.wikitext.names import page_title, without_bracket
from wikipost.wikitext.notes import Note, NoteKind
from wikipost.wikitext.syntax import Node, WikiLink


@dataclass(frozen=True)
class Counterparts:
    """What the wikis said about the pages that an article refers to."""

    pages: Mapping[str, str]
    translated_titles: Mapping[str, str] = field(default_factory=dict)
    """Machine translations of the titles that have no counterpart."""
    redirects: Mapping[str, str] = field(default_factory=dict)
    labels: Mapping[str, str] = field(default_factory=dict)
    """Wikidata's labels for the pages that have no counterpart."""
    parents: Mapping[str, str] = field(default_factory=dict)
    """The categories that stand in for those that have no counterpart."""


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
        self.names = {
            title.lower(): name
            for title, counterpart in known.pages.items()
            if title.isalpha() and (name := self._name(title, title, counterpart))
        }
        """What the target language calls the pages whose titles are their links' labels.

        A title of one word is there in small letters too, for where the engine does not know it.
        """
        self._notes: dict[Note, None] = {}

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(self._notes)

    def _note(self, kind: NoteKind, subject: str, detail: str = "") -> None:
        self._notes[Note(kind, subject, detail)] = None

    def drops(self, node: Node) -> bool:
        # A page cannot be its own interlanguage link.
        own = f"{self.target.code}:"
        return isinstance(node, WikiLink) and node.target.text.strip().startswith(own)

    def citation_text(self, text: str) -> str:
        return localise_reference(text, self.source.code, self.target.code)

    def cited_label(self, target: str, label: str) -> str:
        title = page_title(target, self.source)
        if self.source.split_title(title)[0] != MAIN or "#" in target or label[:1].islower():
            return label
        return self._name(label, title, self.known.pages.get(title)) or label

    def link(self, target: str, label: str, piped: bool) -> Markup | None:
        title = page_title(target, self.source)
        namespace, name = self.source.split_title(title)
        if not title or self.source.is_interwiki(target.lstrip(": ")):
            return super().link(target, label, piped)
        if namespace in (FILE, MEDIA):
            return Markup("link", title, target=":" + self.target.qualify(namespace, name))
        counterpart = self.known.pages.get(title)
        if namespace == MAIN and "#" not in target:
            called = counterpart or self.known.labels.get(title)
            if own := self._name(label.strip(), title, called):
                self.names[label.strip()] = own
        if counterpart is None:
            return self._missing_link(title, piped)
        if "#" in target:
            self._note("section", target.strip(), counterpart)
        self.glossary[title] = self.glossary[label.strip()] = counterpart
        in_main = self.target.split_title(counterpart)[0] == MAIN
        written = counterpart if in_main else as_page_link(counterpart)
        return Markup("link", f"link to {counterpart}", target=written)

    def _name(self, label: str, title: str, name: str | None) -> str:
        """What a page is called in the target language, if `label` is its title."""
        # A redirect may lead from a song to its album, whose name is not the song's.
        own = self.known.redirects.get(title, title)
        fits = self.source.capitalise(label) in (own, without_bracket(own))
        return without_bracket(name) if name and "#" not in name and fits else ""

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
        title = page_title(target, self.source)
        return self.known.pages.get(title) or self.known.parents.get(title, target)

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
