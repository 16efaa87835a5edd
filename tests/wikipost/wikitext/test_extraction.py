"""What becomes a segment. Every case is also a round trip."""

import pytest

from wikipost.wikitext import Dialect, extract, write_wikitext

CASES = {
    "sentences": ("Uno es uno.  Dos son dos.\r\n", ["Uno es uno.", "Dos son dos."]),
    "abbreviations and initials": (
        "El Dr. J. R. Pérez usó .NET en EE. UU. en 300 a. C. con el n.º 3. Luego calló.",
        ["El Dr. J. R. Pérez usó .NET en EE. UU. en 300 a. C. con el n.º 3.", "Luego calló."],
    ),
    "references between sentences": (
        "Es rojo.<ref>Un libro. Otro.</ref><ref name=a/> Es grande,<ref name=a /> dicen.",
        ["Es rojo.", "Es grande,<x0/> dicen."],
    ),
    "a template opens a sentence": (
        "Es rojo. {{lang|en|Red}} es su nombre.",
        ["Es rojo.", "<x0/> es su nombre."],
    ),
    "a wrapped line": ("Una frase que\nsigue aquí.\nOtra.", ["Una frase que sigue aquí.", "Otra."]),
    "headings": ("== Vida y ''obra'' == <!-- c -->\n===Fin===", ["Vida y <g0>obra</g0>", "Fin"]),
    "lists": ("* Uno\n#: Dos\n; Tres: cuatro\n----", ["Uno", "Dos", "Tres", "cuatro"]),
    "a table": (
        '{| class="wikitable"\n|+ style="x" | Título\n|- align=left\n! A !! scope=col | B\n'
        "|-\n| uno || 23 || align=right | [[a|dos]]\nsigue\n|}",
        ["Título", "A", "B", "uno", "<g0>dos</g0>", "sigue"],
    ),
    "a table that a template opens": ("{{inicio}}\n|-\n| width=2 | uno || dos\n|}", ["uno", "dos"]),
    "an unclosed table": ('{| border="1"\n| uno\n\n== Dos ==\nTres.', ["uno", "Dos", "Tres."]),
    "links and trails": (
        "Los [[árbol]]es y [[Roma#Arte|el ''arte'']].",
        ["Los <g0>árboles</g0> y <g1>el <g2>arte</g2></g1>."],
    ),
    "external links": (
        "Ver [http://x.example/a?b=c la guía], http://y.example y [http://z.example] hoy",
        ["Ver <g0>la guía</g0>, <x1/> y <x2/> hoy"],
    ),
    "image options": (
        "[[Archivo:Un gato.jpg|miniatura|izquierda|200px|alt=Un gato|Un [[pie]] largo]]Texto.",
        ["Un gato", "Un <g0>pie</g0> largo", "Texto."],
    ),
    "an image without a caption": ("[[Imagen:X.png|thumb|upright=1.2|enlace=La casa]]", []),
    "a gallery": ("<gallery>\nArchivo:A b.jpg|Un pie\nB c.png\n</gallery>", ["Un pie"]),
    "categories and language links": ("[[Categoría:Ríos|Ebro]]\n[[en:Ebro river]]", []),
    "an infobox": (
        "{{Ficha\n| nombre = Casa de campo\n| imagen = Una casa de campo.jpg\n| pie = Fachada\n"
        "| estilo = color: dark red;\n| autor = Ana Gil\n| uso = vivienda de verano\n"
        "| mapa = norte\n| lugar = [[Roma]]\n}}",
        ["Fachada", "vivienda de verano", "<g0>Roma</g0>"],
    ),
    "unclosed italics in an infobox": (
        "{{Ficha\n| pie = La ''Odisea\n| alto = 3\n}}\nEs ''un'' libro.",
        ["La <x0/>Odisea", "Es <g0>un</g0> libro."],
    ),
    "citation data": ("* {{cita libro|título=Historia de la [[casa]] roja|año=1990}}", []),
    "page titles in templates": ("{{AP|Historia de la casa de campo de Madrid}}", []),
    "a quotation": ("{{cita|Sólo sé que no sé nada.}}", ["Sólo sé que no sé nada."]),
    "an explanatory note": (
        'Es así<ref group="nota">O casi.</ref> hoy.',
        ["Es así<x0/> hoy.", "O casi."],
    ),
    "math, code and nowiki": (
        "Sea <math>a|b</math> o <code>ls -l</code> o <nowiki>[[no es]]</nowiki> ya.\n"
        "<syntaxhighlight>\n* una cosa\n</syntaxhighlight>\n código con sangría",
        ["Sea <x0/> o <x1/> o <x2/> ya."],
    ),
    "an unclosed comment": ("Uno. <!-- oculto\n\nTambién oculto.", ["Uno."]),
    "formatting around whole sentences": ("''Uno es. Dos son.''", ["Uno es.", "Dos son."]),
    "bold and italics": (
        "'''''Uno''' dos'' y '''''tres'' cuatro''' fin",
        ["<g0><g1>Uno</g1> dos</g0> y <g2><g3>tres</g3> cuatro</g2> fin"],
    ),
    "elision before italics": ("de l'''Odissea'' hoy", ["de l'<g0>Odissea</g0> hoy"]),
    "crossed tags": ("a <b>b <i>c</b> d</i> e", ["a <g0>b <x1/>c</g0> d<x2/> e"]),
    "line breaks": ("Uno<br>dos <small>tres<br />cuatro</small>", ["Uno", "dos", "tres", "cuatro"]),
    "entities": ("10&nbsp;km &amp; a&lt;b &eacute;l", ["10\xa0km & a<x0/>b él"]),
    "unclosed markup": (
        "Un [[enlace y {{otra cosa. Fin]]] aquí",
        ["Un <x0/>enlace y <x1/>otra cosa.", "Fin<x0/> aquí"],
    ),
    "text like OmegaT's tags": ("La marca <g0> y <x1/> sigue", ["La marca <x0/> y <x1/> sigue"]),
    "control characters": ("a\0b\x07c\ufffcd", ["a<x0/>b<x1/>c<x2/>d"]),
    "decomposed accents": ("El cafe\u0301 frío", ["El café frío"]),
    "a redirect": ("#REDIRECCIÓN [[Otra página]]", []),
}


@pytest.mark.parametrize(("wikitext", "expected"), CASES.values(), ids=CASES)
def test_segments(wikitext, expected):
    dialect = Dialect.offline("es")
    document = extract(wikitext, dialect)
    assert [str(document.segments[i].source) for i in document.reading_order()] == expected
    assert write_wikitext(document, {}, dialect) == wikitext


def test_a_language_with_no_defaults_of_its_own_still_has_images_and_categories():
    document = extract(
        "[[File:A.ogg|thumb|Uno]] [[Category:B]] [[Ta:C.jpg|x|Dos]] [[Ta:D.ogg|x|[[Tres]]]]",
        Dialect.offline("gn"),
    )
    assert [segment.source.text for segment in document.segments] == ["Uno", "Dos", "Tres"]
