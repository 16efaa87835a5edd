"""The trained neural model: weights as plain arrays, and the network built from them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated, Self

import numpy as np
import torch
from numpy.typing import NDArray

from spe_training.caution.guard import Guard
from spe_training.neural.decoding import propose
from spe_training.neural.network import Network
from spe_training.neural.pieces import Pieces
from spe_training.neural.shape import Shape
from spe_training.packing import ArrayOf, Misfit, unpack
from spe_training.spelling import Speller
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.counts.vocabulary import Vocabulary
from spe_training.statistical.decision import Decision
from spe_training.suggesting import Scored
from spe_training.suggestion import Evidence
from spe_training.text.arrays import Floats
from spe_training.text.batch import Batch
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import Segment


@dataclass(frozen=True)
class NeuralModel:
    """`words` counts the post-edits' words. Without `reads_source`, sources are ignored."""

    shape: Shape
    subwords: Annotated[NDArray[np.uint8], ArrayOf(np.uint8)]
    weights: dict[str, Floats]
    words: dict[str, int]
    reads_source: bool
    spacing: Spacing
    decision: Decision
    guard: Guard | None = field(default=None, metadata={"added later": True})

    @classmethod
    def unpack(cls, data: bytes) -> Self:
        """Raises ValueError at once for what would otherwise fail at the first segment."""
        model = unpack(cls, data)
        try:
            # SentencePiece takes no bytes at all for a model that is yet to be loaded.
            has_pieces = model.subwords.size > 0 and len(model.pieces) > 0
        except RuntimeError:
            has_pieces = False
        if not has_pieces:
            raise Misfit("are not a SentencePiece model", "the subwords")
        if not _is_possible(model.shape):
            raise Misfit("is not that of any network", "the shape")
        _ = model.network
        return model

    @cached_property
    def pieces(self) -> Pieces:
        return Pieces(self.subwords.tobytes())

    @cached_property
    def network(self) -> Network:
        network = Network.on_best_device(self.shape, len(self.pieces))
        wanted = {name: tuple(each.shape) for name, each in network.named_parameters()}
        stored = {name: each.shape for name, each in self.weights.items()}
        # Copying would broadcast an array of another shape, and pass over a layer too many.
        if misfits := wanted.items() ^ stored.items():
            raise Misfit("do not fit the network", f"the weights {min(misfits)[0]}")
        with torch.no_grad():
            for name, parameter in network.named_parameters():
                parameter.copy_(torch.tensor(self.weights[name]))
        network.eval()
        return network

    def score(
        self, segments: Sequence[Segment], sources: Sequence[str], speller: Speller | None
    ) -> Scored:
        raw = Batch.of([segment.words() for segment in segments])
        source = Batch.of_texts(source * self.reads_source for source in sources)
        vocabulary = Vocabulary(self.words, {}, speller)
        candidates, gains = propose(self.network, self.pieces, raw, source, vocabulary)
        chosen, joined = self.decision.guarded(candidates, gains, self.guard)
        return Scored(candidates, gains, chosen, vocabulary, joined)

    def evidence(self, candidates: Candidates, gains: Floats) -> list[Evidence]:
        return [Evidence("neural", round(gain, 3)) for gain in gains.tolist()]


def _is_possible(shape: Shape) -> bool:
    return (
        min(shape.width, shape.heads, shape.encoder_layers, shape.decoder_layers) > 0
        and shape.width % shape.heads == 0
        and 0 <= shape.dropout <= 1
    )
