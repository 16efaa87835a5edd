"""Starts the patrol benchmark's wikis, and fills them with model-written stand-ins.

A page's fate follows from a checksum of its title, so it is the same in every run.
"""

import json
import re
import struct
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from benchmarks.patrol.articles import (
    Article,
    as_title,
    categories_in,
    files_in,
    links_in,
    templates_in,
)
from benchmarks.patrol.templates import FOLDER, NOTICE, TARGETS, description, template_pages
from sandbox.mediawiki import LocalWiki, local_wikis

LINKS_WITH_COUNTERPART = 0.6
CATEGORIES_WITH_COUNTERPART = 0.5
PARENTS_WITH_COUNTERPART = 0.7
LOCAL_FILES = 0.15

_CATEGORY = {"ca": "Categoria", "be": "Катэгорыя", "nn": "Kategori"}
# Real wikis hide these categories, and their causes are counted already.
_NO_TRACKING = {
    "MediaWiki:Broken-file-category": "-",
    "MediaWiki:Cite-tracking-category-cite-error": "-",
}

Translate = Callable[[Article, Sequence[str]], list[str]]
"""Translates titles from an article's language."""


def start(
    folder: Path, articles: Sequence[Article]
) -> AbstractContextManager[dict[str, LocalWiki]]:
    codes = {"en", *(code for each in articles for code in (each.language, each.target))}
    return local_wikis(folder, sorted(codes), extensions=("ImageMap", "Poem"))


def fill(
    wikis: Mapping[str, LocalWiki],
    articles: Sequence[Article],
    template_data: Mapping[str, Any],
    translate: Translate,
) -> None:
    pages: dict[str, dict[str, str]] = defaultdict(dict)
    stubs: dict[str, list[tuple[str, str, dict[str, str]]]] = defaultdict(list)
    for article in articles:
        source, target = article.language, article.target
        pages[source][article.title] = article.wikitext
        for title, other in _linked_pages(article, translate).items():
            stubs[source].append((title, NOTICE, {target: other} if other else {}))
            if other:
                stubs[target].append((other, NOTICE, {source: title}))
        _add_categories(article, translate, pages[source], pages[target])
    shared = wikis["en"].folder.parent / "shared"
    _write_files(shared, ["Flag.svg"])
    for code, wiki in wikis.items():
        texts = "\n".join(each.wikitext for each in articles if each.language == code)
        used = None if code in ("en", *TARGETS) else templates_in(texts)
        templates = template_pages(code, used, template_data.get(code, {}))
        wiki.configure(f"$patrolShared = {_php(shared)}; require {_php(FOLDER / 'settings.php')};")
        # A wiki reads a link to an edition that it does not know as a link to a page.
        absent = "|".join({"es", "fr", "ru", "no", *TARGETS} - wikis.keys()) or "-"
        templates = {
            title: re.sub(rf"\[\[(?:{absent}):.*?\]\]", "", text)
            for title, text in templates.items()
        }
        if code == "en":
            stubs[code] = [_as_stub(*page) for page in templates.items()]
            templates = {title: text for title, text in templates.items() if "<templated" in text}
        wiki.put(_NO_TRACKING | templates | pages[code])
        wiki.maintain(str(FOLDER / "stubs.php"), stdin=json.dumps(stubs[code]))
        files = files_in(texts)
        local = {name for name in files if _is_local(name)}
        _write_files(shared, files - local)
        if local:
            _write_files(wiki.folder / "uploads", local)
            wiki.maintain("importImages.php", f"--comment={NOTICE}", str(wiki.folder / "uploads"))


def _draw(title: str) -> float:
    return zlib.crc32(title.encode()) / 2**32


def _is_local(file: str) -> bool:
    return file.lower().endswith((".jpg", ".png")) and _draw(file) < LOCAL_FILES


def _php(path: Path) -> str:
    return "'" + str(path).replace("\\", "\\\\").replace("'", "\\'") + "'"


def _as_stub(title: str, text: str) -> tuple[str, str, dict[str, str]]:
    return title, text, dict(re.findall(r"\[\[([a-z]{2}):(.*?)\]\]", text))


def _linked_pages(article: Article, translate: Translate) -> dict[str, str]:
    """Each linked title, and its counterpart if it has one. A name in Latin letters is kept."""
    written = sorted(links_in(article.wikitext))
    known = description(article.language)["titles"]
    pages = {}
    for link, translation in zip(written, translate(article, written), strict=True):
        title, bare = as_title(link), link.split(" (")[0]
        is_name = article.language != "ru" and not any(word[0].islower() for word in bare.split())
        if title in known or title.isdigit():
            pages[title] = known.get(title, title)
        elif _draw(title) < LINKS_WITH_COUNTERPART:
            pages[title] = as_title(bare if is_name else translation)
        else:
            pages[title] = ""
    return pages


def _add_categories(
    article: Article, translate: Translate, source: dict[str, str], target: dict[str, str]
) -> None:
    """A category's parent is named by its first word."""
    for name in sorted(categories_in(article.wikitext)):
        parent = name.split()[0]
        family = [(parent, PARENTS_WITH_COUNTERPART, "")]
        if parent != name:
            family.append((name, CATEGORIES_WITH_COUNTERPART, f"[[Category:{parent}]]"))
        for title, share, text in family:
            if _draw(title) < share:
                other = as_title(translate(article, [title])[0])
                target[f"Category:{other}"] = NOTICE
                text += f"[[{article.target}:{_CATEGORY[article.target]}:{other}]]"
            source[f"Category:{title}"] = NOTICE + text


def _write_files(folder: Path, names: Iterable[str]) -> None:
    """Every file is the same grey picture."""

    def chunk(body: bytes) -> bytes:
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

    width, height = 320, 200
    picture = (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
        + chunk(b"IDAT" + zlib.compress((b"\0" + b"\xcc" * width) * height))
        + chunk(b"IEND")
    )
    folder.mkdir(exist_ok=True)
    for name in names:
        (folder / name.replace(" ", "_")).write_bytes(picture)
