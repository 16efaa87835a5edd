"""Reads the patrol benchmark's articles, and lists what they use without the product's parser."""

import csv
import re
from dataclasses import dataclass
from pathlib import Path

import mwparserfromhell

TARGETS = {"es": "ca", "fr": "ca", "ru": "be", "no": "nn"}
_CATEGORY = re.compile(r"(?i)(?:category|categoría|catégorie|категория|kategori)\s*:(.+)")
_FILE = re.compile(r"(?im)(?:^|[:=|])([^:=|\[\]{}<>\n/]+\.(?:jpe?g|png|gif|svg|ogg|wav|webm))\b")


@dataclass(frozen=True)
class Article:
    language: str
    title: str
    wikitext: str

    @property
    def target(self) -> str:
        return TARGETS[self.language]


def read_articles(data: Path) -> list[Article]:
    with (data / "wikitext" / "titles.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    articles = [
        Article("es", row["title"], (data / "wikitext" / row["file"]).read_text("utf-8"))
        for row in rows
        if row["file"].startswith("es/")
    ]
    for path in sorted((data / "editions").glob("*.wiki")):
        language, name = path.stem.split("-", 1)
        if language in TARGETS:
            title = name.replace("_l_", "_l'").replace("_", " ")
            articles.append(Article(language, title, path.read_text("utf-8")))
    return articles


def as_title(name: str) -> str:
    name = " ".join(name.replace("_", " ").replace("\u200e", "").split())
    return name[:1].upper() + name[1:]


def templates_in(wikitext: str) -> set[str]:
    found = mwparserfromhell.parse(wikitext, skip_style_tags=True).filter_templates()
    names = {as_title(template.name.strip_code()) for template in found}
    return {name for name in names if name not in ("", "!", "=", "PAGENAME") and ":" not in name}


def links_in(wikitext: str) -> set[str]:
    """The targets of links to articles, with their first letters as they are written."""
    return {target for target in _targets(wikitext) if target and ":" not in target}


def categories_in(wikitext: str) -> set[str]:
    return {as_title(found[1]) for each in _targets(wikitext) if (found := _CATEGORY.match(each))}


def files_in(wikitext: str) -> set[str]:
    return {as_title(name) for name in _FILE.findall(wikitext)}


def _targets(wikitext: str) -> set[str]:
    found = re.findall(r"\[\[([^\[\]{}<>|#\n]*)[\]|#]", wikitext)
    return {" ".join(target.replace("_", " ").split()) for target in found}
