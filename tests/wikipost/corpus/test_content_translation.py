"""Paragraphs from Content Translation become aligned sentences."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rbmt import Pair
from sandbox.mediawiki import local_wikis
from wikipost.corpus.alignment import align, aligned_sentences

SOURCE = "El perro come en casa.[1] Es grande. Tiene tres años. Nadie sabe de dónde vino aquel día."
MT = "El gos menja a casa.[1] És gran. Té tres anys. Ningú sap d'on va venir aquell dia."
TARGET = "El ca menja a casa.[1] És gran i té tres anys. Ningú no sap d'on va venir aquell dia."
SENTENCES = [
    ("El perro come en casa.", "El gos menja a casa.", "El ca menja a casa."),
    ("Es grande. Tiene tres años.", "És gran. Té tres anys.", "És gran i té tres anys."),
    (
        "Nadie sabe de dónde vino aquel día.",
        "Ningú sap d'on va venir aquell dia.",
        "Ningú no sap d'on va venir aquell dia.",
    ),
]


def entry(engine, dress=str, target="ca"):
    return {
        "id": "41/mwAQ",
        "sourceLanguage": "es",
        "targetLanguage": target,
        "source": {"content": dress(SOURCE)},
        "mt": engine and {"engine": engine, "content": dress(MT)},
        "target": {"content": dress(TARGET)},
    }


def html(text):
    note = '<sup typeof="mw:Extension/ref"><a>[nota 1]</a></sup>'
    marked = text.replace("[1]", note).replace("casa", '<a href="./Casa">cas&#97;</a>')
    return f"<section><style>p {{ }}</style><p>{marked}</p></section>"


def records(outcome):
    assert outcome.code == 0, outcome.err
    return [json.loads(line) for line in outcome.out.splitlines()]


def triples(outcome):
    return [(each["source"], each["mt"], each["target"]) for each in records(outcome)]


@pytest.mark.parametrize("dress", [str, html], ids=["text", "html"])
def test_a_dump_gives_the_sentences_of_one_engine(wikipost, dress):
    others = [entry("Google"), entry("source"), entry(None), entry("Apertium", target="eu")]
    Path("cx.json").write_text(json.dumps([entry("Apertium", dress), *others]))
    done = wikipost("corpus", "convert", "cx.json", "--pair", "es-ca", "--engine", "apertium")
    assert triples(done) == SENTENCES
    assert {(each["article"], each["engine"]) for each in records(done)} == {("cx/41", "Apertium")}
    assert "Skipped 4 (from another engine: 3, not in both languages: 1)." in done.err


def test_a_section_begun_from_the_source_is_bitext(wikipost):
    Path("cx.json").write_text(json.dumps([entry("source")]))
    found = records(wikipost("corpus", "convert", "cx.json", "--pair", "es-ca"))
    assert [(each["source"], each["target"]) for each in found] == [(s, t) for s, _, t in SENTENCES]
    assert all(each["simulated"] and each["mt"] for each in found)


def test_the_dump_in_tmx_gives_the_same(wikipost):
    sides = [("es", "source", SOURCE), ("ca", "mt", MT), ("ca", "user", TARGET)]
    unit = "".join(
        f'<tuv xml:lang="{code}"><prop type="origin">{origin}</prop><seg>{text}</seg></tuv>'
        for code, origin, text in sides
    )
    Path("cx.tmx").write_text(f"<tmx><body><tu>{unit}</tu></body></tmx>", "utf-8")
    assert triples(wikipost("corpus", "convert", "cx.tmx", "--pair", "es-ca")) == SENTENCES


def test_a_sentence_that_was_added_or_left_out_pairs_with_nothing():
    source = "El perro come en la casa grande. Nadie sabe de dónde vino aquel día de invierno."
    target = "El gos menja a la casa gran."
    assert list(aligned_sentences(source, "", target, Pair.parse("es-ca"))) == [
        ("El perro come en la casa grande.", "", target),
        ("Nadie sabe de dónde vino aquel día de invierno.", "", ""),
    ]


@given(*[st.lists(st.text("ab ", min_size=1, max_size=9), max_size=30)] * 2)
def test_an_alignment_uses_every_sentence_once_and_in_order(ours, theirs):
    beads = align(ours, theirs)
    assert [each for one, _ in beads for each in ours[one]] == ours
    assert [each for _, other in beads for each in theirs[other]] == theirs


def test_published_translations_are_fetched_from_the_target_wiki(wikipost, configure, tmp_path):
    with local_wikis(tmp_path / "wikis", ["ca"]) as wikis:
        configure(f'[wikis.ca]\napi = "{wikis["ca"].api}"')
        fetch = ("corpus", "fetch", "--pair", "es-ca")
        assert "does not have Content Translation" in wikipost(*fetch).error
        wikis["ca"].configure(f"require '{Path(__file__).with_name('content_translation.php')}';")
        everything, first = wikipost(*fetch), wikipost(*fetch, "--limit", 1)
        assert triples(everything)[0] == ("El archivo 7.", "L'arxiu 7.", "El fitxer 7.")
        assert [(e["article"], e["revision"], e["engine"]) for e in records(everything)] == [
            ("Título 7", 107, "Apertium"),
            ("Título 8", 108, "Google"),
        ]
        assert wikipost(*fetch, "--engine", "Apertium").out == first.out
