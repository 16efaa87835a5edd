"""`wikipost dict`, from a post-edit to a changed engine and back."""

import json
import re
import shutil

import pytest

from omegat_bridge import format_tmx
from rbmt import Pair
from tests.rbmt.mending.support import compile_small_pair
from tests.rbmt.paradigms.support import SAMPLE
from tests.wikipost import speaker
from wikipost.learning.train import collected_examples
from wikipost.workspace import Workspace


@pytest.fixture
def small(configure, tmp_path_factory):
    """Put the small test pair in place of the installed en-es."""
    folder = compile_small_pair(tmp_path_factory.mktemp("small pair")).mode_file.parent
    configure(f"modes_dirs = [{json.dumps(str(folder))}]")


@pytest.fixture
def collect(wikipost, tmp_path):
    def collect(pair, translations):
        (tmp_path / "a.tmx").write_bytes(format_tmx(translations.items(), *pair.split("-")))
        assert wikipost("collect", "a.tmx").code == 0

    return collect


@pytest.fixture
def translate(wikipost):
    def translate(text, pair="en-es"):
        return wikipost("translate", "--pair", pair, "--raw", stdin=text.encode()).out.strip()

    return translate


def proposed(wikipost, pair="en-es"):
    """Each proposal's number, by its change."""
    listing = wikipost("dict", "list", "--pair", pair).out
    return {change: number for number, change in re.findall(r"^(\d+)\. (.*) \(", listing, re.M)}


def test_an_unknown_noun_goes_through_the_questions_and_its_plural_then_agrees(
    wikipost, configure, collect, translate
):
    configure(f"[campaigns.es-ca]\nsource_dix = {json.dumps(str(SAMPLE))}")
    collect("es-ca", {"Compró una chirimbola nueva.": "Va comprar un estri nou."})
    assert wikipost("dict", "mine", "--pair", "es-ca").code == 0
    number = proposed(wikipost, "es-ca")["chirimbola -> estri"]

    replies = b""
    while (answered := wikipost("dict", "inflect", number, stdin=replies)).code:
        question = re.findall(r"Question .*", answered.err)[-1]
        replies += b"y\n" if speaker.agrees(question) else b"n\n"
    assert "Its forms: chirimbola, chirimbolas." in answered.err
    assert "Put in service: 1. Refused: 0." in wikipost("dict", "accept", number).out
    assert translate("Las chirimbolas rojas", "es-ca") == "Els estris vermells"

    with Workspace.open() as workspace:
        (example,) = collected_examples(workspace, Pair.parse("es-ca"))
        assert example.raw == "Va comprar un estri nou."
        assert "chirimbola" in workspace.store.current("es-ca")[0].raw


def test_a_change_is_edited_served_exported_and_undone(
    small, wikipost, collect, translate, home, tmp_path, monkeypatch
):
    collect("en-es", {"the red car": "el coche rojo", "a new car": "un coche nuevo"})
    wikipost("dict", "mine", "--pair", "en-es")
    number = proposed(wikipost)["car -> coche"]
    assert translate("the cars") == "los autos"
    assert "incorrect word, sense" in wikipost("dict", "rules", "--pair", "en-es").out

    assert "cannot be written" in wikipost("dict", "edit", number, "co<che").error
    wikipost("dict", "edit", number, "vivienda")
    refusal = wikipost("dict", "accept", number).out
    assert "after:  la vivienda roja\n     final:  el coche rojo" in refusal
    assert "Refused: 1." in refusal
    assert translate("the cars") == "los autos"

    wikipost("dict", "edit", number, "coche")
    wikipost("dict", "accept", number)
    assert translate("the cars") == "los coches"
    assert "Undo it first" in wikipost("dict", "reject", number).error
    wikipost("dict", "export", "--pair", "en-es", "--out", "patches")
    assert (tmp_path / "patches" / "glossary.utf8").read_text() == "car\tcoche\t\n"
    assert "coche" in (tmp_path / "patches" / "eng-spa.dix").read_text()

    monkeypatch.setenv("WIKIPOST_HOME", str(shutil.move(home, tmp_path / "moved home")))
    assert translate("the cars") == "los coches"
    wikipost("dict", "undo", number)
    assert translate("the cars") == "los autos"
    with Workspace.open() as workspace:
        assert collected_examples(workspace, Pair.parse("en-es"))[1].raw.startswith("un auto")
    wikipost("dict", "mine", "--pair", "en-es")
    assert "car -> coche" not in proposed(wikipost)


def test_proven_proposals_are_accepted_at_once_and_the_others_stay(
    small, wikipost, collect, translate
):
    fixes = {
        "the red car": "el coche rojo",
        "a new car": "un coche nuevo",
        "the key": "la tecla",
        "a key": "una tecla",
        "the house": "la vivienda",
        "a house": "una vivienda",
        "the table": "el libro",
        "a table": "un libro",
    }
    collect("en-es", fixes)
    wikipost("dict", "mine", "--pair", "en-es")
    numbers = proposed(wikipost)
    wikipost("dict", "reject", numbers["table -> libro"])
    wikipost("dict", "edit", numbers["house -> vivienda"], "mesa")

    assert "Refused: 0." in wikipost("dict", "accept-proven", "--pair", "en-es").out
    sources = ("the cars", "the keys", "the houses", "the tables")
    assert list(map(translate, sources)) == ["los coches", "las teclas", "las casas", "las mesas"]
    assert "house -> mesa" in proposed(wikipost)
    assert wikipost("dict", "accept-proven", "--pair", "en-es").out == "Proven proposals: 0.\n"


def test_a_proposal_that_drops_a_word_is_not_proven(small, wikipost, collect, translate):
    collect("en-es", {"the board game": "el juego", "a board game": "un juego"})
    wikipost("dict", "mine", "--pair", "en-es")
    assert "Harm: lost word; segments: 2" in wikipost("dict", "list", "--pair", "en-es").out
    wikipost("dict", "accept-proven", "--pair", "en-es")
    assert "tablero" in translate("the board game")


PO = 'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\nmsgid "k"\nmsgstr "{}"\n'


@pytest.mark.parametrize(
    ("options", "files"),
    [
        (["--terms", "t.csv"], {"t.csv": "key;tecla\nbook;libro"}),
        (
            ["--messages", "a.json", "b.json"],
            {"a.json": '{"k": "key"}', "b.json": '{"k": "tecla"}'},
        ),
        (["--messages", "a.po", "b.po"], {"a.po": PO.format("key…"), "b.po": PO.format("tecla…")}),
        (["--bitext", "a", "b"], {"a": "a key\nthe key", "b": "una tecla\nla tecla"}),
        (
            ["--tmx", "m"],
            {
                "m": format_tmx(
                    [("a key", "una tecla"), ("the key", "la tecla")], "en", "es"
                ).decode()
            },
        ),
    ],
)
def test_other_sources_are_mined(small, wikipost, tmp_path, options, files):
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    assert wikipost("dict", "mine", "--pair", "en-es", *options).code == 0
    assert "key -> tecla" in proposed(wikipost)
    assert not any("book" in change for change in proposed(wikipost))


def test_interlanguage_titles_are_mined(small, wiki_home, editions, wikipost):
    editions["en"].put({"Red key": "[[es:Tecla roja]] [[Category:Mined]]"})
    assert wikipost("dict", "mine", "--pair", "en-es", "--category", "Mined").code == 0
    assert list(proposed(wikipost)) == ["red key -> tecla roja"]


def test_what_cannot_be_done_gets_one_message(small, configure, wikipost, tmp_path):
    configure('[engines.es-eu]\ncommand = ["cat"]')
    (tmp_path / "a.mo").write_text("no catalogue")
    mine = ("dict", "mine", "--pair")
    assert "not local Apertium" in wikipost(*mine, "es-eu").error
    assert "nothing to mine" in wikipost(*mine, "en-es").error
    assert "a.mo" in wikipost(*mine, "en-es", "--messages", "a.mo", "a.mo").error
    assert "no proposal 7" in wikipost("dict", "accept", 7).error
    assert "No change" in wikipost("dict", "export", "--pair", "en-es", "--out", "x").error
    assert not (tmp_path / "x").exists()
