"""Saving segments, the aids beside them, and handing an article to OmegaT and back."""

import io
import shutil
import zipfile
from datetime import UTC, datetime, timedelta

import pytest

from omegat_bridge import format_tmx
from sandbox import omegat
from tests.wikipost.web.support import save, segments

SOURCE = "El <g0>perro</g0> come en la casa grande."


@pytest.fixture
def article(team):
    article = team.add_article()
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    return article


def upload(team, article, data):
    return team.volunteer.send(f"POST /articles/{article['id']}/upload", data)


def zipped(files):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        for name, data in files.items():
            writer.writestr(name, data)
    return archive.getvalue()


def test_only_a_confirmed_segment_is_a_post_edit_and_it_records_what_was_shown(team, article):
    save(team.volunteer, article, 2, "El <g0>ca", confirmed=False, seconds=3)
    save(team.volunteer, article, 3, " ")
    assert team.stored() == []
    assert segments(team.volunteer, article)[1]["saved"]["text"] == "El <g0>ca"

    for _ in range(2):
        save(team.volunteer, article, 2, "El <g0>ca</g0>.", seconds=9, suggestion="S", model="4")
    (edit,) = team.workspace.store.history("es-ca")
    assert (edit.source, edit.raw) == (SOURCE, "El <g0>gos</g0> menja a la casa gran.")
    assert (edit.suggestion, edit.model, edit.seconds) == ("S", "4", 9)
    assert (edit.volunteer, edit.article) == ("Volunteer 1", article["title"])


def test_a_repeated_sentence_that_is_saved_and_then_collected_is_stored_once_a_place(
    team, wikipost, tmp_path
):
    article = team.add_article("El perro come. El gato duerme. El perro come.")
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    for number in (2, 4):
        save(team.volunteer, article, number, "El ca menja.")
    project = team.volunteer.send(f"GET /articles/{article['id']}/project.zip").content
    zipfile.ZipFile(io.BytesIO(project)).extractall(tmp_path)
    folder = tmp_path / f"wikipost-{article['id']}"
    shutil.copy(folder / "omegat" / "project_save.tmx", tmp_path / "alone.tmx")

    assert "0 new, 0 revised, 2 already stored" in wikipost("collect", folder).out
    assert "0 new, 0 revised, 1 already stored" in wikipost("collect", "alone.tmx").out
    assert [edit.place for edit in team.stored()] == ["2", "4"]

    (folder / "omegat" / "project_save.tmx").write_bytes(
        format_tmx([("El perro come.", "El ca dina.")], "es", "ca")
    )
    assert "0 new, 2 revised" in wikipost("collect", folder).out
    assert [(e.place, e.text) for e in team.stored()] == [
        ("2", "El ca dina."),
        ("4", "El ca dina."),
    ]


def test_a_title_is_kept_in_the_editor_and_for_a_client_that_names_the_article(team):
    article = team.add_article("Leyó ''La casa roja'' ayer.")
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    row = segments(team.volunteer, article)[1]
    assert row["suggestion"]["text"] == "Va llegir <g0>La casa roja</g0> ahir."
    (change,) = row["suggestion"]["changes"]
    assert (change["reason"], change["before"]) == ("name", "La casa vermella")
    asked = {"pair": "es-ca", "source": row["source"], "article": article["id"]}
    reply = team.volunteer.call("POST /translate", asked)
    assert reply["raw"] == "Va llegir <g0>La casa vermella</g0> ahir."
    assert reply["suggestion"] == row["suggestion"]["text"]


def test_the_later_edit_stands_whichever_arrives_first(team, article):
    def at(**offset):
        return {"edited_at": (datetime.now(UTC) + timedelta(**offset)).isoformat()}

    save(team.volunteer, article, 2, "From a clock that is a day fast.", **at(days=1))
    save(team.volunteer, article, 2, "The latest.")
    save(team.volunteer, article, 2, "From an old queue.", **at(hours=-1))
    assert segments(team.volunteer, article)[1]["saved"]["text"] == "The latest."
    assert [edit.text for edit in team.stored()] == ["The latest."]


def test_a_batch_with_a_bad_segment_saves_nothing(team, article):
    route = f"POST /articles/{article['id']}/segments"
    for bad, status in [
        ({"segment": 9, "text": "b"}, 404),
        ({"segment": 2, "text": "\ud800"}, 422),
    ]:
        reply = team.volunteer.send(route, {"segments": [{"segment": 1, "text": "a"}, bad]})
        assert reply.status_code == status
    assert team.stored() == []


def test_aids_hold_the_matches_of_other_volunteers_and_the_terms(team, article):
    team.set_rules(terms="libro; volum; in a library\ngato; moix\ntie; no")
    other = team.coordinator.recruit("Volunteer 2")
    theirs = team.add_article("El niño tiene 4 libros.")
    other.call(f"POST /articles/{theirs['id']}/claim")
    save(other, theirs, 2, "L'infant té 4 volums.")

    aids = team.volunteer.call(f"GET /articles/{article['id']}/segments/3")
    assert [(m["text"], m["likeness"]) for m in aids["matches"]] == [("L'infant té 4 volums.", 95)]
    assert aids["terms"][0] == {"source": "libro", "target": "volum", "comment": "in a library"}
    assert "moix" not in str(aids)


def test_spelling_is_checked_where_there_is_a_dictionary(team):
    words = ["l’aigua", "col·lecció", "aiguaa"]
    check = team.volunteer.call
    assert check("POST /spelling", {"pair": "es-ca", "words": words}) == {"misspelt": ["aiguaa"]}
    assert check("POST /spelling", {"pair": "es-zu", "words": words}) == {"misspelt": None}


def test_a_project_goes_through_real_omegat_and_back(team, article, tmp_path):
    save(team.volunteer, article, 1, "From the browser")
    download = team.volunteer.send(f"GET /articles/{article['id']}/project.zip")
    zipfile.ZipFile(io.BytesIO(download.content)).extractall(tmp_path)
    project = tmp_path / f"wikipost-{article['id']}"
    omegat.post_edit(project, {SOURCE: "Un <g0>ca</g0> dina."}, ("es", "ca"))
    assert "From the browser" in (project / "target" / "article.xlf").read_text()

    save(team.volunteer, article, 1, "From the browser, later")
    # In its console mode OmegaT exports a memory, and does not save over the project's own.
    (project / "omegat" / "project_save.tmx").unlink()
    shutil.rmtree(project / "spelling")
    shutil.make_archive(tmp_path / "back", "zip", tmp_path, project.name)
    reply = upload(team, article, (tmp_path / "back.zip").read_bytes())
    assert reply.json() == {"segments": 2, "total": 3, "applied": True}
    texts = [row["saved"] and row["saved"]["text"] for row in segments(team.volunteer, article)]
    assert texts == ["From the browser, later", "Un <g0>ca</g0> dina.", None]
    assert team.stored()[-1].suggestion == "El <g0>gos</g0> menja a la casa gran."


def test_an_upload_that_cannot_be_used_says_why(team, article):
    memory = format_tmx([(SOURCE, "Un <g0>ca</g0>.")], "es", "ca")
    for data, cause in [
        (b"", "The file"),
        (memory[:-40], "The file"),
        (format_tmx([("Otro.", "Altre.")], "es", "ca"), "no translations of this article"),
        (format_tmx([(SOURCE, "A dog.")], "es", "en"), "holds no es-ca translations"),
        (zipped({"p/tm/mt/suggestions.tmx": memory}), "Save the project in OmegaT"),
        (zipped({"omegat/project_save.tmx": memory})[:-30], "cannot be read"),
    ]:
        reply = upload(team, article, data)
        assert reply.status_code == 400
        assert cause in reply.json()["detail"]
    assert team.stored() == []
    utf16 = memory.decode().replace("UTF-8", "UTF-16").encode("utf-16")
    assert upload(team, article, utf16).json()["segments"] == 1
