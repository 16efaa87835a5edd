"""Tags through real Apertium, with and without its provenance, and through the post-editor."""

from types import SimpleNamespace

import pytest

from omegat_bridge import TaggedText
from rbmt import ApertiumEngine, CommandEngine, Pair, SegmentError
from spe_training import Edit, Evidence, Suggestion
from tests.rbmt.support import faulty_spa_cat
from wikipost.translation import Translator


@pytest.fixture(scope="module")
def engines():
    with ApertiumEngine(Pair.parse("es-ca")) as es_ca, ApertiumEngine(Pair.parse("en-es")) as en_es:
        yield {"es-ca": es_ca, "en-es": en_es}


def suggest(translator, text):
    return str(translator.translate(TaggedText.parse(text)).suggestion)


@pytest.mark.parametrize(
    ("pair", "source", "expected"),
    [
        ("es-ca", "El <g0>agua</g0> está fría", "L'<g0>aigua</g0> està freda"),
        ("es-ca", "<g0>El agua</g0> del <g1>año</g1>", "<g0>L'aigua</g0> de l'<g1>any</g1>"),
        ("es-ca", "<g0>sin</g0> embargo", "<g0>no obstant això</g0>"),
        ("es-ca", "Mide <x0/> de <x1/> altura.<x2/>", "Mesura <x0/> de <x1/> altura.<x2/>"),
        ("es-ca", "<x0/>", "<x0/>"),
        ("es-ca", "<g0></g0>", "<g0></g0>"),
        ("es-ca", "el perro</g0> y <g1>el gato", "el gos</g0> i <g1>el gat"),
        ("en-es", "The <g0>red</g0> house", "La casa <g0>roja</g0>"),
        (
            "en-es",
            "<g0>John</g0>'s <g1>old</g1> <g2>car</g2>",
            "El <g2>coche</g2> <g1>viejo</g1> de <g0>John</g0>",
        ),
        (
            "en-es",
            "From <g0>9° W</g0> to <g1>2° E</g1>",
            "De <g0>9° W</g0> a <g1>2° E</g1>",
        ),
    ],
)
def test_tags_follow_their_words(engines, pair, source, expected):
    assert suggest(Translator(engines[pair]), source) == expected


def test_an_engine_without_provenance_falls_back_on_word_alignment():
    with CommandEngine(Pair.parse("en-es"), ["apertium", "eng-spa"]) as engine:
        suggestion = suggest(Translator(engine), "The <g0>black</g0> <g1>dog</g1> eats bread.")
    assert suggestion == "El <g1>perro</g1> <g0>negro</g0> come pan."


def test_unknown_words_are_listed(engines):
    draft = Translator(engines["es-ca"]).translate(TaggedText.parse("El <g0>frobnicador</g0> rojo"))
    assert (str(draft.raw), draft.unknown) == ("El <g0>frobnicador</g0> vermell", ("frobnicador",))


def test_a_segment_that_crashes_the_engine_fails_alone(tmp_path):
    faulty_spa_cat(tmp_path, "hfst-proc")
    with ApertiumEngine(Pair.parse("es-ca"), modes_dirs=[tmp_path]) as engine:
        drafts = Translator(engine).translate_many(list(map(TaggedText, ["y", "Zcrash", "agua"])))
    assert [isinstance(draft, SegmentError) for draft in drafts] == [False, True, False]


@pytest.mark.parametrize(
    ("pair", "source", "suggestion"),
    [
        (
            "ru-be",
            "Большой <g0>город</g0> находится в <g1>Европе</g1>.",
            "Вялікі <g0>горад</g0> знаходзіць у <g1>Еўропе</g1>.",
        ),
        ("sr-sl", "Љубав и <g0>њива</g0>.", "Ljubezen in <g0>njiva</g0>."),
        ("sl-sr", "Ljubezen je <g0>lepa</g0>.", "Љубав је <g0>лепа</g0>."),
    ],
)
def test_tags_follow_their_words_through_a_fallback_or_a_transliteration(pair, source, suggestion):
    with ApertiumEngine(Pair.parse(pair)) as engine:
        assert suggest(Translator(engine), source) == suggestion


def editor_that_replaces(old, new):
    def suggest(raw):
        start = raw.index(old)
        return Suggestion.from_edits(raw, [Edit(start, start + len(old), new, Evidence("", 1))])

    return SimpleNamespace(suggest_many=lambda raws, sources: [suggest(raw) for raw in raws])


@pytest.mark.parametrize(
    ("source", "old", "new", "expected"),
    [
        ("El <g0>archivo</g0> rojo", "L'arxiu", "El fitxer", "El <g0>fitxer</g0> vermell"),
        (
            "Un <g0>proxy de red</g0> rojo",
            "proxy",
            "servidor intermediari",
            "Un <g0>servidor intermediari de xarxa</g0> vermell",
        ),
        ("Un <g0>perro</g0>,<x1/> sí", "Un", "Aquest", "Aquest <g0>gos</g0>,<x1/> sí"),
        ("Es de <x0/> altura", "de  ", "d'", "És de <x0/> altura"),
    ],
)
def test_tags_follow_the_post_editors_edits(engines, source, old, new, expected):
    translator = Translator(engines["es-ca"], editor_that_replaces(old, new))
    draft = translator.translate(TaggedText.parse(source))
    assert str(draft.suggestion) == expected
    restored = draft.suggestion.text
    for change in draft.changes:
        restored = restored[: change.start] + change.before + restored[change.end :]
    assert restored == draft.raw.text
