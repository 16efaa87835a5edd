"""A post-editor that takes no for an answer."""

from datetime import UTC, datetime

import pytest
import requests

from rbmt import Pair
from tests.wikipost.web.support import SENTENCES, save, segments
from wikipost.models.versions import Version
from wikipost.records import write_record

# Each is a suggestion that a volunteer puts back to the engine's words.
SPOILED = {"menja": "dina", "dorm": "jeu", "corre": "fuig", "viu": "habita", "salta": "bota"}


@pytest.fixture
def home(home):
    (home / "wikipost.toml").write_text('default_api = ""\nretrain_after = 0\n')
    return home


def suggestion(team, source="El perro bebe agua."):
    return team.volunteer.call("POST /translate", {"pair": "es-ca", "source": source})["suggestion"]


def claim(team, sentences):
    article = team.add_article(" ".join(sentences))
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    return article, segments(team.volunteer, article)[1:]


def teach_ca(team):
    article, rows = claim(team, SENTENCES[:4])
    for row in rows:
        save(team.volunteer, article, row["segment"], row["raw"].replace("gos", "ca"))
    assert suggestion(team) == "El ca beu aigua."


def page(team, path):
    headers = {"Authorization": f"Bearer {team.coordinator.key}"}
    return requests.get(f"{team.url}{path}", headers=headers, timeout=60).text


def test_an_edit_that_is_undone_once_stops_in_every_article(team):
    teach_ca(team)
    article, (row,) = claim(team, SENTENCES[5:6])
    assert "El ca" in row["suggestion"]["text"]
    save(team.volunteer, article, 2, row["raw"], suggestion=row["suggestion"]["text"])

    assert suggestion(team) == "El gos beu aigua."
    assert "El gos" in claim(team, SENTENCES[6:7])[1][0]["suggestion"]["text"]


def test_suggestions_that_lose_to_raw_mt_stop_until_the_next_training(team, wikipost, home, caplog):
    teach_ca(team)
    article, rows = claim(team, SENTENCES[20:26])
    for count, row in enumerate(rows):
        assert team.coordinator.call("GET /campaigns/1/models")["held_back"] == (count > 4)
        words = (SPOILED.get(word, word) for word in row["raw"].split())
        shown = {"suggestion": " ".join(words), "model": row["suggestion"]["model"]}
        save(team.volunteer, article, row["segment"], row["raw"], **shown)

    assert suggestion(team) == "El gos beu aigua."
    assert "El gos" in claim(team, SENTENCES[6:7])[1][0]["suggestion"]["text"]
    body = {"pair": "es-ca", "source": "El perro bebe agua.", "text": "El gos beu aigua."}
    best = team.volunteer.call("POST /alternatives", body)["alternatives"][0]
    assert (best["start"], best["end"], best["replacement"]) == (3, 6, "ca")
    assert "took more editing than raw MT" in caplog.text
    assert "took more editing than raw MT" in wikipost("models", "list", "--pair", "es-ca").err
    assert wikipost("translate", "--pair", "es-ca", stdin=b"El perro bebe.").out == "El gos beu.\n"
    for path in ("/", "/campaigns/1/board"):
        assert "The post-editor is paused." in page(team, path)
    editing = team.coordinator.call("GET /campaigns/1/statistics")["editing"]
    assert (editing["changes"], editing["kept"], editing["spoiled"]) == (6, 0, 6)
    assert editing["actions"] > editing["raw_actions"]

    last = team.workspace.store.mark().last
    with team.workspace.models.storage.filling(Pair.parse("es-ca"), 1) as folder:
        turned_down = Version(1, datetime.now(UTC), 10, 1, 9.0, 10.0, False, last, 0)
        write_record(folder / "version.json", turned_down, 1)
    assert suggestion(team) == "El ca beu aigua."
    assert "paused" not in page(team, "/")
