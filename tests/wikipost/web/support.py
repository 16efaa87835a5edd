"""Steps that several of the server's tests take."""

import time
from itertools import product

SENTENCES = [
    f"El {animal} {verb} en {place}."
    for animal, verb, place in product(
        ("perro", "gato", "perro negro", "caballo"),
        ("come", "duerme", "corre", "vive", "salta"),
        ("la casa", "el jardín", "la calle", "el campo"),
    )
]


def segments(client, article):
    return client.call(f"GET /articles/{article['id']}/segments")["segments"]


def save(client, article, segment, text, **details):
    """Save one segment, and return whether it went into the article."""
    body = {"segments": [{"segment": segment, "text": text, **details}]}
    return client.call(f"POST /articles/{article['id']}/segments", body)["applied"]


def finish(client, article):
    """Post-edit the usual article, and return its new title."""
    title = article["title"].replace("El perro", "El ca")
    texts = [title, "Un <g0>ca</g0> dina a la casa grossa.", "L'infant<x0/> té 3 volums."]
    for number, text in enumerate(texts, 1):
        assert save(client, article, number, text)
    return title


def credentials(team):
    return {"wiki_user": team.editions["ca"].user, "wiki_password": team.editions["ca"].password}


def teach(team):
    """Post-edit enough for a model, with "ca" for every "gos". Returns article and edits."""
    article = team.add_article(" ".join(SENTENCES))
    team.volunteer.call(f"POST /articles/{article['id']}/claim")
    edits = [
        {"segment": row["segment"], "text": row["suggestion"]["text"].replace("gos", "ca")}
        for row in segments(team.volunteer, article)
    ]
    team.volunteer.call(f"POST /articles/{article['id']}/segments", {"segments": edits})
    return article, edits


def eventually(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found
