"""Addresses in place of titles. Any attempt to fetch one that is not on loopback fails the test."""

import json

import pytest

from wikipost.selection.addresses import BadAddress, title_of
from wikipost.settings import Settings
from wikipost.wiki import MissingPage
from wikipost.workspace import Workspace

TITLE = "Dirección C++/ñ?"
PATH = "Direcci%C3%B3n_C%2B%2B/%C3%B1%3F"


@pytest.fixture(scope="module")
def pages(editions):
    category = "[[Categoría:Con dirección]]"
    editions["es"].put({TITLE: f"El gato come. {category}", "Categoría:Con dirección": "Gatos."})
    editions["en"].put(
        {
            "Address": f"Text. [[es:{TITLE}]]",
            "Addresses": "#REDIRECT [[Address]]",
            "Address alone": "Text.",
            "Category:Addressed": "[[es:Categoría:Con dirección]]",
        }
    )


@pytest.fixture
def workspace(wiki_home, pages):
    with Workspace.open() as workspace:
        yield workspace


def read(workspace, written, **options):
    return title_of(workspace, workspace.wikis.edition("es"), written, **options)


@pytest.mark.parametrize(
    "address",
    [
        f"https://es.wikipedia.org/wiki/{PATH}",
        "https://es.wikipedia.org/wiki/Dirección_C++/ñ%3F#Historia",
        f" HTTP://ES.M.Wikipedia.org:80/wiki/{PATH}?wprov=sfla1#/media/Archivo:A.png ",
        f"es.wikipedia.org/wiki/{PATH}",
        f"//es.m.wikipedia.org/wiki/{PATH}",
        f"https://es.wikipedia.org/w/index.php?action=history&title={PATH.replace('_', '+')}",
        f"https://es.wikipedia.org/w/index.php/{PATH}",
    ],
)
def test_a_wikipedia_address_gives_its_title_without_a_request(home, address):
    with Workspace(home, Settings()) as workspace:
        assert read(workspace, address) == TITLE


@pytest.mark.parametrize(
    "title", ["AC/DC", "Amazon.com", "es.wikipedia.org", "//Khara Hais", "100%", "https://", "[a/b"]
)
def test_a_title_stays_as_it_is(home, title):
    with Workspace(home, Settings()) as workspace:
        assert read(workspace, title) == title


def test_an_edition_is_known_by_any_of_its_codes_and_in_any_family(home):
    with Workspace(home, Settings(default_api="https://{code}.wiki.test/w/api.php")) as workspace:
        for code, address in [
            ("nb", "https://no.wikipedia.org/wiki/A"),
            ("be-tarask", "https://be-x-old.wikipedia.org/wiki/A"),
            ("sr", "https://sr.wikipedia.org/sr-el/A"),
            ("eu", "https://eu.m.wiki.test/wiki/A"),
        ]:
            wiki = workspace.wikis.edition(code)
            assert title_of(workspace, wiki, address, offline=True) == "A"


def test_a_configured_wiki_is_known_by_its_own_addresses(workspace, editions):
    wiki, url = workspace.wikis.edition("es"), editions["es"].url
    (page,) = wiki.api.get("query", titles=TITLE, prop="info")["query"]["pages"]
    for address in [
        wiki.page_url(TITLE),
        f"{url}/index.php/{PATH}#Notas",
        f"{url.removeprefix('http://')}/index.php?title={PATH}",
        f"{url}/index.php?oldid={page['lastrevid']}",
        f"{url}/index.php?title=Antes&diff=prev&oldid={page['lastrevid']}",
        f"{url}/?curid={page['pageid']}",
    ]:
        assert read(workspace, address) == TITLE, address
    for number in ("oldid=99999999", "curid=99999999"):
        with pytest.raises(MissingPage, match=f"The es wiki has no page with {number}"):
            read(workspace, f"{url}/index.php?{number}")


def test_a_wiki_whose_api_is_on_another_host_is_known_by_its_pages(home, editions, pages):
    api = editions["es"].api.replace("127.0.0.1", "localhost")
    with Workspace(home, Settings(default_api="", wikis={"es": {"api": api}})) as workspace:
        assert read(workspace, f"{editions['es'].url}/index.php/{PATH}") == TITLE


def test_wikipedias_numbers_are_not_looked_up_on_a_wiki_that_stands_in_for_it(workspace):
    assert read(workspace, f"https://es.wikipedia.org/w/index.php?title={PATH}&oldid=1") == TITLE
    with pytest.raises(BadAddress, match="has no title"):
        read(workspace, "https://es.wikipedia.org/?curid=1")


def test_another_editions_address_is_followed_by_its_link(workspace, editions):
    assert read(workspace, "https://en.m.wikipedia.org/wiki/Address") == TITLE
    assert read(workspace, f"{editions['en'].url}/index.php?title=Addresses") == TITLE
    with pytest.raises(MissingPage, match="is on the en wiki, and has no link to the es wiki"):
        read(workspace, "https://en.wikipedia.org/wiki/Address_alone")
    with pytest.raises(MissingPage, match="The en wiki has no page “No address”"):
        read(workspace, "https://en.wikipedia.org/wiki/No_address")


def test_an_address_that_cannot_be_used_says_why(workspace, editions):
    for address, cause in {
        "https://fr.wikipedia.org/wiki/Chat": "This is an address of the fr wiki",
        "https://wiki.test/wiki/Gato": "knows no page at this address on wiki.test",
        "https://es.wikipedia.org.test/wiki/Gato": "knows no page",
        f"{editions['es'].url}/images/a.png": "knows no page",
        "https://es.wikipedia.org/": "has no title",
        "https://es.wikipedia.org/wiki/Direcci%C3": "damaged",
        "https://es.wikipedia.org:port/wiki/Gato": "damaged",
    }.items():
        with pytest.raises(BadAddress, match=cause):
            read(workspace, address)


def test_select_takes_the_address_of_a_category_or_of_each_title(wikipost, workspace, tmp_path):
    def select(*options):
        return wikipost("select", "--from=es", "--to=ca", "--no-score", "--format=json", *options)

    def titles(done):
        return [article["title"] for article in json.loads(done.out)["articles"]]

    own = workspace.wikis.edition("es").page_url("Categoría:Con dirección")
    assert titles(select("--category", own)) == [TITLE]
    assert titles(select("--category", "en.wikipedia.org/wiki/Category:Addressed")) == [TITLE]
    alone = "https://en.wikipedia.org/wiki/Address_alone"
    (tmp_path / "list").write_text(f"https://es.wikipedia.org/wiki/{PATH}\n{alone}\n")
    done = select("--titles", "list")
    assert titles(done) == [TITLE]
    assert alone in done.err
    (tmp_path / "list").write_text("https://fr.wikipedia.org/wiki/Chat\n")
    assert "wiki/Chat: This is an address of the fr wiki" in select("--titles", "list").error


def test_prepare_takes_an_address_and_asks_no_wiki_about_a_file(wikipost, workspace, tmp_path):
    done = wikipost("prepare", "--pair=es-ca", "en.wikipedia.org/wiki/Address", "--out=a")
    assert f"Prepared “{TITLE}”" in done.out
    (tmp_path / "a.wiki").write_text("El gato come.")
    offline = ("prepare", "--pair=es-ca", "--file=a.wiki", "--offline")
    assert "Prepared “Gato”" in wikipost(*offline, "--out=b", "es.wikipedia.org/wiki/Gato").out
    refused = wikipost(*offline, "--out=c", "en.wikipedia.org/wiki/Address")
    assert "Only a wiki can say" in refused.error
