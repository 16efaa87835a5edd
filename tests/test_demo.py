"""The demo, which takes an article through real MediaWiki, Apertium and OmegaT."""

import os
import re
import subprocess
import sys
from pathlib import Path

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
