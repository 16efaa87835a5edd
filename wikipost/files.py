"""Writes files and folders whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from wikipost.errors import WikipostError


def write_file(path: Path, text: str) -> None:
    """Replace `path` with `text` in UTF-8. A reader sees the old content or the new."""
    with TemporaryDirectory(dir=path.parent, prefix=".writing-") as scratch:
        draft = Path(scratch, path.name)
        with draft.open("wb") as file:
            file.write(text.encode())
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


def require_vacant(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise WikipostError(f"{folder} already exists and is not an empty folder: choose another")


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """Yield a folder to fill. Its content appears at `folder` only if the block succeeds."""
    require_vacant(folder)
    beside = next(path for path in (folder, *folder.absolute().parents) if path.is_dir())
    with TemporaryDirectory(dir=beside, prefix=".writing-") as scratch:
        draft = Path(scratch, "draft")
        draft.mkdir()
        yield draft
        if beside == folder:  # It may be the working directory, which cannot be replaced.
            for child in draft.iterdir():
                child.rename(folder / child.name)
        else:
            folder.parent.mkdir(parents=True, exist_ok=True)
            draft.rename(folder)
