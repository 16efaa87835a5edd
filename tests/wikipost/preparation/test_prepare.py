import pytest
from lxml import etree

from omegat_bridge import Term, format_tmx, read_tmx
from rbmt import Language, Pair
from wikipost.errors import WikipostError
from wikipost.languages.spelling import find_dictionary
from wikipost.preparation.mappings import read_terms
from wikipost.preparation.prepared import load_prepared
from wikipost.settings import CampaignSettings


def pairs_in(path):
    return [tuple(variant.text for variant in unit.variants) for unit in read_tmx(path).units]


def test_a_project_carries_suggestions_glossary_matches_and_spelling(
    wikipost, wiki_home, editions, configure, tmp_path
):
    editions["es"].put(
        {
            "Teclado": "{{Tecla rara}}\nEl [[ratón óptico]] es un aparato frobnicado.",
            "Teclados": "#REDIRECT [[Teclado]]",
            "Ratón óptico": "[[ca:Ratolí òptic]]",
        }
    )
    (wiki_home / "terms.tsv").write_text("aparato\tdispositiu\tinformàtica\n", "utf-8")
    configure('[campaigns.es-ca]\nterms = "terms.tsv"')
    memory = [("El ratón óptico es un aparato.", "El ratolí òptic és un giny."), ("Nada", "Res")]
    (tmp_path / "old.tmx").write_bytes(format_tmx(memory, "es", "ca"))
    wikipost("collect", "old.tmx")

    result = wikipost("prepare", "--pair", "es-ca", "teclados", "--out", "p")

    project = tmp_path / "p"
    assert "templates left out: 1" in result.err
    assert "{{Tecla rara}} has no counterpart" in (project / "README.txt").read_text("utf-8")
    prepared = load_prepared(project)
    assert (prepared.title, prepared.revision > 0) == ("Teclado", True)
    assert pairs_in(project / "tm" / "mt" / "suggestions.tmx") == [
        ("Teclado", "Teclat"),
        (
            "El <g0>ratón óptico</g0> es un aparato frobnicado.",
            "El <g0>ratolí òptic</g0> és un aparell frobnicado.",
        ),
    ]
    assert pairs_in(project / "tm" / "campaign.tmx") == memory[:1]
    assert (project / "glossary" / "terms.utf8").read_text("utf-8").splitlines() == [
        "aparato\tdispositiu\tinformàtica",
        "ratón óptico\tRatolí òptic\tarticle title",
    ]
    notes = etree.parse(project / "source" / "article.xlf").iterfind(".//{*}note")
    assert [note.text for note in notes][1] == (
        "paragraph\ng0: link to Ratolí òptic\nUnknown to the engine: frobnicado"
    )
    assert sorted(path.name for path in (project / "spelling").iterdir()) == ["ca.aff", "ca.dic"]


def test_a_file_needs_no_wiki(wikipost, configure, closed_api, pauses, tmp_path):
    configure(f'[wikis.es]\napi = "{closed_api}"\n[wikis.ca]\napi = "{closed_api}"')
    (tmp_path / "a.wiki").write_text("Un [[río]].\r\n== Fin ==\r\n", "utf-16")
    result = wikipost("prepare", "--pair", "es-ca", "--file", "a.wiki", "Río", "--out", "p")
    assert result.code == 0
    assert "Links and templates are as in the source, because" in result.err
    sources = [str(segment.source) for segment in load_prepared(tmp_path / "p").document.segments]
    assert sources == ["Un <g0>río</g0>.", "Fin", "Río"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--pair", "es-ca", "No existe"), "has no page 'No existe'"),
        (("--pair", "es-zu", "Teclado"), "es-zu"),
        (("--pair", "es-ca"), "give the article's title"),
        (("--pair", "es-ca", "--file", "absent.wiki"), "absent.wiki: No such file"),
        (("--pair", "es-ca", "--file", "stdin"), "no prose to translate"),
    ],
)
def test_bad_input_gets_one_message_and_no_project(wikipost, wiki_home, tmp_path, arguments, cause):
    assert cause in wikipost("prepare", *arguments, "--out", "p").error
    assert sorted(path.name for path in tmp_path.iterdir()) == ["home", "stdin"]


def test_an_unreachable_wiki_gets_one_message(wikipost, configure, closed_api, pauses, tmp_path):
    configure(f'[wikis.es]\napi = "{closed_api}"\n[wikis.ca]\napi = "{closed_api}"')
    assert closed_api in wikipost("prepare", "--pair", "es-ca", "Río", "--out", "p").error
    assert not (tmp_path / "p").exists()


def test_earlier_work_is_never_overwritten(wikipost, home):
    assert "already exists" in wikipost("prepare", "--pair", "es-ca", "Río", "--out", home).error


@pytest.mark.parametrize(
    "text",
    [
        "año\tany\nbase de datos\tbase de dades\tnota, breu\n",
        "Glosario\r\n\r\nES;CA\r\naño ; any\r\n;;\r\nbase de datos;base de dades;nota, breu",
        '# términos\nsource,target\nan\u0303o,any,\nbase de datos,base de dades,"nota, breu"',
    ],
)
def test_terms_as_people_save_them(tmp_path, text):
    (tmp_path / "terms").write_bytes(text.encode("utf-16"))
    assert read_terms(tmp_path / "terms", Pair.parse("es-ca")) == [
        Term("año", "any"),
        Term("base de datos", "base de dades", "nota, breu"),
    ]


def test_a_term_without_a_translation_is_named_by_line(tmp_path):
    (tmp_path / "terms").write_text("a\tb\n\nc\n")
    with pytest.raises(WikipostError, match="line 3: a term needs a source and a target"):
        read_terms(tmp_path / "terms", Pair.parse("es-ca"))


@pytest.mark.parametrize(
    ("code", "stem"), [("eu", "eu"), ("ca_VA", "ca_ES-valencia"), ("be", "be_BY"), ("zu", None)]
)
def test_the_installed_dictionary_is_found(code, stem):
    found = find_dictionary(Language.parse(code), CampaignSettings())
    assert (found and found.resolve().stem) == stem
