"""Past each limit comes a refusal that names it, and real use stays well inside."""

import io
import zipfile

import pytest
import requests

from omegat_bridge import format_tmx
from sandbox.client import Client
from sandbox.proxy import proxy_to, status
from tests.server_fixtures import serving
from tests.wikipost.web.support import save
from wikipost import limits
from wikipost.campaign.accounts import Accounts, Role
from wikipost.errors import TooLarge
from wikipost.wikitext import Dialect, extract
from wikipost.workspace import Workspace

SOURCE = "El <g0>perro</g0> come en la casa grande."


def zipped(name, data, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(archive := io.BytesIO(), "w", method) as file:
        file.writestr(name, data)
    return archive.getvalue()


def connector(url, key, text="casa"):
    fields = {"q": text, "langpair": "es|ca", "key": key}
    return requests.post(f"{url}/translate", fields, timeout=60).json()


def test_sizes(team, tmp_path):
    path = f"/articles/{(article := team.add_article())['id']}"
    team.volunteer.call(f"POST {path}/claim")

    def refusal(route, body):
        reply = team.volunteer.send(f"POST {route}", body)
        return f"{reply.status_code} {reply.json()['detail']}"

    longest = "a " * (limits.SEGMENT_CHARACTERS // 2)
    assert save(team.volunteer, article, 1, longest)
    too_long = {"segments": [{"segment": 2, "text": f"{longest}a"}]}
    assert "at most 100000 characters" in refusal(f"{path}/segments", too_long)
    assert (
        "at most 100000"
        in connector(team.url, team.volunteer.key, f"{longest}a")["responseDetails"]
    )
    memory = format_tmx([(SOURCE, f"{longest}a")], "es", "ca")
    assert refusal(f"{path}/upload", memory).startswith("413 A segment may have at most 100000")

    assert refusal("/translate", b" " * (limits.REQUEST_BYTES + 1)).endswith("limit is 10 MB.")
    spaces = b" " * (limits.UPLOAD_BYTES + 1)
    for body in (spaces, zipped("project_save.tmx", spaces)):
        assert refusal(f"{path}/upload", body) == "413 That is too large: the limit is 50 MB."
    unusual = zipped("project_save.tmx", b" ", zipfile.ZIP_BZIP2)
    assert "compression is unusual" in refusal(f"{path}/upload", unusual)

    # An archive's paths are only ever compared, and an entity is never read.
    astray = zipped(
        f"../../..{tmp_path}/project_save.tmx", format_tmx([(SOURCE, "Bé")], "es", "ca")
    )
    assert team.volunteer.call(f"POST {path}/upload", astray)["segments"] == 1
    assert not (tmp_path / "project_save.tmx").exists()
    (tmp_path / "private").write_text("private words")
    entity = f'<!DOCTYPE tmx [<!ENTITY e SYSTEM "{(tmp_path / "private").as_uri()}">]>'.encode()
    body = format_tmx([(SOURCE, "HERE")], "es", "ca").partition(b"\n")[2].replace(b"HERE", b"&e;")
    assert "&e; is a custom entity" in refusal(f"{path}/upload", entity + body)
    assert [edit.text for edit in team.stored()] == [longest, "Bé"]


@pytest.mark.parametrize("name", ["a.tmx", "a.xlf"])
def test_an_outside_dtd_or_entity_is_not_fetched(wikipost, editions, tmp_path, name):
    root, unit = ("tmx", "tu") if name == "a.tmx" else ("xliff", "trans-unit")
    with proxy_to(editions["es"].url) as listener:
        inner = f'<!ENTITY % p SYSTEM "{listener.api}"> %p; <!ENTITY e SYSTEM "{listener.api}">'
        text = f'<!DOCTYPE {root} SYSTEM "{listener.api}" [{inner}]>'
        text += f"<{root}><{unit}>&e;</{unit}></{root}>"
        (tmp_path / name).write_text(text)
        assert name in wikipost("corpus", "convert", name, "--pair", "es-ca").error
        assert listener.requests == []


def test_an_engine_cannot_send_us_elsewhere(wikipost, configure, editions):
    with proxy_to(editions["es"].url) as engine, proxy_to(editions["es"].url) as elsewhere:
        engine.inject(status(307, Location=elsewhere.api))
        configure(f'[engines.es-ca]\napy = "{engine.api.removesuffix("/api.php")}"')
        assert "(HTTP 307)" in wikipost("translate", "--pair", "es-ca", stdin=b"casa").error
        assert elsewhere.requests == []


@pytest.mark.parametrize(
    ("opening", "closing"),
    [("{{a|", "}}"), ("[[Archivo:a.jpg|", "]]"), ("[http://a.example b ", ""), (":", "")],
)
def test_nesting(opening, closing):
    dialect, depth = Dialect.offline("es"), limits.MARKUP_DEPTH
    assert extract(f"Texto.\n{opening * depth}x{closing * depth}\n" * 2, dialect).segments
    with pytest.raises(TooLarge, match="line 2: markup is nested, or left open, more than 30 deep"):
        extract(f"Texto.\n{opening * 5000}x", dialect)


def test_an_article_past_a_limit_is_refused_and_spoils_no_other(team, wikipost, tmp_path):
    (tmp_path / "a.wiki").write_text("a" * (limits.ARTICLE_CHARACTERS + 1))
    refused = wikipost("prepare", "--pair", "es-ca", "--file", "a.wiki", "--out", "x", "--offline")
    assert "the limit is 2,097,152" in refused.error
    team.editions["es"].put({"Anidado": "{{a|" * 99 + "Texto.", "Llano": "Un texto llano."})
    added = team.coordinator.call("POST /campaigns/1/articles", {"titles": ["Anidado", "Llano"]})
    assert [remark["kind"] for remark in added.pop("remarks")] == ["no_prose"]
    assert added == {"added": ["Llano"], "skipped": ["Anidado"]}


def test_the_request_rate_is_each_members_own(home):
    (home / "wikipost.toml").write_text('default_api = ""\nrequests_a_minute = 3')
    with Workspace.open() as workspace, serving(workspace) as url:
        assert [connector(url, "")["responseStatus"] for _ in range(5)] == [200] * 5
        one, other = (Client(url, Accounts(workspace.database).grant(n, None)[1]) for n in "AB")
        replies = [one.send("GET /me") for _ in range(4)]
        assert [reply.status_code for reply in replies] == [200, 200, 200, 429]
        assert 0 < int(replies[-1].headers["Retry-After"]) <= 20
        assert connector(url, one.key)["responseStatus"] == 429
        assert other.send("GET /me").ok


@pytest.mark.parametrize("way", ["form", "invitation", "header", "connector"])
def test_wrong_keys_lock_an_address_but_not_those_already_at_work(way):
    with Workspace.open() as workspace, serving(workspace) as url:
        accounts = Accounts(workspace.database)
        at_work, late = (Client(url, accounts.grant(name, Role.volunteer)[1]) for name in "AB")
        at_work.call("GET /me")
        attempt = {
            "form": lambda key: Client(url).send("POST /session", {"key": key}).status_code,
            "invitation": lambda key: (
                Client(url).send("POST /join", {"invitation": key, "name": "C"}).status_code
            ),
            "header": lambda key: Client(url, key).send("GET /me").status_code,
            "connector": lambda key: connector(url, key)["responseStatus"],
        }[way]
        statuses = [attempt(f"wrong{n}") for n in range(limits.FAILED_LOGINS + 1)]
        assert statuses == [401] * limits.FAILED_LOGINS + [429]
        assert "Too many wrong keys" in late.send("GET /me").json()["detail"]
        assert at_work.send("GET /me").ok
