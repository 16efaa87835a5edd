"""Pairs as commands show them, and under Wikipedia's codes."""

import json

import pytest

from omegat_bridge import format_tmx
from rbmt import Language, Pair
from tests.rbmt.support import SYSTEM_MODES
from wikipost.corpus.languages import find_sides
from wikipost.languages.spelling import find_dictionary
from wikipost.settings import CampaignSettings
from wikipost.wikitext import Dialect
from wikipost.workspace import Workspace


@pytest.fixture
def few(configure, tmp_path, monkeypatch):
    """A machine with three modes, whatever this one has."""
    monkeypatch.setattr("rbmt.apertium.modes._SYSTEM_FOLDERS", ())
    configure(f"modes_dirs = [{json.dumps(str(tmp_path))}]")
    for name in ("spa-cat.mode", "nob-nno.mode", "hbs-slv.mode"):
        (tmp_path / name).write_text((SYSTEM_MODES / name).read_text())
    return tmp_path


def test_installed_pairs_are_listed_by_name_each_once(wikipost, few):
    assert wikipost("pairs").out.splitlines() == [
        "bs-sl  Bosnian → Slovenian",
        "hr-sl  Croatian → Slovenian",
        "no-nn  Norwegian (Bokmål) → Norwegian Nynorsk",
        "sr-sl  Serbian → Slovenian",
        "sh-sl  Serbo-Croatian → Slovenian",
        "es-ca  Spanish → Catalan",
    ]


@pytest.mark.parametrize("search", ["Russian to Belarusian", "русский бел", "ru-be", "rus-bel"])
def test_a_search_names_the_package_to_install(wikipost, few, search):
    first = wikipost("pairs", *search.split()).out.splitlines()[0]
    assert first == "ru-be  Russian → Belarusian  [install the package apertium-bel-rus]"


def test_a_search_that_finds_nothing_says_so(wikipost):
    assert "matches “Klingon”" in wikipost("pairs", "Klingon").error


def test_doctor_names_a_missing_program_with_its_pairs_and_package(wikipost, few):
    (few / "rus-bel.mode").write_text("/absent/cg-proc rules")
    result = wikipost("doctor")
    assert result.code == 1
    assert "needed for Russian → Belarusian. On Debian: apt-get install cg3\n" in result.out


@pytest.mark.parametrize(
    ("pair", "wikis"),
    [("no-nn", ("no", "nn")), ("sl-sr_Latn", ("sl", "sr")), ("id-ms", ("id", "ms"))],
)
def test_a_pair_leads_to_its_wikis(pair, wikis):
    with Workspace.open() as workspace:
        assert workspace.edition_codes(Pair.parse(pair), CampaignSettings()) == wikis


def test_data_filed_under_either_code_of_a_language_is_found(tmp_path, monkeypatch):
    for name in ("nb_NO.dic", "nb_NO.aff", "nn_NO.dic", "nn_NO.aff"):
        (tmp_path / name).touch()
    monkeypatch.setenv("DICPATH", str(tmp_path))
    assert find_dictionary(Language("no"), CampaignSettings()).name == "nb_NO.dic"
    assert Dialect.offline("no").qualify(10, "X") == "Mal:X"
    assert find_sides(("nn-NO", "nb-NO"), Pair.parse("no-nn")) == (1, 0)


@pytest.mark.parametrize(
    ("pair", "source", "post_edit", "change", "probe", "mended"),
    [
        (
            "ru-be",
            "Большой город Щецин находится в Европе.",
            "Вялікі горад Шчэцін знаходзіць у Еўропе.",
            "Щецин -> Шчэцін",
            "Старый город Щецин находится в Европе.",
            "Шчэцін",
        ),
        (
            "sr-sl",
            "Град и Жабљаково.",
            "Mesto in Žabljakovec.",
            "Žabljakovo -> Žabljakovec",
            "Жабљаково и река",
            "Žabljakovec",
        ),
        (
            "no-nn",
            "Jeg ser en fnurpe her.",
            "Eg ser ein knapp her.",
            "fnurpe -> knapp",
            "Hun har en fnurpe.",
            "knapp",
        ),
    ],
)
def test_mining_and_overlays_work_on_pairs_of_every_kind(
    wikipost, tmp_path, pair, source, post_edit, change, probe, mended
):
    def translate():
        return wikipost("translate", "--pair", pair, "--raw", stdin=probe.encode()).out

    (tmp_path / "a.tmx").write_bytes(format_tmx([(source, post_edit)], *pair.split("-")))
    assert wikipost("collect", "a.tmx").code == 0
    assert wikipost("dict", "mine", "--pair", pair).code == 0
    listing = wikipost("dict", "list", "--pair", pair).out.splitlines()
    (number,) = (line.partition(".")[0] for line in listing if f". {change} (" in line)
    assert mended not in translate()
    accepted = wikipost("dict", "accept", number)
    assert accepted.code == 0, accepted.err
    assert mended in translate()
