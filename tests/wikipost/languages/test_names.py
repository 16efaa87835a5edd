"""Pairs by their languages' names."""

import pytest

import rbmt
from rbmt import Language, Pair
from wikipost.languages.names import language_name, own_name, pair_name

NAMES = {
    "ca_iec2017": "Catalan (2017 spelling)",
    "ca_pre2017": "Catalan (spelling before 2017)",
    "ca_valencia": "Catalan (Valencian)",
    "cat_valencia_uni_iec2017": "Catalan (Valencian, university norm, 2017 spelling)",
    "oci_aran": "Occitan (Aranese)",
    "oc_gascon": "Occitan (Gascon)",
    "pt_BR": "Portuguese (Brazil)",
    "por_PTpre1990": "Portuguese (Portugal, spelling before 1990)",
    "en_US": "English (United States)",
    "nn_e": "Norwegian Nynorsk (infinitives in -e)",
    "nb": "Norwegian Bokmål",
    "no": "Norwegian (Bokmål)",
    "no_NO": "Norwegian (Bokmål, Norway)",
    "ms": "Malay",
    "zlm": "Malay (individual language)",
    "hbs": "Serbo-Croatian",
    "hbs_BS": "Serbo-Croatian (Bosnian)",
    "hbs_HR": "Serbo-Croatian (Croatian)",
    "hbs_SR": "Serbo-Croatian (Serbian)",
    "bs": "Bosnian",
    "hr": "Croatian",
    "sr": "Serbian",
    "sr_Latn": "Serbian (Latin)",
    "szl": "Silesian",
    "frp": "Arpitan",
    "be-tarask": "Belarusian (Taraskievica orthography)",
    "es_legal": "Spanish (legal)",
    "qaa": "qaa",
}


@pytest.mark.parametrize(("code", "name"), NAMES.items())
def test_a_language_in_english(code, name):
    assert language_name(Language.parse(code)) == name


@pytest.mark.parametrize(
    ("pair", "locale", "name"),
    [
        ("spa-cat", "en", "Spanish → Catalan"),
        ("es-ca_valencia", "ca", "Espanyol → Català (valencià)"),
        ("fr-frp", "es", "Francés → Arpitano"),
        ("es-oc_aranes", "eu", "Gaztelania → Okzitaniera (aranera)"),
        ("es-oc_gascon", "fr", "Espagnol → Occitan (Gascon)"),
    ],
)
def test_a_pair_in_the_readers_language(pair, locale, name):
    assert pair_name(Pair.parse(pair), locale) == name


@pytest.mark.parametrize("locale", ["en", "es", "ca", "eu"])
def test_no_two_languages_share_a_name(locale):
    installed = {side for pair in rbmt.installed_pairs() for side in (pair.source, pair.target)}
    languages = installed | set(map(Language.parse, NAMES))
    assert len({language_name(each, locale) for each in languages}) == len(languages)


@pytest.mark.parametrize(
    ("code", "name"),
    [("ru", "русский"), ("ca_valencia", "català"), ("frp", "arpetan"), ("qaa", "")],
)
def test_a_languages_own_name(code, name):
    assert own_name(Language.parse(code)) == name
