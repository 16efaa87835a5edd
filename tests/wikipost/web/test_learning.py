"""Learning from each confirmed segment, completing, and the queue of useful sentences."""

import pytest

from sandbox.client import Client
from tests.server_fixtures import serving
from tests.wikipost.web.support import credentials, save, segments
from wikipost.store.post_edit import PostEdit
from wikipost.workspace import Workspace

COMPUTERS = "Compró un ordenador. Tiene un ordenador nuevo."
FIXED = "Va comprar un computador."


@pytest.fixture
def article(team):
    article = team.add_article(COMPUTERS)
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    return article


def suggest(client, article=None, source="Tiene un ordenador nuevo."):
    body = {"pair": "es-ca", "source": source, "article": article and article["id"]}
    return client.call("POST /translate", body)["suggestion"]


def test_a_fix_holds_in_its_article_at_once_and_editing_again_replaces_it(team, article):
    assert suggest(team.volunteer, article) == "Té un ordinador nou."
    save(team.volunteer, article, 2, FIXED)
    assert suggest(team.volunteer, article) == "Té un computador nou."
    assert segments(team.volunteer, article)[2]["suggestion"]["text"] == "Té un computador nou."
    save(team.volunteer, article, 2, "Va comprar un ordinador.")
    assert suggest(team.volunteer, article) == "Té un ordinador nou."


def test_a_fix_reaches_everyone_as_the_evidence_grows(team):
    verbs = ("Vende", "Busca", "Quiere", "Rompe", "Usa", "Pide")
    article = team.add_article(" ".join(f"{verb} un ordenador." for verb in verbs))
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    for row in segments(team.volunteer, article)[1:]:
        text = row["suggestion"]["text"].replace("ordinador", "computador")
        save(team.volunteer, article, row["segment"], text)
    assert suggest(team.coordinator) == "Té un computador nou."


def test_another_worker_agrees_on_what_is_learned_and_on_what_is_retracted(team, article):
    save(team.volunteer, article, 2, FIXED)
    with Workspace.open() as workspace, serving(workspace) as url:
        other = Client(url, team.volunteer.key)
        assert suggest(other, article) == "Té un computador nou."
        save(team.volunteer, article, 2, "Va comprar un portàtil.")
        assert suggest(other, article) == "Té un portàtil nou."
        team.coordinator.call(f"POST /articles/{article['id']}/retract")
        assert suggest(other, article) == "Té un ordinador nou."


@pytest.mark.parametrize(
    ("prefix", "rest"),
    [
        ("", "Té un computador nou."),
        ("Té <g0>un</g0> comp", "utador nou."),
        ("Ara ja disposa d'un ", "computador nou."),
    ],
)
def test_completion_goes_on_from_any_prefix(team, article, prefix, rest):
    save(team.volunteer, article, 2, FIXED)
    body = {"pair": "es-ca", "source": "Tiene un ordenador nuevo.", "article": article["id"]}
    assert (
        team.volunteer.call("POST /complete", body | {"prefix": prefix})["completions"][0] == rest
    )


def test_a_word_that_everyone_changes_in_their_own_way_is_marked_as_unsure(team, article):
    words = ["portàtil", "aparell", "equip", "terminal", "sistema", "computador"]
    edits = [
        PostEdit("es-ca", f"Tiene un ordenador {n}.", f"Té un {word} {n}.", f"Té un ordinador {n}.")
        for n, word in enumerate(words)
    ]
    route = f"GET /articles/{article['id']}/suggestions?segment=3"
    before = team.volunteer.call(route)["3"]
    team.workspace.store.add(edits)
    after = team.volunteer.call(route)["3"]
    assert before["unsure"] == []
    assert [after["text"][: word["start"]] for word in after["unsure"]] == ["Té un "]
    assert 0 < after["confidence"] < 1


def test_the_queue_hands_out_what_recurs_first_and_publishes_nothing(team):
    recurring = [f"El servidor guarda el archivo número {n} del usuario." for n in range(12)]
    article = team.add_article(" ".join(["Llueve mucho sobre montañas lejanas.", *recurring]))
    other = team.coordinator.recruit("Volunteer 2")
    queue = "/campaigns/1/queue"

    def take(client):
        client.call(f"POST {queue}")
        return {row["source"]: row for row in client.call(f"GET {queue}/segments")["segments"]}

    first, second = take(team.volunteer), take(other)
    assert set(first) < set(recurring)
    assert second.keys().isdisjoint(first)

    source, row = next(iter(first.items()))
    text = row["suggestion"]["text"].replace("arxiu", "fitxer")
    team.volunteer.call(
        f"POST {queue}/segments", {"segments": [{"segment": row["segment"], "text": text}]}
    )
    assert [(edit.source, edit.text) for edit in team.stored()] == [(source, text)]

    other.call(f"POST /articles/{article['id']}/claim")
    rows = {row["source"]: row for row in segments(other, article)}
    assert (rows[source]["suggestion"]["text"], rows[source]["saved"]) == (text, None)
    refusal = other.send(f"POST /articles/{article['id']}/publish", credentials(team))
    assert "no text is confirmed yet" in refusal.json()["detail"]
    assert take(team.volunteer) == {}


def test_only_the_latest_post_edits_are_learned_online_and_a_restart_agrees(
    team, article, monkeypatch
):
    monkeypatch.setattr("wikipost.models.online._SEGMENTS_LEARNED", 2)
    save(team.volunteer, article, 2, FIXED)
    for count, expected in enumerate(["Té un computador nou.", "Té un ordinador nou."]):
        assert suggest(team.volunteer, article) == "Té un computador nou."
        team.workspace.store.add([PostEdit("es-ca", f"Casa {count}", "Casa", "Casa")])
        with Workspace.open() as workspace, serving(workspace) as url:
            restarted = Client(url, team.volunteer.key)
            assert suggest(team.volunteer, article) == suggest(restarted, article) == expected
