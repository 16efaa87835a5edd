"""A post-edit that changes nothing teaches nothing, whatever the pair."""

import os
from pathlib import Path

import pytest

from rbmt import ApertiumEngine, EngineUnusable, installed_pairs
from rbmt.mending import (
    CannotMend,
    InstalledPair,
    Segment,
    Workbench,
    diagnose,
    learn_selection,
    mine,
    refine,
)

LINES = Path(__file__).with_name("own_output.tsv").read_text("utf-8").splitlines()
SOURCES = dict(line.split("\t") for line in LINES[1:])
# All of Debian's take four minutes. By default these stand for contractions, variants and scripts.
USUAL = {"es-ca", "es-oc_aranes", "fr-es", "en-es", "af-nl", "ru-be", "mk-sh_SR", "es-pt", "nb-nn"}
PAIRS = [pair for pair in installed_pairs() if "EVERY_PAIR" in os.environ or str(pair) in USUAL]


@pytest.mark.parametrize("pair", PAIRS, ids=str)
def test_a_pairs_own_output_yields_no_correction_and_no_proposal(pair):
    source = SOURCES.get(pair.source.code)
    if source is None:
        pytest.skip(f"there is no sample in {pair.source}")
    try:
        installed = InstalledPair.find(pair)
        installed.phases()
        with ApertiumEngine(pair) as engine:
            raw = engine.translate(source).text
    except (CannotMend, EngineUnusable) as error:
        pytest.skip(str(error))
    with Workbench(installed) as bench:
        # Twice, as most corrections must recur to be proposed.
        studies = bench.study([Segment(source, raw)] * 2)
        assert len(studies) == 2
        assert diagnose(bench, studies).corrections == ()
        assert mine(bench, studies) + refine(bench, studies) + learn_selection(studies) == []
