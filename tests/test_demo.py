"""The demo, which takes an article through real MediaWiki, Apertium and OmegaT."""

import os
import re
import subprocess
import sys
from itertools import takewhile
from pathlib import Path

from sandbox.client import Client

SCRIPTS = Path(__file__).resolve().parents[1] / "scripts"


def test_the_demo_publishes_a_page_and_improves_the_engine(tmp_path):
    finished = subprocess.run(
        [sys.executable, "-m", "sandbox.demo", "--out", tmp_path / "the demo"],
        env=os.environ | {"PYTHONPATH": str(SCRIPTS)},
        capture_output=True,
        text=True,
    )
    assert finished.returncode == 0, finished.stderr
    assert "La '''memòria cau''' és una [[Memòria d'ordinador|memòria]] petita" in finished.stdout
    assert "{{Infotaula de concepte\n| camp = [[Arquitectura de computadors]]" in finished.stdout
    ter, bleu = (
        [
            float(score)
            for score in re.search(rf"^{name} +(\S+) +(\S+)", finished.stdout, re.M).groups()
        ]
        for name in ("TER", "BLEU")
    )
    assert ter[1] < ter[0]
    assert bleu[1] > bleu[0]
    for name in ("report.html", "project/omegat.project", "project/preview.html"):
        assert (tmp_path / "the demo" / name).is_file()


def test_the_demo_serves_a_campaign_with_an_article_in_each_state(tmp_path):
    command = [sys.executable, "-m", "sandbox.demo", "--serve", "--out", tmp_path / "demo"]
    environment = os.environ | {"PYTHONPATH": str(SCRIPTS)}
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as demo:
        try:
            said = "".join(takewhile(lambda line: "Ctrl+C" not in line, demo.stdout))
            url, key = re.search(r"running at (\S+).*Coordinator's key +(\S+)", said, re.S).groups()
            states = {article["state"] for article in Client(url, key).call("GET /articles")}
        finally:
            demo.terminate()
    assert states == {"open", "claimed", "submitted", "published"}
    assert demo.returncode == 0
