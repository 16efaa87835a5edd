"""Where model versions lie, and the usual place: the home folder."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from rbmt import Pair
from wikipost.errors import Damaged
from wikipost.files import new_folder, write_file

if TYPE_CHECKING:
    from contextlib import AbstractContextManager

RECORD = "version.json"


class ModelStorage(Protocol):
    """A version is a record, and a folder with `model` and `trial` until those are deleted."""

    def records(self, pair: Pair) -> dict[int, tuple[str, str]]:
        """By number, each record's text and a name for it in messages."""

    def filling(self, pair: Pair, number: int) -> AbstractContextManager[Path]:
        """A folder to write a version in, with its record. It is kept whole or not at all."""

    def opened(self, pair: Pair, number: int) -> AbstractContextManager[Path]: ...

    def is_kept(self, pair: Pair, number: int) -> bool: ...

    def delete(self, pair: Pair, number: int) -> None: ...

    def in_service(self, pair: Pair) -> int: ...

    def put_in_service(self, pair: Pair, number: int) -> None: ...

    def pairs(self) -> list[Pair]: ...


class FolderStorage:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def records(self, pair: Pair) -> dict[int, tuple[str, str]]:
        folders = (path for path in self._of(pair).glob("*") if path.name.isdecimal())
        paths = {int(folder.name): folder / RECORD for folder in folders}
        return {
            number: (path.read_text("utf-8-sig", "replace") if path.is_file() else "", str(path))
            for number, path in paths.items()
        }

    def filling(self, pair: Pair, number: int) -> AbstractContextManager[Path]:
        return new_folder(self._of(pair) / str(number))

    @contextmanager
    def opened(self, pair: Pair, number: int) -> Iterator[Path]:
        yield self._of(pair) / str(number)

    def is_kept(self, pair: Pair, number: int) -> bool:
        return (self._of(pair) / str(number) / "model").is_dir()

    def delete(self, pair: Pair, number: int) -> None:
        for name in ("model", "trial"):
            shutil.rmtree(self._of(pair) / str(number) / name, ignore_errors=True)

    def in_service(self, pair: Pair) -> int:
        path = self._of(pair) / "in-service"
        try:
            return int(path.read_bytes())
        except FileNotFoundError:
            return 0
        except ValueError:
            raise Damaged(
                f"{path} is damaged: choose a version with `wikipost models use`"
            ) from None

    def put_in_service(self, pair: Pair, number: int) -> None:
        self._of(pair).mkdir(parents=True, exist_ok=True)
        write_file(self._of(pair) / "in-service", f"{number}\n")

    def pairs(self) -> list[Pair]:
        return [Pair.parse(path.name) for path in self._folder.glob("[a-z]*-*") if path.is_dir()]

    def _of(self, pair: Pair) -> Path:
        return self._folder / str(pair)
