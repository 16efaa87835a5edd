"""A fairseq Transformer whose decoder is told which raw word it is rewriting."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import torch
from fairseq.data import Dictionary
from fairseq.data.data_utils import collate_tokens
from fairseq.models.transformer import (
    Embedding,
    TransformerConfig,
    TransformerDecoderBase,
    TransformerEncoderBase,
)
from fairseq.models.transformer.transformer_config import (
    DecoderConfig,
    EncDecBaseConfig,
    QuantNoiseConfig,
)
from torch import Tensor, nn

from spe_training.neural.pieces import BEGIN, PAD, TRAITS, Encoded
from spe_training.neural.shape import Shape


@dataclass(frozen=True)
class Memory:
    """The encoder's states, a row for each piece; and for each raw word, what they say of it."""

    states: Tensor
    padding: Tensor
    words: Tensor

    def select(self, rows: Tensor) -> "Memory":
        return Memory(self.states[:, rows], self.padding[rows], self.words[rows])


class Network(nn.Module):
    def __init__(self, shape: Shape, pieces: int) -> None:
        super().__init__()
        dictionary = Dictionary()
        for number in range(len(dictionary), pieces):
            dictionary.add_symbol(str(number))
        config, embedding = _config(shape), Embedding(pieces, shape.width, PAD)
        self.encoder = TransformerEncoderBase(config, dictionary, embedding)
        self.decoder = TransformerDecoderBase(config, dictionary, embedding)
        self.traits = Embedding(TRAITS, shape.width, 0)
        self.pointer = nn.Linear(3 * shape.width, shape.width)

    @classmethod
    def on_best_device(cls, shape: Shape, pieces: int) -> Self:
        network: Self = cls(shape, pieces).to("cuda" if torch.cuda.is_available() else "cpu")
        return network

    def table(self, rows: Sequence[Sequence[int]], filler: int) -> Tensor:
        """Rows of numbers, padded to one length, where the network is."""
        tensors = [torch.tensor(row, dtype=torch.long) for row in rows]
        return collate_tokens(tensors, filler).to(self.traits.weight.device)

    def read(self, batch: Sequence[Encoded]) -> Memory:
        ids = self.table([each.ids for each in batch], PAD)
        traits = self.traits(self.table([each.traits for each in batch], 0))
        read = self.encoder(ids, token_embeddings=self.encoder.embed_tokens(ids) + traits)
        (states,), (padding,) = read["encoder_out"], read["encoder_padding_mask"]
        edges = self.table([each.edges for each in batch], 1)
        # A word's first and last piece, and the first of the word after it.
        places = torch.stack([edges[:, :-1], edges[:, 1:] - 1, edges[:, 1:]], dim=2)
        words = _pick(states.transpose(0, 1), places.flatten(1))
        return Memory(states, padding, self.pointer(words.view(*places.shape[:2], -1)))

    def predict(
        self, memory: Memory, previous: Tensor, places: Tensor, cache: dict[str, Any] | None = None
    ) -> Tensor:
        """Log-probabilities of the step after each of `previous`, at the raw words in `places`.

        With a `cache`, which holds the steps so far, only the latest one is given.
        """
        decoder = self.decoder
        x = decoder.embed_scale * decoder.embed_tokens(previous) + _pick(memory.words, places)
        x = decoder.dropout_module(x).transpose(0, 1)
        future = decoder.buffered_future_mask(x) if cache is None else None
        for layer in decoder.layers:
            x = layer(x, memory.states, memory.padding, cache, self_attn_mask=future)[0]
        return decoder.output_layer(decoder.layer_norm(x).transpose(0, 1)).float().log_softmax(2)

    def costs(self, memory: Memory, scripts: Sequence[Sequence[Sequence[int]]]) -> Tensor:
        """The negative log-probability of each step of each script; 0 past its end."""
        wanted = [[step for word in script for step in word] for script in scripts]
        places = [[at for at, word in enumerate(script) for _ in word] for script in scripts]
        previous = self.table([[BEGIN, *steps[:-1]] for steps in wanted], PAD)
        chances = self.predict(memory, previous, self.table(places, 0))
        steps = self.table(wanted, PAD)
        return -chances.gather(2, steps.unsqueeze(2)).squeeze(2) * (steps != PAD)


def _pick(rows: Tensor, places: Tensor) -> Tensor:
    return rows.gather(1, places.unsqueeze(2).expand(-1, -1, rows.size(2)))


def _config(shape: Shape) -> TransformerConfig:
    sizes = {
        "embed_dim": shape.width,
        "ffn_embed_dim": 3 * shape.width,
        "attention_heads": shape.heads,
        "normalize_before": True,
    }
    return TransformerConfig(
        encoder=EncDecBaseConfig(layers=shape.encoder_layers, **sizes),
        decoder=DecoderConfig(
            layers=shape.decoder_layers, input_dim=shape.width, output_dim=shape.width, **sizes
        ),
        quant_noise=QuantNoiseConfig(),
        dropout=shape.dropout,
        share_decoder_input_output_embed=True,
    )
