"""The neutral fields through which every citation passes, and Citoid's names for them."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple


class Field(NamedTuple):
    name: str
    number: int = 1
    """Which author or editor it is. Of any other field, which of several values."""


ROLES = ("author", "editor")
PEOPLE = frozenset(role + part for role in ROLES for part in ("", "_last", "_first", "_link"))
DATES = frozenset({"date", "access_date", "archive_date", "original_date"})
ADDRESSES = frozenset({"url", "chapter_url", "archive_url", "other_url"})
IDENTIFIERS = {
    "isbn": ("ISBN", ""),
    "issn": ("ISSN", "https://portal.issn.org/resource/ISSN/"),
    "doi": ("DOI", "https://doi.org/"),
    "pmid": ("PMID", "https://pubmed.ncbi.nlm.nih.gov/"),
    "pmc": ("PMC", "https://www.ncbi.nlm.nih.gov/pmc/articles/PMC"),
    "oclc": ("OCLC", "https://search.worldcat.org/oclc/"),
    "jstor": ("JSTOR", "https://www.jstor.org/stable/"),
    "arxiv": ("arXiv", "https://arxiv.org/abs/"),
    "bibcode": ("Bibcode", "https://ui.adsabs.harvard.edu/abs/"),
    "hdl": ("hdl", "https://hdl.handle.net/"),
    "lccn": ("LCCN", "https://lccn.loc.gov/"),
    "asin": ("ASIN", "https://www.amazon.com/dp/"),
}
"""Each identifier's label, and the address that it is added to."""
UNSEEN = frozenset({"setting", "anchor", "status", "group"})
"""They steer a template and show nothing, so a reader does not miss them."""
_OTHERS = """
    title subtitle script_title translated_title chapter work publisher agency place year month
    day edition series volume issue page pages at total_pages language quote coauthors translator
    others id format type via remark
"""
NAMES = PEOPLE | DATES | ADDRESSES | UNSEEN | {*IDENTIFIERS, *_OTHERS.split()}

# Maps send several of Citoid's fields to one parameter. The first here gives its meaning.
_CITOID = {
    "title": "title",
    "url": "url",
    "author": "author",
    "editor": "editor",
    "publisher": "publisher",
    "publicationTitle": "work",
    "websiteTitle": "work",
    "bookTitle": "work",
    "proceedingsTitle": "work",
    "encyclopediaTitle": "work",
    "dictionaryTitle": "work",
    "blogTitle": "work",
    "date": "date",
    "accessDate": "access_date",
    "archiveUrl": "archive_url",
    "archiveDate": "archive_date",
    "place": "place",
    "edition": "edition",
    "volume": "volume",
    "issue": "issue",
    "series": "series",
    "pages": "pages",
    "numPages": "total_pages",
    "language": "language",
    "translator": "translator",
    "contributor": "others",
    "ISBN": "isbn",
    "ISSN": "issn",
    "DOI": "doi",
    "PMID": "pmid",
    "PMCID": "pmc",
    "oclc": "oclc",
}


def citoid_fields(data: Mapping[str, Any]) -> dict[str, Field]:
    """The field of each parameter in a template's Citoid map."""
    maps = data.get("maps")
    citoid = maps.get("citoid") if isinstance(maps, Mapping) else None
    fields: dict[str, Field] = {}
    if isinstance(citoid, Mapping):
        for key in (*filter(citoid.__contains__, _CITOID), *sorted(citoid)):
            for parameter, field in _mapped(_CITOID.get(key, f"citoid {key}"), citoid[key]):
                fields.setdefault(parameter, field)
    return fields


def _mapped(name: str, parameters: object) -> Iterator[tuple[str, Field]]:
    for number, item in enumerate(parameters if isinstance(parameters, list) else [parameters], 1):
        parts = item if isinstance(item, list) else [item]
        if len(parts) == 1:
            yield str(parts[0]), Field(name, number)
        elif len(parts) == 2 and name in ROLES:
            yield str(parts[0]), Field(f"{name}_first", number)
            yield str(parts[1]), Field(f"{name}_last", number)
