"""What every engine promises, tried on real Apertium by each of the three routes."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from rbmt import ApertiumEngine, ApyEngine, CommandEngine, EngineUnusable, Pair, Translation
from tests.rbmt.support import summary, unknown_words

ES_CA = Pair.parse("es-ca")
UNCHANGED = [
    "km/h",
    "a < b",
    "C#",
    "3*4",
    "~5 km",
    "[x] {z} ^z$ @w \\",
    "*a* #b",
    "[[t:w:1]]a[[/]] [0] .[]",
    "<b>a</b> &amp; 5% + 2",
    "a\0b",
    "a\uffffb",
    "a\ud800b",
    "a\x1bb\x85c",
    "a\nb\r\n\r\nc",
    "a\tb\xa0c   d",
    "  a \n",
    "😀 𝒜 中",
    "a." * 2000,
    "",
    " \t\n",
    "\0",
]


@pytest.fixture(scope="module", params=["apertium", "apy", "command"])
def start(request):
    if request.param == "apy":
        url = request.getfixturevalue("apy_url")
        return lambda: ApyEngine(ES_CA, url)
    if request.param == "command":
        return lambda: CommandEngine(ES_CA, ["apertium", "spa-cat"])
    return lambda: ApertiumEngine(ES_CA)


@pytest.fixture(scope="module")
def engine(start):
    with start() as engine:
        yield engine


def test_unknown_words_are_found_and_literal_marks_kept(engine):
    translation = engine.translate("El perro Xyzq mide 3*4 en C# y *Qwrt.")
    assert translation.text == "El gos Xyzq mesura 3*4 en C# i *Qwrt."
    assert unknown_words(translation) == ["Xyzq", "Qwrt"]


def test_special_characters_survive_and_shift_no_later_reply(engine):
    texts = [each for n, text in enumerate(UNCHANGED) for each in (text, f"{n} perros")]
    expected = [each for n, text in enumerate(UNCHANGED) for each in (text, f"{n} gossos")]
    assert summary(engine.translate_many(texts)) == expected


def test_decomposed_and_hyphenated_words_are_known(engine):
    assert engine.translate("El \xadagua esta\u0301 fri\u0301\xada").text == "L'aigua està freda"


def test_blank_text_is_its_own_translation(engine):
    assert engine.translate(" \n") == Translation(" \n")
    assert engine.translate_many([]) == []


def test_very_long_text_is_translated_whole(engine):
    source = " ".join(f"El perro Xyzq come {n} manzanas." for n in range(2, 1502))
    translation = engine.translate(source)
    assert translation.text == " ".join(f"El gos Xyzq menja {n} pomes." for n in range(2, 1502))
    assert unknown_words(translation) == ["Xyzq"] * 1500


def test_each_thread_gets_its_own_replies(engine):
    batches = [[f"{100 * thread + n} perros" for n in range(2, 12)] for thread in range(4)]
    with ThreadPoolExecutor(4) as pool:
        replies = list(pool.map(engine.translate_many, batches))
    for batch, reply in zip(batches, replies, strict=True):
        assert summary(reply) == [text.replace("perros", "gossos") for text in batch]


def test_a_closed_engine_refuses(start):
    with start() as engine:
        pass
    engine.close()
    with pytest.raises(EngineUnusable, match="closed"):
        engine.translate("perro")


def test_importing_loads_no_third_party_library():
    heavy = "{'langcodes', 'rapidfuzz', 'regex', 'requests'}"
    script = f"import sys, rbmt; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"
