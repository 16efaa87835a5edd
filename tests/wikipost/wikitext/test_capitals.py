"""The first letter of a title, as each wiki stores it."""

import pytest

from wikipost.wiki import Wikis
from wikipost.wikitext import Dialect
from wikipost.wikitext.dialect import upper_first
from wikipost.wikitext.links import write_link
from wikipost.wikitext.names import find_pages
from wikipost.wikitext.syntax import parse


@pytest.mark.parametrize(
    "title", ["საქართველო", "ß-Carotin", "ŉ", "ﬁn", "և", "ΐ", "ⅳ", "ǅ", "1a", ""]
)
def test_what_wikipedia_leaves_small_is_left(title):
    assert upper_first(title) == title


@pytest.mark.parametrize(
    ("code", "title", "stored"),
    [
        ("ca", "índex", "Índex"),
        ("be", "ўсход", "Ўсход"),
        ("hr", "ǆep", "Ǆep"),
        ("el", "ᾳδω", "ᾼδω"),
        ("ca", "illa", "Illa"),
        ("tr", "ilim", "İlim"),
        ("tr", "ırmak", "Irmak"),
        ("az", "insan", "İnsan"),
        ("jbo", "lojban", "lojban"),
    ],
)
def test_each_edition_has_its_rule(code, title, stored):
    assert Dialect.offline(code).capitalise(title) == stored


@pytest.mark.parametrize(
    ("code", "target", "text", "link"),
    [
        ("tr", "İlim", "ilim", "[[ilim]]"),
        ("tr", "Ilık", "ilık", "[[Ilık|ilık]]"),
        ("jbo", "lojban", "Lojban", "[[lojban|Lojban]]"),
    ],
)
def test_a_link_is_shortened_only_if_it_leads_to_the_same_page(code, target, text, link):
    assert "".join(write_link(target, [text], text, Dialect.offline(code))) == link


@pytest.mark.parametrize(
    ("code", "link", "page"),
    [("tr", "[[ilim#Tarih]]", "İlim"), ("ka", "[[წყალი]]", "წყალი"), ("jbo", "[[djacu]]", "djacu")],
)
def test_a_linked_page_is_looked_up_under_its_stored_title(code, link, page):
    dialect = Dialect.offline(code)
    assert find_pages(parse(link, dialect.extension_tags), dialect) == {page}


@pytest.mark.parametrize(
    "setting", ["", "$wgLanguageCode = 'tr';", "$wgCapitalLinkOverrides[NS_MAIN] = false;"]
)
def test_a_real_wiki_agrees(editions, setting):
    wiki = Wikis({"eu": editions["eu"].api}, default_api="").edition("eu")
    with editions["eu"].configured(setting):
        dialect = Dialect.from_siteinfo("eu", wiki.siteinfo())
        for number, prefix in ((0, ""), (10, "Template:")):
            names = ["ilim", "ırmak", "ñu", "ўсход"]
            reply = wiki.api.get("query", titles="|".join(prefix + name for name in names))
            stored = {page["title"].split(":")[-1] for page in reply["query"]["pages"]}
            assert stored == {dialect.capitalise(name, number) for name in names}
