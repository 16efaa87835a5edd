import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from wikipost.campaign.database import Database
from wikipost.campaign.schema import metadata
from wikipost.campaign.store import PostEdit, Store, Tally
from wikipost.errors import WikipostError

MONDAY, TUESDAY, FRIDAY = (datetime(2026, 3, day, tzinfo=UTC) for day in (2, 3, 6))
EDIT = PostEdit(
    "es-ca",
    source="Un <g0>archivo</g0>",
    text="Un <g0>fitxer</g0>",
    raw="Un <g0>arxiu</g0>",
    article="Archivo",
    revision=7,
    volunteer="v1",
    edited_at=TUESDAY,
)


@pytest.fixture
def store(tmp_path):
    with closing(Database(tmp_path / "a.db")) as database:
        store = Store(database)
        assert store.add([EDIT]) == Tally(added=1)
        yield store


def test_a_post_edit_comes_back_whole_and_only_for_its_pair(store):
    assert (store.current("es-ca"), store.current("es-eu")) == ([EDIT], [])


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"edited_at": FRIDAY},
        {"text": "Un document", "edited_at": MONDAY},
        {"article": "", "volunteer": ""},
        {"article": "", "source": "Un archivo", "text": "Un fitxer"},
    ],
    ids=["the same", "saved again", "an older copy", "without its project", "without its tags"],
)
def test_what_says_nothing_new_is_not_stored(store, changes):
    assert store.add([replace(EDIT, **changes)]) == Tally(known=1)
    assert store.history("es-ca") == [EDIT]


def test_a_revision_supersedes_and_the_earlier_version_is_kept(store):
    revised = replace(EDIT, text="Un <g0>document</g0>", volunteer="v2", edited_at=FRIDAY)
    assert store.add([revised]) == Tally(revised=1)
    assert (store.current("es-ca"), store.history("es-ca")) == ([revised], [EDIT, revised])


def test_a_revision_without_its_project_stays_with_its_article(store):
    assert store.add([replace(EDIT, text="Un document", article="")]) == Tally(revised=1)
    assert [(e.article, e.text) for e in store.current("es-ca")] == [("Archivo", "Un document")]


@pytest.mark.parametrize(
    "changes", [{"article": "Carpeta"}, {"place": "4"}, {"article": "", "volunteer": "v2"}]
)
def test_the_same_source_elsewhere_is_another_segment(store, changes):
    other = replace(EDIT, text="Un document", **changes)
    assert store.add([other, EDIT, other]) == Tally(added=1, known=2)
    assert store.current("es-ca") == [EDIT, other]


def test_a_failure_stores_none_of_a_batch(store):
    def edits():
        yield replace(EDIT, source="Otro")
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        store.add(edits())
    assert store.history("es-ca") == [EDIT]


def test_collectors_at_once_store_each_segment_once(tmp_path):
    def collect(_):
        with closing(Database(tmp_path / "b.db")) as database:
            return (
                Store(database).add([replace(EDIT, source=f"Frase {n}") for n in range(20)]).added
            )

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(collect, range(4))) == [0, 0, 0, 20]


def test_the_migrations_build_the_declared_schema(store, tmp_path):
    with sa.create_engine(f"sqlite:///{tmp_path}/a.db", poolclass=sa.NullPool).connect() as link:
        assert compare_metadata(MigrationContext.configure(link), metadata) == []


def test_a_newer_or_damaged_database_is_refused(store, tmp_path):
    with closing(sqlite3.connect(tmp_path / "a.db")) as database, database:
        database.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(WikipostError, match="newer Wikipost"):
        Database(tmp_path / "a.db")
    (tmp_path / "c.db").write_text("This is not a database. " * 50)
    with pytest.raises(WikipostError, match=r"c\.db: file is not a database"):
        Database(tmp_path / "c.db")
