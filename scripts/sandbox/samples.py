"""Loads the project's sample articles and post-edits from corpora/."""

import csv
from collections.abc import Mapping
from pathlib import Path
from typing import Literal

from sandbox.mediawiki import LocalWiki

CORPORA = Path(__file__).resolve().parents[2] / "corpora"
CATEGORY = "Informática"
ARTICLE = "Memoria caché"
EDITIONS = ("es", "ca", "en")


def fill_wikis(wikis: Mapping[str, LocalWiki]) -> None:
    """Put the sample articles, and a stub for each page that they link to, on es, ca and en."""
    stubs = _rows(CORPORA / "wikis" / "stubs.tsv")
    for code in EDITIONS:
        pages = {row[code]: _stub(code, row) for row in stubs if row[code]}
        if code == "es":
            pages |= {title: " ".join(texts) for title, texts in prose("held-out").items()}
        folder = CORPORA / "wikis" / code
        for path in sorted(folder.rglob("*.wiki")):
            title = ":".join(path.relative_to(folder).with_suffix("").parts).replace("_", " ")
            pages[title] = path.read_text(encoding="utf-8")
        wikis[code].put(pages)


def prose(part: Literal["training", "held-out"]) -> dict[str, dict[str, str]]:
    """For each article's title, the Catalan for each sentence, by its source."""
    paths = sorted((CORPORA / "prose" / part).glob("*.tsv"))
    return {path.stem.replace("_", " "): _translations(path) for path in paths}


def sentences(part: Literal["training", "held-out"]) -> list[tuple[str, str]]:
    return [pair for texts in prose(part).values() for pair in texts.items()]


def sample_post_edits(title: str) -> dict[str, str]:
    """The Catalan for each segment of a sample article, by its source."""
    path = CORPORA / "post-edits" / f"{title.replace(' ', '_')}.tsv"
    return prose("held-out").get(title, {}) | _translations(path)


def _stub(code: str, row: dict[str, str]) -> str:
    others = (other for other in EDITIONS if other != code and row[other])
    links = "".join(f"\n[[{other}:{row[other]}]]" for other in others)
    category = f"\n[[Categoría:{row['category']}]]" if code == "es" and row["category"] else ""
    return "'''{{PAGENAME}}'''" + links + category


def _translations(path: Path) -> dict[str, str]:
    return {row["es"]: row["ca"] for row in _rows(path)}


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
