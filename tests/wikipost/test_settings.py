import pytest

from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.workspace import Workspace


def settings_from(home, text, encoding="utf-8"):
    (home / "wikipost.toml").write_bytes(text.encode(encoding))
    return Workspace.open().settings


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_campaign_is_found_however_its_pair_is_written(home, encoding):
    text = '[campaigns.spa-cat]\r\nterms = "términos.tsv"\r\n'
    settings = settings_from(home, text, encoding)
    assert settings.campaign(Pair.parse("es-ES-ca")).terms == home / "términos.tsv"
    assert settings.campaign(Pair.parse("es-eu")).terms is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("contact = ", "not valid TOML"),
        ('contcat = "a"', "contcat: no such setting"),
        ("version = 2", "newer Wikipost"),
        ('[wikis.es]\napi = "es.example"', "wikis.es.api: 'es.example' should start with http"),
        ("[engines.spanish]", "'spanish' is not a language pair"),
        ('[engines.es-eu]\ncommand = ["a"]\napy = "http://a.example"', "not both"),
        ("[campaigns.es-ca]\nwarn_unedited = 85", "campaigns.es-ca.warn_unedited"),
        ('[campaigns.es-ca]\nmissing_links = "template"', "needs a link_template"),
        ('[campaigns.es-ca]\nsummary = "Traducció"', "credits the source revision"),
    ],
)
def test_a_fault_is_named_with_its_place(home, text, cause):
    with pytest.raises(WikipostError, match=f"wikipost.toml.*{cause}"):
        settings_from(home, text)
