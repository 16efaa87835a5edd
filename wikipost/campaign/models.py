"""Keeps each pair's post-editors as numbered versions, one of which is in service."""

from __future__ import annotations

import shutil
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING

from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.files import new_folder, write_file
from wikipost.messages import Message
from wikipost.records import read_record, write_record

if TYPE_CHECKING:
    from spe_training import PostEditor

FORMAT = 1


@dataclass(frozen=True)
class Version:
    """How a version was trained, and how it did on the held-out post-edits."""

    number: int
    trained_at: datetime
    post_edits: int
    held_out: int
    raw_ter: float
    ter: float
    accepted: bool
    """Whether it was good enough to go into service."""
    last_post_edit: int
    last_retraction: int
    """With `last_post_edit`, the point in the store's history at which it was trained."""


class Models:
    """A version's folder holds `model`, and `trial`: the same without the held-out post-edits."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def versions(self, pair: Pair) -> list[Version]:
        paths = (self._folder / str(pair)).glob("[0-9]*/version.json")
        found = (read_record(path, Version, FORMAT) for path in paths)
        return sorted(found, key=lambda version: version.number)

    def next_number(self, pair: Pair) -> int:
        return max((version.number for version in self.versions(pair)), default=0) + 1

    def add(
        self, pair: Pair, version: Version, model: PostEditor | None, trial: PostEditor
    ) -> None:
        """Keep a version. One that was turned down has only its trial, which then is its model."""
        with new_folder(self._folder / str(pair) / str(version.number)) as folder:
            (model or trial).save(folder / "model")
            trial.save(folder / "trial")
            write_record(folder / "version.json", version, FORMAT)

    def in_service(self, pair: Pair) -> int:
        """The number of the version in service, or 0 if there is none."""
        path = self._folder / str(pair) / "in-service"
        try:
            return int(path.read_bytes())
        except FileNotFoundError:
            return 0
        except ValueError:
            raise WikipostError(
                f"{path} is damaged: choose a version with `wikipost models use`"
            ) from None

    def put_in_service(self, pair: Pair, number: int) -> None:
        """Serve a version from the next request on, in every process. 0 is none."""
        if number:
            self.load(pair, number)
        (self._folder / str(pair)).mkdir(parents=True, exist_ok=True)
        write_file(self._folder / str(pair) / "in-service", f"{number}\n")

    def state(self, pair: Pair, version: Version) -> str:
        if version.number == self.in_service(pair):
            return Message("in service")
        if not self.is_kept(pair, version.number):
            return Message("deleted")
        return "" if version.accepted else Message("turned down")

    def roll_back(self, pair: Pair) -> int:
        """Return to the last accepted version before the one in service, or to raw MT."""
        current = self.in_service(pair)
        if not current:
            raise WikipostError(f"no post-editor is in service for {pair}")
        number = max((n for n in self._usable(pair) if n < current), default=0)
        self.put_in_service(pair, number)
        return number

    def is_kept(self, pair: Pair, number: int) -> bool:
        return (self._folder / str(pair) / str(number) / "model").is_dir()

    def discard(self, pair: Pair, numbers: Collection[int]) -> None:
        """Delete versions' models. Their records stay, so that no number is used twice."""
        if self.in_service(pair) in numbers:
            self.put_in_service(pair, max(set(self._usable(pair)) - {*numbers}, default=0))
        for number, name in product(numbers, ("model", "trial")):
            shutil.rmtree(self._folder / str(pair) / str(number) / name, ignore_errors=True)

    def _usable(self, pair: Pair) -> list[int]:
        return [
            v.number for v in self.versions(pair) if v.accepted and self.is_kept(pair, v.number)
        ]

    def load(self, pair: Pair, number: int, *, trial: bool = False) -> PostEditor:
        from spe_training import PostEditor

        folder = self._folder / str(pair) / str(number)
        if not self.is_kept(pair, number):
            raise WikipostError(f"{pair} has no version {number}: see `wikipost models list`")
        return PostEditor.load(folder / ("trial" if trial else "model"))
