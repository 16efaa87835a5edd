"""The unit of training and evaluation: what the engine wrote, and what a person made of it."""

from dataclasses import dataclass
from os import PathLike

from spe_training.io.textfiles import read_parallel

_LONGEST_SEGMENT = 5000


@dataclass(frozen=True)
class Example:
    """One segment. `raw` is the engine's own output, never a post-editor's."""

    raw: str
    post_edit: str
    source: str = ""


def read_examples(
    raw: str | PathLike[str],
    post_edit: str | PathLike[str],
    source: str | PathLike[str] | None = None,
) -> list[Example]:
    """Read line-parallel files."""
    paths = (raw, post_edit) if source is None else (raw, post_edit, source)
    return [Example(*lines) for lines in read_parallel(*paths)]


def is_too_long(*texts: str) -> bool:
    """Whether any is far more than a segment. Aligning takes time as the square of the length."""
    return max(map(len, texts)) > _LONGEST_SEGMENT
