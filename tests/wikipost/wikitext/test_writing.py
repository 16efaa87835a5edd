"""Translations back into wikitext."""

import lxml.html
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from omegat_bridge import TaggedText
from wikipost.wiki import Wikis
from wikipost.wikitext import Dialect, extract, write_wikitext

SPANISH, CATALAN = Dialect.offline("es"), Dialect.offline("ca")


def translated(wikitext, *translations):
    document = extract(wikitext, SPANISH)
    texts = map(TaggedText.parse, translations)
    return write_wikitext(
        document, dict(zip(document.reading_order(), texts, strict=True)), CATALAN
    )


CASES = [
    ("Un [[río]].", "Un <g0>riu</g0>.", "Un [[río|riu]]."),
    ("Un [[Bar|local]].", "Uns <g0>bars</g0>.", "Uns [[bar]]s."),
    ("La ''Odisea'' es", "L'<g0>Odissea</g0> és", "L'<nowiki/>''Odissea'' és"),
    ("El '''agua''' es", "L'<g0>aigua</g0> és", "L'<nowiki/>'''aigua''' és"),
    ("''a'' y ''b''", "<g0>a</g0><g1>b</g1>", "''a''<nowiki/>''b''"),
    ("x '''''a'''''", "y <g0><g1>b</g1></g0>", "y '''''b'''''"),
    ("a<ref>r</ref> b ''c''", "<g1>c</g1> b a<x0/>", "''c'' b a<ref>r</ref>"),
    ("a ''b'' c", "a <g0></g0>c", "a c"),
    ("a ''b'' c", "a <g0>d c", "a d c"),
    ("a ''b'' [[c]]", "<g0>a <g1>b</g0> c</g1>", "''a b'' c"),
    ("[[a]] y [[b]]", "<g0>c <g1>d</g1></g0>", "[[a|c d]]"),
    ("Un río.", "  Un\nriu de 10\xa0km. ", "Un riu de 10&nbsp;km."),
    ("Un río.", "Un <link>riu</link>.", "Un [[riu]]."),
    ("Un río.", 'Uns <link to="Ebre">rius</link>.', "Uns [[Ebre|rius]]."),
    ("Un río.", "A <link>Categoria:B</link>.", "A [[:Categoria:B|Categoria:B]]."),
    ("Un río.", "A <link>b|c</link>.", "A &lt;link>b&#124;c&lt;/link>."),
]


@pytest.mark.parametrize(("wikitext", "translation", "expected"), CASES)
def test_translation(wikitext, translation, expected):
    assert translated(wikitext, translation) == expected


def test_a_link_to_a_section_follows_its_heading():
    result = translated("Ver [[#Vida y obra|abajo]].\n== Vida y obra ==", "<g0>Avall</g0>", "Vida")
    assert result == "[[#Vida|Avall]]\n== Vida =="


TYPED = [
    *("[[a]]", "{{a}}", "~~~~", "* a", "# a", ": a", "; a", "a | b", "a || b", "a !! b", "a = b"),
    *("== a ==", "----", "''a''", "'a'", "<b>a</b>", "<!-- a", "&amp;", "__NOTOC__", "a: b"),
    *("[http://x.example a]", "http://x.example", "{| a", "|} a", "- a", "+ a", "a]]", "}}"),
    *("<ref>a</ref>", "</nowiki>", "-{a}-", "thumb", "200px", "alt=a"),
]
PLACES = {
    "paragraph": ("Texto", "//p"),
    "heading": ("==Texto==", "//h2"),
    "term": (";Texto", "//dt"),
    "italics": ("''Texto.''", "//i"),
    "cell": ("{|\n|Texto\n|}", "//td"),
    "header": ("{|\n!Texto\n|}", "//th"),
    "parameter": ("{{cita|Texto}}", "//q"),
    "caption": ("[[File:A.jpg|thumb|Texto]]", '//*[@class="thumbcaption"] | //figcaption'),
}


@pytest.fixture(scope="module")
def render(editions):
    editions["eu"].put({"Template:Cita": "<q>{{{1}}}</q>"})
    wikis = Wikis({code: wiki.api for code, wiki in editions.items()}, default_api="")
    return lambda code, text: lxml.html.fromstring(wikis.edition(code).render(text, "SavedSegment"))


@pytest.mark.parametrize(("wikitext", "xpath"), PLACES.values(), ids=PLACES)
def test_what_a_translator_types_shows_as_typed(wikitext, xpath, render):
    page = render("eu", "\n\n".join(translated(wikitext, text) for text in TYPED) + "__NOTOC__")
    found = page.xpath(xpath)
    # MediaWiki makes the space before some punctuation a no-break one.
    assert [" ".join(element.text_content().split()) for element in found] == TYPED
    assert not [child for element in found for child in element.iter("a", "b", "sup")]


def test_elision_renders_beside_bold_and_italics(render):
    text = translated(
        "La ''Odisea'' de '''Homero''' y el '''''arte''''' hoy",
        "L'<g0>Odissea</g0> d'<g1>Homer</g1> i l'<g2><g3>art</g3></g2> d'avui",
    )
    page = render("ca", text)
    assert page.text_content().strip() == "L'Odissea d'Homer i l'art d'avui"
    assert [element.text_content() for element in page.iter("i")] == ["Odissea", "art"]
    assert [element.text_content() for element in page.iter("b")] == ["Homer", "art"]


MARKUP = """
    [[ ]] {{ }} {{{ }}} | || ! !! = == '' ''' ''''' ' {| |} |- |+ * # : ; [ ] < > <ref> </ref>
    <ref/> <!-- --> <b> </b> <br> <nowiki> </nowiki> <gallery> </gallery> <code> &amp; &#91; ~~~~
    [[Archivo: [[Categoría: [[en: miniatura alt= pie= http://a.example [http://a.example __TOC__
    {{cita| #if: Casa roja es. Sí, 12 é <g0> \0 \ufffc
"""
soup = st.lists(st.sampled_from([*MARKUP.split(), *[" ", "\n"] * 8, "\r\n", "\xa0"]), max_size=40)


@settings(max_examples=500)
@given(soup.map("".join))
def test_any_markup_comes_back_unchanged_and_none_reaches_a_segment(wikitext):
    document = extract(wikitext, SPANISH)
    assert write_wikitext(document, {}, CATALAN) == wikitext
    assert sorted(document.reading_order()) == list(range(len(document.segments)))
    for segment in document.segments:
        source = segment.source
        assert TaggedText.parse(str(source)) == source
        assert source.text == source.text.strip() or source.tags
        assert 2 * len(source.pairs()) == sum(tag.kind != "alone" for tag in source.tags)
        for part in source.parts():
            assert not any(mark in str(part) for mark in ("[[", "]]", "{{", "}}", "|", "\n", "\0"))


@settings(max_examples=300)
@given(soup.map("".join))
def test_translating_any_markup_loses_no_segment(wikitext):
    document = extract(wikitext, SPANISH)
    marked = {
        index: TaggedText.parse(f"{segment.source} Q{index}Q")
        for index, segment in enumerate(document.segments)
    }
    result = write_wikitext(document, marked, CATALAN)
    assert [result.count(f"Q{index}Q") for index in marked] == [1] * len(marked)
