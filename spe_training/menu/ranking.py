"""Ranks a draft's alternatives by the typing that each is expected to spare, and writes them out.

The trees are the same for every model. scripts/fit_menu_weights.py writes their weights.json.
"""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from importlib.resources import files

import numpy as np

from spe_training.menu.guesses import WordList
from spe_training.menu.offers import Offers
from spe_training.spelling import Speller
from spe_training.statistical.forest import Forest
from spe_training.statistical.model import Model
from spe_training.statistical.scorer import Scorer
from spe_training.suggesting import RAW_MT, RankedEdits, drafts
from spe_training.suggestion import Edit, Evidence, Suggestion
from spe_training.text.arrays import Floats, Ints, Rows
from spe_training.text.keystrokes import PICK
from spe_training.text.rendering import Change
from spe_training.text.tokens import tokenise

Options = tuple[Suggestion, tuple[Edit, ...]]

EACH_PLACE = 5
_KEYS_A_WORD = 6
# Picking costs as much as changing one letter, but people would still rather pick.
_LEAST_STAKE = 0.3
_LEAST_CHANCE = 0.004


def stake(typing: Ints | int) -> Floats:
    """The actions that picking an alternative spares if it is right."""
    return np.asarray(np.maximum(typing - PICK, _LEAST_STAKE))


def worth(chance: Floats | float, typing: Ints | int) -> Floats:
    """The typing that is expected to be spared, in words."""
    return np.asarray(chance * stake(typing) / _KEYS_A_WORD)


def menus(
    model: Model,
    speller: Speller | None,
    words: WordList,
    raws: Sequence[str],
    sources: Sequence[str],
) -> list[Options]:
    """Each segment's suggestion and its alternatives, the best first."""
    segments = [tokenise(raw) for raw in raws]
    reading = model.read(segments, sources, speller)
    scored = model.score_reading(reading)
    written = drafts(model, scored, raws, segments, sources, with_rivals=False)
    offers = Offers.gather(model, reading, scored, words)
    if len(offers.candidates):
        features = offers.describe(model)
        missing = np.full(len(offers.candidates), np.nan)
        odds = _ranker().predict(dict.fromkeys(_ranker().features, missing) | features)
        _add_offers(model, offers, 1 / (1 + np.exp(-odds)), features["restores"], written)
    return [(draft.suggestion, _best_first(draft)) for draft in written]


def word_list(model: Model) -> WordList:
    counts = Counter[str]()
    for words in (model.knowledge.words, model.monolingual.words if model.monolingual else {}):
        for word, count in words.items():
            counts[word.lower()] += count
    return WordList(counts)


def _add_offers(
    model: Model, offers: Offers, chances: Floats, restores: Floats, written: list[RankedEdits]
) -> None:
    """The best few at each place, and always what was held back and what undoes an edit."""
    gains, start = worth(chances, offers.typing), offers.candidates.sites.start
    is_new = offers.typing > 0
    likely = np.flatnonzero(is_new & (chances >= _LEAST_CHANCE))
    likely = likely[np.lexsort((-gains[likely], start[likely]))]
    best = likely[Rows(np.bincount(start[likely])).column < EACH_PLACE]
    is_owed = (model.second.decision.margins(offers.candidates, offers.gains) > 0) | (restores > 0)
    kept = np.union1d(best, np.flatnonzero(is_new & is_owed))
    picked = offers.candidates.select(kept)
    sites, column = picked.sites, picked.sites.inputs.raw.rows.column
    places = zip(sites.row, column[sites.start].tolist(), column[sites.end].tolist(), strict=True)
    described = zip(kept, picked.words, model.evidence(picked, gains[kept]), strict=True)
    for (row, low, high), (at, words, evidence) in zip(places, described, strict=True):
        evidence = replace(evidence, gain=round(float(gains[at]), 4))
        if restores[at]:
            written[row].restore(low, high, Evidence(RAW_MT, evidence.gain))
            continue
        if np.isnan(offers.gains[at]):
            evidence = replace(evidence, rule=str(offers.reason(at)))
        written[row].others.append(Change(low, high, words, evidence))


def _best_first(draft: RankedEdits) -> tuple[Edit, ...]:
    distinct: dict[tuple[int, int, str], Edit] = {}
    for edit in sorted([*draft.restorations, *draft], key=lambda edit: -edit.evidence.gain):
        distinct.setdefault((edit.start, edit.end, edit.replacement), edit)
    return tuple(distinct.values())


@cache
def _ranker() -> Scorer:
    stored = json.loads(files(__package__).joinpath("weights.json").read_text("utf-8"))
    arrays = {name: np.array(stored[name]) for name in ("tree", "feature", "threshold", "leaves")}
    return Scorer(stored["features"], Forest(mask=np.array(stored["mask"], np.uint32), **arrays))
