"""The neural network as a second opinion on the statistical editor's candidates.

A candidate's gain moves with the network's log-odds of that edit against leaving the words alone.
The weight of that is tuned on the examples that the network held out. For those, a statistical
model is trained that has not seen them either.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import torch

from spe_training import Evidence, Example, PostEditor, Speller
from spe_training.cleaning import clean
from spe_training.neural.batches import batches
from spe_training.neural.fitting import hold_out
from spe_training.neural.model import NeuralModel
from spe_training.neural.pieces import KEEP
from spe_training.neural.scripts import script_of
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.decision import Decision
from spe_training.statistical.recipe import Recipe
from spe_training.statistical.training.fast_metrics import Judge
from spe_training.statistical.training.tuning import tune
from spe_training.suggesting import Backend, Scored
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import Segment, tokenise
from spe_training.training import train_by

WEIGHTS = (0, 0.01, 0.02, 0.04, 0.06, 0.1)
LEAST_GAIN = -0.2
WIDEST_ODDS = 6


@dataclass(frozen=True)
class Rescored:
    statistical: Backend
    neural: NeuralModel
    weight: float
    usual_odds: float
    decision: Decision

    @property
    def spacing(self) -> Spacing:
        return self.statistical.spacing

    def evidence(self, candidates: Candidates, gains: Floats) -> list[Evidence]:
        return self.statistical.evidence(candidates, gains)

    def score(
        self, segments: Sequence[Segment], sources: Sequence[str], speller: Speller | None
    ) -> Scored:
        scored, odds = self.opinions(segments, sources, speller)
        gains = scored.gains + self.weight * (odds - self.usual_odds)
        return replace(scored, gains=gains, chosen=self.decision.choose(scored.candidates, gains))

    def opinions(
        self, segments: Sequence[Segment], sources: Sequence[str], speller: Speller | None
    ) -> tuple[Scored, Floats]:
        """The plausible candidates with their gains, and the network's log-odds of each."""
        scored = self.statistical.score(segments, sources, speller)
        plausible = np.flatnonzero(scored.gains > LEAST_GAIN)
        scored = replace(
            scored, candidates=scored.candidates.select(plausible), gains=scored.gains[plausible]
        )
        with torch.inference_mode():
            return scored, log_odds(self.neural, scored.candidates, speller)


def log_odds(neural: NeuralModel, candidates: Candidates, speller: Speller | None) -> Floats:
    sites, pieces, network = candidates.sites, neural.pieces, neural.network
    raws, column = sites.inputs.raw.split(), sites.inputs.raw.rows.column
    encoded = list(map(pieces.encode, raws, sites.inputs.source.split(), [speller] * len(raws)))
    bounds = list(pairwise(np.searchsorted(sites.row, range(len(raws) + 1)).tolist()))
    odds = np.zeros(len(candidates), np.float32)
    for raw, segment, (first, last) in zip(raws, encoded, bounds, strict=True):
        if segment is None or first == last:
            continue
        scripts = [[[KEEP]] * (len(raw) - 1)]
        for at in range(first, last):
            edited = [*raw[: column[sites.start[at]]], *candidates.words[at]]
            scripts.append(pieces.write(raw, script_of(raw, edited + raw[column[sites.end[at]] :])))
        memory, costs = network.read([segment]), dict[int, float]()
        for group in batches([len(raw)] * len(scripts), 4000):
            copies = memory.select(torch.zeros(len(group), dtype=torch.long))
            found = network.costs(copies, [scripts[at] for at in group]).sum(1)
            costs.update(zip(group, found.tolist(), strict=True))
        odds[first:last] = [costs[0] - costs[at] for at in range(1, len(scripts))]
    return odds.clip(-WIDEST_ODDS, WIDEST_ODDS)


def rescoring(statistical: PostEditor, neural: PostEditor, examples: list[Example]) -> Rescored:
    torch.set_num_threads(1)
    seen, unseen = hold_out(clean(examples)[0])
    speller = statistical.speller
    unaware = train_by(Recipe(), seen, speller).model
    if not (statistical.model and unaware and isinstance(neural.model, NeuralModel)):
        raise SystemExit("There is nothing to rescore, since a model is idle.")
    trial = Rescored(unaware, neural.model, 0, 0, Decision())
    scored, odds = trial.opinions(
        [tokenise(each.raw) for each in unseen], [each.source for each in unseen], speller
    )
    post_edits = Batch.of_texts(each.post_edit for each in unseen)
    judge = Judge([(scored.candidates.sites.inputs.raw, post_edits)])
    settings = ["word_bonus", "segment_threshold", "threshold"] * 2
    usual = float(np.median(odds[scored.gains > 0]))
    tuned = {
        weight: tune([(scored.candidates, scored.gains + weight * (odds - usual))], judge, settings)
        for weight in WEIGHTS
    }
    weight = min(WEIGHTS, key=lambda each: tuned[each][1].wer - tuned[each][1].bleu / 2)
    return Rescored(statistical.model, neural.model, weight, usual, tuned[weight][0])
