"""Work that a release saved can be published by this one, on a real wiki."""

import shutil
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from omegat_bridge import format_tmx
from sandbox.client import Client
from tests.server_fixtures import serving
from wikipost.publishing.publish import Options
from wikipost.publishing.publish_project import publish_project
from wikipost.wiki import Credentials
from wikipost.workspace import Workspace

HERE = Path(__file__).parent
VOLUNTEERS_KEYS = {
    "0.1": "4a6446818b4b1fe66f2ce14ea7a9a1c562e28ef0",
    "0.2": "b31f65ad84dd131278e8d6f70bdd0b119d4e4000",
}
WHOLE_ARTICLE = """\
{{Quadre de bèstia
| edat = 12
| divisa = El moix jeu.
}}
Un '''ca''' dina i un [[Infància|infant]] llegeix. El moix corre.<ref>Libro.</ref> \
El cavall bota molt. Viu al camp.

Un paràgraf propi.<ref>Nou.</ref>

[[Categoria:Gossos]]"""


@pytest.fixture(autouse=True)
def source(editions):
    editions["es"].put({"El perro 1": "El perro ha cambiado."})


@contextmanager
def opened(home, release):
    with closing(sqlite3.connect(home / "wikipost.db")) as database:
        database.executescript((HERE / release / "wikipost.sql").read_text("utf-8"))
    with Workspace.open() as workspace, serving(workspace) as url:
        yield Client(url, VOLUNTEERS_KEYS[release]), workspace.wikis.edition("ca")


def account(editions):
    return {"wiki_user": editions["ca"].user, "wiki_password": editions["ca"].password}


def test_an_unfinished_article_of_the_first_release(wiki_home, editions):
    with opened(wiki_home, "0.1") as (volunteer, wiki):
        volunteer.call("POST /articles/1/claim")
        warnings = volunteer.call("POST /articles/1/publish", account(editions))["warnings"]
        assert wiki.fetch("El ca").text == "Un '''ca''' dina a la [[casa]] grossa."
    assert [each["segment"] for each in warnings if each["check"] == "left-out"] == [3]


def test_a_project_of_the_first_release(wiki_home, editions, tmp_path):
    project = shutil.copytree(HERE / "0.1" / "project", tmp_path / "project")
    memory = {
        "El perro 1": "El ca del projecte",
        "El <g0>perro</g0> come en la <g1>casa</g1> grande.": "<omit>",
        "El niño<x0/> tiene 3 libros.": "L'infant<x0/> té 3 volums.",
    }
    (project / "omegat").mkdir()
    (project / "omegat" / "project_save.tmx").write_bytes(format_tmx(memory.items(), "es", "ca"))
    with Workspace.open() as workspace:
        credentials = Credentials(editions["ca"].user, editions["ca"].password)
        publish_project(workspace, project, lambda: credentials, Options())
        page = workspace.wikis.edition("ca").fetch("El ca del projecte")
    assert page.text == "L'infant<ref>Libro.</ref> té 3 volums."


def test_an_article_that_was_reshaped_and_approved(wiki_home, editions):
    with opened(wiki_home, "0.2") as (volunteer, wiki):
        (choice,) = volunteer.call("GET /campaigns/1/template-choices")
        (comment,) = volunteer.call("GET /articles/1/comments")
        volunteer.call("POST /articles/1/publish", account(editions))
        assert wiki.fetch("El ca de mostra").text == WHOLE_ARTICLE
    assert choice["choice"]["parameters"] == {"mote": "", "zzq": "edat", "lema": "divisa"}
    assert (comment["segment"], comment["text"]) == (4, "Moix o gat?")
