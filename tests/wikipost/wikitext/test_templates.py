"""Which words of templates, galleries and bibliographies are offered, with no wiki to ask."""

import pytest

from omegat_bridge import TaggedText
from wikipost.wikitext import Dialect, extract, write_wikitext
from wikipost.wikitext.templates.kinds import kind_of

CASES = {
    "a hatnote": ("ru", "{{Основная статья|История города в средние века}}", []),
    "an unlisted hatnote": ("fi", "{{Pääartikkeli|Suomen historia ja sen pitkä tarina}}", []),
    "an unlisted citation": ("it", "{{Opera|titolo=La vita dei campi|isbn=1|altro=con note}}", []),
    "a quotation named like a citation": (
        "fr",
        "Il dit {{citation|non}}.",
        ["Il dit <g0>non</g0>."],
    ),
    "a bibliography": (
        "fr",
        "== Bibliographie ==\nÀ lire :\n=== Livres ===\n* Petit, ''La vie'', Paris.\n"
        "* Voir aussi la liste\n== Vie ==\n* Née en 1990",
        ["Bibliographie", "À lire :", "Livres", "Voir aussi la liste", "Vie", "Née en 1990"],
    ),
    "books under another heading": (
        "es",
        "* La casa roja. ISBN 84-376-0494-X\n* Gil, Ana (1990). ''El río''.\n"
        "* Un dato<ref>ISBN 84-376-0494-X</ref>",
        ["Un dato"],
    ),
    "original titles": (
        "fr",
        "{{Infobox X|titre original=La vie en [[rose]]|title_orig=A day out|origine=une ville}}",
        ["une ville"],
    ),
    "songs and albums": (
        "en",
        "{{Infobox album|prev_title=Out of time|genre=Folk}}{{Tracklist|title1=Rain|note1=live}}",
        ["Folk", "live"],
    ),
    "an unlisted track list": ("fi", "{{Kappaleet|title1=Yö|pituus1=3:20|title2=Aamu}}", []),
    "people": (
        "es",
        "{{Ficha|cónyuge=Ana de la Cruz (1990-2000)<br>Jan van Dam|maestro=Pedro del Río"
        "|cargo=Rey de España|hijos=dos niñas}}",
        ["Rey de España", "dos niñas"],
    ),
    "a living thing's common name": (
        "es",
        "{{Ficha|name=Culebra viperina|binomial=''Natrix maura''}}"
        "{{Ficha|name=''Natrix maura''|genus=''Natrix''}}{{Ficha|name=Casa roja}}",
        ["Culebra viperina"],
    ),
    "an inline wrapper": (
        "fr",
        "Il y a {{nobr|12 [[musée]]s}} et {{unité|3|km}} de {{inconnu|très longues rues}}.",
        ["Il y a <g0>12 <g1>musées</g1></g0> et <x2/> de <g3>très longues rues</g3>."],
    ),
    "a wrapper around no word": ("fr", "En {{nobr|1 200}} ici.", ["En <x0/> ici."]),
    "a legend": ("fi", "{{Selite|#00f|Joet}}{{legend|red|Järvet}}", ["Joet", "Järvet"]),
    "columns": ("fi", "{{Palstat|2|\n* Joet\n* Järvet\n}}", ["Joet", "Järvet"]),
    "a gallery's caption": (
        "es",
        "<gallery mode=packed caption='Vistas de [[Roma]]'>\nA.jpg|Casa\n</gallery>",
        ["Vistas de <g0>Roma</g0>", "Casa"],
    ),
    "an image map": (
        "es",
        "<imagemap>\n# nota\nArchivo:A.png|thumb|El mapa\nrect 0 0 9 9 [[Roma|La ciudad]]\n"
        "desc none\n</imagemap>",
        ["El mapa", "La ciudad"],
    ),
}


@pytest.mark.parametrize(("code", "wikitext", "expected"), CASES.values(), ids=CASES)
def test_segments(code, wikitext, expected):
    dialect = Dialect.offline(code)
    document = extract(wikitext, dialect)
    assert [str(document.segments[i].source) for i in document.reading_order()] == expected
    assert write_wikitext(document, {}, dialect) == wikitext


@pytest.mark.parametrize(
    ("wikitext", "typed", "expected"),
    [
        ("Voici {{nobr|2 rues}}.", "Vet <g0>a=b|c</g0>.", "Vet {{nobr|a&#61;b&#124;c}}."),
        ('<gallery caption="Rue"></gallery>', 'a">', '<gallery caption="a&#34;&#62;"></gallery>'),
    ],
)
def test_a_translation_cannot_break_out(wikitext, typed, expected):
    dialect = Dialect.offline("fr")
    document = extract(wikitext, dialect)
    assert write_wikitext(document, {0: TaggedText.parse(typed)}, dialect) == expected


def test_a_name_means_what_it_does_in_its_own_edition():
    assert kind_of("Referencias", "es") == "maintenance"
    assert kind_of("Referencias", "gl") == "reference list"
    assert kind_of("Referencias", "ast") == ""
    assert kind_of("Tynkä", "fi", {"fr": "Ébauche", "sv": "Stubbmall"}) == "maintenance"
