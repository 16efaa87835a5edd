"""Reading from a real wiki."""

import unicodedata

import pytest
import requests

from sandbox.mediawiki import local_wikis
from wikipost.wiki import MissingPage, Wikis, edition

ODD_TITLES = ["", " ", "#Historia", "a|b", "\x1fa", "[[x]]", "Especial:Aleatoria", "ca:X", "\ud800"]


@pytest.fixture(scope="module", autouse=True)
def sample(editions):
    editions["es"].put(
        {
            "Lectura rápida": "Texto. [[ca:Lectura ràpida]] [[eu:Irakurketa]]",
            "Leer deprisa": "#REDIRECT [[Lectura rápida]]",
            "Leer veloz": "#REDIRECT [[Leer deprisa]]",
            "Lectura circular": "#REDIRECT [[Lectura redonda]]",
            "Lectura redonda": "#REDIRECT [[Lectura circular]]",
            "Lectura rota": "#REDIRECT [[Lectura que falta]]",
            "¿Leer & 100% C++/más?": "Signos.",
            "Categoría:Lecturas": "[[ca:Categoria:Lectures]]",
            "Plantilla:Lectura": (
                "<noinclude>[[ca:Plantilla:Llegir]]"
                '<templatedata>{"params": {"año": {"aliases": ["year"]}}}</templatedata>'
                "</noinclude>leído en {{{año}}}"
            ),
            "Plantilla:Leído": "#REDIRECT [[Plantilla:Lectura]]",
        }
    )


def test_fetch_follows_redirects(es):
    article = es.fetch("leer_veloz")

    assert article.title == "Lectura rápida"
    assert article.text.startswith("Texto.")
    assert article.revision == es.latest_revision("Lectura rápida")


@pytest.mark.parametrize("title", ["Lectura rota", "Lectura que falta", *ODD_TITLES])
def test_a_missing_page_is_named(es, title):
    with pytest.raises(MissingPage, match="the es wiki has no page"):
        es.fetch(title)
    assert es.latest_revision(title) is None


def test_the_latest_revision_moves_with_an_edit(es, editions):
    editions["es"].put({"Lectura cambiante": "Uno."})
    before = es.latest_revision("Lectura cambiante")
    editions["es"].put({"Lectura cambiante": "Dos."})

    assert es.latest_revision("Lectura cambiante") > before


def test_a_page_url_opens_the_page(es):
    assert "Signos." in requests.get(es.page_url("¿Leer & 100% C++/más?"), timeout=60).text


def test_counterparts_are_keyed_by_the_title_as_asked(es):
    article = [
        "lectura_rápida",
        "Leer veloz",
        "Lectura rápida#Historia",
        unicodedata.normalize("NFD", "Lectura rápida"),
    ]
    others = ["Category:Lecturas", "Template:leído", "Lectura circular", "Lectura rota"]

    assert es.counterparts([*ODD_TITLES, *article, *others], "ca") == {
        **dict.fromkeys(article, "Lectura ràpida"),
        "Category:Lecturas": "Categoria:Lectures",
        "Template:leído": "Plantilla:Llegir",
    }
    assert es.counterparts(["Leer veloz"], "eu") == {"Leer veloz": "Irakurketa"}


def test_counterparts_are_batched_and_cached(es, proxy):
    titles = [f"{'Я' * 100} {number}" for number in range(119)] + ["Lectura rápida"]

    for _ in range(2):
        assert es.counterparts(titles, "ca") == {"Lectura rápida": "Lectura ràpida"}

    assert [r.parameters["titles"].count("|") + 1 for r in proxy.requests] == [50, 50, 20]
    assert {request.method for request in proxy.requests} == {"POST"}


def test_a_new_link_is_noticed_once_the_cache_expires(es, editions, monkeypatch):
    monkeypatch.setattr(edition, "LINK_CACHE_SECONDS", 0)
    assert es.counterparts(["Lectura nueva"], "ca") == {}
    editions["es"].put({"Lectura nueva": "[[ca:Nova]]"})

    assert es.counterparts(["Lectura nueva"], "ca") == {"Lectura nueva": "Nova"}


def test_existing_counts_a_redirect_as_taken(es):
    titles = ["lectura rápida", "Lectura rota", "Lectura que falta", *ODD_TITLES]

    assert es.existing(titles) == {"lectura rápida", "Lectura rota"}


def test_siteinfo_is_asked_for_once(es, proxy):
    assert es.siteinfo()["namespaces"]["6"]["name"] == "Archivo"
    assert "<ref>" in es.siteinfo()["extensiontags"]
    assert len(proxy.requests) == 1


def test_template_data_follows_redirects(es):
    data = es.template_data(["Template:Leído", "Plantilla:Sin datos", *ODD_TITLES])

    assert list(data) == ["Template:Leído"]
    assert data["Template:Leído"]["params"]["año"]["aliases"] == ["year"]
    assert es.template_data(["Plantilla:Sin datos"]) == {}


def test_render_transforms_as_saving_would(es):
    assert "leído en 1605" in es.render("{{subst:Lectura|año=1605}}", "Prueba")


def test_a_wiki_with_other_link_prefixes_and_no_template_data(tmp_path):
    with local_wikis(tmp_path, ["nn", "nb"]) as local:
        settings = local["nn"].folder / "LocalSettings.php"
        settings.write_text(settings.read_text().replace("wfLoadExtension( 'TemplateData' );", ""))
        local["nn"].put({"Noreg": "[[nb:Norge]]"})
        wiki = Wikis({"nn": local["nn"].api}, default_api="").edition("nn")

        assert wiki.counterparts(["Noreg"], "no") == {"Noreg": "Norge"}
        assert wiki.template_data(["Mal:X"]) == {}


def test_an_old_revision_is_fetched_as_it_was(es, editions):
    editions["es"].put({"Obra revisada": "Antes."})
    old = es.fetch("Obra revisada")
    editions["es"].put({"Obra revisada": "Después."})

    assert es.fetch_revision(old.revision) == old
    with pytest.raises(MissingPage, match="no revision 99999999"):
        es.fetch_revision(99999999)


def test_a_search_gives_each_page_once_and_never_a_redirect(es, editions):
    editions["es"].put(
        {
            "Zumaque": "Texto.",
            "Zumaques": "#REDIRECT [[Zumaque]]",
            "Zumacal": "#REDIRECT [[Tierra de zumaque]]",
            "Zumaya rota": "#REDIRECT [[Página que nadie ha escrito]]",
            "Tierra de zumaque": "Texto.",
            "Categoría:Zumaques": "Texto.",
        }
    )

    assert es.search("zuma") == ["Tierra de zumaque", "Zumaque"]
    assert es.search("zuma", limit=1) == ["Tierra de zumaque"]
    assert es.search("zuma", 14) == ["Categoría:Zumaques"]
    assert es.search("zumaz") == es.search(" ") == es.search("a|b") == []
