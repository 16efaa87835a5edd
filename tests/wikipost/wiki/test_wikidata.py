"""Sitelinks and OAuth tokens, against real wikis with the stand-ins of standins.php."""

import json

import pytest

from rbmt import Pair
from sandbox.mediawiki import local_wikis
from sandbox.proxy import lag, lost_reply, proxy_to
from tests.wiki_fixtures import add_standins
from wikipost.preparation.adapt import adapt
from wikipost.settings import CampaignSettings, Settings
from wikipost.wiki import Credentials, EditRefused, LinkClash, LoginFailed, Wikis, WikiUnreachable
from wikipost.workspace import Workspace

TOKEN = "header.claims.signature"


@pytest.fixture(scope="module")
def farm(tmp_path_factory):
    """Two editions. The Spanish one is also the repository, which is named by its proxy."""
    with (
        local_wikis(tmp_path_factory.mktemp("farm"), ["es", "ca"]) as wikis,
        proxy_to(wikis["es"].url) as repository,
    ):
        base = repository.api.removeprefix("http:").removesuffix("/api.php")
        for wiki in wikis.values():
            add_standins(wiki, base, TOKEN)
        wikis["ca"].put({"Aigua": "Text.", "Usuari:Volunteer/Aigua": "Esborrany."})
        yield wikis, repository


@pytest.fixture
def items(farm):
    path = farm[0]["es"].folder / "items.json"
    path.write_text('[{"eswiki": "Agua"}, {"eswiki": "Mar", "cawiki": "Mar"}]')
    return lambda: json.loads(path.read_text())


@pytest.fixture
def es(farm):
    return Wikis({"es": farm[0]["es"].api}, default_api="").edition("es")


@pytest.fixture
def ca(farm):
    return Wikis({"ca": farm[0]["ca"].api}, default_api="").edition("ca")


@pytest.fixture
def account(farm, ca):
    return ca.login(Credentials(farm[0]["ca"].user, farm[0]["ca"].password))


def test_the_page_joins_the_item_of_its_source_once(account, es, items):
    for _ in range(2):
        assert account.link_to(es, "Agua", "aigua") is True
        assert items()[0] == {"eswiki": "Agua", "cawiki": "Aigua", "editor": "Volunteer"}


def test_a_source_without_an_item_gets_one_despite_a_lost_reply(account, es, items, farm, pauses):
    farm[1].inject(lost_reply, action="wblinktitles")

    assert account.link_to(es, "Líquido", "Aigua") is True
    assert items()[2:] == [{"eswiki": "Líquido", "cawiki": "Aigua", "editor": "Volunteer"}]
    assert pauses == [1]


def test_another_articles_sitelink_is_left_alone(account, es, items):
    with pytest.raises(LinkClash, match="already links 'Mar' to 'Mar'"):
        account.link_to(es, "Mar", "Aigua")
    assert items()[1]["cawiki"] == "Mar"


def test_a_page_that_has_another_item_is_reported(account, es, items):
    account.link_to(es, "Líquido", "Aigua")

    with pytest.raises(LinkClash, match="did not link 'Aigua' to 'Agua'"):
        account.link_to(es, "Agua", "Aigua")


def test_a_lagging_repository_holds_up_only_a_link_that_nobody_waits_for(
    account, ca, es, items, farm, pauses
):
    farm[1].inject(*[lag] * 5, action="query")
    with pytest.raises(WikiUnreachable, match="Wikidata has lagging databases"):
        account.link_to(es, "Agua", "Aigua", unattended=True)
    farm[1].requests.clear()

    assert ca.login(Credentials(token=TOKEN)).link_to(es, "Agua", "Aigua")
    assert items()[0]["cawiki"] == "Aigua"
    assert {"maxlag" in request.parameters for request in farm[1].requests} == {False}


def test_a_draft_gets_no_sitelink(account, es, items):
    assert account.link_to(es, "Agua", "User:Volunteer/Aigua") is False
    assert items()[0] == {"eswiki": "Agua"}


def test_a_source_outside_the_repository_gets_no_sitelink(account, wikis, items):
    assert account.link_to(wikis.edition("es"), "Agua", "Aigua") is False


def test_a_token_creates_and_links_as_its_owner(ca, es, items):
    account = ca.login(Credentials(token=TOKEN))

    created = account.create("Gel", "Text.", "")

    assert account.name == "Volunteer"
    assert account.create("Gel", "Text.", "") == created
    assert account.link_to(es, "Hielo", "Gel") is True
    assert items()[2]["editor"] == "Volunteer"


def test_a_bad_token_is_reported(ca):
    with pytest.raises(LoginFailed, match="authorization headers are not valid"):
        ca.login(Credentials(token="expired"))


def test_a_repository_on_another_host_is_contacted_only_if_configured(farm, es, items):
    wikis, repository = farm
    ca = Wikis({"ca": wikis["ca"].api.replace("127.0.0.1", "localhost")}, default_api="")
    account = ca.edition("ca").login(Credentials(wikis["ca"].user, wikis["ca"].password))
    repository.requests.clear()
    with pytest.raises(EditRefused, match=r"not configured: add that as \[wikis\.repository\]"):
        account.link_to(es, "Agua", "Aigua")
    assert repository.requests == []
    assert account.link_to(es, "Agua", "Aigua", [repository.api])
    assert items()[0]["cawiki"] == "Aigua"


def test_a_name_is_the_targets_title_or_else_wikidatas_label(farm, tmp_path):
    wikis = farm[0]
    wikis["es"].put(
        {
            "Río Tajo": "[[ca:Tajo (riu)]]",
            "Tejo": "#REDIRECT [[Río Tajo]]",
            "Mercurio (planeta)": "[[ca:Mercuri (planeta)]]",
            "Juan Rojo": "Texto.",
            "Ana Blanco": "Texto.",
            "Luis Prado": "Texto.",
        }
    )
    items = [
        {"eswiki": "Juan Rojo", "labels": {"ca": "Joan Roig", "mul": "Juan Rojo"}},
        {"eswiki": "Ana Blanco", "labels": {"mul": "Ana Blanco"}},
        {"eswiki": "Luis Prado", "labels": {"en": "Louis Prado"}},
    ]
    (wikis["es"].folder / "items.json").write_text(json.dumps(items))
    settings = Settings(default_api="", wikis={code: {"api": w.api} for code, w in wikis.items()})
    text = (
        "El [[río Tajo]], [[Tejo]], [[Río Tajo|el río]], [[Mercurio (planeta)|Mercurio]], "
        "[[Juan Rojo]], [[Ana Blanco]], [[Luis Prado]] y [[Nadie]]."
    )
    with Workspace(tmp_path, settings) as workspace:
        adapted = adapt(workspace, Pair.parse("es-ca"), CampaignSettings(), text)
    assert adapted.names == {
        "río Tajo": "Tajo",
        "Mercurio": "Mercuri",
        "Juan Rojo": "Joan Roig",
        "Ana Blanco": "Ana Blanco",
    }
