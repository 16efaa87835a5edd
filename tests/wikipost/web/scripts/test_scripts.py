"""Runs the unit tests of the pages' scripts, and compares a script with its twin in Python."""

import json
import random
import shutil
import subprocess
from pathlib import Path

import pytest

import wikipost.web
from wikipost.publishing.unedited import unedited_share

EDITOR = Path(wikipost.web.__file__).with_name("static") / "editor"

pytestmark = pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")


def node(*arguments, stdin=""):
    done = subprocess.run(["node", *arguments], input=stdin, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("*.test.js")), ids=lambda p: p.name
)
def test_unit_tests_of_a_script_pass(path):
    assert "# pass 0" not in node("--test", "--test-reporter=tap", path)


def test_the_editor_shows_the_unedited_share_that_the_server_finds():
    chance = random.Random(1)
    words = ["el", "El", "l'any", "col·legi", "3,5", "de\u0301u", "дом", "a_b", "—", "😀", "क्षेत्र"]

    def text():
        return " ".join(chance.choices(words, k=chance.randrange(9)))

    cases = [
        [(text(), [text() for _ in range(chance.randrange(4))]) for _ in range(3)]
        for _ in range(300)
    ]
    script = f"""
        import {{ readFileSync }} from "node:fs";
        import {{ countKept, uneditedShare }} from "{(EDITOR / "unedited.js").as_uri()}";
        const share = (texts) => uneditedShare(texts.map((pair) => countKept(...pair)));
        console.log(JSON.stringify(JSON.parse(readFileSync(0, "utf8")).map(share)));"""
    found = json.loads(node("--input-type=module", "-e", script, stdin=json.dumps(cases)))
    assert found == [unedited_share(case) for case in cases]
