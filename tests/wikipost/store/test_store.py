"""The store, on SQLite, PostgreSQL and MariaDB."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime
from urllib.parse import urlsplit

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from rbmt import Pair
from tests.spe_training import made_up
from wikipost.errors import WikipostError
from wikipost.store.database import Database
from wikipost.store.post_edit import PostEdit
from wikipost.store.post_edits import Mark, Store
from wikipost.store.recording import Tally, retract_post_edits
from wikipost.store.schema import contributions, metadata, post_edits
from wikipost.store.translation_memory import TranslationMemory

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
def database(location):
    with closing(Database(location)) as opened:
        yield opened


@pytest.fixture
def store(database):
    store = Store(database)
    assert store.add([EDIT]) == Tally(added=1)
    return store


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
        {"place": "4"},
    ],
    ids=["the same", "saved again", "older", "without its project", "without its tags", "placed"],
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


def test_collectors_at_once_store_each_segment_once(location):
    def collect(_):
        with closing(Database(location)) as database:
            return (
                Store(database).add([replace(EDIT, source=f"Frase {n}") for n in range(20)]).added
            )

    with ThreadPoolExecutor(4) as pool:
        assert sorted(pool.map(collect, range(4))) == [0, 0, 0, 20]


def test_the_migrations_build_the_declared_schema(location):
    with closing(Database(location)) as database, database.transaction() as connection:
        # MariaDB needs keys of its own for texts.
        options = {"include_name": lambda name, *_: not str(name).startswith("hidden_")}
        context = MigrationContext.configure(connection, opts=options)
        assert compare_metadata(context, metadata) == []


def test_a_newer_database_is_refused(location):
    with closing(Database(location)) as database, database.transaction(write=True) as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(WikipostError, match="newer Wikipost"):
        Database(location)


def test_a_damaged_or_unreachable_database_is_named_without_its_password(tmp_path, closed_api):
    (tmp_path / "c.db").write_text("This is not a database. " * 50)
    with pytest.raises(WikipostError, match=r"c\.db: file is not a database"):
        Database(tmp_path / "c.db")
    with pytest.raises(WikipostError, match="cannot use the database postgresql://u:") as refused:
        Database(f"postgresql://u:secret@{urlsplit(closed_api).netloc}/d")
    assert "secret" not in str(refused.value)


def test_any_character_can_be_saved(store):
    store.add([replace(EDIT, text="😀 '; --%s \\ a\0", edited_at=FRIDAY)])
    assert store.current("es-ca")[0].text.rstrip("\0") == "😀 '; --%s \\ a"


def test_a_reader_sees_one_moment_and_holds_up_no_writer(store, database):
    count = sa.select(sa.func.count()).select_from(post_edits)
    with database.transaction() as connection:
        assert connection.scalar(count) == 1
        store.add([replace(EDIT, source="Otro")])
        assert connection.scalar(count) == 1
    assert database.rows(count) == [(2,)]


def test_a_lock_has_one_holder_at_a_time(database, location):
    with closing(Database(location)) as other:
        with database.exclusive("a"), other.exclusive("a", wait=False) as got:
            assert not got
        with other.exclusive("a", wait=False) as got, database.exclusive("b", wait=False) as too:
            assert (got, too) == (True, True)


def test_the_latest_are_real_post_edits_before_simulated_ones(store):
    edits = [replace(EDIT, source=f"Frase {n}", simulated=n > 0) for n in range(4)]
    store.add([*edits, replace(EDIT, pair="es-eu")])
    assert store.latest("es-ca", 3) == [EDIT, edits[0], edits[3]]
    assert store.latest("es-ca", 1) == [edits[0]]
    assert [edit for *_, edit in store.since("es-ca", Mark(), 9)] == [EDIT, edits[0]]
    assert [store.has_new("es-ca", Mark(1), least) for least in (4, 5)] == [True, False]


def test_the_sums_follow_revisions_and_retractions(store, database):
    def sums():
        rows = database.rows(contributions.select().where(contributions.c.segments > 0))
        return {row.volunteer: (row.segments, row.words, row.seconds) for row in rows}

    revised = replace(EDIT, text="Un bon fitxer", volunteer="v2", edited_at=FRIDAY, seconds=4)
    store.add([revised, replace(revised, source="Otro", text="Altre")])
    assert sums() == {"v2": (2, 4, 8)}
    with database.transaction(write=True) as connection:
        assert retract_post_edits(connection, post_edits.c.volunteer == "v2") == {"es-ca"}
    assert (sums(), store.current("es-ca")) == ({"v1": (1, 2, 0)}, [EDIT])


def test_a_large_memory_finds_the_matches_that_a_small_one_does(store, monkeypatch):
    store.add(replace(EDIT, source=e.raw, text=e.post_edit) for e in made_up.examples(300))
    asked = made_up.examples(300)[7].raw.replace(" near ", " by ")
    exhaustive = TranslationMemory(store).matches(Pair.parse("es-ca"), asked, 2)
    assert exhaustive[0].text == made_up.examples(300)[7].post_edit
    monkeypatch.setattr("wikipost.store.translation_memory._COMPARED", 50)
    assert TranslationMemory(store).matches(Pair.parse("es-ca"), asked, 2) == exhaustive
