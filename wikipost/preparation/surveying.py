"""Asks the two wikis about an article's templates, categories and files, a batch at a time."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from wikipost.preparation.mappings import TemplateMapping, bare_name
from wikipost.wiki import Wiki, lookups
from wikipost.wikitext import Dialect, citations
from wikipost.wikitext.dialect import CATEGORY, FILE, TEMPLATE, upper_first
from wikipost.wikitext.fitting import forms, parameters, sections
from wikipost.wikitext.fitting.describing import describe, is_banner
from wikipost.wikitext.fitting.fitter import FittedPage, fit_page
from wikipost.wikitext.fitting.records import Described, Facts, TemplateMatch
from wikipost.wikitext.fitting.references import without_headed_list
from wikipost.wikitext.fitting.visible import has_failed
from wikipost.wikitext.names import (
    find_files,
    find_pages,
    template_name,
    templates_in_tag,
    valued_parameters,
    without_bracket,
)
from wikipost.wikitext.syntax import Fragment, HtmlTag, Template, parse, walk
from wikipost.wikitext.templates.kinds import kind_of, listed_kind, usual_names
from wikipost.wikitext.templates.prose import is_laid_out_as_box, kind_by_parameters

Translate = Callable[[Iterable[str]], dict[str, str]]
_Uses = Mapping[str, list[Template]]

_OF_A_FEW_WORDS = ("date", "flag", "foreign", "foreign link")
_FOOTNOTE = re.compile(r"(<|#tag:|UNIQ--)ref", re.I)
_NEVER_SHOWN_AS_TEXT = frozenset(
    {"citation", "infobox", "work", "wrapper", "quotation", *forms.FORMS} - {"doubt", "lifespan"}
)


class Survey:
    """One article's questions. `linked` keeps what the source wiki has said of its pages."""

    def __init__(
        self, ours: Wiki, theirs: Wiki, translate: Translate, links_missing_pages: bool
    ) -> None:
        self.ours, self.theirs = ours, theirs
        self.source = Dialect.from_siteinfo(ours.code, ours.siteinfo())
        self.target = Dialect.from_siteinfo(theirs.code, theirs.siteinfo())
        self.translate = translate
        self.links_missing_pages = links_missing_pages
        self.linked: dict[str, lookups.LinkedPage] = {}
        self.parents: dict[str, str] = {}
        self._asked: set[str] = set()

    def look_up(self, titles: set[str]) -> None:
        new = sorted(titles - self._asked)
        self._asked |= titles
        self.linked |= lookups.linked_pages(self.ours, new, self.target.code)

    def fit(self, page: Fragment, mappings: Mapping[str, TemplateMapping]) -> FittedPage:
        """A counterpart may fail on values that it was not made for, so each is tried first."""
        facts = self.facts(page, mappings)
        fitted = fit_page(page, facts)
        shown = lookups.expansions(self.theirs, fitted.trials.values())
        failing = frozenset(
            raw
            for raw, call in fitted.trials.items()
            if has_failed(shown.get(call, ""), self.target)
        )
        fitted = fit_page(page, replace(facts, failing=failing)) if failing else fitted
        shorter = without_headed_list(fitted.page, self.source)
        lists = (each for each in facts.templates.values() if each.kind == "reference list")
        is_wanted = any(each.is_chosen for each in lists)
        if shorter is fitted.page or is_wanted or self._has_footnotes(shorter):
            return fitted
        return replace(fitted, page=shorter)

    def _has_footnotes(self, page: Fragment) -> bool:
        """Only the target wiki can tell whether one of its templates makes them."""
        if _FOOTNOTE.search(str(page)):
            return True
        calls = {node.raw for node in walk(page) if isinstance(node, Template)}
        shown = lookups.expansions(self.theirs, sorted(calls))
        return len(shown) < len(calls) or any(map(_FOOTNOTE.search, shown.values()))

    def facts(self, page: Fragment, mappings: Mapping[str, TemplateMapping]) -> Facts:
        """What the two wikis say of everything that the page uses."""
        uses = defaultdict(list)
        for node in walk(page):
            if isinstance(node, Template) and (name := template_name(node, self.source)):
                uses[name].append(node)
        matches, usual, citing = self._templates(uses, mappings)
        calls = [(matches[name].kind, node) for name, nodes in uses.items() for node in nodes]
        wanted = [node.raw for kind, node in calls if kind not in _NEVER_SHOWN_AS_TEXT]
        tags = (node for node in walk(page) if isinstance(node, HtmlTag))
        wanted += [call.raw for tag in tags for call in templates_in_tag(tag, self.source)]
        expansions = {
            call: text
            for call, text in lookups.expansions(self.ours, wanted).items()
            if not has_failed(text, self.source)
        }
        self._pages(page, matches, uses, expansions)
        return Facts(
            self.source,
            self.target,
            matches,
            usual,
            {name: each.known for name, each in citing.items()},
            self._words(page, matches, uses),
            expansions,
            {title: each.counterpart for title, each in self.linked.items()},
            self.parents,
            self._local_files(page),
            self.links_missing_pages,
            self._names(page),
        )

    def _names(self, page: Fragment) -> dict[str, str]:
        """A redirect may lead from a singer to a band, so only a page's own title counts."""
        linked = (self.linked.get(title) for title in find_pages(page, self.source))
        return {
            each.title: without_bracket(each.counterpart)
            for each in linked
            if each and each.counterpart and "#" not in each.counterpart and ":" not in each.title
        }

    def _templates(
        self, uses: _Uses, mappings: Mapping[str, TemplateMapping]
    ) -> tuple[dict[str, TemplateMatch], dict[str, Described], dict[str, Described]]:
        """The matches, the target's template for each usual purpose, and its citation templates."""
        ours = _by_name(self.ours, self.source, uses)
        matches = {name: self._source_side(name, ours.get(name), uses[name]) for name in uses}
        prefix = self.ours.link_prefix(self.target.code)
        linked = {
            name: bare_name(page.links[prefix], self.target)
            for name, page in ours.items()
            if prefix in page.links
        }
        chosen = {
            name: bare_name(mapping.name, self.target)
            for name, mapping in mappings.items()
            if mapping.name and name in uses
        }
        kinds = {match.kind for match in matches.values()}
        candidates = {
            kind: [upper_first(name) for name in usual_names(kind, self.target.code)]
            for kind in kinds.intersection(forms.WITH_USUAL_NAMES)
        }
        citing = citations.wanted_templates(self.target.code) if "citation" in kinds else ()
        names = {name: chosen.get(name) or linked.get(name, name) for name in uses}
        asked = {*names.values(), *citing, *(name for each in candidates.values() for name in each)}
        theirs = _by_name(self.theirs, self.target, asked, self.source.code)
        described = {name: describe(name, page.text, page.data) for name, page in theirs.items()}
        for name, match in matches.items():
            mapping = mappings.get(name, TemplateMapping())
            is_chosen = name in chosen or mapping.drop is False
            is_namesake = not is_chosen and name not in linked
            counterpart = described.get(names[name])
            if (
                is_namesake
                and counterpart
                and self._is_another(match, ours.get(name), theirs[name])
            ):
                counterpart = None
            matches[name] = replace(
                match,
                counterpart=counterpart or (describe(names[name]) if is_chosen else None),
                is_namesake=is_namesake,
                is_chosen=is_chosen,
                parameters=mapping.parameters,
                prose=dict.fromkeys(mapping.translate, True) | dict.fromkeys(mapping.keep, False),
                drop=mapping.drop,
            )
        usual = {
            kind: described[name]
            for kind, each in candidates.items()
            for name in reversed(each)
            if name in described
        }
        return matches, usual, {name: described[name] for name in citing if name in described}

    def _source_side(
        self, name: str, page: lookups.TemplatePage | None, uses: list[Template]
    ) -> TemplateMatch:
        code = self.source.code
        own = bare_name(page.title, self.source) if page else name
        described = describe(name, page.text, page.data) if page else describe(name)
        links = {at: title.partition(":")[2] for at, title in page.links.items()} if page else {}
        kind = listed_kind(name, code) or kind_of(own, code, links) or kind_of(name, code)
        # Names are listed without their case, and the Russian {{НП}} is not {{Нп}}.
        if kind in _OF_A_FEW_WORDS and all(map(is_laid_out_as_box, uses)):
            kind = listed_kind(links.get("en", ""), "en")
        if not kind and page and is_banner(page.text):
            kind = "maintenance"
        if kind in ("", "citation"):
            known = (described.known, replace(described.known, name=own))
            citing = next((each for each in known if citations.is_citation(each, code)), None)
            shapes = {kind_by_parameters(valued_parameters(node)) for node in uses}
            kind = "citation" if citing or "citation" in shapes else ""
            described = replace(described, known=citing or described.known)
        return TemplateMatch(described, kind)

    def _is_another(
        self,
        match: TemplateMatch,
        page: lookups.TemplatePage | None,
        namesake: lookups.TemplatePage,
    ) -> bool:
        """Whether the target's template of the same name is known to be for something else."""
        own = {match.source.name, bare_name(page.title, self.source) if page else ""}
        if any(bare_name(title, self.source) not in own for title in namesake.links.values()):
            return True
        kind = listed_kind(bare_name(namesake.title, self.target), self.target.code)
        return (kind in forms.FORMS and kind != match.kind) or is_banner(namesake.text)

    def _words(
        self, page: Fragment, matches: Mapping[str, TemplateMatch], uses: _Uses
    ) -> dict[str, str]:
        phrases = sections.usual_headings(page, self.source.code)
        for name, match in matches.items():
            if match.counterpart and match.kind not in ("citation", *forms.FORMS):
                keys = {key for node in uses[name] for key in valued_parameters(node)}
                phrases |= parameters.phrases(match.source, keys)
        return self.translate(sorted(phrases))

    def _pages(
        self,
        page: Fragment,
        matches: Mapping[str, TemplateMatch],
        uses: _Uses,
        expansions: Mapping[str, str],
    ) -> None:
        titles = find_pages(page, self.source) | sections.heading_words(page, self.source)
        for name, match in matches.items():
            for node in uses[name]:
                if match.kind in (*forms.HATNOTES, "flag"):
                    titles.update(forms.titles_in(node, self.source))
                elif match.kind == "lifespan":
                    shown = parse(expansions.get(node.raw, ""), self.source.extension_tags)
                    titles |= find_pages(shown, self.source)
                elif match.counterpart:
                    titles |= parameters.page_titles(
                        match.source, valued_parameters(node), self.source
                    )
        self.look_up(titles)
        categories = [each for each in self.linked if self.source.split_title(each)[0] == CATEGORY]
        orphans = [title for title in categories if not self.linked[title].counterpart]
        self.parents = lookups.nearest_categories(self.ours, orphans, self.target.code)
        if orphans == categories and not self.parents:
            self.parents = lookups.category_of_peers(self.ours, self.theirs, orphans)

    def _local_files(self, page: Fragment) -> frozenset[str]:
        names = {self.source.qualify(FILE, name): name for name in find_files(page, self.source)}
        own = [names[title] for title in lookups.own_files(self.ours, sorted(names))]
        there = {self.target.qualify(FILE, name): name for name in own}
        return frozenset(own) - {there[title] for title in self.theirs.existing(sorted(there))}


def _by_name(
    wiki: Wiki, dialect: Dialect, names: Iterable[str], language: str | None = None
) -> dict[str, lookups.TemplatePage]:
    titles = {dialect.qualify(TEMPLATE, name): name for name in sorted(names)}
    return {titles[t]: page for t, page in lookups.template_pages(wiki, titles, language).items()}
