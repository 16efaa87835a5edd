"""The remote engine, against Debian's APy and against a server that only injects faults."""

import json
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs

import pytest

from rbmt import (
    ApyEngine,
    EmptyReply,
    EngineCrashed,
    EngineHung,
    EngineUnreachable,
    EngineUnusable,
    Pair,
    SegmentError,
    UnknownPair,
)
from tests.rbmt.support import CRASHES_RUS_BEL, summary

ES_CA = Pair.parse("es-ca")
FAULTS = {
    "crash": (503, json.dumps({"code": 503, "explanation": "internal error"})),
    "crash in a 200": (200, json.dumps({"responseStatus": 500, "responseDetails": "no luck"})),
    "empty": (200, json.dumps({"responseStatus": 200, "responseData": None})),
    "refused": (403, json.dumps({"explanation": "bad key"})),
    "gateway": (502, "<h1>Bad Gateway</h1>"),
}


class FaultyApy(BaseHTTPRequestHandler):
    """Echoes the text, unless it names a fault."""

    def do_GET(self):
        self.reply(200, '{"responseData": [{"sourceLanguage": "spa", "targetLanguage": "cat"}]}')

    def do_POST(self):
        form = parse_qs(self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.server.forms.append(form)
        (text,) = form["q"]
        if text.startswith("hang"):
            self.server.released.wait()
        else:
            echo = json.dumps({"responseData": {"translatedText": text}})
            self.reply(*FAULTS.get(text, (200, echo)))

    def reply(self, status, body):
        self.send_response(status)
        self.end_headers()
        self.wfile.write(body.encode())


@pytest.fixture
def faulty():
    with ThreadingHTTPServer(("127.0.0.1", 0), FaultyApy) as server:
        server.url = f"http://127.0.0.1:{server.server_port}"
        server.forms, server.released = [], threading.Event()
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.released.set()
        server.shutdown()


def test_the_pair_is_resolved_among_those_of_the_server(apy_url):
    with ApyEngine(Pair.parse("es_ES-ca_VA"), apy_url + "/") as engine:
        assert str(engine.pair) == "es-ca_valencia"
        assert engine.translate("quiero que cante").text == "vull que cante"
    with pytest.raises(UnknownPair, match=r"no pair es-zu .*es-ca"):
        ApyEngine(Pair.parse("es-zu"), apy_url)


def test_a_server_answers_to_wikipedias_codes_and_to_serbian_cyrillic(apy_url):
    with ApyEngine(Pair.parse("sr-sl"), apy_url) as engine:
        assert engine.translate("Град и река.").text == "Mesto in reka."


def test_a_real_crash_on_the_server_costs_one_segment(apy_url):
    with ApyEngine(Pair.parse("ru-be"), apy_url) as engine:
        first, crashed, last = engine.translate_many(["и", CRASHES_RUS_BEL, "дом"])
    assert isinstance(crashed, SegmentError)
    assert summary([first, last]) == ["і", "дом"]


def test_a_wrong_path_is_reported(apy_url):
    with pytest.raises(EngineUnreachable, match="does not answer as APy does"):
        ApyEngine(ES_CA, apy_url + "/elsewhere")


def test_an_address_needs_a_scheme():
    with pytest.raises(EngineUnusable, match="http://"):
        ApyEngine(ES_CA, "127.0.0.1/apy")


def test_an_unreachable_server_is_reported_without_secrets():
    with socket.socket() as not_listening:
        not_listening.bind(("127.0.0.1", 0))
        url = f"http://me:secret@127.0.0.1:{not_listening.getsockname()[1]}"
        with pytest.raises(EngineUnreachable, match="cannot reach") as caught:
            ApyEngine(ES_CA, url, key="secret")
    assert "secret" not in str(caught.value)


def test_faults_are_typed_and_cost_one_segment(faulty):
    with ApyEngine(ES_CA, faulty.url, key="k", timeout=1) as engine:
        outcomes = engine.translate_many(["a", "crash", "crash in a 200", "hang", "empty", "b"])
    assert summary(outcomes) == ["a", EngineCrashed, EngineCrashed, EngineHung, EmptyReply, "b"]
    assert {form["key"][0] for form in faulty.forms} == {"k"}


@pytest.mark.parametrize("fault", ["refused", "gateway"])
def test_an_outage_fails_the_rest_of_the_call_but_not_the_next(faulty, fault):
    with ApyEngine(ES_CA, faulty.url) as engine:
        assert summary(engine.translate_many([fault, "a"])) == [EngineUnreachable] * 2
        assert engine.translate("a").text == "a"


def test_a_stuck_server_is_not_waited_on_for_every_segment(faulty):
    with ApyEngine(ES_CA, faulty.url, timeout=0.4) as engine:
        outcomes = engine.translate_many(f"hang {n}" for n in range(100))
    assert summary(outcomes) == [EngineHung] * 100
    assert len(faulty.forms) < 20
