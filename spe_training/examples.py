"""The unit of training and evaluation: what the engine wrote, and what a person made of it."""

from dataclasses import dataclass, field
from os import PathLike

from spe_training.errors import InputError
from spe_training.io.textfiles import read_parallel

_LONGEST_SEGMENT = 5000


@dataclass(frozen=True)
class Example:
    """One segment. `raw` is the engine's own output, never a post-editor's.

    `weight` is how much it counts: 1 for people's own work, and less for an imported corpus.
    """

    raw: str
    post_edit: str
    source: str = ""
    weight: float = field(default=1.0, repr=False, metadata={"added later": True})

    def __post_init__(self) -> None:
        if not 0 < self.weight <= 1:
            raise InputError(f"an example's weight is above 0 and at most 1, not {self.weight}")


def read_examples(
    raw: str | PathLike[str],
    post_edit: str | PathLike[str],
    source: str | PathLike[str] | None = None,
) -> list[Example]:
    """Read line-parallel files."""
    paths = (raw, post_edit) if source is None else (raw, post_edit, source)
    return [Example(mt, pe, "".join(rest)) for mt, pe, *rest in read_parallel(*paths)]


def is_too_long(*texts: str) -> bool:
    """Whether any is far more than a segment. Aligning takes time as the square of the length."""
    return max(map(len, texts)) > _LONGEST_SEGMENT
