"""Wording, provenance and modes of local Apertium."""

import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rbmt import ApertiumEngine, EngineUnusable, Pair, UnknownPair, installed_pairs, match_pair
from rbmt.apertium.debian import pair_packages
from rbmt.apertium.modes import find_mode, missing_programs
from tests.rbmt.support import SYSTEM_MODES, linked_words, plain_apertium, summary, unknown_words
from tests.shared_data import SHARED, needs_shared

ES_CA = Pair.parse("es-ca")


@pytest.mark.parametrize(
    ("pair", "source", "text", "links"),
    [
        (
            "es-ca",
            "El agua está fría",
            "L'aigua està freda",
            "El>L'|agua>aigua|está>està|fría>freda",
        ),
        (
            "es-ca",
            "Sin embargo, no",
            "No obstant això, no",
            "Sin embargo>No obstant això|,>,|no>no",
        ),
        ("es-ca", "del hombre", "de l'home", "del>de|del>l'|hombre>home"),
        ("es-ca", "por el perro", "pel gos", "por>pel|el>pel|perro>gos"),
        ("es-ca", "Compró pan", "Va comprar pa", "Compró>Va|Compró>comprar|pan>pa"),
        ("es-ca", "error al leer", "error en llegir", "error>error|al>en|leer>llegir"),
        ("es-ca", "pe\xadrra fri\u0301a", "gossa freda", "pe\xadrra>gossa|fri\u0301a>freda"),
        ("es-ca", " ~perro\0/perro", " ~gos\0/gos", "perro>gos|perro>gos"),
        ("es-ca", "el  agua", "l'aigua", "el>l'|agua>aigua"),
        ("en-es", "The red house", "La casa roja", "The>La|red>roja|house>casa"),
        ("eu-es", "Etxe gorria", "La casa roja", "Etxe>casa|gorria>La|gorria>roja"),
    ],
)
def test_provenance(apertium, pair, source, text, links):
    translation = apertium(pair).translate(source)
    assert translation.text == text
    assert "|".join(map(">".join, linked_words(source, translation))) == links


def test_repeated_words_link_to_their_own_translations(apertium):
    links = apertium("es-ca").translate("perro y perro").provenance
    assert [(link.source, link.target) for link in links] == [
        ((0, 5), (0, 3)),
        ((6, 7), (4, 5)),
        ((8, 13), (6, 9)),
    ]


def test_an_unknown_word_is_elided_before_and_still_found(apertium):
    translation = apertium("es-ca").translate("la casa de Axyzq")
    assert (translation.text, unknown_words(translation)) == ("la casa d'Axyzq", ["Axyzq"])


SYMBOLS = '\\[]^$/@<>{}*#~+|&%_="😀\0\uffff'
WORDS = ["el ", "agua", " de ", "Xyzq", "3", "sin embargo", "a@b.es", " ", "  ", "\n", "\t"]


@settings(max_examples=150)
@given(st.lists(st.sampled_from([*SYMBOLS, *WORDS]), max_size=10).map("".join))
def test_no_symbol_is_lost_or_gained(apertium, source):
    translation = apertium("es-ca").translate(source)
    for symbol in SYMBOLS + ".":
        assert translation.text.count(symbol) == source.count(symbol)
    for words in linked_words(source, translation):
        assert all(word and word == word.strip() for word in words)


def test_the_tagger_learns_nothing_from_earlier_segments():
    # "known" has a set of readings that the tagger was not trained on.
    probe, spoiler = "Xyzq plays Qwrt records.", "It is known."
    together = plain_apertium("eng-spa", f"{spoiler}\n\n{probe}").split("\n\n")[1]
    alone = plain_apertium("eng-spa", probe)
    assert together != alone, "this pair no longer shows the fault that the test is about"
    with ApertiumEngine(Pair.parse("en-es")) as engine:
        assert engine.translate_many([spoiler, probe])[1].text == alone
        assert engine.translate(probe).text == alone


def test_case_does_not_leak(apertium):
    texts = ["EL PERRO", "el perro", "El perro", "el perro"]
    replies = [apertium("es-ca").translate(text).text for text in texts]
    assert replies == ["EL GOS", "el gos", "El gos", "el gos"]


@needs_shared
@pytest.mark.parametrize(
    ("pair", "mode", "corpus"),
    [
        ("es-ca", "spa-cat", "es-ca/train.src"),
        ("en-es", "eng-spa", "et-en/train.pe"),
        ("eu-es", "eu-es", "eu-es/train.src"),
    ],
)
def test_real_sentences_are_worded_as_by_plain_apertium(apertium, pair, mode, corpus):
    lines = (SHARED / "data/postedits" / corpus).read_text("utf-8").splitlines()[:40]
    ours = summary(apertium(pair).translate_many(lines))
    in_bulk = plain_apertium(mode, "\n\n".join(lines)).split("\n\n")
    for line, text, plain in zip(lines, ours, in_bulk, strict=True):
        # In bulk, plain Apertium is swayed by the lines before.
        assert text == plain.strip() or text == plain_apertium(mode, line)


def test_variants_reach_their_own_mode(apertium):
    assert apertium("es_ES-ca_ES").pair == ES_CA
    valencian = apertium("es-ca_VA")
    assert str(valencian.pair) == "es-ca_valencia"
    assert valencian.translate("quiero que cante").text == "vull que cante"
    assert apertium("es-ca").translate("quiero que cante").text == "vull que canti"


@pytest.mark.parametrize(
    ("pair", "message"),
    [
        ("fr-oc", "fr-oc is installed. On Debian, install the package apertium-oci-fra$"),
        ("no-nn", "package apertium-nno-nob$"),
        ("ms-id", "package apertium-ind-zlm$"),
        ("mk-sr", "package apertium-hbs-mkd$"),
        ("is-en", r"package apertium-isl-eng \(Debian 12 only\)$"),
        ("es-eu", r"\(installed from es: es-ca\). Debian has no package for it$"),
    ],
)
def test_an_unknown_pair_names_what_to_install(pair, message, tmp_path, monkeypatch):
    monkeypatch.setattr("rbmt.apertium.modes._SYSTEM_FOLDERS", ())
    (tmp_path / "spa-cat.mode").touch()
    with pytest.raises(UnknownPair, match=message):
        ApertiumEngine(Pair.parse(pair), modes_dirs=[tmp_path])


def test_every_installed_mode_is_in_the_package_that_would_be_advised():
    listing = subprocess.check_output(["dpkg-query", "-S", f"{SYSTEM_MODES}/*.mode"], text=True)
    owners = {path: owner for owner, path in (line.split(": ") for line in listing.splitlines())}
    packages = pair_packages()
    for pair in installed_pairs():
        if owner := owners.get(str(find_mode(pair, ())[1])):
            assert packages[match_pair(pair, packages)].split()[0] == owner, pair


def test_missing_programs_are_named_with_their_packages(tmp_path):
    mode = (SYSTEM_MODES / "spa-cat.mode").read_text()
    mode = f"{mode.strip()} | /absent/cg-proc x | /absent/rtx-proc x"
    (tmp_path / "spa-cat.mode").write_text(mode)
    with pytest.raises(EngineUnusable, match=r"spa-cat needs.*install apertium-recursive cg3$"):
        ApertiumEngine(ES_CA, modes_dirs=[tmp_path])
    assert ES_CA in missing_programs([tmp_path])["cg-proc"]


@pytest.mark.parametrize(
    ("pair", "source", "text"),
    [
        ("no-nn", "Jeg bor ikke i en stor by.", "Eg bur ikkje i ein stor by."),
        ("nn-no", "Eg bur ikkje i ein stor by.", "Jeg bor ikke i en stor by."),
        ("sv-no", "Jag bor inte här.", "Jeg bor ikke her."),
        ("id-ms", "Saya bisa melihat kota itu.", "Saya boleh melihat bandar itu."),
        ("hr-sl", "Grad i rijeka.", "Mesto in reka."),
        ("bs-sl", "Grad i rijeka.", "Mesto in reka."),
        ("sl-hr", "Reka je lepa.", "Rijeka je lijepa."),
        ("es-eo", "El perro come pan.", "La hundo manĝas panon."),
        ("ca-eo", "El gos menja pa.", "La hundo manĝas panon."),
        ("ru-be", "Страны в Европе.", "Краіны ў Еўропе."),
    ],
)
def test_pairs_run_under_wikipedias_codes_and_with_their_modes_mended(pair, source, text):
    with ApertiumEngine(Pair.parse(pair)) as engine:
        translation = engine.translate(source)
        assert (str(engine.pair), translation.text) == (pair, text)
    assert translation.provenance


def test_own_modes_add_to_the_installed_ones(tmp_path):
    for name in ("arg-ast.mode", "arg-oci-tagger.mode", "notes.mode"):
        (tmp_path / name).touch()
    assert set(installed_pairs([tmp_path])) == {*installed_pairs(), Pair.parse("an-ast")}


def test_a_missing_folder_is_reported(tmp_path):
    with pytest.raises(EngineUnusable, match="absent: no such folder"):
        installed_pairs([tmp_path / "absent"])


@pytest.mark.parametrize(
    ("mode", "message"),
    [("", "no commands"), ("lt-proc 'x", "cannot be read"), ("no-such-stage", "cannot run")],
)
def test_a_broken_mode_is_reported(tmp_path, mode, message):
    (tmp_path / "spa-cat.mode").write_text(mode)
    with pytest.raises(EngineUnusable, match=message):
        ApertiumEngine(ES_CA, modes_dirs=[tmp_path])


def test_a_mode_of_another_shape_runs_whole(tmp_path):
    mode = (SYSTEM_MODES / "spa-cat.mode").read_text()
    (tmp_path / "spa-cat.mode").write_text(mode.replace("$1", "--generation"))
    with ApertiumEngine(ES_CA, modes_dirs=[tmp_path]) as engine:
        translation = engine.translate("El agua Xyzq, 3*4")
    assert (translation.text, unknown_words(translation)) == ("L'aigua Xyzq, 3*4", ["Xyzq"])
    assert translation.provenance == ()


def test_words_that_the_dictionaries_drop_carry_no_mark(tmp_path):
    damage = "sed -u 's/gos<n>/gos# llop<n>/; s/gat<n>/@gato<n>/'"
    mode = (SYSTEM_MODES / "spa-cat.mode").read_text()
    (tmp_path / "spa-cat.mode").write_text(mode.replace("lt-proc $1", f"{damage} | lt-proc $1"))
    with ApertiumEngine(ES_CA, modes_dirs=[tmp_path]) as engine:
        translation = engine.translate("perro y gato en C#")
    assert (translation.text, unknown_words(translation)) == ("gos llop i gato en C#", ["gato"])


def test_the_version_follows_the_data_and_not_its_place(apertium, tmp_path):
    data = SYSTEM_MODES.parent / "apertium-spa-cat"
    rules, copy = data / "spa-cat.autopgen.bin", tmp_path / "rules with spaces.bin"
    mode = (SYSTEM_MODES / "spa-cat.mode").read_text()
    (tmp_path / "spa-cat.mode").write_text(mode.replace(str(rules), str(copy)))
    versions = []
    for content in (rules, data / "cat-spa.autopgen.bin"):
        shutil.copy(content, copy)
        with ApertiumEngine(ES_CA, modes_dirs=[tmp_path]) as engine:
            versions.append(engine.version)
    assert apertium("es-ca").version == versions[0] != versions[1]
