import json
import subprocess
import sys

import pytest

from sandbox.messages import messages
from tests.rbmt.support import CRASHES_RUS_BEL, faulty_spa_cat
from tests.shared_data import SHARED, needs_shared


def test_each_line_gets_its_own_line_whatever_is_in_it(wikipost):
    lines = {
        "El <g0>agua</g0> está fría": "L'<g0>aigua</g0> està freda",
        "": "",
        "km/h, a < b, C#, 3*4, ~5 km": "km/h, a < b, C#, 3*4, ~5 km",
        "[x] {q} ^z$ @w \\": "[x] {q} ^z$ @w \\",
        "perro\u2028gato": "gos\u2028gat",
        "el perro": "el gos",
    }
    result = wikipost("translate", "--pair", "es-ca", stdin="\r\n".join(lines).encode())
    assert (result.code, result.out) == (0, "".join(f"{line}\n" for line in lines.values()))


def test_nul_and_noncharacters_shift_no_later_line(wikipost):
    result = wikipost(
        "translate", "--pair", "es-ca", stdin="el perro\0 rojo\uffff\ngato\n".encode()
    )
    assert result.out.replace("\0", "").replace("\uffff", "") == "el gos vermell\ngat\n"


@pytest.mark.parametrize("pair", ["spa-cat", "ES-CA", "es-ES-ca-ES", "es_ES-ca_ES"])
def test_pairs_are_accepted_as_people_write_them(wikipost, pair):
    assert wikipost("translate", "--pair", pair, stdin=b"perro").out == "gos\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_in_any_usual_encoding(wikipost, tmp_path, encoding):
    (tmp_path / "a.txt").write_text("El niño pequeño está aquí.\n", encoding)
    assert wikipost("translate", "--pair", "es-ca", "a.txt").out == "El nen petit és aquí.\n"


def test_a_crash_leaves_its_line_alone_and_fails_the_command(wikipost, configure, tmp_path):
    faulty_spa_cat(tmp_path, "hfst-proc")
    configure(f"modes_dirs = [{json.dumps(str(tmp_path))}]")
    result = wikipost("translate", "--pair", "es-ca", stdin=b"y\nperro Zcrash\ny\n")
    assert (result.code, result.out) == (1, "i\nperro Zcrash\ni\n")
    assert result.err.startswith("Left untranslated: line 2: ")


def test_a_fallback_is_said_once_and_fails_nothing():
    lines = "".join(f"{CRASHES_RUS_BEL} {n}\n" for n in range(8))
    command = [sys.executable, "-m", "wikipost", "translate", "--pair", "ru-be"]
    result = subprocess.run(command, input=lines, capture_output=True, encoding="utf-8")
    assert (result.returncode, result.stdout.count("Вялікі горад")) == (0, 8)
    (said,) = result.stderr.splitlines()
    assert "rus-bel.prob" in said


ENGLISH, RUSSIAN = "The big city lies in the north.", "Это очень старый и красивый дом."


@pytest.mark.parametrize("options", [(), ("--format", "wikitext", "--offline")])
def test_text_in_another_script_fails_with_a_message(wikipost, options):
    result = wikipost("translate", "--pair", "ru-be", *options, stdin=ENGLISH.encode())
    assert result.code == 1
    assert "is in Latin script, but Russian is written in Cyrillic. Is ru-be" in result.err


def test_a_stray_line_in_another_script_is_only_noted(wikipost):
    result = wikipost("translate", "--pair", "ru-be", stdin=f"{RUSSIAN}\nNASA\n{ENGLISH}".encode())
    assert result.code == 0
    assert result.err == "Line 3 is in Latin script, but Russian is written in Cyrillic.\n"


def test_an_article_in_another_script_is_not_prepared(wikipost, tmp_path):
    (tmp_path / "a.wiki").write_text(RUSSIAN, "utf-8")
    refused = wikipost("prepare", "--pair", "es-ca", "--file", "a.wiki", "--offline", "--out", "p")
    assert "“a” is in Cyrillic script, but Spanish is written in Latin" in refused.error
    assert not (tmp_path / "p").exists()


def test_a_configured_command_is_an_engine(wikipost, configure):
    configure('[engines.spa-eus]\ncommand = ["sed", "s/casa/etxea/"]')
    result = wikipost("translate", "--pair", "es-eu", stdin=b"la <g0>casa</g0> roja")
    assert result.out == "la <g0>etxea</g0> roja\n"


def test_offline_wikitext_keeps_links_and_templates(wikipost):
    text = "{{Ficha|pie=Un perro}}\r\nEl '''agua''' del [[río]].<ref>Un libro</ref>"
    arguments = ("translate", "--pair", "es-ca", "--format", "wikitext", "--offline")
    assert wikipost(*arguments, stdin=text.encode()).out == (
        "{{Ficha|pie=Un gos}}\r\nL'<nowiki/>'''aigua''' del [[río|riu]].<ref>Un libro</ref>"
    )


@needs_shared
@pytest.mark.parametrize(("source", "target"), [("es", "ca"), ("en", "es")])
def test_real_articles_go_through_offline(wikipost, tmp_path, source, target):
    paths = sorted((SHARED / "data" / "wikitext" / source).glob("*.wiki"))
    (tmp_path / "all.wiki").write_bytes(b"\n\n".join(path.read_bytes() for path in paths))
    text = (tmp_path / "all.wiki").read_text("utf-8")
    pair = f"{source}-{target}"
    result = wikipost("translate", "--pair", pair, "--format", "wikitext", "--offline", "all.wiki")
    assert (result.code, result.err) == (0, "")
    assert result.out != text
    for markup in ("<ref", "{{", "[[", "http", "\n=="):
        assert result.out.count(markup) == text.count(markup), markup


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--pair", "es-zu"), "es-zu"),
        (("--pair", "castellano"), "not a language pair"),
        (("--pair", "es-ca", "absent.txt"), "absent.txt: No such file"),
        (("--pair", "es-ca", "--model", "absent"), "absent"),
        (("--pair", "es-ca", "--format", "wikitext"), "no wiki is configured for es"),
    ],
)
def test_bad_input_gets_one_message(wikipost, arguments, cause):
    assert cause in wikipost("translate", *arguments).error


def test_help_loads_no_heavy_library():
    script = "import sys, wikipost.cli; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "typer" in loaded.split()
    assert not {"numpy", "sqlalchemy", "fastapi", "mwclient", "lxml"} & set(loaded.split())


def test_wikitext_whose_lines_end_in_carriage_returns(wikipost):
    options = ("--pair", "es-ca", "--format", "wikitext", "--offline")
    result = wikipost("translate", *options, stdin=b"== El perro ==\r* El agua")
    assert result.out == "== El gos ==\n* L'aigua"


@pytest.mark.parametrize(("code", "is_noted"), [("eu", True), ("es", False)])
def test_text_in_another_language_of_the_same_script_is_noted(wikipost, code, is_noted):
    text = "\n".join(messages(code)[200:240]).encode()
    result = wikipost("translate", "--pair", "es-ca", stdin=text)
    assert (result.code, "Is this the right pair?" in result.err) == (0, is_noted)
