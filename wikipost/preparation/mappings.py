"""Reads a campaign's own files: its template mappings and its terms."""

import unicodedata
from pathlib import Path

from omegat_bridge import Term
from rbmt import Pair
from spe_training.io import read_text, split_lines
from wikipost.corpus.columns import roles_of
from wikipost.corpus.sheets import read_rows
from wikipost.errors import WikipostError
from wikipost.settings import Table, read_toml
from wikipost.wikitext.dialect import TEMPLATE, Dialect, normalise_title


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
    return dialect.capitalise(normalise_title(name if namespace == TEMPLATE else title), TEMPLATE)


def read_terms(path: Path | None, pair: Pair) -> list[Term]:
    return parse_terms(read_text(path), str(path), pair) if path else []


def parse_terms(text: str, name: str, pair: Pair) -> list[Term]:
    """Rows of source, target and an optional comment: in that order, or as a heading row says."""
    lines = split_lines(unicodedata.normalize("NFC", text))
    lines = ["" if line.lstrip().startswith("#") else line for line in lines]
    terms: list[Term] = []
    sides = (0, 1)
    for line, cells in read_rows(lines, name):
        if not terms and {"source", "target"} <= (roles := roles_of(tuple(cells), pair)).keys():
            sides = (roles["source"], roles["target"])
        elif len(cells) > max(sides) and all(cells[at] for at in sides):
            comment = " ".join(cell for at, cell in enumerate(cells) if cell and at not in sides)
            terms.append(Term(cells[sides[0]], cells[sides[1]], comment))
        elif terms:  # Before the first term it is the sheet's title.
            raise WikipostError(f"{name}, line {line}: a term needs a source and a target")
    if not terms and any(map(str.strip, lines)):
        raise WikipostError(f"{name} has no row with a source and a target column")
    return terms
