"""Training on what was collected, and the versions that it makes."""

import itertools
from itertools import islice

import pytest

from omegat_bridge import TaggedText, format_tmx
from rbmt import Pair
from wikipost.learning.contest import is_held_out, winner
from wikipost.learning.train import collected_examples
from wikipost.preparation.prepared import load_prepared
from wikipost.translation import Translator
from wikipost.workspace import Workspace

ES_CA = Pair.parse("es-ca")
# Model-written. Apertium says "arxiu" where these translators say "fitxer".
SUBJECTS = {"Este": "Aquest", "Un": "Un", "Cada": "Cada", "Ningún": "Cap", "Otro": "Un altre"}
ADJECTIVES = {"nuevo": "nou", "viejo": "vell", "pequeño": "petit", "largo": "llarg"}
VERBS = {"tiene": "té", "necesita": "necessita", "ocupa": "ocupa", "contiene": "conté"}
OBJECTS = {"líneas": "línies", "páginas": "pàgines", "palabras": "paraules"}


def sentences(noun):
    combinations = itertools.product(*(d.items() for d in (SUBJECTS, ADJECTIVES, VERBS, OBJECTS)))
    for number, words in enumerate(combinations, 2):
        for side, word in enumerate(("archivo", noun)):
            subject, adjective, verb, thing = (pair[side] for pair in words)
            yield f"{subject} {word} {adjective} {verb} {number} {thing}."


@pytest.fixture
def collect(wikipost, tmp_path, monkeypatch):
    monkeypatch.setattr("wikipost.learning.train.find_dictionary", lambda *_: None)

    def collect(texts):
        texts = list(texts)
        pairs = zip(texts[::2], texts[1::2], strict=True)
        (tmp_path / "a.tmx").write_bytes(format_tmx(pairs, "es", "ca"))
        assert wikipost("collect", "a.tmx").code == 0

    return collect


def test_corrections_come_back_as_suggestions_and_can_be_rolled_back(wikipost, collect):
    with Workspace.open() as running:  # Stands for a server that stays up throughout.

        def suggestion():
            """Of the version in service alone."""
            source = TaggedText.parse("Un <g0>archivo</g0> rojo tiene 7 líneas.")
            number = running.models.in_service(ES_CA)
            editor = running.models.load(ES_CA, number) if number else None
            return str(Translator(running.engine(ES_CA), editor).translate(source).suggestion)

        assert suggestion() == "Un <g0>arxiu</g0> vermell té 7 línies."
        collect(sentences("fitxer"))
        assert "Version 1 is now in service" in wikipost("train", "--pair", "spa-cat").out
        assert suggestion() == "Un <g0>fitxer</g0> vermell té 7 línies."
        raw = wikipost("translate", "--pair", "es-ca", "--raw", stdin=b"Un archivo viejo")
        assert raw.out == "Un arxiu vell\n"

        collect(sentences("document"))
        assert "Version 2 is now in service" in wikipost("train", "--pair", "es-ca").out
        assert "<g0>document</g0>" in suggestion()
        assert "Version 1 is now" in wikipost("models", "rollback", "--pair", "es-ca").out
        assert "<g0>fitxer</g0>" in suggestion()
        listed = wikipost("models", "list", "--pair", "es-ca").out.splitlines()[1:]
        assert [line.endswith("in service") for line in listed] == [True, False]
        assert "no version 9" in wikipost("models", "use", "--pair", "es-ca", 9).error
        assert "No version is in service" in wikipost("models", "rollback", "--pair", "es-ca").out
        assert "<g0>arxiu</g0>" in suggestion()


def test_a_worse_model_does_not_replace_the_one_in_service(wikipost, collect):
    collect(sentences("fitxer"))
    wikipost("train", "--pair", "es-ca")
    spoiled = list(sentences("document"))
    pairs = zip(spoiled[::2], spoiled[1::2], strict=True)
    collect(text for pair in pairs if not is_held_out(pair[0]) for text in pair)

    assert "Version 2 was not put in service" in wikipost("train", "--pair", "es-ca").out
    first, second = wikipost("models", "list", "--pair", "es-ca").out.splitlines()[1:]
    assert first.endswith("in service")
    assert second.endswith("turned down")


def test_own_work_outweighs_a_larger_import_which_can_be_undone(wikipost, collect, tmp_path):
    def translated():
        return wikipost("translate", "--pair", "es-ca", stdin=b"Un archivo rojo tiene 7 hojas.").out

    texts = list(sentences("document"))
    (tmp_path / "c.tmx").write_bytes(
        format_tmx(zip(texts[::2], texts[1::2], strict=True), "es", "ca")
    )
    assert wikipost("corpus", "import", "c.tmx", "--pair", "es-ca").code == 0
    wikipost("train", "--pair", "es-ca")
    assert "document" in translated()
    collect(
        text.replace(".", " més." if "arxiu" in text else " más.")
        for text in islice(sentences("arxiu"), 120)
    )
    assert "arxiu" in translated()

    wikipost("train", "--pair", "es-ca")
    with Workspace.open() as workspace:
        assert workspace.models.in_service(ES_CA) != 1
        assert workspace.models.versions(ES_CA)[-1].held_out < 20
    assert "arxiu" in translated()
    assert wikipost("corpus", "imports").out.splitlines()[1].split()[::3] == ["1", "240"]
    assert "240 segments were taken back" in wikipost("corpus", "undo", 1).out
    assert "no import 1" in wikipost("corpus", "undo", 1).error
    with Workspace.open() as workspace:
        assert (len(workspace.store.current("es-ca")), workspace.models.in_service(ES_CA)) == (
            60,
            0,
        )


@pytest.mark.parametrize(
    ("actions", "best"),
    [
        ({0: [9, 9, 9], 1: [5, 5, 5], 2: [6, 4, 6]}, 2),
        ({0: [9, 9, 9], 1: [5, 5, 5], 2: [7, 7, 7]}, 1),
        ({0: [9, 9, 9], 1: [8, 8, 8], 2: [4, 4, 4], 3: [7, 7, 7]}, 2),
        ({0: [9, 9, 9], 1: [12, 12, 12], 2: [10, 9, 9]}, 0),
    ],
)
def test_versions_compete_with_each_other_and_with_no_model(actions, best):
    assert winner(actions) == best


def test_commands_know_what_was_learned_since_the_last_training(wikipost, collect, tmp_path):
    collect(islice(sentences("fitxer"), 12))
    text = "Un archivo viejo tiene 7 palabras."
    assert "fitxer" in wikipost("translate", "--pair", "es-ca", stdin=text.encode()).out
    (tmp_path / "a.wiki").write_text(text, "utf-8")
    wikipost("prepare", "--pair", "es-ca", "--file", "a.wiki", "--out", "p", "--offline")
    assert "fitxer" in str(load_prepared(tmp_path / "p").drafts[0].suggestion)


def test_training_sees_raw_mt_and_never_the_suggestion(
    wikipost, collect, tmp_path, save_translations
):
    collect(sentences("fitxer"))
    wikipost("train", "--pair", "es-ca")
    (tmp_path / "a.wiki").write_text("Un ''archivo'' viejo tiene 7 palabras.", "utf-8")
    wikipost("prepare", "--pair", "es-ca", "--file", "a.wiki", "--out", "p", "--offline")
    final = "Un <g0>fitxer</g0> antic té 7 <link>mots</link>."
    save_translations(tmp_path / "p", {"Un <g0>archivo</g0> viejo tiene 7 palabras.": final})
    wikipost("collect", "p")
    with Workspace.open() as workspace:
        edit, example = (
            workspace.store.current("es-ca")[-1],
            collected_examples(workspace, ES_CA)[-1],
        )
    assert (edit.suggestion, edit.model) == ("Un <g0>fitxer</g0> vell té 7 paraules.", "1")
    assert example.raw == "Un arxiu vell té 7 paraules."
    assert example.post_edit == "Un fitxer antic té 7 mots."


def test_too_little_data_changes_nothing_and_says_so(wikipost, collect, home):
    assert "no post-edits have been collected" in wikipost("train", "--pair", "es-ca").error
    assert "installed" in wikipost("train", "--pair", "es-zu").error
    collect(list(sentences("fitxer"))[:6])
    assert "leaves text alone" in wikipost("train", "--pair", "es-ca").out
    assert not (home / "models").exists()
