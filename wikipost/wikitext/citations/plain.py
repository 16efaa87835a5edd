"""Writes a citation, or what a template had no place for, as formatted text."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from wikipost.wikitext.citations import markup
from wikipost.wikitext.citations.dates import localise_date
from wikipost.wikitext.citations.descriptions import edition
from wikipost.wikitext.citations.fields import IDENTIFIERS
from wikipost.wikitext.citations.languages import localise_languages
from wikipost.wikitext.citations.people import names, take_people
from wikipost.wikitext.citations.reading import Citation
from wikipost.wikitext.escaping import escape

# For an edition with no labels of its own: signs and Latin abbreviations.
_LABELS = {
    "quoted": "«$»",
    "page": "p. $",
    "pages": "pp. $",
    "volume": "vol. $",
    "issue": "№ $",
    "edition": "$ ed.",
    "editor": "$ (ed.)",
    "translator": "$ (tr.)",
    "language": "($)",
}
_BARE_NUMBER = re.compile(r"[A-Z]?\d\S*( .*)?|[ivxlcdm]+\b(?!\.).*", re.I)
_PREFIX = re.compile(r"\A(?:[a-z]+://(?:dx\.)?doi\.org/|doi:|pmc|isbn:?)\s*", re.I)


def write_reference(citation: Citation, code: str, is_book: bool) -> str:
    """The whole citation. Its parts come in the order that most editions' templates use."""
    authors = names(take_people(citation, "author"), citation.take_all("coauthors"))
    chapter = _chapter(citation, code)
    title, url = citation.take("title"), citation.take("url")
    if title:
        stands_alone = is_book and not citation.get("work")
        title = markup.italic(title) if stands_alone else title
        title = markup.link(url, title) if url else title
        title = title if stands_alone else labelled("quoted", title, code)
    elif url:
        title = _bare_link(url)
    title = f"{title} {_language(citation, code)}".strip()
    parts = [authors, chapter, title, *_details(citation, code)]
    return sentences([*parts, _access(citation, code, bool(url)), *_quotations(citation, code)])


def write_remainder(citation: Citation, code: str, is_online: bool) -> str:
    """What a reader needs of the fields that remain."""
    authors = names(take_people(citation, "author"), citation.take_all("coauthors"))
    parts = [_language(citation, code), authors, _chapter(citation, code)]
    parts += _details(citation, code)
    return sentences([*parts, _access(citation, code, is_online), *_quotations(citation, code)])


def labelled(name: str, text: str, code: str) -> str:
    return edition(code).labels.get(name, _LABELS.get(name, "$")).replace("$", text)


def locators(citation: Citation, code: str) -> list[str]:
    """Where in the source the passage is."""
    pages = [*_numbered(citation, "page", code), *_numbered(citation, "pages", code)]
    return [*pages, *citation.take_all("at")]


def identifier(name: str, value: str) -> str:
    label, base = IDENTIFIERS[name]
    value = _PREFIX.sub("", value)
    if name == "isbn":
        digits = re.sub(r"[\s‐‑–-]", "", value)
        is_number = re.fullmatch(r"\d{9}(\d{3})?[\dXx]", digits)
        return f"ISBN [[Special:BookSources/{digits}|{value}]]" if is_number else f"ISBN {value}"
    if re.search(r"\s|\{\{|\[\[|//", value):
        return f"{label} {value}"
    return f"{label} [{base}{quote(value, safe='/:();')} {escape(value)}]"


def archive_link(url: str, date: str, source_code: str, code: str) -> str:
    host = re.search(r"//([^/\s]+)", url)
    text = markup.link(url, edition(code).labels.get("archive") or (host[1] if host else "↗"))
    return f"{text} ({localise_date(date, source_code, code)})" if date else text


def sentences(parts: Iterable[str]) -> str:
    ended = (
        part if re.search(r"[.?!…]('')?\]{0,2}[»”]?\Z", part) else f"{part}."
        for part in filter(None, parts)
    )
    # At the start of a line, these would begin a list or a heading.
    return re.sub(r"\A[*#:;=]", lambda m: escape(m[0]), markup.contained(" ".join(ended)))


def _details(citation: Citation, code: str) -> list[str]:
    take = citation.take_all
    editors = names(take_people(citation, "editor"))
    dates = [localise_date(date, citation.code, code) for date in take("date") + take("year")]
    dates += [f"({localise_date(date, citation.code, code)})" for date in take("original_date")]
    publishers = ", ".join(take("publisher") + take("agency"))
    imprint = [
        *map(markup.italic, take("work")),
        *take("series"),
        *_numbered(citation, "edition", code),
        *_numbered(citation, "volume", code),
        *_numbered(citation, "issue", code),
        ": ".join(filter(None, (", ".join(take("place")), publishers))),
        " ".join(dates),
        *locators(citation, code),
    ]
    return [
        *(labelled("quoted", title, code) for title in take("title")),
        labelled("editor", editors, code) if editors else "",
        *(labelled("translator", name, code) for name in take("translator")),
        *take("others"),
        ", ".join(filter(None, imprint)),
        *(identifier(name, value) for name in IDENTIFIERS for value in take(name)),
        *take("id"),
        *map(_bare_link, take("url") + take("chapter_url") + take("other_url")),
        *(
            citation.take(*key)
            for key, entry in list(citation.entries.items())
            if key.name != "archive_url" and markup.has_address(entry.text)
        ),
        *(
            archive_link(url, citation.take("archive_date"), citation.code, code)
            for url in take("archive_url")
        ),
    ]


def _language(citation: Citation, code: str) -> str:
    text = localise_languages(citation.take("language"), citation.code, code, as_codes=False)
    return labelled("language", text, code) if text and "{{" not in text else text


def _access(citation: Citation, code: str, is_online: bool) -> str:
    # Without a label it would read as the date of publication.
    if not (is_online and citation.get("access_date") and "access_date" in edition(code).labels):
        return ""
    date = localise_date(citation.take("access_date"), citation.code, code)
    return labelled("access_date", date, code)


def _chapter(citation: Citation, code: str) -> str:
    chapter = ". ".join(citation.take_all("chapter"))
    if chapter and citation.get("chapter_url"):
        chapter = markup.link(citation.take("chapter_url"), chapter)
    return labelled("quoted", chapter, code) if chapter else ""


def _quotations(citation: Citation, code: str) -> list[str]:
    return [
        text if text[0] in '«“"„' else labelled("quoted", text, code)
        for text in citation.take_all("quote")
    ]


def _numbered(citation: Citation, name: str, code: str) -> list[str]:
    """Values with their label, unless they bring their own."""
    return [
        labelled("page" if name == "pages" and text.isalnum() else name, text, code)
        if _BARE_NUMBER.fullmatch(markup.unlinked(text))
        else text
        for text in citation.take_all(name)
    ]


def _bare_link(url: str) -> str:
    host = re.match(r"(?:\w+:)?//(?:www\.)?([^/\s]+)", markup.address(url) or "")
    return markup.link(url, host[1]) if host else url
