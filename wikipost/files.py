"""Writes the application's files and folders atomically, and refuses a place that is unfit."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TextIO

import atomic_writing
from wikipost.errors import WikipostError


def write_file(path: Path, text: str) -> None:
    with new_file(path) as file:
        file.write(text)


@contextmanager
def new_file(path: Path) -> Iterator[TextIO]:
    """Yield a file to fill in UTF-8. A reader of `path` sees the old content or the new."""
    is_stream = path.is_fifo() or path.is_char_device()
    with (
        nullcontext(path) if is_stream else replacing(path) as draft,
        draft.open("w", encoding="utf-8", newline="") as file,
    ):
        yield file


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a path, in a scratch folder of its own, whose file then takes the place of `path`."""
    if (path.exists() and not path.is_file()) or not path.parent.is_dir():
        raise WikipostError(f"{path} is not a file in an existing folder")
    with atomic_writing.replacing(path.resolve()) as draft:
        yield draft


def require_vacant(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise WikipostError(f"{folder} already exists and is not an empty folder: choose another")


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """Yield a folder to fill. Its content appears at `folder` only if the block succeeds."""
    require_vacant(folder)
    with atomic_writing.filling(folder) as draft:
        yield draft
