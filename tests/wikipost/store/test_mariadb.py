"""What MariaDB would get wrong if left to itself. The other kinds of database are the measure."""

import random
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime

import pytest
import sqlalchemy as sa

from rbmt import Pair
from wikipost.campaign.accounts import Accounts, Role
from wikipost.errors import TooLarge, WikipostError
from wikipost.models.database_storage import DatabaseStorage
from wikipost.models.storage import RECORD
from wikipost.store.database import Database
from wikipost.store.post_edit import PostEdit
from wikipost.store.post_edits import Store
from wikipost.store.recording import article_post_edits
from wikipost.store.schema import HEAD, articles, campaigns, contributions, model_parts, post_edits

EDIT = PostEdit("es-ca", "Uno", "Un", article="Uno", volunteer="v")
ALIKE = ["Papa", "papa", "Papá", "Papa\u0301", "Papa ", "Straße", "Strasse", "🐕", "🐈"]
ALIKE += [f"{'Ж' * 900}{end}" for end in "аб"]


@pytest.fixture
def database(location):
    with closing(Database(location)) as opened:
        yield opened


def test_titles_and_names_that_are_nearly_alike_stay_distinct(database):
    edits = [replace(EDIT, article=title, volunteer=title) for title in ALIKE]
    Store(database).add([*edits, *(replace(edit, source="Dos") for edit in edits)])
    blank = dict.fromkeys(("source_url", "comment", "published_url", "state"), "")
    row = {"campaign": 1, "pair": "es-ca", "words": 1, "minutes": 1, **blank}
    with database.transaction(write=True) as connection:
        connection.execute(campaigns.insert(), {"pair": "es-ca", "rules": ""})
        connection.execute(articles.insert(), [row | {"title": title} for title in ALIKE])
        for title in ALIKE:
            assert {e.article for e in article_post_edits(connection, "es-ca", title)} == {title}
    sums = sa.select(contributions.c.volunteer, sa.func.sum(contributions.c.segments))
    sums = database.rows(sums.group_by(contributions.c.volunteer))
    assert {name: repr(total) for name, total in sums} == dict.fromkeys(ALIKE, "2")
    with pytest.raises(WikipostError), database.transaction(write=True) as connection:
        connection.execute(articles.insert(), row | {"title": ALIKE[-1]})

    accounts, names = (
        Accounts(database),
        ["Inés", "Ines", "🐕", "🐈", "ﷺ" * 79 + "a", "ﷺ" * 79 + "b"],
    )
    assert [accounts.grant(name, Role.volunteer)[0].id for name in names] == [1, 2, 3, 4, 5, 6]


def test_long_texts_fine_times_and_exact_numbers_come_back(database):
    moment = datetime(2026, 3, 2, 23, 59, 59, 999_999, UTC)
    edit = replace(EDIT, text="😀é" * 500_000, edited_at=moment, seconds=1234567.123456789)
    Store(database).add([edit])
    assert Store(database).current("es-ca") == [edit]


def test_ids_rise_in_the_order_of_committing(database, location):
    stop, seen = threading.Event(), []

    def write(number):
        with closing(Database(location)) as own:
            for n in range(10):
                Store(own).add([replace(EDIT, source=f"{number} {n}")])

    def follow():
        while not stop.wait(0.002):
            query = sa.select(post_edits.c.id).where(post_edits.c.id > max(seen, default=0))
            seen.extend(row.id for row in database.rows(query))
            if len(seen) == 30:
                return

    with ThreadPoolExecutor(4) as pool:
        follower = pool.submit(follow)
        try:
            list(pool.map(write, range(3)))
            follower.result(10)
        finally:
            stop.set()
    assert sorted(seen) == list(range(1, 31))


def test_a_model_may_be_larger_than_a_statement(shared_database):
    pair, content = Pair.parse("es-ca"), random.Random(0).randbytes(17 << 20)
    with closing(Database(shared_database)) as database:
        storage = DatabaseStorage(database)
        with storage.filling(pair, 1) as folder:
            (folder / "model").mkdir()
            (folder / "model" / "data").write_bytes(content)
            (folder / RECORD).write_text("{}")
        with storage.opened(pair, 1) as folder:
            assert (folder / "model" / "data").read_bytes() == content
        storage.delete(pair, 1)
        assert (storage.is_kept(pair, 1), database.rows(model_parts.select())) == (False, [])


def test_mariadb_names_its_limit_on_a_text_and_goes_on(mariadb):
    with closing(Database(mariadb)) as database:
        with pytest.raises(TooLarge, match="max_allowed_packet is 16 MB"):
            Store(database).add([EDIT, replace(EDIT, source="Dos", raw="😀" * (4 << 20))])
        assert (Store(database).add([EDIT]).added, database.write_fault) == (1, "")


@pytest.mark.parametrize("cut_at", ["CREATE TABLE sessions", "CREATE TABLE wiki_tokens"])
def test_mariadb_finishes_a_migration_that_was_cut_short(mariadb, cut_at):
    def cut(connection, cursor, statement, *_):
        if cut_at in statement.replace("IF NOT EXISTS ", ""):
            raise KeyboardInterrupt

    sa.event.listen(sa.Engine, "before_cursor_execute", cut)
    try:
        with pytest.raises(KeyboardInterrupt):
            Database(mariadb)
    finally:
        sa.event.remove(sa.Engine, "before_cursor_execute", cut)
    with closing(Database(mariadb)) as database:
        assert database.rows(sa.text("SELECT * FROM alembic_version")) == [(HEAD,)]
        assert Accounts(database).open_session(Accounts(database).grant("A", None)[1])


def test_mariadb_leaves_another_programs_tables_alone(mariadb, mariadb_server):
    mariadb_server(f"CREATE TABLE {sa.make_url(mariadb).database}.users (id INT)")
    with pytest.raises(WikipostError, match="table users that Wikipost did not make"):
        Database(mariadb)


def test_mariadb_shares_few_connections_among_many_threads(mariadb, mariadb_server):
    mariadb_server(
        f"ALTER USER {sa.make_url(mariadb).username}@localhost WITH MAX_USER_CONNECTIONS 2"
    )
    with closing(Database(mariadb)) as database, ThreadPoolExecutor(6) as pool:
        query = sa.select(sa.func.sleep(0.05))
        assert list(pool.map(database.rows, [query] * 6)) == [[(0,)]] * 6


def test_mariadb_frees_the_lock_of_a_holder_that_is_gone(mariadb, mariadb_server):
    user = sa.make_url(mariadb).username
    with closing(Database(mariadb)) as one, closing(Database(mariadb)) as other:
        with pytest.raises(WikipostError, match="cannot use the database"), one.exclusive("a"):
            mariadb_server(f"KILL USER {user}")
            with other.exclusive("a") as got:
                assert got
        assert Store(one).add([EDIT]).added == 1


def test_mariadb_says_what_is_wrong_with_an_address(mariadb):
    with pytest.raises(WikipostError, match=r":\*\*\*@localhost/tool_\d+: Access denied for user"):
        Database(mariadb.replace("p%40ss", "wrong"))
    with pytest.raises(WikipostError, match=r"unknown option: .*sslmode"):
        Database(f"{mariadb}&sslmode=require")


@pytest.mark.parametrize(
    "address", ["mariadb://u:secret@localhost", "mariadb://u:secret@localhost:port/d"]
)
def test_a_bad_mariadb_address_is_refused_without_its_password(address):
    with pytest.raises(
        WikipostError, match=r"^`database` should look like mariadb://USER@HOST/NAME$"
    ):
        Database(address)
