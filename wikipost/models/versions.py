"""Keeps each pair's post-editors as numbered versions, one of which is in service."""

from __future__ import annotations

import shutil
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from rbmt import Pair
from spe_training import SpeError
from wikipost.errors import Damaged, NotFound, WikipostError
from wikipost.files import write_file
from wikipost.messages import Message
from wikipost.models.storage import RECORD, ModelStorage
from wikipost.records import parse_record, write_record

if TYPE_CHECKING:
    from spe_training import PostEditor

FORMAT = 1
UNLOADABLE = (Damaged, NotFound, SpeError)
"""What loading raises for a version that is damaged or gone."""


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
    spared: float | None = None
    """The share of raw MT's editing actions that it spared. Null in versions from release 0.1."""


class Models:
    """A version has `model`, and `trial`: the same without the held-out post-edits."""

    def __init__(self, storage: ModelStorage) -> None:
        self.storage = storage

    def versions(self, pair: Pair) -> list[Version]:
        """In order. One whose record is damaged is left out, and can no longer be loaded."""
        found = []
        for _, (text, name) in sorted(self.storage.records(pair).items()):
            with suppress(Damaged):
                found.append(parse_record(text, name, Version, FORMAT))
        return found

    def next_number(self, pair: Pair) -> int:
        return max(self.storage.records(pair), default=0) + 1

    def add(
        self, pair: Pair, version: Version, model: PostEditor | None, trial: PostEditor
    ) -> None:
        """Keep a version. One that was turned down has only its trial, which then is its model."""
        with self.storage.filling(pair, version.number) as folder:
            (model or trial).save(folder / "model")
            trial.save(folder / "trial")
            write_record(folder / RECORD, version, FORMAT)

    def in_service(self, pair: Pair) -> int:
        """The number of the version in service, or 0 if there is none."""
        return self.storage.in_service(pair)

    def put_in_service(self, pair: Pair, number: int) -> None:
        """Serve a version from the next request on, in every process. 0 is none."""
        if number:
            self.load(pair, number)
        self.storage.put_in_service(pair, number)

    def state(self, pair: Pair, version: Version) -> str:
        if version.number == self.chosen(pair):
            return Message("in service")
        if not self.is_kept(pair, version.number):
            return Message("deleted")
        return "" if version.accepted else Message("turned down")

    def chosen(self, pair: Pair) -> int:
        """As `in_service`, but 0 if the note of it is damaged."""
        try:
            return self.in_service(pair)
        except Damaged:
            return 0

    def roll_back(self, pair: Pair) -> int:
        """Return to the last accepted version before the one in service, or to raw MT."""
        current = self.in_service(pair)
        if not current:
            raise WikipostError(f"no post-editor is in service for {pair}")
        return self._serve_best(pair, [n for n in self._usable(pair) if n < current])

    def is_kept(self, pair: Pair, number: int) -> bool:
        return self.storage.is_kept(pair, number)

    def discard(self, pair: Pair, numbers: Collection[int]) -> None:
        """Delete versions' models. Their records stay, so that no number is used twice."""
        if self.chosen(pair) in numbers:
            self._serve_best(pair, set(self._usable(pair)) - {*numbers})
        for number in numbers:
            self.storage.delete(pair, number)

    def load(self, pair: Pair, number: int, *, trial: bool = False) -> PostEditor:
        from spe_training import PostEditor

        if not self.is_kept(pair, number):
            raise NotFound(f"{pair} has no version {number}: see `wikipost models list`")
        parse_record(*self.storage.records(pair)[number], Version, FORMAT)
        with self.storage.opened(pair, number) as folder:
            return PostEditor.load(folder / ("trial" if trial else "model"))

    def copy_to(self, other: ModelStorage) -> None:
        for pair in self.storage.pairs():
            for number, (text, _) in self.storage.records(pair).items():
                with other.filling(pair, number) as copy:
                    write_file(copy / RECORD, text)
                    if self.is_kept(pair, number):
                        with self.storage.opened(pair, number) as folder:
                            shutil.copytree(folder, copy, dirs_exist_ok=True)
            other.put_in_service(pair, self.chosen(pair))

    def _usable(self, pair: Pair) -> list[int]:
        return [
            v.number for v in self.versions(pair) if v.accepted and self.is_kept(pair, v.number)
        ]

    def _serve_best(self, pair: Pair, numbers: Collection[int]) -> int:
        """The latest of `numbers` that loads, or none."""
        for number in sorted(numbers, reverse=True):
            with suppress(*UNLOADABLE):
                self.put_in_service(pair, number)
                return number
        self.put_in_service(pair, 0)
        return 0
