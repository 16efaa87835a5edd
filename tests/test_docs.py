"""The manual's links lead somewhere, and its first Python example runs."""

import json
import re
from pathlib import Path

from tests.spe_training import made_up

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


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


def test_every_link_between_pages_has_its_target():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
                assert anchor in anchors, (page.name, name, anchor)
