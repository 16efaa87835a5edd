import subprocess
from dataclasses import replace

import pytest
from pydantic import TypeAdapter, ValidationError

from rbmt import ApertiumEngine, CommandEngine, Pair
from rbmt.mending import (
    Agreement,
    BadChange,
    CannotMend,
    Change,
    Clue,
    Entry,
    Form,
    FunctionWord,
    InstalledPair,
    SelectionModel,
    SelectionRule,
    Slot,
    Word,
    WordOrder,
    build_overlay,
    export_patches,
    glossary_terms,
)
from tests.rbmt.mending.support import entry, translate
from tests.rbmt.support import linked_words, unknown_words

WIDGET = Word("widget", ("n",), (Form("widget", ("n", "sg")), Form("widgets", ("n", "pl"))))
SEEN_ONCE = Word("pieza", ("n",), (Form("pieza", ("n", "f", "sg")),))
KEY, LLAVE, TECLA = (Word(lemma, ("n",)) for lemma in ("key", "llave", "tecla"))
TOCAR = entry("play", "tocar", "vblex", default=False)
EVERY_KIND = [
    entry("car", "vivienda"),
    Entry(WIDGET, SEEN_ONCE),
    TOCAR,
    SelectionRule(TOCAR.source, TOCAR.target, Clue(("guitar",), 1, 3)),
    SelectionModel(KEY, (LLAVE, TECLA), (0.0, -1.0), ((Clue((), -1, -1, ("adj",)), (0.0, 2.5)),)),
    Agreement((Slot("n"), Slot("adj")), "first", "gender"),
    WordOrder((Slot("n"), Slot("adj", "nuevo"))),
    FunctionWord("insert", Word("a", ("pr",)), Slot("vblex", "mirar"), Slot("np")),
]


def test_every_kind_of_change_works_beside_the_others(bench):
    sources = ["The red cars", "Mary plays the guitar", "a red key", "the new book", "sees Mary"]
    assert translate(bench, EVERY_KIND, *sources) == [
        "Las viviendas rojas",
        "Mary toca la guitarra",
        "una tecla roja",
        "el nuevo libro",
        "mira a Mary",
    ]


def test_a_further_sense_leaves_the_first_as_it_was(bench):
    senses = [entry("key", "casa", default=False), TOCAR]
    assert translate(bench, senses, "Mary plays the key") == ["Mary juega la llave"]


def test_the_later_of_two_defaults_holds(bench):
    both = [entry("car", "coche"), entry("car", "vivienda")]
    assert translate(bench, both, "a car") == ["una vivienda"]
    assert translate(bench, both[::-1], "a car") == ["un coche"]


def test_a_form_that_cannot_be_generated_is_left_as_it_was(small, tmp_path):
    changes = [Entry(WIDGET, SEEN_ONCE), Entry(Word("book", ("n",)), SEEN_ONCE)]
    with ApertiumEngine(small.pair, modes_dirs=[build_overlay(small, changes, tmp_path)]) as engine:
        raw = engine.translate("a widget. widgets. a book. the books")
    assert raw.text == "una pieza. widgets. una pieza. los libros"
    assert unknown_words(raw) == ["widgets"]


def test_trimming_may_leave_no_new_form(bench):
    plural = replace(WIDGET, forms=WIDGET.forms[1:])
    changes = [Entry(plural, SEEN_ONCE), entry("car", "coche")]
    assert translate(bench, changes, "widgets. a car") == ["widgets. un coche"]


def test_an_inserted_article_agrees_and_a_deleted_one_goes(bench):
    article = Word("el", ("det", "def", "m", "sg"))
    changes = [
        FunctionWord("insert", article, Slot("pr", "de"), Slot("n", "casa")),
        FunctionWord("delete", article, Slot("pr", "de"), Slot("n", "libro")),
    ]
    assert translate(bench, changes, "of houses", "of the book") == ["de las casas", "de libro"]


def test_an_overlay_has_its_own_version_and_undo_restores_the_old(small, tmp_path):
    installed = {path: path.read_bytes() for path in small.mode_file.parent.iterdir()}
    first, second = entry("car", "coche"), entry("house", "vivienda")
    folders = [build_overlay(small, each, tmp_path / "all") for each in ([first], [first, second])]
    seen = []
    for folder in (small.mode_file.parent, *folders):
        with ApertiumEngine(small.pair, modes_dirs=[folder]) as engine:
            seen.append((engine.version, engine.translate("a car. a house").text))
            beneath = InstalledPair.of(engine)
    versions, texts = zip(*seen, strict=True)
    assert texts == ("un auto. una casa", "un coche. una casa", "un coche. una vivienda")
    assert len(set(versions)) == 3
    assert build_overlay(beneath, [first], tmp_path / "all") == folders[0]
    assert installed == {path: path.read_bytes() for path in small.mode_file.parent.iterdir()}


def test_a_failed_build_leaves_nothing(small, tmp_path):
    broken = tmp_path / "broken.bin"
    broken.write_bytes(b"")
    mode = small.mode_file.read_text()
    mode = mode.replace(str(small.dictionary(small.analyser)), str(tmp_path / "gone.bin"))
    (tmp_path / "eng-spa.mode").write_text(mode)
    with pytest.raises(CannotMend, match=r"gone\.bin"):
        build_overlay(InstalledPair.find(small.pair, [tmp_path]), EVERY_KIND, tmp_path / "all")
    assert not list(tmp_path.glob("all/*"))
    with pytest.raises(CannotMend, match=r"broken\.bin: cannot write an overlay"):
        build_overlay(small, [], broken)


def test_a_missing_compiler_is_named_with_its_package(small, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(CannotMend, match=r"lt-paradigm is not installed.*lttoolbox-dev"):
        build_overlay(small, EVERY_KIND, tmp_path)


def test_only_local_apertium_can_be_mended(tmp_path):
    pair = Pair.parse("es-eu")
    with CommandEngine(pair, ["cat"]) as engine, pytest.raises(CannotMend, match="not local"):
        InstalledPair.of(engine)
    (tmp_path / "spa-eus.mode").write_text("hfst-proc a.hfst | hfst-proc $1 b.hfst")
    with pytest.raises(CannotMend, match="has no lttoolbox analyser"):
        InstalledPair.find(pair, [tmp_path])


def test_a_real_entry_is_overridden_with_agreement_and_provenance(tmp_path):
    installed = InstalledPair.find(Pair.parse("es-ca"))
    changes = [
        entry("archivo", "carpeta"),
        entry("usar", "fer# servir", "vblex"),
        WordOrder((Slot("n"), Slot("adj", "gran"))),
    ]
    folder = build_overlay(installed, changes, tmp_path)
    source = "Casa grande: usa los archivos rojos"
    with ApertiumEngine(installed.pair, modes_dirs=[folder]) as engine:
        raw = engine.translate(source)
    assert raw.text == "Gran casa: fa servir les carpetes vermelles"
    assert {("grande", "Gran"), ("archivos", "carpetes")} <= set(linked_words(source, raw))


def test_patches_are_valid_and_compile(small, tmp_path):
    forms = (Form("pieza", ("n", "f", "sg")), Form("piezas", ("n", "f", "pl")))
    whole = Entry(Word("game", ("n",)), Word("pieza", ("n",), forms, "pieza", "casa__n"))
    patches = export_patches(small, [*EVERY_KIND, whole])
    tools = {
        ".dix": ("apertium-validate-dictionary", "lt-comp lr"),
        ".lrx": ("apertium-validate-lrx", "lrx-comp"),
        ".t1x": ("apertium-validate-transfer", "apertium-preprocess-transfer"),
    }
    for name, content in patches.items():
        (path := tmp_path / name).write_bytes(content)
        validator, compiler = tools[path.suffix]
        validated = subprocess.run([validator, path], check=True, capture_output=True)
        assert validated.stdout + validated.stderr == b""
        subprocess.run([*compiler.split(), path, tmp_path / "compiled"], check=True)
    assert len(patches) == 7
    assert b'<par n="casa__n"/>' in patches["spa.dix"]
    expanded = subprocess.check_output(["lt-expand", tmp_path / "eng-spa.dix"], text=True)
    assert "car<n>:>:vivienda<n><f>" in expanded.split()


def test_the_glossary_has_plain_words():
    changes = [entry("usar", "fer# servir", "vblex"), *EVERY_KIND[:1], EVERY_KIND[-1]]
    assert glossary_terms(changes) == [("car", "vivienda"), ("usar", "fer servir")]


def test_changes_survive_json_and_are_checked_on_the_way_in():
    adapter = TypeAdapter(list[Change])
    stored = adapter.dump_json(EVERY_KIND)
    assert adapter.validate_json(stored) == EVERY_KIND
    with pytest.raises(ValidationError, match="cannot be written"):
        adapter.validate_json(stored.replace(b"vivienda", b"a<b"))


@pytest.mark.parametrize("lemma", ["", " a", "a  b", "a/b", "^a$", "a\n", "a\0", "#a", "a*", "[a]"])
def test_what_would_break_a_stream_is_refused(lemma):
    with pytest.raises(BadChange, match="cannot be written"):
        Word(lemma, ("n",))


def test_signs_that_xml_or_a_shell_would_read_stay_text(bench):
    lemma = 'R&D "x" l\'`y`;'
    odd = Word(lemma, ("n",), (Form(lemma, ("n", "f", "sg")),))
    assert translate(bench, [Entry(Word("car", ("n",)), odd)], "a car") == [f"una {lemma}"]
