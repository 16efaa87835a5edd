"""Reads a campaign's own files: its template mappings and its terms."""

import csv
import io
import unicodedata
from pathlib import Path

from omegat_bridge import Term
from rbmt import BadLanguageCode, Language, Pair
from spe_training.textfiles import read_text, split_lines
from wikipost.errors import WikipostError
from wikipost.settings import Table, read_toml
from wikipost.wikitext.dialect import TEMPLATE, Dialect, normalise_title, upper_first

_COLUMN_TITLES = {"source", "target", "term", "translation"}


class TemplateMapping(Table):
    name: str | None = None
    parameters: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    translate: tuple[str, ...] = ()
    keep: tuple[str, ...] = ()
    drop: bool | None = None


class _MappingFile(Table):
    version: int = 1
    templates: dict[str, TemplateMapping] = {}  # noqa: RUF012


def read_mappings(path: Path | None, source: Dialect) -> dict[str, TemplateMapping]:
    """The mappings by source template, named without the namespace."""
    mappings = read_toml(path, _MappingFile).templates if path else {}
    return {bare_name(name, source): mapping for name, mapping in mappings.items()}


def bare_name(title: str, dialect: Dialect) -> str:
    namespace, name = dialect.split_title(title)
    return upper_first(normalise_title(name if namespace == TEMPLATE else title))


def read_terms(path: Path | None, pair: Pair) -> list[Term]:
    return parse_terms(read_text(path), str(path), pair) if path else []


def parse_terms(text: str, name: str, pair: Pair) -> list[Term]:
    """Rows of source, target and an optional comment, split by tabs, semicolons or commas."""
    lines = split_lines(unicodedata.normalize("NFC", text))
    lines = ["" if line.lstrip().startswith(("#", "sep=")) else line for line in lines]
    delimiter = max("\t;,|", key=lambda mark: sum(mark in line for line in lines))
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True)
    terms: list[Term] = []
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            if len(cells) > 1 and all(cells[:2]):
                if terms or not _is_header(cells, pair):
                    terms.append(Term(cells[0], cells[1], " ".join(filter(None, cells[2:]))))
            elif terms and any(cells):  # Before the first term it is the sheet's title.
                raise csv.Error("a term needs a source and a target")
    except csv.Error as error:
        raise WikipostError(f"{name}, line {reader.line_num}: {error}") from error
    if not terms and any(map(str.strip, lines)):
        raise WikipostError(f"{name} has no row with a source and a target column")
    return terms


def _is_header(cells: list[str], pair: Pair) -> bool:
    try:
        codes = [Language.parse(cell).code for cell in cells[:2]]
    except BadLanguageCode:
        return {cell.lower() for cell in cells[:2]} <= _COLUMN_TITLES
    return codes == [pair.source.code, pair.target.code]
