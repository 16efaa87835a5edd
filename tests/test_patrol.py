"""Each counter of the patrol benchmark fires on its own fault, as real MediaWiki renders it."""

import importlib

import pytest

# Model-written. The file Mapa_5.png is one of those that only the source wiki has.
SOURCE = """{{Wikificar}}
[[Archivo:Río.jpg|thumb|El río]] [[Archivo:Mapa_5.png|thumb|El mapa]]
El [[río]] es largo.<ref>{{Cita web|url=https://example.org/a|título=El 2 de mayo de 1808}}</ref>
Tiene peces.<ref>Ana Gil, ''Los peces'', 3 de enero de 2001.</ref><ref>Gil, p. 4.</ref>
== Enlaces externos ==
{{Listaref}}
[[Categoría:Ríos de España]]"""
SOUND = """[[Fitxer:Río.jpg|thumb|El riu]]
El riu és llarg.<ref>{{Ref-web|url=https://example.org/a|títol=El 2 de mayo de 1808}}</ref>
Té peixos.<ref>Ana Gil, ''Los peces'', 3 de gener de 2001.</ref><ref>Gil, p. 4.</ref>
== Enllaços externs ==
{{Referències}}
{{Infotaula persona|nom=MARKER}}"""


@pytest.fixture(scope="module")
def patrol():
    return importlib.import_module("benchmarks.patrol.__main__")


@pytest.fixture(scope="module")
def article(patrol):
    return patrol.Article("es", "Río largo", SOURCE)


@pytest.fixture(scope="module")
def wikis(patrol, article, tmp_path_factory):
    with patrol.open_wikis(tmp_path_factory.mktemp("patrol"), [article], {}) as workspace:
        yield workspace


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("", "", {}),
        ("Té peixos.", "{{NF|1950}}", {"Red templates": 1}),
        ("Té peixos.", '<ref name="x"/>', {"Reference errors": 1}),
        ("|títol", "|fechaacceso=2020|títol", {"Reference errors": 1}),
        ("|títol", "|obra", {"Reference errors": 1, "References lost": 1}),
        ("<ref>Gil, p. 4.</ref>", "", {"References lost": 1}),
        ("example.org/a", "example.org/b", {"References lost": 1}),
        ("2 de mayo", "2 de maig", {"References lost": 1}),
        ("Los peces", "Els peixos", {"References lost": 1}),
        ("de gener", "de enero", {"Source dates": 1}),
        ("|títol", "|consulta=May 5, 2020|títol", {"Source dates": 1}),
        ("Enllaços externs", "Enllaços externos", {"Source headings": 1}),
        ("nom=", "nombre=", {"Unseen segments": 1}),
        ("Río.jpg", "Mapa_5.png", {"Red files": 1}),
        ("Té peixos.", "[[Categoria:Ríos de España]]", {"Red categories": 1}),
        ("Té peixos.", "{{Traduït de|en|River}}", {"Banners": 1}),
    ],
)
def test_a_fault_is_counted_by_its_own_counter(patrol, wikis, old, new, expected):
    source = patrol.render(wikis, "es", SOURCE, "Río largo")
    wikitext = SOUND.replace(old, new).replace("MARKER", patrol.faults.marker(0))
    page = patrol.render(wikis, "ca", wikitext, "Riu llarg")
    found = patrol.count("es", source, page, page, {0: "Ana"})
    assert {kind: len(faults) for kind, faults in found.items() if faults} == expected


def test_an_article_is_prepared_marked_and_kept(patrol, wikis, article, tmp_path):
    result = patrol.patrol(wikis, article)
    assert result.segments >= 3
    assert not {"El río es largo.", "Tiene peces."} & set(result.faults["Unseen segments"])
    patrol.keep(tmp_path, article, result)
    page = (tmp_path / "es-Río_largo.html").read_text("utf-8")
    assert "llarg" in page
    assert "Zq" not in page
    assert (tmp_path / "es-Río_largo.source.wiki").read_text("utf-8") == SOURCE
