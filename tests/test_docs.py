"""The manual's links lead somewhere, its commands exist, and its Python example runs."""

import json
import re
from pathlib import Path

import pytest
import typer

from tests.spe_training import made_up
from wikipost.cli import app

ROOT = Path(__file__).resolve().parents[1]
MANUAL = sorted((ROOT / "docs").rglob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *MANUAL]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text("utf-8"), flags=re.DOTALL | re.MULTILINE)


def links(page):
    """The file and the anchor of each link within the repository."""
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    found = re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text)
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in found]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def test_the_python_example_trains_applies_and_evaluates_in_ten_lines(
    tmp_path, monkeypatch, capsys
):
    page = (ROOT / "docs" / "guides" / "corpora.md").read_text("utf-8")
    code = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    assert len(code.splitlines()) <= 10
    examples = made_up.examples(200)
    records = [{"source": e.source, "mt": e.raw, "target": e.post_edit} for e in examples]
    records[-50]["mt"] = "The archive shows the tree."
    monkeypatch.chdir(tmp_path)
    Path("corpus.jsonl").write_text("\n".join(map(json.dumps, records)))
    exec(code, {})
    printed = capsys.readouterr().out
    assert printed.startswith("The file shows the tree.\n")
    raw, edited = map(float, re.search(r"TER +([\d.]+) +([\d.]+)", printed).groups())
    assert edited < raw


@each_page
def test_every_link_has_its_target(page):
    broken = [
        f"{target.name}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert not broken


@each_page
def test_no_merge_was_left_unfinished(page):
    assert not re.findall(r"(?m)^[<>]{7} .*", page.read_text("utf-8"))


def test_the_contents_list_every_page():
    contents = ROOT / "docs" / "README.md"
    assert not set(MANUAL) - {contents} - {target for target, _ in links(contents)}


@each_page
def test_every_command_and_option_that_is_shown_exists(page):
    text = page.read_text("utf-8").replace("\\\n", " ")
    for line in re.findall(r"(?:^ *|`|\| )wikipost ([a-z][^`#\n]*)", text, re.MULTILINE):
        command, words = typer.main.get_command(app), line.split()
        while words and words[0].islower() and hasattr(command, "commands"):
            assert words[0] in command.commands, line
            command = command.commands[words.pop(0)]
        known = {name for each in command.params for name in (*each.opts, *each.secondary_opts)}
        assert set(re.findall(r"--[a-z][a-z-]*", line)) <= known | {"--help"}, line
