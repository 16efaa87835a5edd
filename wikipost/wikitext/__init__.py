"""Wikitext to segments of prose, and translated segments back to wikitext."""

from wikipost.wikitext.adapter import Adapter
from wikipost.wikitext.dialect import Dialect
from wikipost.wikitext.document import Document, Segment
from wikipost.wikitext.extraction.builder import build_document
from wikipost.wikitext.syntax import parse
from wikipost.wikitext.writing import write_wikitext

__all__ = ["Adapter", "Dialect", "Document", "Segment", "extract", "write_wikitext"]


def extract(wikitext: str, dialect: Dialect) -> Document:
    """The segments of `wikitext`, with its links and templates left as they are."""
    return build_document(parse(wikitext, dialect.extension_tags), Adapter(dialect))
