"""Measurements. Start each from the clone's root: .venv/bin/python -m benchmarks.NAME --help

docs/results.md gives their figures, and says where the data comes from.
"""

import sys
from pathlib import Path

# Some start real servers with `sandbox`, which is not installed with Wikipost.
sys.path.append(str(Path(__file__).resolve().parents[1] / "scripts"))
