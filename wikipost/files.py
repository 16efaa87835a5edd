"""Writes files and folders whole or not at all, so that they survive a crash or a power cut."""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TextIO

from wikipost.errors import WikipostError

_SCRATCH = ".writing-"
_SECONDS_UNTIL_ABANDONED = 24 * 3600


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
    path = path.resolve()
    with TemporaryDirectory(dir=path.parent, prefix=_SCRATCH) as scratch:
        yield (draft := Path(scratch, "draft"))
        _flush(draft)
        draft.replace(path)
    _flush(path.parent)


def require_vacant(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise WikipostError(f"{folder} already exists and is not an empty folder: choose another")


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """Yield a folder to fill. Its content appears at `folder` only if the block succeeds."""
    require_vacant(folder)
    beside = next(path for path in (folder, *folder.absolute().parents) if path.is_dir())
    with TemporaryDirectory(dir=beside, prefix=_SCRATCH) as scratch:
        draft = Path(scratch, "draft")
        draft.mkdir()
        yield draft
        for path in (*draft.rglob("*"), draft):
            _flush(path)
        if beside == folder:  # It may be the working directory, which cannot be replaced.
            for child in draft.iterdir():
                child.rename(folder / child.name)
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(folder)
    _flush(folder if beside == folder else folder.parent)


def remove_abandoned(folder: Path) -> None:
    """Delete the drafts that killed writers left anywhere under `folder`."""
    for draft in list(folder.rglob(f"{_SCRATCH}*")):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                shutil.rmtree(draft)


def is_draft(path: Path) -> bool:
    return any(part.startswith(_SCRATCH) for part in path.parts)


def _flush(path: Path) -> None:
    # Windows cannot open a folder, nor anyone a link whose target is gone.
    with suppress(PermissionError, FileNotFoundError):
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
