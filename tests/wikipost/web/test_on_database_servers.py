"""A campaign on PostgreSQL or MariaDB, with work in the tables that no release's sample has."""

from spe_training.progress import silent
from tests.database_fixtures import use_database
from tests.server_fixtures import ARTICLE, found_team, serving
from tests.wikipost.cli.test_upkeep import tables
from tests.wikipost.web.support import finish
from wikipost.store.schema import metadata
from wikipost.upkeep.backup import back_up, restore
from wikipost.workspace import Workspace


def test_a_database_server_holds_the_work_on_a_whole_page_and_gives_it_up_to_sqlite(
    wiki_home, editions, shared_database, tmp_path
):
    use_database(wiki_home, shared_database)
    editions["es"].put({"Propuesta en MariaDB": "El gato come."})
    with Workspace.open() as workspace, serving(workspace) as url:
        team = found_team(workspace, editions, url)
        article = team.add_article(f"{ARTICLE}\n\n{{{{Aviso raro}}}}")
        path, call = f"/articles/{article['id']}", team.volunteer.call
        call(f"POST {path}/claim")
        finish(team.volunteer, article)
        for _ in range(2):
            call(f"PUT {path}/templates", {"template": "Aviso raro", "choice": {"name": None}})
            call(f"PUT {path}/categories", {"names": ["Gossos 🐕"]})
        base = call(f"GET {path}/wikitext")["base"]
        call(f"PUT {path}/wikitext", {"base": base, "wikitext": base.replace("volums", "toms")})
        call(f"POST {path}/segments/2/comments", {"text": "Per què «ca»?"})
        call(f"POST {path}/segments/2/resolve")
        call("POST /campaigns/1/proposed-articles", {"title": "Propuesta en MariaDB"})
        team.coordinator.call("PUT /contact", {"contact": "a@example.org"})

        page, (comment,) = call(f"GET {path}/wikitext"), call(f"GET {path}/comments")
        assert ("3 toms" in page["wikitext"], page["categories"]) == (True, ["Gossos 🐕"])
        assert (comment["text"], comment["resolved"]) == ("Per què «ca»?", True)
        call(f"POST {path}/hand-over", {})
        assert call(f"POST {path}/follow")["stage"] == "handed_over"
        before = tables(workspace)
        back_up(workspace, tmp_path / "a.zip", silent)

    filled = ("page_edits", "template_choices", "comments", "proposed_articles", "server_settings")
    assert [len(before[name]) for name in filled] == [2, 1, 1, 1, 1]
    assert [row.wikitext for row in before["publications"]] == [page["wikitext"]]
    (home := tmp_path / "new").mkdir()
    (home / "wikipost.toml").touch()
    restore(tmp_path / "a.zip", home, silent)
    with Workspace.open(home) as restored:
        assert (restored.database.kind, tables(restored)) == ("sqlite", before)

    with Workspace.open() as workspace, workspace.database.transaction(write=True) as connection:
        for table in reversed(metadata.sorted_tables):
            connection.execute(table.delete())
    restore(tmp_path / "a.zip", wiki_home, silent)
    with Workspace.open() as restored:
        assert tables(restored) == before
