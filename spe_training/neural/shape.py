"""The size of a network."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Shape:
    """The default suits tens of thousands of words, and a machine with no GPU."""

    subwords: int = 2000
    width: int = 128
    heads: int = 4
    encoder_layers: int = 2
    decoder_layers: int = 2
    dropout: float = 0.1
