"""What each release stored still opens, whole. Add samples to these folders, and change none."""

import shutil
import sqlite3
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

import pytest

from rbmt import Pair
from sandbox.client import Client
from spe_training import PostEditor
from spe_training.progress import silent
from tests.server_fixtures import serving
from wikipost.campaign.backup import restore
from wikipost.campaign.mappings import read_mappings
from wikipost.campaign.mending.mining import last_blame
from wikipost.campaign.mending.proposals import Status
from wikipost.campaign.prepared import load_prepared
from wikipost.campaign.team.campaigns import get_campaign
from wikipost.campaign.team.statistics import campaign_statistics
from wikipost.errors import WikipostError
from wikipost.wikitext import Dialect, write_wikitext
from wikipost.workspace import Workspace

FIRST = Path(__file__).parent / "0.1"
ES_CA = Pair.parse("es-ca")
VOLUNTEERS_KEY = "4a6446818b4b1fe66f2ce14ea7a9a1c562e28ef0"
POST_EDIT = "Un <g0>ca</g0> dina a la <g1>casa</g1> grossa."


@pytest.fixture
def stored(home):
    shutil.copytree(FIRST / "home", home, dirs_exist_ok=True)
    shutil.copytree(FIRST / "project", home / "project")
    (home / "modes").mkdir()
    with closing(sqlite3.connect(home / "wikipost.db")) as database:
        database.executescript((FIRST / "wikipost.sql").read_text("utf-8"))
    return home


@pytest.fixture
def workspace(stored):
    with Workspace.open() as opened:
        yield opened


def test_post_edits_and_their_history(workspace):
    history = workspace.store.history("es-ca")
    assert (len(history), len(workspace.store.current("es-ca"))) == (83, 82)
    assert [edit.text for edit in history[:3]] == ["El gosset", "El ca", POST_EDIT]
    assert (history[2].volunteer, history[2].seconds, history[2].revision) == (
        "Volunteer 1",
        12.5,
        3,
    )


def test_a_volunteers_key_and_unfinished_work(workspace):
    with serving(workspace) as url:
        volunteer = Client(url, VOLUNTEERS_KEY)
        assert volunteer.call("GET /campaigns")[0]["rules"]["terms"] == "perro; ca"
        rows = volunteer.call("GET /articles/1/segments")["segments"]
    assert [(row["saved"]["text"], row["saved"]["confirmed"]) for row in rows] == [
        ("El ca", True),
        (POST_EDIT, True),
        ("L'infant", False),
    ]


def test_proposals_and_blame(workspace):
    assert len(workspace.proposals.find(ES_CA, Status.proposed)) == 11
    (entry,) = workspace.proposals.in_service(ES_CA)
    assert (entry.source.lemma, entry.target.lemma) == ("archivo", "fitxer")
    assert last_blame(workspace, ES_CA).segments == 82


def test_a_model(workspace):
    (version,) = workspace.models.versions(ES_CA)
    assert version.number == workspace.models.in_service(ES_CA) == 1
    editor = workspace.models.load(ES_CA, 1)
    assert editor.suggest("Un arxiu vell té 7 línies.").text == "Un fitxer vell té 7 línies."


def test_a_model_of_version_2():
    editor = PostEditor.load(FIRST.with_name("0.2") / "model")
    ((suggestion, others),) = editor.options(["The tree shows the archive near the road."])
    assert suggestion.text == "The tree shows the file near the road."
    assert "street" in [edit.replacement for edit in others]


def test_the_figures_of_work_that_was_stored_before_they_were_summed(workspace):
    (row,) = campaign_statistics(workspace, get_campaign(workspace, 1)).volunteers
    assert (row.volunteer, row.words, row.articles) == ("Volunteer 1", 9, 1)


@pytest.mark.skipif(not find_spec("fairseq"), reason="the neural extra is not installed")
def test_a_neural_model():
    editor = PostEditor.load(FIRST / "neural-model")
    assert editor.suggest("The tree shows the archive.").text == "The tree shows the file."


def test_a_backup(tmp_path):
    assert restore(FIRST / "backup.zip", tmp_path / "new", silent)[0].post_edits == 83
    with Workspace.open(tmp_path / "new") as restored:
        test_post_edits_and_their_history(restored)
        test_a_model(restored)
        test_settings_and_mappings(restored)


def test_a_project(stored):
    prepared = load_prepared(stored / "project")
    texts = {index: draft.suggestion for index, draft in enumerate(prepared.drafts)}
    assert write_wikitext(prepared.document, texts, prepared.target_dialect()) == (
        "El '''gos''' menja a la [[casa]] gran. El nen<ref>Libro.</ref> té 3 llibres."
    )


def test_settings_and_mappings(workspace):
    campaign = workspace.settings.campaign(ES_CA)
    assert (campaign.refuse_unedited, workspace.settings.engines["es-eu"].timeout) == (0.9, 5)
    mapping = read_mappings(campaign.templates, Dialect.offline("es"))["Ficha de software"]
    assert mapping.parameters == {"desarrollador": "desenvolupador"}


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("wikipost.toml", "version = 1", "version = 99"),
        ("templates.toml", "version = 1", "version = 99"),
        ("project/wikipost.json", '"format": 1', '"format": 99'),
        ("models/es-ca/1/version.json", '"format": 1', '"format": 99'),
        ("overlays/es-ca/blame.json", '"format": 1', '"format": 99'),
    ],
)
def test_a_newer_file_is_refused(stored, name, old, new):
    (stored / name).write_text((stored / name).read_text("utf-8").replace(old, new), "utf-8")
    with pytest.raises(WikipostError, match=r"newer Wikipost .*99.*upgrade"):
        with Workspace.open() as workspace:
            read_mappings(stored / "templates.toml", Dialect.offline("es"))
            workspace.models.versions(ES_CA)
            last_blame(workspace, ES_CA)
        load_prepared(stored / "project")
