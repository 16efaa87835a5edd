"""`wikipost serve`, asked as OmegaT's stock Apertium connector asks."""

import http.client
import json
import os
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import quote_plus

import pytest

from tests.rbmt.support import faulty_spa_cat


@pytest.fixture(scope="module")
def ask(tmp_path_factory):
    command = [sys.executable, "-m", "wikipost", "serve", "--port", "0"]
    home = tmp_path_factory.mktemp("home")
    faulty_spa_cat(home, "hfst-proc")
    (home / "wikipost.toml").write_text('default_api = ""\nmodes_dirs = ["."]')
    environment = os.environ | {"WIKIPOST_HOME": str(home)}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as server:
        address = server.stdout.readline().strip().removeprefix("Serving on http://")

        def ask(path, body=None):
            with closing(http.client.HTTPConnection(address, timeout=60)) as connection:
                connection.request("POST" if body else "GET", path, body)
                reply = connection.getresponse()
                assert reply.status == 200
                return json.loads(reply.read().decode("utf-8"))

        yield ask
        server.terminate()


def query(text, pair="es|ca"):
    return f"/translate?q={quote_plus(text)}&markUnknown=no&langpair={pair}&key=bwuxb5jS+VwSJ8m"


@pytest.mark.parametrize(
    ("pair", "text", "expected"),
    [
        ("es|ca", "El <g0>agua</g0> está fría", "L'<g0>aigua</g0> està freda"),
        ("spa|cat", "3*4 + 5% & C# frobnicado", "3*4 + 5% & C# frobnicado"),
        ("es-ES|ca-ES", "<x0/>", "<x0/>"),
        ("es|ca", "", ""),
        ("en-US|es", "The <b0>red</b0> house", "La casa <b0>roja</b0>"),
        pytest.param("es|ca", "El niño. " * 6000, "El nen. " * 6000, id="a long text"),
    ],
)
def test_a_translation(ask, pair, text, expected):
    assert ask(query(text, pair)) == {
        "responseData": {"translatedText": expected},
        "responseDetails": None,
        "responseStatus": 200,
    }


def test_a_form_is_read_like_a_query(ask):
    reply = ask("/translate", "q=el+ni%C3%B1o&langpair=es%7Cca")
    assert reply["responseData"]["translatedText"] == "el nen"


@pytest.mark.parametrize(
    ("path", "status", "cause"),
    [
        (query("a", "es|zu"), 400, "es-zu"),
        (query("a", "spanish"), 400, "not a language pair"),
        ("/translate?langpair=es|ca", 400, "no q"),
        (query("Zcrash"), 500, "out of cheese"),
    ],
)
def test_an_error_has_details_and_no_response_data(ask, path, status, cause):
    reply = ask(path)
    assert sorted(reply) == ["responseDetails", "responseStatus"]
    assert reply["responseStatus"] == status
    assert cause in reply["responseDetails"]


def test_the_pairs_are_listed_in_three_letter_codes(ask):
    pairs = {(p["sourceLanguage"], p["targetLanguage"]) for p in ask("/listPairs")["responseData"]}
    assert {("spa", "cat"), ("spa", "cat_valencia"), ("eus", "spa")} <= pairs


def test_requests_at_once_each_get_their_own_reply(ask):
    with ThreadPoolExecutor(8) as pool:
        replies = list(pool.map(lambda n: ask(query(f"{n} perros")), range(2, 60)))
    texts = [reply["responseData"]["translatedText"] for reply in replies]
    assert texts == [f"{n} gossos" for n in range(2, 60)]


def test_a_port_in_use_or_another_address_gets_one_message(wikipost):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "already in use" in wikipost("serve", "--port", taken.getsockname()[1]).error
    assert "loopback only" in wikipost("serve", "--host", "0.0.0.0").error
