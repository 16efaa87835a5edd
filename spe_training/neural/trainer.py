"""Runs a network's epochs, with a checkpoint after each."""

import copy
import pickle
import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import torch

from atomic_writing import replacing
from spe_training.errors import ModelError
from spe_training.neural.batches import batches
from spe_training.neural.network import Network
from spe_training.neural.pieces import Encoded
from spe_training.packing import from_json
from spe_training.progress import Progress

Drill = tuple[Encoded, list[list[int]]]
"""A segment, and the steps that it should get."""

_PIECES_A_BATCH = 1500
_FEWEST_BATCHES = 30
_PEAK_RATE = 2e-3
_PATIENCE = 2
# A running mean of the weights is steadier than the last ones, and is what is judged and kept.
_LONGEST_AVERAGE = 200
_WRONG_KIND = (AttributeError, LookupError, RuntimeError, TypeError, ValueError)


@dataclass(frozen=True)
class Epoch:
    """`drills` makes the epoch's material. Only an epoch that `may_be_last` is judged."""

    stage: str
    drills: Callable[[random.Random], Sequence[Drill]]
    may_be_last: bool


class Trainer:
    def __init__(self, network: Network, checkpoint: Path | None, fingerprint: str) -> None:
        """A checkpoint is taken up only if it has the same `fingerprint` of data and settings."""
        self._network, self._average = network, copy.deepcopy(network)
        self._average.eval()
        self._optimiser = torch.optim.AdamW(
            network.parameters(), betas=(0.9, 0.98), weight_decay=0.05, fused=True
        )
        self._checkpoint, self._fingerprint = checkpoint, fingerprint
        self._best = copy.deepcopy(network.state_dict())
        self._losses: list[float] = []
        self._epochs = self._updates = 0
        if checkpoint and checkpoint.exists():
            self._resume(checkpoint)

    def run(
        self, epochs: Sequence[Epoch], held_out: Sequence[Drill], seed: int, progress: Progress
    ) -> Network:
        """The network at its best on `held_out`. Stopping and resuming makes no difference."""
        if self._epochs:
            progress(f"Resuming after epoch {self._epochs}", 0, 1)
        while self._epochs < len(epochs) and not self._has_stalled():
            epoch, chance = epochs[self._epochs], random.Random(f"{seed} {self._epochs}")
            torch.manual_seed(chance.getrandbits(32))
            groups = _batches(epoch.drills(chance))
            chance.shuffle(groups)
            for done, group in enumerate(groups):
                progress(f"{epoch.stage}, epoch {self._epochs + 1}", done, len(groups))
                self._update(group, (self._epochs + (done + 1) / len(groups)) / len(epochs))
            if epoch.may_be_last:
                self._judge(held_out)
            self._epochs += 1
            if self._checkpoint:
                self._save(self._checkpoint)
        self._average.load_state_dict(self._best)
        return self._average

    def _update(self, group: Sequence[Drill], elapsed: float) -> None:
        self._updates += 1
        rate = _PEAK_RATE * min(elapsed / 0.03, 1.1 - elapsed, 1)
        self._optimiser.param_groups[0]["lr"] = rate
        self._optimiser.zero_grad()
        (_cost(self._network, group) / sum(len(steps) for _, steps in group)).backward()
        torch.nn.utils.clip_grad_norm_(self._network.parameters(), 1.0)
        self._optimiser.step()
        share = 1 / min(1 + self._updates / 10, _LONGEST_AVERAGE)
        with torch.no_grad():
            for mean, now in zip(
                self._average.parameters(), self._network.parameters(), strict=True
            ):
                mean.lerp_(now, share)

    def _judge(self, held_out: Sequence[Drill]) -> None:
        with torch.no_grad():
            loss = sum(float(_cost(self._average, group)) for group in _batches(held_out))
        if loss < min(self._losses, default=float("inf")):
            self._best = copy.deepcopy(self._average.state_dict())
        self._losses.append(loss)

    def _has_stalled(self) -> bool:
        return bool(self._losses) and min(self._losses) not in self._losses[-_PATIENCE:]

    def _save(self, path: Path) -> None:
        state = {
            "fingerprint": self._fingerprint,
            "progress": (self._epochs, self._updates, self._losses),
            "network": self._network.state_dict(),
            "average": self._average.state_dict(),
            "optimiser": self._optimiser.state_dict(),
            "best": self._best,
        }
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as draft, draft.open("wb") as file:
            torch.save(state, file)

    def _resume(self, path: Path) -> None:
        try:
            state = torch.load(path, map_location="cpu", weights_only=True)
            fingerprint = state["fingerprint"]
        except (pickle.UnpicklingError, EOFError, OSError, *_WRONG_KIND) as error:
            raise ModelError(f"{path} is not a usable checkpoint: delete it") from error
        if fingerprint != self._fingerprint:
            raise ModelError(f"{path} is a checkpoint for other data or settings: delete it")
        try:
            progress = from_json(tuple[int, int, list[float]], list(state["progress"]))
            self._epochs, self._updates, self._losses = progress
            # The best weights are not used until the last epoch ends, so they are tried now.
            self._network.load_state_dict(state["best"])
            self._network.load_state_dict(state["network"])
            self._average.load_state_dict(state["average"])
            self._optimiser.load_state_dict(state["optimiser"])
            self._best = state["best"]
        except _WRONG_KIND as error:
            raise ModelError(f"{path} is not a usable checkpoint: delete it") from error


def _batches(drills: Sequence[Drill]) -> list[list[Drill]]:
    lengths = [len(segment.ids) for segment, _ in drills]
    size = min(_PIECES_A_BATCH, sum(lengths) // _FEWEST_BATCHES)
    return [[drills[index] for index in group] for group in batches(lengths, size)]


def _cost(network: Network, group: Sequence[Drill]) -> torch.Tensor:
    segments, scripts = zip(*group, strict=True)
    return network.costs(network.read(segments), scripts).sum()
