"""Walks an article, and decides what becomes of each template, category and file."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from wikipost.wikitext import citations
from wikipost.wikitext.citations.dates import localise_date
from wikipost.wikitext.dialect import CATEGORY, FILE
from wikipost.wikitext.fitting import sections, tree
from wikipost.wikitext.fitting.describing import describe
from wikipost.wikitext.fitting.forms import FORMS
from wikipost.wikitext.fitting.items import stranded_marks, without_bullets_on_boxes
from wikipost.wikitext.fitting.parameters import without_unwanted
from wikipost.wikitext.fitting.records import Facts, Parts, Place, TemplateMatch
from wikipost.wikitext.fitting.references import mend_references
from wikipost.wikitext.fitting.renaming import as_counterpart, fitting_counterpart
from wikipost.wikitext.fitting.replacing import without_template
from wikipost.wikitext.fitting.splicing import GAP, close_gaps, joined_on
from wikipost.wikitext.fitting.tabling import sourced_rows, with_line_breaks
from wikipost.wikitext.footnotes import is_defined, key_of, references_in
from wikipost.wikitext.names import (
    file_name,
    page_title,
    template_name,
    templates_in_tag,
    valued_parameters,
)
from wikipost.wikitext.notes import Note, NoteKind
from wikipost.wikitext.syntax import (
    NODE,
    Extension,
    ExternalLink,
    Fragment,
    HtmlTag,
    Node,
    Parameter,
    Template,
    WikiLink,
    parse,
)
from wikipost.wikitext.templates.plan import Fitted


@dataclass(frozen=True)
class FittedPage:
    page: Fragment
    notes: tuple[Note, ...]
    trials: dict[str, str]
    """For a call in the source, the call that is worth trying on the target wiki."""


def fit_page(original: Fragment, facts: Facts) -> FittedPage:
    fitter = _Fitter(facts, original)
    page = fitter.fit(original, Place())
    page = mend_references(fitter, original, page, set(fitter.references))
    if not facts.links_missing_pages:
        page = sections.without_dead_ends(fitter, page)
    page = without_bullets_on_boxes(page)
    page = sections.without_emptied_sections(original, page, facts.source)
    page = sections.with_usual_headings(page, facts)
    return FittedPage(page, tuple(fitter.notes), fitter.trials)


class _Fitter:
    def __init__(self, facts: Facts, page: Fragment) -> None:
        self.facts = facts
        self.notes: dict[Note, None] = {}
        self.trials: dict[str, str] = {}
        self.references: set[str] = set()
        links = (node.target.text for node in page.nodes.values() if isinstance(node, WikiLink))
        own = (link for link in links if facts.source.split_title(link)[0] == CATEGORY)
        self.own_categories = {facts.pages.get(page_title(link, facts.source)) for link in own}
        self.categories: set[str] = set()
        self.replacing: list[str] = []
        self.uses = Counter(map(key_of, references_in(page)))

    def note(self, kind: NoteKind, subject: str = "", detail: str = "") -> None:
        self.notes[Note(kind, subject, detail)] = None

    def fit(self, fragment: Fragment, place: Place) -> Fragment:
        fitted: dict[int, Parts] = {}
        for at, node in fragment.nodes.items():
            in_line = place.in_line or (
                isinstance(node, Template) and self.is_in_line(fragment, at)
            )
            fitted[at] = self.node(node, replace(place, in_line=in_line))
        fitted |= {at: [] for at in stranded_marks(fragment, fitted, self.facts)}
        parts: Parts = []
        position = 0
        for at in fragment.nodes:
            parts.append(fragment.text[position:at])
            new = joined_on(fragment, at, fitted[at]) or [GAP]
            parts += with_line_breaks(new, fragment.text, at)
            position = at + 1
            if _is_a_sentence(parts[-1]) and fragment.text.startswith(".", position):
                position += 1
        return close_gaps([*parts, fragment.text[position:]])

    def is_in_line(self, fragment: Fragment, at: int) -> bool:
        start, end = fragment.text.rfind("\n", 0, at) + 1, fragment.text.find("\n", at)
        line = fragment.slice(start, end if end >= 0 else None)
        return bool(line.text.replace(NODE, "").strip()) or any(
            isinstance(node, ExternalLink)
            or (isinstance(node, Extension) and node.name == "ref")
            or (
                isinstance(node, WikiLink)
                and not self.facts.source.split_title(node.target.text)[0]
            )
            for node in line.nodes.values()
        )

    def node(self, node: Node, place: Place) -> Parts:
        inside = replace(place, in_line=True, is_nested=True)
        if isinstance(node, Template):
            return [node] if isinstance(node, Fitted) else self.template(node, place)
        if isinstance(node, Extension):
            return self.extension(node, place)
        if isinstance(node, ExternalLink):
            label = self.fit(node.label, inside)
            return [ExternalLink(f"{node.open}{label}]", node.open, label)]
        if isinstance(node, HtmlTag):
            return [self.tag(node)]
        if not isinstance(node, WikiLink):
            return [node]
        namespace = self.facts.source.split_title(node.target.text)[0]
        if namespace == CATEGORY and not self.keeps_category(
            page_title(node.target.text, self.facts.source)
        ):
            return []
        if namespace == FILE and self.is_local(node.target.text):
            return []
        return [
            tree.link(self.fit(node.target, inside), node.label and self.fit(node.label, inside))
        ]

    def tag(self, node: HtmlTag) -> HtmlTag:
        """A template among a tag's attributes gives only styles, which any wiki can take."""
        raw = node.raw
        for call in templates_in_tag(node, self.facts.source):
            raw = raw.replace(
                call.raw, re.sub("[<>\n]", " ", self.facts.expansions.get(call.raw, ""))
            )
        return replace(node, raw=raw)

    def keeps_category(self, title: str) -> bool:
        counterpart = self.facts.pages.get(title)
        if counterpart is None:
            counterpart = self.facts.parents.get(title)
            self.note("parent" if counterpart else "category", title, counterpart or "")
            if counterpart is None or counterpart in self.own_categories:
                return False
        is_new = counterpart not in self.categories
        self.categories.add(counterpart)
        return is_new

    def is_local(self, title: str) -> bool:
        name = file_name(title, self.facts.source)
        if name in self.facts.local_files:
            self.note("file", name)
        return name in self.facts.local_files

    def extension(self, node: Extension, place: Place) -> Parts:
        if node.name in ("gallery", "imagemap"):
            lines = node.body.split("\n")
            kept = [line for line in lines if not self.is_local(line.text.partition("|")[0])]
            if len(kept) < len(lines) and (
                node.name == "imagemap" or not any(line.text.strip() for line in kept)
            ):
                return []
            body = Fragment.of([part for line in kept for part in ("\n", *line.parts())][1:])
            return [tree.with_body(node, self.fit(body, Place(in_line=True, is_nested=True)))]
        if node.name != "ref":
            return [tree.with_body(node, self.fit(node.body, Place(in_line=node.name == "poem")))]
        self.references.add(node.raw)
        noted = len(self.notes)
        body = self.fit(node.body, Place(in_line=True, in_reference="group" not in node.open))
        if node.body.text.strip() and not str(body).strip():
            # An empty reference is an error, and the call at least says which source was meant.
            body = tree.text(_as_words(str(node.body)))
            for note in [each for each in list(self.notes)[noted:] if each.kind == "omitted"]:
                del self.notes[note]
                self.note("text", note.subject)
        return [tree.with_body(node, body)]

    def template(self, node: Template, place: Place) -> Parts:
        name = template_name(node, self.facts.source)
        if name is None:
            inside = replace(place, in_line=True, is_nested=True)
            parameters = (Parameter(p.name, self.fit(p.value, inside)) for p in node.parameters)
            return [tree.with_parameters(self.fit(node.name, inside), parameters)]
        match = self.facts.templates.get(name) or TemplateMatch(describe(name))
        if match.drop:
            self.note("banner", name)
            return []
        is_mapped = match.is_chosen or bool(match.counterpart and (match.parameters or match.prose))
        if match.kind in FORMS and not is_mapped:
            return FORMS[match.kind](self, node, match, place)
        if match.kind == "citation" and match.drop is None and not match.prose:
            return self.citation(node, match, place)
        is_wording = match.kind in ("date", "foreign link") and not is_mapped
        if not is_wording and (written := as_counterpart(self, node, match, place)):
            parts: Parts = [written]
        else:
            parts = self.replacement(node, match, place)
        is_free = not place.is_nested and not place.in_reference
        if (
            is_free
            and (not place.in_line or "\n" in node.raw)
            and (table := self.table(node, match))
        ):
            return [*parts, "\n", *table] if parts else table
        return parts

    def table(self, node: Template, match: TemplateMatch) -> Parts:
        """For the values whose references would otherwise be cited nowhere."""
        own = Counter(map(key_of, references_in(Fragment.of([node]))))

        def is_lost(ref: Extension) -> bool:
            is_used_elsewhere = key_of(ref)[1] and self.uses[key_of(ref)] > own[key_of(ref)]
            return is_defined(ref) and ref.raw not in self.references and not is_used_elsewhere

        values = without_unwanted(valued_parameters(node), match.parameters)
        sourced = [key for key, value in values.items() if any(map(is_lost, references_in(value)))]
        return sourced_rows(self, values, sourced, match) if sourced else []

    def replacement(self, node: Template, match: TemplateMatch, place: Place) -> Parts:
        if node.raw in self.replacing:  # A template may expand to a reference that calls it.
            return []
        self.replacing.append(node.raw)
        shown = self.fit(Fragment.of(without_template(self, node, match, place)), place)
        self.replacing.pop()
        self.note("text" if shown.text else "omitted", match.source.name)
        if match.kind == "date" and place.in_reference and not place.is_nested:
            codes = self.facts.source.code, self.facts.target.code
            return list(self.parse(localise_date(str(shown), *codes)).parts())
        parts = shown.parts()
        return [_contained(part) for part in parts] if place.is_nested else list(parts)

    def citation(self, node: Template, match: TemplateMatch, place: Place) -> Parts:
        inside = Place(in_line=True, is_nested=True, in_reference=True)
        values = valued_parameters(node).items()
        counterpart = fitting_counterpart(node, match)
        converted = citations.convert(
            match.source.known,
            [(key, str(self.fit(value, inside)).strip()) for key, value in values],
            self.facts.source.code,
            self.facts.target.code,
            counterpart.known if counterpart else None,
            {} if match.is_chosen else self.facts.citations,
            match.parameters,
        )
        if converted.template is None:
            self.note("text", match.source.name)
        if converted.left_out:
            subject = converted.template or match.source.name
            self.note("values", subject, ", ".join(converted.left_out))
        return [tree.citation(self.parse(converted.wikitext))] if converted.wikitext else []

    def parse(self, wikitext: str) -> Fragment:
        return parse(wikitext, self.facts.source.extension_tags)


def _as_words(call: str) -> str:
    """A template's name and its values, without the names of its parameters."""
    parts = re.split(r"\|[\w -]*=|[{}|]", " ".join(call.split()))
    return ", ".join(filter(None, map(str.strip, parts)))


def _contained(part: str | Node) -> str | Node:
    """What stands in a template's place inside another must not end or name a parameter."""
    return part.replace("|", "&#124;") if isinstance(part, str) else part


def _is_a_sentence(part: str | Node) -> bool:
    """Whether a citation now ends in a full stop, which its template left to the article."""
    return isinstance(part, Extension) and not part.open and part.raw.endswith(".")
