"""Language codes and pairs, as people write them."""

import pytest

from rbmt import BadLanguageCode, Language, Pair, match_pair


@pytest.mark.parametrize(
    ("written", "canonical", "alpha3", "tag"),
    [
        ("es", "es", "spa", "es"),
        (" SPA ", "es", "spa", "es"),
        ("ES_es", "es_ES", "spa", "es-ES"),
        ("es-419", "es_419", "spa", "es-419"),
        ("ca_VA", "ca_valencia", "cat", "ca-valencia"),
        ("ca_ES.UTF-8@valencia", "ca_ES_valencia", "cat", "ca-ES-valencia"),
        ("cat_valencia_uni", "ca_valencia_uni", "cat", "ca-valencia-x-uni"),
        ("cat_iec2017", "ca_iec2017", "cat", "ca-x-iec2017"),
        ("it-VA", "it_VA", "ita", "it-VA"),
        ("be-x-old", "be_tarask", "bel", "be-tarask"),
        ("sr-latn", "sr_Latn", "srp", "sr-Latn"),
        ("oci_aran", "oc_aranes", "oci", "oc-aranes"),
        ("baq", "eu", "eus", "eu"),
        ("heb", "he", "heb", "he"),
        ("ast", "ast", "ast", "ast"),
        ("nob", "nb", "nob", "nb"),
        ("no", "no", "nor", "no"),
        ("hbs", "sh", "hbs", "sh"),
        ("tl", "tl", "tgl", "tl"),
        ("tgl", "tl", "tgl", "tl"),
        ("fil", "fil", "fil", "fil"),
        ("iw", "he", "heb", "he"),
        ("zz", "zz", "zz", "zz"),
        ("sr-ABCD", "sr_abcd", "srp", "sr-x-abcd"),
    ],
)
def test_language(written, canonical, alpha3, tag):
    language = Language.parse(written)
    assert (str(language), language.alpha3, language.tag) == (canonical, alpha3, tag)
    assert Language.parse(canonical) == Language.parse(tag) == language


@pytest.mark.parametrize("written", ["", "e", "Spanish", "es-", "es/ca", "../es", "ès"])
def test_bad_language(written):
    with pytest.raises(BadLanguageCode, match="such as es"):
        Language.parse(written)


@pytest.mark.parametrize(
    ("written", "canonical"),
    [
        ("es-ca", "es-ca"),
        ("ES-CA", "es-ca"),
        ("es_ca", "es-ca"),
        ("spa|cat", "es-ca"),
        ("es-ES-ca-ES", "es_ES-ca_ES"),
        ("es-es-ca-es", "es_ES-ca_ES"),
        ("es-ES-ca", "es_ES-ca"),
        ("es-ca-ES", "es-ca_ES"),
        ("en-CA-es", "en_CA-es"),
        ("en-ca-ES", "en-ca_ES"),
        ("es_ES-ca_VA", "es_ES-ca_valencia"),
        ("es-ca-valencia", "es-ca_valencia"),
        ("spa-cat_valencia_uni", "es-ca_valencia_uni"),
        ("be-tarask-ru", "be_tarask-ru"),
        ("en-US|es", "en_US-es"),
        ("pt-pt_BR", "pt-pt_BR"),
    ],
)
def test_pair(written, canonical):
    pair = Pair.parse(written)
    assert str(pair) == canonical
    assert Pair.parse(canonical) == pair


@pytest.mark.parametrize("written", ["", "es", "es-", "es|ca|eu", "spanish-catalan", "es-../ca"])
def test_bad_pair(written):
    with pytest.raises(BadLanguageCode, match="such as es-ca"):
        Pair.parse(written)


def test_an_ambiguous_pair_is_not_guessed():
    with pytest.raises(BadLanguageCode, match="write en-ca_ES or en_CA-es"):
        Pair.parse("en-ca-es")


@pytest.mark.parametrize(
    ("wanted", "served_by"),
    [
        ("es_ES-ca_ES", "es-ca"),
        ("es-ca_VA", "es-ca_valencia"),
        ("es|ca-ES-valencia", "es-ca_valencia"),
        ("es-ca_valencia_uni", "es-ca_valencia_uni"),
        ("es-en_US", "es-en_US"),
        ("es-en_GB", "es-en"),
        ("ca_VA-es", "ca-es"),
        ("ru-be_tarask", None),
        ("es-eu", None),
    ],
)
def test_match_pair(wanted, served_by):
    names = "es-ca_valencia_uni es-ca es-ca_valencia ca-es es-en es-en_US ru-be eu-es"
    match = match_pair(Pair.parse(wanted), map(Pair.parse, names.split()))
    assert (match and str(match)) == served_by
