"""Writes files and folders whole or not at all, so that they survive a crash or a power cut.

It is internal to Wikipost's four packages. Every failure is an OSError, for the caller to explain.
"""

import os
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

_SCRATCH = ".writing-"
_SECONDS_UNTIL_ABANDONED = 24 * 3600
# Windows flushes a file only if it is open for writing.
_FOR_FLUSHING = os.O_RDWR if os.name == "nt" else os.O_RDONLY


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a free path. The file or folder that the block makes there takes the place of `path`.

    The block may keep other files beside it, which are deleted. No folder with content is replaced.
    """
    with scratch_folder(path.parent) as scratch:
        yield (draft := scratch / "draft")
        _flush_tree(draft)
        draft.replace(path)
    _flush_names(path.parent)


@contextmanager
def filling(folder: Path) -> Iterator[Path]:
    """Yield a folder to fill. If the block succeeds, its content appears at `folder`.

    `folder` and its parents are made only then. One that exists gets its entries one at a time.
    """
    beside = next(path for path in (folder, *folder.absolute().parents) if path.is_dir())
    with scratch_folder(beside) as scratch:
        (draft := scratch / "draft").mkdir()
        yield draft
        _flush_tree(draft)
        if beside == folder:  # It may be the working directory, which cannot be replaced.
            for child in draft.iterdir():
                child.rename(folder / child.name)
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(folder)
    _flush_names(folder if beside == folder else folder.parent)


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """Yield a temporary folder that no other writer has, and that `is_draft` recognises."""
    with TemporaryDirectory(dir=parent, prefix=_SCRATCH) as scratch:
        yield Path(scratch)


def remove_abandoned(folder: Path) -> None:
    """Delete the drafts that killed writers left anywhere under `folder`."""
    for draft in list(folder.rglob(f"{_SCRATCH}*")):
        with suppress(OSError):
            if time.time() - draft.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                shutil.rmtree(draft)


def is_draft(path: Path) -> bool:
    """Whether `path` is a scratch folder, or lies in one."""
    return any(part.startswith(_SCRATCH) for part in path.parts)


def _flush_tree(top: Path) -> None:
    for path in (*top.rglob("*"), top):
        if path.is_symlink():
            continue
        if path.is_dir():
            _flush_names(path)
        else:
            with suppress(PermissionError):
                _flush(path)


def _flush_names(folder: Path) -> None:
    # Not every system can flush a folder. And after the rename, an error would wrongly tell the
    # caller that the old content is still there.
    with suppress(OSError):
        _flush(folder)


def _flush(path: Path) -> None:
    descriptor = os.open(path, _FOR_FLUSHING)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
