"""Links, templates and categories, carried between two real wikis."""

import json

import pytest

from rbmt import Pair
from wikipost.preparation.adapt import adapt
from wikipost.settings import CampaignSettings
from wikipost.wikitext import write_wikitext
from wikipost.workspace import Workspace


def template(params, link=""):
    data = json.dumps({"params": params})
    return f"<noinclude><templatedata>{data}</templatedata>{link}</noinclude>"


SPANISH = {
    "Gravedad": "[[ca:Gravetat]] [[eu:Grabitazio]]",
    "Gravitación": "#REDIRECT [[Gravedad]]",
    "Lagarto": "[[ca:Llangardaix]]",
    "Categoría:Fuerzas": "[[ca:Categoria:Forces]]",
    "Plantilla:Caja de fuerza": template(
        {
            "símbolo": {"aliases": ["symbol"]},
            "descripción": {},
            "Unidad_SI": {},
            "artículo": {"type": "wiki-page-name"},
            "autor": {},
        },
        "[[ca:Plantilla:Caixa de força]]",
    ),
    "Plantilla:Caja f": "#REDIRECT [[Plantilla:Caja de fuerza]]",
}
CATALAN = {
    "Plantilla:Caixa de força": template(
        {
            "símbol": {"aliases": ["symbol"]},
            "descripció": {"aliases": ["descripcion"]},
            "unidad si": {},
        }
    ),
    "Plantilla:Homònima": "Hola",
}


@pytest.fixture(scope="module", autouse=True)
def pages(editions):
    editions["es"].put(SPANISH)
    editions["ca"].put(CATALAN)


@pytest.fixture
def translate(wikipost, wiki_home):
    def run(wikitext):
        arguments = ("translate", "--pair", "es-ca", "--format", "wikitext")
        result = wikipost(*arguments, stdin=wikitext.encode())
        assert result.code == 0, result.err
        return result.out, result.err.splitlines()

    return run


def test_links_follow_interlanguage_links(translate):
    text, notes = translate(
        "La [[gravitación]] de los [[lagarto]]s, [[Gravedad#Leyes|su fuerza]] y un [[perro verde]]."
        "<ref>Ver [[gravedad]].</ref> Ver [[:Categoría:Fuerzas|las fuerzas]] o [[:en:Force|esto]]."
    )
    assert text == (
        "La [[Gravetat|gravitació]] dels [[llangardaix]]os, [[Gravetat|la seva força]] i un gos "
        "verd.<ref>Ver [[Gravetat|gravedad]].</ref> Veure [[:Categoria:Forces|les forces]] o "
        "[[:en:Force|això]]."
    )
    assert notes == [
        "The link to Gravedad#Leyes now leads to all of Gravetat",
        "Perro verde has no counterpart",
    ]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ('missing_links = "red"', "Un [[gos verd]] i [[Gat negre|un altre]]."),
        (
            'missing_links = "template"\nlink_template = "{{ill|$title|$language|$source|$label}}"',
            "Un {{ill|Gos verd|es|Perro verde|gos verd}} "
            "i {{ill|Gat negre|es|Gato negro|un altre}}.",
        ),
    ],
)
def test_a_missing_target_is_written_as_configured(translate, configure, settings, expected):
    configure(f"[campaigns.es-ca]\n{settings}")
    assert translate("Un [[perro verde]] y [[Gato negro|otro]].")[0] == expected


def test_the_target_title_is_offered_beside_the_label(wiki_home):
    with Workspace.open() as workspace:
        adapted = adapt(
            workspace, Pair.parse("es-eu"), CampaignSettings(), "La [[gravedad]] atrae."
        )
    assert adapted.titles == {"gravedad": "Grabitazio", "Gravedad": "Grabitazio"}
    assert adapted.document.segments[0].markup["g0"].hint == "link to Grabitazio"
    assert (
        write_wikitext(adapted.document, {}, adapted.dialect) == "La [[Grabitazio|gravedad]] atrae."
    )


def test_templates_map_by_link_and_parameters_by_templatedata(translate):
    text, notes = translate(
        "{{caja f <!-- c -->\n| símbolo = F\n| descripción = Una fuerza\n| Unidad_SI = N\n"
        "| artículo = Leyes de la fuerza\n| autor = Newton\n| vacío =\n}}{{Homònima}}{{Rara|a=b}}"
    )
    assert text == (
        "{{Caixa de força <!-- c -->\n| símbol = F\n| descripció = Una força\n| unidad si = N\n"
        "}}{{Homònima}}"
    )
    assert notes == [
        "{{Caixa de força}} has no place for these, which were left out: artículo, autor",
        "{{Rara}} has no counterpart that fits, and was left out",
    ]


def test_the_mapping_file_has_the_last_word(translate, configure, home):
    (home / "templates.toml").write_text(
        '[templates."Plantilla:rara"]\nname = "Estranya"\nparameters = { 1 = "color", b = "c" }\n'
        'translate = ["1"]\nkeep = ["b"]\n[templates.Aviso]\ndrop = true\n'
        "[templates.Wikificar]\ndrop = false\n",
        "utf-8",
    )
    configure('[campaigns.es-ca]\ntemplates = "templates.toml"')
    text, _ = translate("{{Aviso}}\n{{Wikificar}}\n{{Rara|rojo|azul|b=un perro rojo}}")
    assert text == "{{Wikificar}}\n{{Estranya|color=vermell|2=azul|c=un perro rojo}}"


def test_banners_and_unmatched_categories_are_left_out_and_listed(translate):
    text, notes = translate(
        "{{Referencias|t=2020}}\nEl perro.\n[[Categoría:Sin par]]\n[[categoría:Fuerzas|Perro]]\n"
        "[[ca:Gos]]\n[[en:Dog]]"
    )
    assert text == "El gos.\n[[Categoria:Forces|Perro]]\n[[en:Dog]]"
    assert notes == [
        "{{Referencias}} was left out",
        "Categoría:Sin par has no counterpart and was left out",
    ]


def test_images_and_magic_words_take_the_target_wikis_names(translate):
    text, notes = translate(
        "[[Archivo:Un perro.jpg|miniaturadeimagen|izquierda|200px|vínculo=Perro|Un perro]]\n"
        "<gallery>\nImagen:Un gato.jpg|Un gato\n</gallery>\n"
        "__SIN_TDC__ {{ORDENAR:Perro}} {{#si:a|b}} {{NOMBREDEPAGINA}} {{formatnum:3}}"
    )
    assert text == (
        "[[Fitxer:Un perro.jpg|miniatura|esquerra|200px|enllaç=Perro|Un gos]]\n"
        "<gallery>\nFitxer:Un gato.jpg|Un gat\n</gallery>\n"
        "__CAPTAULA__ {{ORDENA:Perro}} {{#if:a|b}} {{NOMPÀGINA}} {{formatnum:3}}"
    )
    assert notes == []
