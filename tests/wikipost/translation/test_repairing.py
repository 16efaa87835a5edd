"""Suggestions keep what must stay, and show none of the engine's debris. Real Apertium."""

from functools import cache
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from omegat_bridge import TaggedText, compare_tags
from rbmt import ApertiumEngine, CommandEngine, Pair
from spe_training import Edit, Evidence, Suggestion
from wikipost.translation import Translator
from wikipost.translation.clues import Clues
from wikipost.wikitext import Dialect, extract, write_wikitext


@pytest.fixture(scope="module")
def engine():
    started = []

    @cache
    def start(pair):
        started.append(ApertiumEngine(Pair.parse(pair)))
        return started[-1]

    yield start
    for each in started:
        each.close()


@pytest.fixture
def translate(engine):
    def translate(pair, wikitext, names=None):
        source, target = (Dialect.offline(code) for code in pair.split("-"))
        document = extract(wikitext, source)
        translator = Translator(engine(pair), clues=Clues.of(document.segments, names or {}))
        drafts = translator.translate_many([each.source for each in document.segments])
        return write_wikitext(document, dict(enumerate(d.suggestion for d in drafts)), target)

    return translate


@pytest.mark.parametrize(
    ("pair", "source", "expected"),
    [
        ("es-ca", "Vio ''La casa roja'' ayer.", "Va veure ''La casa roja'' ahir."),
        ("es-ca", "* ''La casa roja''", "* ''La casa roja''"),
        ("es-ca", "El lobo (''Canis lupus'') come.", "El llop (''Canis lupus'') menja."),
        ("es-ca", "Es ''muy pequeño'' hoy.", "És ''molt petit'' avui."),
        ("es-ca", "La casa de Ana de la Fuente.", "La casa d'Ana de la Fuente."),
        ("es-ca", "Vio a Luis de la Fuente.", "Va veure a Luis de la Fuente."),
        ("es-ca", "Es Ana Ruiz de Zaragoza.", "És Ana Ruiz de Saragossa."),
        ("es-ca", "Es Santiago Ramón y Cajal.", "És Santiago Ramón y Cajal."),
        ("es-ca", "Es Ana Campo Ramón y Cajal.", "És Ana Campo Ramón y Cajal."),
        ("es-ca", "Campos y bosques", "Camps i boscos"),
        ("es-ca", "Ríos y amigos comieron.", "Ríos i amics van menjar."),
        (
            "es-ca",
            "El ''Sus scrofa'' come.\n\nSus scrofa",
            "El ''Sus scrofa'' menja.\n\nSus scrofa",
        ),
        ("es-ca", "Vive en Grésy-sur-Isère.", "Viu en Grésy-sur-Isère."),
        ("en-es", "Mark Twain's house is big.", "La casa de Mark Twain es grande."),
        ("en-es", "The Roman Empire fell.", "El Imperio Romano cayó."),
        ("es-ca", "Es Juan Carlos de Estudios.", "És Juan Carlos d'Estudis."),
        (
            "es-ca",
            "Dijo: ''Los perros son muy fieles''.",
            "Va dir: ''Els gossos són molt fidels''.",
        ),
        (
            "es-ca",
            "Vio ''Los niños''. Los niños comen.",
            "Va veure ''Los niños''. Els nens mengen.",
        ),
        ("es-ca", "Es ''Zaragoza'' hoy.", "És ''Saragossa'' avui."),
        ("ru-be", "Дом А. С. Пушкина.", "Дом А. С. Пушкина."),
        ("es-ca", "Vive en Nueva York.", "Viu a Nova York."),
        ("en-es", "The cook was John Carpenter.", "El cocinero era John Carpenter."),
        ("es-ca", "El eje Y y la vitamina E.", "L'eix Y i la vitamina E."),
        ("en-es", "Then I ate.", "Entonces comí."),
        ("es-ca", "Lee /casa/perro y perro.txt hoy.", "Llegeix /casa/perro i perro.txt avui."),
        ("es-ca", "El perro y/o el gato.", "El gos i/o el gat."),
        ("es-ca", "Es <i lang=en>red son</i> hoy.", "És <i lang=en>red son</i> avui."),
        ("es-ca", "Es <b lang=es>rojo</b> hoy.", "És <b lang=es>vermell</b> avui."),
        ("es-ca", 'Es <b translate="no">rojo</b> hoy.', 'És <b translate="no">rojo</b> avui.'),
        ("es-ca", "Tiene 5 km<sup>2</sup> de agua.", "Té 5 km<sup>2</sup> d'aigua."),
        ("no-nn", "Hun kom i [[1814]].", "Ho kom i [[1814]]."),
        ("ru-be", "'''Го́род''' и дом.", "'''Горад''' і дом."),
        ("sl-hr", "Pride z bratom.", "Dođe sa bratom."),
        ("hr-sl", "Grad je lijep.", "Mesto je lep."),
        ("en-es", "Qwerto was a king.", "Qwerto era un rey."),
        ("fr-es", "L'eau est froide.", "El agua es fría."),
        ("es-ca", "Vio EL perro.", "Va veure EL gos."),
        ("fr-es", "Le nom d'{{lang|en|a b}} ici.", "El nombre de {{lang|en|a b}} aquí."),
        ("fr-ca", "Le nom d'{{lang|en|a b}} ici.", "El nom d'{{lang|en|a b}} aquí."),
        ("es-ca", "Dijo 'sal'<ref>A</ref> ayer.", "Va dir 'sal'<ref>A</ref> ahir."),
        ("ca-es", "És de l'<i>Odissea blava</i>.", "Es de la <i>Odissea blava</i>."),
        ("en-es", "He saw the ''Red House''.", "Vio la ''Red House''."),
        ("es-ca", "''Fuente'': el censo.", "''Font'': el cens."),
        ("es-ca", "''Nunca'' come.", "''Mai'' menja."),
        ("es-ca", "''Hermanos'' es una serie.", "''Hermanos'' és una sèrie."),
        ("sr-mk", "Grad Smiljan i Washington.", "Град Смиљан и Washington."),
        ("mk-en", "Тесла е во Смилјан.", "Tesla is in Smiljan."),
        ("en-es", "He saw Смилјан today.", "Vio Смилјан hoy."),
        ("es-ca", "Hoy es Ana Laurel. Vio a Laurel.", "Avui és Ana Laurel. Va veure a Laurel."),
        ("en-es", "== Early life ==\n== Cast ==", "== Primeros años ==\n== Reparto =="),
        (
            "es-ca",
            "Con Ana y Luis Campo. Su Mapa de Campo.",
            "Amb Ana i Luis Campo. El seu Mapa de Camp.",
        ),
        ("es-ca", "El sufijo ''-ero'' y ''casa-''.", "El sufix ''-ero'' i ''casa-''."),
        ("es-ca", "[http://a.org Cheap real estate news]", "[http://a.org Cheap real estate news]"),
        ("es-ca", "[http://a.org Perros de Qwert Yuiop]", "[http://a.org Gossos de Qwert Yuiop]"),
        ("es-ca", "== Vida privada ==", "== Vida privada =="),
        ("ru-be", "Является столицей.", "Является сталіцай."),
    ],
)
def test_what_comes_out(translate, pair, source, expected):
    assert translate(pair, source) == expected


NAMES = {"Río Rojo": "Riu Roig", "Zaragoza": "Ciutat de Saragossa", "perro": "Ca", "zorzal": "Tord"}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("Cruza el [[Río Rojo]].", "Creua el [[Río Rojo|Riu Roig]]."),
        ("El agua del Río Rojo.", "L'aigua del Riu Roig."),
        ("Juega en el Real Zaragoza.", "Juga en el Reial Saragossa."),
        ("== Perro y zorzal ==", "== Gos i tord =="),
        ("Un [[perro]] y un [[zorzal]].", "Un [[perro|gos]] i un [[zorzal|tord]]."),
    ],
)
def test_names_come_from_the_wiki(translate, source, expected):
    assert translate("es-ca", source, NAMES) == expected


def test_a_declined_name_keeps_its_ending(translate):
    assert translate("ru-be", "Музеи Берлина.", {"Берлина": "Берлін"}) == "Музеі Берліна."


def test_an_unknown_word_of_a_title_takes_the_ending_of_a_known_one(translate):
    names = {"Тюрингская земля": "Цюрынгская зямля"}
    result = translate("ru-be", "Столица Германской и Тюрингской земли", names)
    assert "Германскай і Цюрынгскай" in result


def test_the_raw_text_is_the_engines_own_and_its_wording_stays_on_offer(engine):
    source = TaggedText.parse("Vive con <g0>Ana de la Fuente</g0>.")
    draft = Translator(engine("es-ca"), clues=Clues()).translate(source)
    assert draft.raw == Translator(engine("es-ca")).translate(source).suggestion
    (change,) = draft.changes
    assert draft.suggestion.text[change.start : change.end] == "Ana de la Fuente"
    assert (change.reason, change.before) == ("name", "Ana de la Font")


def test_the_post_editor_works_around_a_kept_name(engine):
    def suggest(raw):
        spans = [(raw.index(word), raw.index(word) + len(word)) for word in ("gos", "Fuente")]
        edits = tuple(Edit(start, end, "ca", Evidence(1, 1, 1.0, ())) for start, end in spans)
        return Suggestion(raw, edits)

    editor = SimpleNamespace(suggest_many=lambda raws, _: list(map(suggest, raws)))
    draft = Translator(engine("es-ca"), editor, clues=Clues()).translate(
        TaggedText("El perro de Ana de la Fuente.")
    )
    text = draft.suggestion.text
    assert text == "El ca d'Ana de la Fuente."
    assert [text[change.start : change.end] for change in draft.changes] == [
        "ca",
        "Ana de la Fuente",
    ]


def test_an_engine_that_loses_a_made_up_word_gives_its_raw_text():
    script = "s/mi_casa/ma_maison/; s/[a-zA-Z]*gdl[a-z]*//"
    with CommandEngine(Pair.parse("es-fr"), ["sed", script]) as lossy:
        draft = Translator(lossy, clues=Clues()).translate(TaggedText("En mi_casa hoy"))
    assert draft.suggestion.text == "En ma_maison hoy"


PARTS = [
    "el ",
    "agua ",
    "de ",
    "Ana de la Fuente",
    " Y ",
    "mi_casa",
    ", ",
    " .",
    "  ",
    "Xyzq ",
    "3",
]
TAGGED = st.lists(st.sampled_from(PARTS), min_size=1, max_size=3).map("".join)


@settings(max_examples=100)
@given(st.tuples(TAGGED, TAGGED, TAGGED, TAGGED))
def test_no_tag_is_lost_and_no_made_up_word_shows(engine, parts):
    source = TaggedText.parse("{}<g0>{}</g0>{}<x1/>{}".format(*parts))
    clues = Clues({source: frozenset({"g0"})})
    draft = Translator(engine("es-ca"), clues=clues).translate(source)
    faults = compare_tags(source, draft.suggestion)
    assert (faults.lost, faults.broken) == ((), ())
    assert "gdl" not in draft.suggestion.text
    assert "\ufffc" not in draft.suggestion.text
    assert all(0 <= each.start < each.end <= len(draft.suggestion.text) for each in draft.changes)


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("ru", "Театр им. Пушкина и собор св. Павла открыты."),
        ("no", "Mange byer, f.eks. Oslo, er store."),
        ("es", "Vive con la Sra. Pérez."),
    ],
)
def test_a_sentence_is_not_cut_after_an_abbreviation(code, text):
    segments = extract(f"{text} {text}", Dialect.offline(code)).segments
    assert [each.source.text for each in segments] == [text, text]
