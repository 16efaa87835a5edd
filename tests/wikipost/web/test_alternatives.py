"""POST /alternatives, with real Apertium, a real speller and a real learner."""

from tests.wikipost.web.support import SENTENCES, save, segments

SENSE, FORM = "Another translation in the engine's dictionary", "Another form of the word"


def offered(team, source, text, **more):
    """Each text that an alternative gives, with its reason, the best first."""
    body = {"pair": "es-ca", "source": source, "text": text, **more}
    return {
        text[: each["start"]] + each["replacement"] + text[each["end"] :]: each["reason"]
        for each in team.volunteer.call("POST /alternatives", body)["alternatives"]
    }


def test_a_new_campaign_offers_senses_forms_names_and_spellings(team):
    found = offered(team, "😀 Fue <g0>escritor</g0><x1/>.", "😀 Va ser <g0>escriptor</g0><x1/>.")
    assert next(iter(found.items())) == ("😀 Va anar <g0>escriptor</g0><x1/>.", SENSE)
    assert found["😀 Va ser <g0>escriptora</g0><x1/>."] == FORM

    found = offered(team, "Vive en la Ciudad de México.", "Viu a la Ciutat de Mèxic.")
    named = [text for text, reason in found.items() if reason == "As in the source"]
    assert named == ["Viu a la Ciudad de México."]

    found = offered(team, "El niño ve el equipo.", "El nen veu el eqiup.")
    assert found["El nen veu el equip."] == "From the spelling dictionary"

    found = offered(team, "El niño ve el libro.", "El nen veu el llibre.")
    assert {"Els nen veu el llibre.", "El nen veu els llibre."} <= found.keys()
    assert "El nen veu Els llibre." not in found

    assert offered(team, "", "") == offered(team, "Hola. " * 900, "Hola.") == {}
    body = {"pair": "es-ca", "source": "Hola."}
    assert team.volunteer.send("POST /alternatives", body).status_code == 422


def test_a_learned_edit_can_be_undone_and_comes_first_where_it_is_not_made(team):
    article = team.add_article(" ".join(SENTENCES[:4]))
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    for row in segments(team.volunteer, article)[1:]:
        save(team.volunteer, article, row["segment"], row["raw"].replace("gos", "ca"))
    source, raw, edited = "El perro bebe agua.", "El gos beu aigua.", "El ca beu aigua."

    assert offered(team, source, edited)[raw] == "The engine's own wording"
    assert next(iter(offered(team, source, raw).items())) == (
        edited,
        "Translators made this change 4 of 4 times",
    )

    save(team.volunteer, article, 2, "El ca dina a la casa.")
    found = offered(team, "El perro come en la cocina.", "El ca menja per la cuina.")
    assert "El ca menja per la casa." not in found
    assert found["El ca dina a la cuina."] == "From the shared memory"
