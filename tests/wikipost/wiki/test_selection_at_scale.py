"""Selection from thousands of articles: continuation, the cost in requests, and faults."""

import sqlite3
from contextlib import ExitStack, closing

import pytest

from sandbox.mediawiki import local_wikis
from sandbox.proxy import lag, proxy_to, status
from wikipost.selection.select import Query, select
from wikipost.wiki.gaps import Reason
from wikipost.workspace import Workspace

ARTICLES = 5000
TRANSLATED = 250
# More links than one reply holds, once fifty articles have them all.
OTHER_EDITIONS = ["an", "ast", "de", "fr", "gl", "it", "nl", "oc", "pt", "ru", "uk"]


def multiply(wiki, title, count):
    """Copy a saved page and its links `count` times, numbering each title.

    Saving this many pages through MediaWiki would take minutes.
    """
    with closing(sqlite3.connect(wiki.database)) as database, database:
        database.row_factory = sqlite3.Row
        (page,) = database.execute("SELECT page_id FROM page WHERE page_title = ?", [title])
        (last,) = database.execute("SELECT max(page_id) FROM page")
        tables = {"page": "page_id", "categorylinks": "cl_from", "langlinks": "ll_from"}
        for table, key in tables.items():
            originals = database.execute(f"SELECT * FROM {table} WHERE {key} = ?", [page[0]])
            for original in map(dict, originals.fetchall()):
                titles = original.keys() & {"page_title", "ll_title"}
                copies = (
                    {**original, key: last[0] + n, **{t: f"{original[t]}{n}" for t in titles}}
                    for n in range(1, count)
                )
                values = ", ".join(f":{column}" for column in original)
                database.executemany(f"INSERT INTO {table} VALUES ({values})", copies)
        database.execute(
            "UPDATE category SET cat_pages = cat_pages + ? WHERE cat_title = ?", [count - 1, title]
        )


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    with local_wikis(tmp_path_factory.mktemp("large"), ["es", "ca", "eu"]) as wikis:
        with closing(sqlite3.connect(wikis["es"].database)) as database, database:
            database.executemany(
                "INSERT INTO interwiki (iw_prefix, iw_url, iw_api, iw_wikiid, iw_local)"
                " SELECT ?, iw_url, '', '', 1 FROM interwiki WHERE iw_prefix = 'ca'",
                [[code] for code in OTHER_EDITIONS],
            )
        others = "".join(f"[[{code}:Tema]]" for code in OTHER_EDITIONS)
        wikis["es"].put(
            {
                "Tema": "[[Categoría:Tema]] [[ca:Tema]] [[eu:Gaia]]",
                "Famoso": f"[[Categoría:Famoso]] {others}",
            }
        )
        wikis["ca"].put({"Tema": "Text."})
        wikis["eu"].put({"Gaia": "Testua."})
        multiply(wikis["es"], "Tema", ARTICLES)
        multiply(wikis["es"], "Famoso", 120)
        multiply(wikis["ca"], "Tema", ARTICLES)
        multiply(wikis["eu"], "Gaia", TRANSLATED)
        with closing(sqlite3.connect(wikis["es"].database)) as database, database:
            database.execute(
                "DELETE FROM langlinks WHERE ll_lang = 'eu' AND substr(ll_title, 5) + 0 >= ?",
                [TRANSLATED],
            )
        yield wikis


@pytest.fixture
def proxies(large, home):
    with ExitStack() as stack:
        proxies = {code: stack.enter_context(proxy_to(wiki.url)) for code, wiki in large.items()}
        with (home / "wikipost.toml").open("a") as settings:
            settings.writelines(f'[wikis.{c}]\napi = "{p.api}"\n' for c, p in proxies.items())
        yield proxies


def test_five_thousand_articles_cost_under_one_request_in_forty(proxies, pauses):
    proxies["es"].inject(status(429, Retry_After="7"), generator="categorymembers")
    proxies["es"].inject(lag, prop="langlinks")
    proxies["ca"].inject(status(503), prop="info")
    reports = []

    with Workspace.open() as workspace:
        query = Query("es", "eu", ["ca"], category="Tema", score=False)
        selection = select(workspace, query, lambda *report: reports.append(report))

    expected = {f"Tema{number}" for number in range(TRANSLATED, ARTICLES)}
    assert sorted(row.gap.title for row in selection.rows) == sorted(expected)
    assert len(selection.left_out[Reason.IN_TARGET]) == TRANSLATED
    assert pauses == [7, 5, 1]
    assert ("Listing the category", 500, 0) in reports
    assert ("Following links to ca", len(expected), len(expected)) in reports
    requests = {code: len(proxy.requests) for code, proxy in proxies.items()}
    print(f"requests, retries included: {requests}")
    assert max(requests.values()) <= ARTICLES / 40


@pytest.mark.parametrize(
    "scope",
    [{"category": "Famoso"}, {"titles": [f"Famoso{n}" for n in range(1, 120)] + ["Famoso"]}],
)
def test_links_that_span_several_replies_are_all_counted(proxies, scope):
    with Workspace.open() as workspace:
        selection = select(workspace, Query("es", "eu", score=False, **scope))

    assert [row.gap.editions for row in selection.rows] == [1 + len(OTHER_EDITIONS)] * 120
    assert any("llcontinue" in request.parameters for request in proxies["es"].requests)
