"""`wikipost backup`, `restore` and `doctor`."""

import itertools
import shutil
import threading
import zipfile
from pathlib import Path

import pytest

from rbmt import Pair
from tests.database_fixtures import use_database
from tests.formats.test_formats import FIRST, stored  # noqa: F401
from tests.server_fixtures import serving
from tests.wikipost.web.support import save, segments
from wikipost.store.post_edit import PostEdit
from wikipost.store.schema import metadata
from wikipost.workspace import Workspace

ES_CA = Pair.parse("es-ca")


def tables(workspace):
    ours = [table for table in metadata.sorted_tables if not table.name.startswith("model_")]
    return {t.name: workspace.database.rows(t.select().order_by(*t.primary_key)) for t in ours}


@pytest.fixture
def move(tmp_path, monkeypatch):
    def to(name):
        monkeypatch.setenv("WIKIPOST_HOME", str(tmp_path / name))
        return tmp_path / name

    return to


def test_a_backup_made_while_volunteers_save_has_all_that_came_before_it(team, wikipost, move):
    article = team.add_article()
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    save(team.volunteer, article, 2, "Text 0")
    saved, stop = ["Text 0"], threading.Event()

    def work():
        for text in (
            f"Text {n}" for n in itertools.takewhile(lambda _: not stop.is_set(), range(1, 9999))
        ):
            save(team.volunteer, article, 2, text)
            saved.append(text)

    (worker := threading.Thread(target=work)).start()
    before = len(saved)
    done = wikipost("backup", "a.zip")
    stop.set()
    worker.join()
    assert done.code == 0, done.err
    assert len(saved) > before
    assert "already holds work" in wikipost("restore", "a.zip").error

    move("new")
    assert wikipost("restore", "a.zip").code == 0
    with Workspace.open() as workspace, serving(workspace) as url:
        texts = [edit.text for edit in workspace.store.history("es-ca")]
        assert texts == saved[: max(len(texts), before)]
        team.move_to(url)
        assert segments(team.volunteer, article)[1]["saved"]["text"] == texts[-1]
        assert workspace.settings == team.workspace.settings


@pytest.mark.parametrize("released", ["database", "backup"])
def test_a_home_moves_to_a_server_and_back_whole(stored, wikipost, move, shared_database, released):  # noqa: F811
    if released == "backup":
        (move("unpacked") / "modes").mkdir(parents=True)
        wikipost("restore", FIRST / "backup.zip")
        shutil.copy(FIRST / "backup.zip", stored / "first.zip")
    with Workspace.open() as workspace:
        before = tables(workspace)
    if released == "database":
        wikipost("backup", stored / "first.zip")
    for name, archive, next_archive in (
        ("a", stored / "first.zip", "2.zip"),
        ("b", "2.zip", "3.zip"),
    ):
        (home := move(name)).mkdir()
        (home / "modes").mkdir()
        shutil.copy(stored / "wikipost.toml", home)
        if name == "a":
            use_database(home, shared_database)
        restored = wikipost("restore", archive)
        assert "Restored 83 post-edits" in restored.out
        assert "wikipost.toml was left as it is" in restored.err
        assert wikipost("backup", next_archive).code == 0
        assert (home / "templates.toml").read_bytes() == (stored / "templates.toml").read_bytes()
        assert (home / "wikipost.db").exists() == (name == "b")
        with Workspace.open() as workspace:
            assert tables(workspace) == before
            editor = workspace.models.load(ES_CA, workspace.models.in_service(ES_CA))
            assert editor.suggest("Un arxiu vell té 7 línies.").text.startswith("Un fitxer")
            assert workspace.engine(ES_CA).translate("Un archivo").text == "Un fitxer"
            assert workspace.store.add([PostEdit("es-ca", "Nuevo", "Nou")]).added == 1


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (None, "is damaged, or is not a backup"),
        ({"other": ""}, "is not a backup that"),
        ({"backup.json": '{"format": 99}', "wikipost.db": ""}, "newer Wikipost"),
        ({"backup.json": "", "wikipost.db": "", "home/../../out": ""}, "outside its own folder"),
    ],
)
def test_what_is_not_a_sound_backup_changes_nothing(wikipost, move, files, cause):
    Path("a.zip").write_bytes(b"PK\3\4")
    if files:
        with zipfile.ZipFile("a.zip", "w") as archive:
            for name, text in files.items():
                archive.writestr(name, text)
    home = move("new")
    assert cause in wikipost("restore", "a.zip").error
    assert list(home.iterdir()) == []


def test_the_doctor_says_what_is_missing_and_how_to_get_it(wikipost, configure, monkeypatch):
    monkeypatch.setenv("WIKIPOST_OMEGAT_JAR", "absent.jar")
    well = wikipost("doctor", "--pair", "es-ca")
    assert well.code == 0
    assert "ok        es-ca engine: apertium spa-cat" in well.out
    assert "apt-get install omegat" in well.out

    configure('[campaigns.fi-ca]\nterms = "absent.tsv"')
    monkeypatch.setenv("PATH", "")
    ill = wikipost("doctor", "--pair", "es-ca")
    assert ill.code == 1
    problems = [line for line in ill.out.splitlines() if line.startswith("problem")]
    assert [line[10:].partition(":")[0] for line in problems] == [
        "Missing programs",
        "es-ca engine",
        "fi-ca engine",
        "fi-ca terms",
    ]
    assert all("install" in line for line in problems[:3])
    assert "apt-get install apertium-dev apertium-lex-tools-dev lttoolbox-dev" in ill.out

    configure("[oops")
    assert wikipost("doctor").out.startswith("problem   Settings: ")


def test_the_doctor_walks_through_registering_for_oauth(wikipost, monkeypatch):
    monkeypatch.setenv("WIKIPOST_OMEGAT_JAR", "absent.jar")
    monkeypatch.setenv("WIKIPOST_PUBLIC_URL", "http://tool.example/")
    monkeypatch.setenv("WIKIPOST_OAUTH_CLIENT_ID", "a")
    said = wikipost("doctor").out
    assert "Special:OAuthConsumerRegistration" in said
    assert "the callback http://tool.example/oauth/callback," in said
    assert "sets nothing. Did you mean WIKIPOST_OAUTH__CLIENT_ID?" in said
    monkeypatch.setenv("WIKIPOST_OAUTH", '{client_id = "a", url = "http://127.0.0.1/rest.php"}')
    assert "problem   Wikipedia login: `public_url` must start with https" in wikipost("doctor").out
