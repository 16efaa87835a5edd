"""Finds what a patroller would object to in a rendered page. It reads only MediaWiki's HTML."""

import re
from collections.abc import Iterable, Mapping
from copy import deepcopy
from urllib.parse import parse_qs, unquote, urlsplit

import lxml.html
from lxml.html import HtmlElement

_TEMPLATE = ("Plantilla:", "Modèle:", "Шаблон:", "Mal:")
_CATEGORY = ("Categoria:", "Катэгорыя:", "Kategori:")
_TITLES = ("título", "title", "titre", "заглавие", "tittel")
_ADDRESSES = ("url", "lire en ligne", "ссылка")
_QUOTED = (*_TITLES, "sous-titre", "capítulo", "cita", "sitat", "quote")
# Source articles keep the dates of citations that were copied from English ones.
_ENGLISH_MONTHS = (
    "January February March April May June July August September October November December"
)


def read(html: str) -> HtmlElement:
    return lxml.html.fragment_fromstring(html, create_parent="div")


def red_templates(page: HtmlElement) -> list[str]:
    return [title for title in _red_links(page) if title.startswith(_TEMPLATE)]


def red_categories(page: HtmlElement) -> list[str]:
    return [title for title in _red_links(page) if title.startswith(_CATEGORY)]


def red_files(page: HtmlElement) -> list[str]:
    queries = [parse_qs(urlsplit(href).query) for href in page.xpath(".//a[@class='new']/@href")]
    return [query["wpDestFile"][0] for query in queries if "wpDestFile" in query]


def banners(page: HtmlElement) -> list[str]:
    """Maintenance, stub and translation notices, which were about the source's page."""
    return [_text(banner) for banner in page.find_class("ambox")]


def reference_errors(page: HtmlElement) -> list[str]:
    errors = page.find_class("mw-ext-cite-error") + page.find_class("citation-error")
    return [_text(error) for error in errors]


def references_lost(source: HtmlElement, page: HtmlElement) -> list[str]:
    """The notes and citations whose title or address is gone, and any other missing notes."""
    words = _letters(_text(page))
    addresses = unquote(" ".join([*page.xpath(".//a/@href"), _text(page)]))
    notes = source.find_class("reference-text")
    listed = [each for each in source.find_class("citation") if not _within(each, notes)]
    lost = {}
    for reference in (*notes, *listed):
        gone = [title for title in _titles(reference) if _letters(title) not in words]
        gone += [address for address in _addresses(reference) if address not in addresses]
        if gone:
            lost[reference] = f"no longer shows {gone[0]}{_place(source, reference)}"
    shown = len(page.find_class("reference-text"))
    shortfall = len(notes) - shown - sum(note in lost for note in notes)
    return [*lost.values(), *[f"{shown} notes where the source has {len(notes)}"] * shortfall]


def source_dates(source: HtmlElement, page: HtmlElement, months: Iterable[str]) -> list[str]:
    """A month of the source language, or of English, beside a number. Cited titles may have one."""
    page = deepcopy(page)
    for label in page.xpath(".//a[contains(@class, 'external')] | .//*[@class='toc']"):
        label.drop_tree()
    text = _text(page)
    for quoted in _parameters(source, _QUOTED):
        text = text.replace(_text(quoted), "…")
    month = "|".join([*(f"(?i:{name})" for name in months), *_ENGLISH_MONTHS.split()])
    day, year = r"\b\d{1,2}(?:er|º)? (?:de |d['’])?", r",? (?:del? |\d{1,2}, )?\d{4}\b"
    return re.findall(rf"{day}(?:{month})\b(?:{year})?|\b(?:{month}){year}", text)


def source_headings(source: HtmlElement, page: HtmlElement, shared: Iterable[str]) -> list[str]:
    """Headings that keep a word of the source's headings, unless both languages have it."""
    foreign = {word for heading in _headings(source) for word in _words(heading)} - set(shared)
    return [heading for heading in _headings(page) if foreign & _words(heading)]


def marker(index: int) -> str:
    return f"Zq{index}qz"


def unseen_segments(marked: HtmlElement, segments: Mapping[int, str]) -> list[str]:
    """The segments whose marker is neither in the text nor in a picture's description."""
    descriptions = marked.xpath(".//img/@alt | .//a[img]/@title")
    shown = " ".join([marked.text_content(), *descriptions]).lower()
    return [text for index, text in segments.items() if marker(index).lower() not in shown]


def _text(element: HtmlElement) -> str:
    return " ".join(element.text_content().split())


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", text).lower()


def _words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d]+", text.lower()))


def _headings(page: HtmlElement) -> list[str]:
    found = page.xpath("(.//h1|.//h2|.//h3|.//h4|.//h5|.//h6)[not(@id='mw-toc-heading')]")
    return [_text(heading) for heading in found]


def _red_links(page: HtmlElement) -> list[str]:
    queries = [
        parse_qs(urlsplit(href).query) for href in page.xpath(".//a/@href[starts-with(., '/')]")
    ]
    return [query["title"][0].replace("_", " ") for query in queries if "redlink" in query]


def _within(element: HtmlElement, others: list[HtmlElement]) -> bool:
    return any(ancestor in others for ancestor in element.iterancestors())


def _parameters(element: HtmlElement, names: Iterable[str]) -> list[HtmlElement]:
    found = element.xpath(".//*[@data-parameter]")
    return [each for each in found if each.get("data-parameter") in names]


def _titles(reference: HtmlElement) -> list[str]:
    """In a reference that was written by hand, a title is known by its italics."""
    cited = reference.xpath(".//*[@data-parameter]")
    return list(map(_text, _parameters(reference, _TITLES) if cited else reference.xpath(".//i")))


def _addresses(reference: HtmlElement) -> list[str]:
    """An archived copy counts as its original."""
    holders = _parameters(reference, _ADDRESSES) or [reference]
    links = [a for holder in holders for a in holder.find_class("external")]
    found = [unquote(link.get("href", "")).rstrip(".,;") for link in links]
    return [re.sub(r"^https?://web\.archive\.org/web/[^/]*/", "", address) for address in found]


def _place(source: HtmlElement, note: HtmlElement) -> str:
    calls = source.xpath(".//a[@href=$to]", to=f"#{note.getparent().get('id')}")
    boxed = calls and all(call.xpath("ancestor::table[@class='infobox']") for call in calls)
    return " (cited only in the infobox)" if boxed else ""
