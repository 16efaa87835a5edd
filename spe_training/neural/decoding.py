"""Turns a network's scripts into candidate edits, each with its expected gain."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import torch

from spe_training.neural.batches import batches
from spe_training.neural.network import Network
from spe_training.neural.pieces import (
    BEGIN,
    COPY,
    FIRST_SUBWORD,
    KEEP,
    NEXT,
    STARTS,
    Encoded,
    Pieces,
)
from spe_training.neural.scripts import changed_runs
from spe_training.statistical.candidates import Candidates, Origin, Proposal
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.statistical.inputs import Inputs
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch
from spe_training.text.tokens import MARKS, is_protected, tokenise

_PIECES_A_BATCH = 8000
_MOST_STEPS_A_WORD = 24
_AT_START_MARK, _AT_PROTECTED, _AT_WORD, _WITHIN, _OVERRUN = range(5)


@dataclass
class _Rewriting:
    """One word's steps, the chance of them all, and the chance that KEEP had."""

    steps: list[int] = field(default_factory=list)
    chance: float = 1.0
    keeping: float = 0.0


def propose(
    network: Network, pieces: Pieces, raw: Batch, source: Batch, vocabulary: Vocabulary
) -> tuple[Candidates, Floats]:
    """An edit saves work if it is right, and makes work if the words should have stayed.

    So its gain is the chance of the first, less that of the second.
    """
    segments = raw.split()
    encoded = [
        (row, found)
        for row, words in enumerate(zip(segments, source.split(), strict=True))
        if (found := pieces.encode(*words, vocabulary.speller))
    ]
    proposals = []
    for group in batches([len(each.ids) for _, each in encoded], _PIECES_A_BATCH):
        rows, batch = zip(*(encoded[index] for index in group), strict=True)
        for row, rewritings in zip(rows, _decode(network, len(pieces), batch), strict=True):
            offset = int(raw.rows.starts[row])
            proposals += [
                Proposal(offset + start, offset + end, words, gain)
                for start, end, words, gain in _edits(segments[row], rewritings, pieces, vocabulary)
            ]
    candidates = Candidates.gather(Inputs.align(raw, source, None), {Origin.PHRASE: proposals})
    return candidates, candidates.scores[:, 0].copy()


def _edits(
    raw: list[str], rewritings: list[_Rewriting], pieces: Pieces, vocabulary: Vocabulary
) -> Iterator[Proposal]:
    script = [pieces.read(word, each.steps) for word, each in zip(raw, rewritings, strict=False)]
    gains = [each.chance - each.keeping if each.steps != [KEEP] else 0 for each in rewritings]
    for start, end, words in changed_runs(raw, script):
        if all(_may_write(word, vocabulary) for word in words if word not in raw[:end]):
            first = start - (start > 0 and script[start - 1] != (raw[start - 1],))
            yield Proposal(start, end, words, min(gains[first:end]))


def _may_write(word: str, vocabulary: Vocabulary) -> bool:
    """Subwords can add up to a number or a tag, or to no word of the language."""
    if word in MARKS:
        return True
    is_plain = not any(map(is_protected, tokenise(word).tokens))
    return is_plain and (vocabulary.knows(word) or vocabulary.is_spelled(word))


@torch.inference_mode()
def _decode(network: Network, size: int, batch: Sequence[Encoded]) -> list[list[_Rewriting]]:
    """Greedily, since an edit that is not the likeliest step has no gain anyway."""
    memory = network.read(batch)
    forbidden = _forbidden(size).to(memory.states.device)
    written = [[_Rewriting()] for _ in batch]
    active, previous = list(range(len(batch))), [BEGIN] * len(batch)
    cache: dict[str, Any] = {}
    while active:
        places = [len(written[row]) - 1 for row in active]
        states = [_state(batch[row], written[row]) for row in active]
        given = network.table([previous, places], 0).unsqueeze(2)
        chances = network.predict(memory, given[0], given[1], cache)[:, 0].exp()
        best, steps = chances.masked_fill(forbidden[states], -1).max(1)
        going = []
        columns = (active, steps.tolist(), best.tolist(), chances[:, KEEP].tolist())
        for index, (row, step, chance, keeping) in enumerate(zip(*columns, strict=True)):
            word = written[row][-1]
            word.keeping = word.keeping if word.steps else keeping
            word.steps.append(step)
            word.chance *= chance
            if step in (KEEP, NEXT):
                if len(written[row]) == len(batch[row].protected):
                    continue
                written[row].append(_Rewriting())
            going.append(index)
        previous = steps[going].tolist()
        if going and len(going) < len(active):
            order = network.table([going], 0)[0]
            memory = memory.select(order)
            _reorder(cache, order)
        active = [active[index] for index in going]
    return written


def _reorder(cache: dict[str, Any], order: torch.Tensor) -> None:
    for saved in cache.values():
        for name, rows in saved.items():
            saved[name] = None if rows is None else rows.index_select(0, order)


def _state(segment: Encoded, written: list[_Rewriting]) -> int:
    place, steps = len(written) - 1, written[-1].steps
    if steps:
        return _WITHIN if len(steps) < _MOST_STEPS_A_WORD else _OVERRUN
    return _AT_START_MARK if place == 0 else _AT_PROTECTED if segment.protected[place] else _AT_WORD


def _forbidden(size: int) -> torch.Tensor:
    """For each state, the steps that cannot be taken in it."""
    subwords = range(FIRST_SUBWORD, size)
    allowed = {
        _AT_START_MARK: [KEEP, COPY, *STARTS],
        _AT_PROTECTED: [KEEP, COPY],
        _AT_WORD: [KEEP, COPY, NEXT, *subwords],
        _WITHIN: [NEXT, *subwords],
        _OVERRUN: [NEXT],
    }
    table = torch.ones(len(allowed), size, dtype=torch.bool)
    for state, steps in allowed.items():
        table[state, steps] = False
    return table
