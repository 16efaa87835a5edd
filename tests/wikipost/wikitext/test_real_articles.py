"""Real articles, rendered by real MediaWiki before and after Apertium has translated them."""

import json
import re
from collections import Counter, defaultdict

import lxml.html
import pytest

from rbmt import Pair
from tests.shared_data import SHARED, needs_shared
from wikipost.preparation.translate_wikitext import translate_wikitext
from wikipost.settings import Settings
from wikipost.translation.texts import open_translator
from wikipost.wikitext import Dialect, extract, write_wikitext
from wikipost.wikitext.names import keyed_parameters, template_name
from wikipost.wikitext.syntax import Template, parse, walk
from wikipost.wikitext.templates.kinds import kind_of
from wikipost.workspace import Workspace

pytestmark = needs_shared

ARTICLES = sorted((SHARED / "data" / "wikitext").glob("*/*.wiki"))
TARGETS = {"es": "ca", "en": "es"}
each_article = pytest.mark.parametrize("path", ARTICLES, ids=lambda path: path.stem)

FILE_LINK = 'a[re:test(@title, "^(File|Archivo|Fitxer):")]'
COUNTED = {
    "references": '//sup[@class="reference"]',
    "tables": "//table",
    "rows": "//tr",
    "cells": "//td | //th",
    "list items": "//li | //dd | //dt",
    "images": f"//{FILE_LINK}",
    "framed images": '//div[@class="thumbinner"] | //figure | //li[@class="gallerybox"]',
    "headings": "//h1 | //h2 | //h3 | //h4 | //h5 | //h6",
    "links": "//a",
    "bold": "//b",
    "italics": "//i",
}
STRAY = re.compile(r"\[\[|\]\]|\{\{|\}\}|''|\{\||\|\}|\|-|\|\||==|</?\w+|&#?\w+;|\ufffc")
NOT_PROSE = f"""
    //ol[@class="references"] | //sup[@class="reference"] | //code | //tt | //pre
    | //*[contains(@class, "error") or contains(@class, "free")]
    | //li[preceding::h2[1][re:test(., "Bibliografía|Referencias")]]
    | //{FILE_LINK} | //li[@class="gallerybox"]//div[@class="thumb"]
"""


def find(page, xpath):
    return page.xpath(xpath, namespaces={"re": "http://exslt.org/regular-expressions"})


def words(text):
    return Counter(re.findall(r"[^\W\d_]+", text))


def outside_templates(text):
    count = 1
    while count:
        text, count = re.subn("⟦[^⟦⟧]*⟧", " ", text)
    return text


def templates_that_show_their_parameters():
    """The articles' templates cannot be had, and an undefined one hides all that is in it."""
    used = defaultdict(dict)
    for path in ARTICLES:
        dialect = Dialect.offline(path.parent.name)
        for node in walk(parse(path.read_text("utf-8"), dialect.extension_tags)):
            if isinstance(node, Template) and (name := template_name(node, dialect)):
                used[name].update(keyed_parameters(node))
    return {
        f"Template:{name}": "<noinclude>A banner</noinclude>"
        if "maintenance" in (kind_of(name, "es"), kind_of(name, "en"))
        else " ".join(["⟦", *("{{{" + key + "|}}}" for key in keys if key), "⟧"])
        for name, keys in used.items()
    }


@pytest.fixture(scope="module")
def render(editions, tmp_path_factory):
    templates = templates_that_show_their_parameters()
    for code in ("es", "ca", "en"):
        editions[code].put(templates)
    # The structure can be compared only if every template that shows anything stays.
    home = tmp_path_factory.mktemp("home")
    kept = (json.dumps(name, ensure_ascii=False) for name, text in templates.items() if "⟦" in text)
    mappings = home / "templates.toml"
    mappings.write_text("".join(f"[templates.{name}]\ndrop = false\n" for name in kept), "utf-8")
    campaign = {"missing_links": "red", "templates": mappings}
    settings = Settings(
        default_api="",
        wikis={code: {"api": wiki.api} for code, wiki in editions.items()},
        campaigns={f"{a}-{b}": campaign for a, b in TARGETS.items()},
    )
    with Workspace(home, settings) as workspace:

        def html(code, wikitext):
            text = workspace.wikis.edition(code).render(wikitext + "\n__NOTOC__", "Rendered")
            return lxml.html.fromstring(text)

        def render(path):
            code, text = path.parent.name, path.read_text("utf-8")
            pair = Pair.parse(f"{code}-{TARGETS[code]}")
            translator = open_translator(workspace, pair)
            result = translate_wikitext(workspace, translator, pair, text, offline=False)
            assert result.failures == ()
            assert result.text != text
            return html(code, text), html(TARGETS[code], result.text)

        yield render


@each_article
def test_an_untranslated_article_comes_back_byte_for_byte(path):
    text, dialect = path.read_bytes().decode(), Dialect.offline(path.parent.name)
    document = extract(text, dialect)
    sources = {index: segment.source for index, segment in enumerate(document.segments)}
    assert sources
    assert write_wikitext(document, sources, dialect) == text


@each_article
def test_translation_keeps_the_structure_and_reaches_the_prose(path, render):
    before, after = render(path)
    counts = [
        {k: len(find(page, xpath)) for k, xpath in COUNTED.items()} for page in (before, after)
    ]
    assert counts[1] == counts[0]
    stray = [Counter(STRAY.findall(page.text_content())) for page in (before, after)]
    assert stray[1] - stray[0] == Counter()

    for element in find(before, NOT_PROSE):
        element.tail = " " + (element.tail or "")
        element.drop_tree()
    for element in find(before, "//br | //td | //th | //li | //div"):
        element.tail = " " + (element.tail or "")
    document = extract(path.read_text("utf-8"), Dialect.offline(path.parent.name))
    visible = words(outside_templates(before.text_content()))
    reached = words(" ".join(segment.source.text for segment in document.segments))
    assert visible.total() > 0.3 * reached.total()
    missed = visible - reached
    assert missed.total() <= 0.02 * visible.total(), missed
