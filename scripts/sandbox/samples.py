"""Loads the project's sample articles and post-edits from corpora/."""

import csv
from collections.abc import Mapping
from pathlib import Path

from sandbox.mediawiki import LocalWiki

CORPORA = Path(__file__).resolve().parents[2] / "corpora"
CATEGORY = "Informática"
ARTICLE = "Memoria caché"


def fill_wikis(wikis: Mapping[str, LocalWiki]) -> None:
    """Put the sample articles, and a stub for each page that they link to, on es, ca and en."""
    stubs = _rows(CORPORA / "wikis" / "stubs.tsv")
    for code in stubs[0]:
        pages = {row[code]: _stub(code, row) for row in stubs if row[code]}
        folder = CORPORA / "wikis" / code
        for path in sorted(folder.rglob("*.wiki")):
            title = ":".join(path.relative_to(folder).with_suffix("").parts).replace("_", " ")
            pages[title] = path.read_text(encoding="utf-8")
        wikis[code].put(pages)


def sample_post_edits(title: str) -> dict[str, str]:
    """The Catalan for each segment of a sample article, by its source."""
    path = CORPORA / "post-edits" / f"{title.replace(' ', '_')}.tsv"
    return {row["es"]: row["ca"] for row in _rows(path)}


def _stub(code: str, titles: dict[str, str]) -> str:
    links = "".join(f"\n[[{other}:{t}]]" for other, t in titles.items() if t and other != code)
    in_category = code == "es" and ":" not in titles[code]
    return "'''{{PAGENAME}}'''" + links + f"\n[[Categoría:{CATEGORY}]]" * in_category


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
