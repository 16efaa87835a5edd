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
        ('database = "sqlite:///a"', "postgresql:// or mariadb://"),
        ('database = "toolsdb"', "TOOL_TOOLSDB_USER"),
        ('public_url = "https://a.example/tool"', "only a host"),
        ('[oauth]\nclient_id = "a"', "oauth needs public_url"),
        ('[oauth]\nclient_id = "a"\nurl = "http://a.example"', "oauth.url: .*https://"),
        ('default_api = ""\npublic_url = "https://a.example"\noauth.client_id = "a"', "your own"),
        ('[campaigns.es-ca]\nsummary = "Traducció"', "credits the source revision"),
    ],
)
def test_a_fault_is_named_with_its_place(home, text, cause):
    with pytest.raises(WikipostError, match=f"wikipost.toml.*{cause}"):
        settings_from(home, text)


def test_variables_set_what_the_file_can_and_come_before_it(home, monkeypatch):
    expected = settings_from(
        home,
        """
        contact = "123"
        default_api = ""
        retrain_after = 0
        modes_dirs = ["a", "b"]
        public_url = "https://a.example"
        oauth = {client_id = "007", url = "https://b.example"}
        wikis.be-tarask.api = "https://c.example/api.php"
        engines.es-eu = {command = ["matxin", "es-eu"], timeout = 1.5}
        campaigns.es-ca = {footer = "[[A]]", terms = "t.tsv", warn_unedited = 0.5}
        campaigns.es-ca_valencia.footer = "{{B}}"
        campaigns.sr_Latn-mk.footer = "C"
        """,
    )
    for name, value in {
        "CONTACT": "123",
        "DEFAULT_API": "",
        "RETRAIN_AFTER": "0",
        "MODES_DIRS": '["a", "b"]',
        "PUBLIC_URL": "https://a.example/",
        "OAUTH__CLIENT_ID": "007",
        "OAUTH__URL": "https://b.example",
        "WIKIS__BE_TARASK__API": "https://c.example/api.php",
        "ENGINES__ES_EU__COMMAND": '["matxin", "es-eu"]',
        "ENGINES__ES_EU__TIMEOUT": "1.5",
        "CAMPAIGNS": '{sr_Latn-mk.footer = "C", es-ca.footer = "Overruled"}',
        "CAMPAIGNS__ES_CA__FOOTER": "[[A]]",
        "CAMPAIGNS__SPA_CAT__TERMS": "t.tsv",
        "CAMPAIGNS__ES_CA_VALENCIA__FOOTER": "{{B}}",
        "PORT": "tcp://set.by.kubernetes.example:8000",
        "VERSION": "0.2.0",
    }.items():
        monkeypatch.setenv(f"WIKIPOST_{name}", value)
    text = 'contact = "old"\n[campaigns.spa-cat]\nfooter = "old"\nwarn_unedited = 0.5'
    assert settings_from(home, text) == expected


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("RETRAIN_AFTER", "soon", "retrain_after: .*integer"),
        ("MODES_DIRS", "/a:/b", "as in TOML"),
        ("WIKIS__ES__APY", "a", "wikis.es.apy: no such setting"),
        ("CONTACT__A", "a", "no such setting"),
        ("ENGINES__SPANISH__TIMEOUT", "1", "not a language pair"),
        ("DATABASE", "oracle://u:secret@h/d", "should start with"),
    ],
)
def test_a_faulty_variable_is_named(monkeypatch, name, value, cause):
    monkeypatch.setenv(f"WIKIPOST_{name}", value)
    with pytest.raises(WikipostError, match=f"^WIKIPOST_{name}.*{cause}") as refused:
        Workspace.open()
    assert "secret" not in str(refused.value)
