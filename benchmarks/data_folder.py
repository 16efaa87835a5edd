"""Reads the public data, from the folder that `--data` names."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from spe_training import Example, read_examples

SIDES = ("mt", "pe", "src")
ADVICE = 'The section "Data" of docs/results.md says how to get or rebuild each set.'
_DICTIONARIES = {"ru-be": ("be_BY.dic", "hunspell-be"), "es-ca": ("ca.dic", "hunspell-ca")}


class MissingData(SystemExit):
    """Ends the benchmark with a message, and no traceback."""


@dataclass(frozen=True)
class DataFolder:
    """A part, such as "es-ca/train", is three line-parallel files under `postedits/`."""

    root: Path

    def file(self, name: str) -> Path:
        if not (path := self.root / name).is_file():
            raise MissingData(f"{path} is missing. {ADVICE}")
        return path

    def has(self, part: str) -> bool:
        return all((self.root / name).is_file() for name in self._names(part))

    def files(self, part: str) -> list[Path]:
        """The raw MT, post-edits and sources, each plain or gzipped."""
        return [self.file(name) for name in self._names(part)]

    def read(self, part: str) -> list[Example]:
        raw, post_edit, source = self.files(part)
        return read_examples(raw, post_edit, source)

    def sets(self, usual: Sequence[str], chosen: Sequence[str] | None = None) -> list[str]:
        """The chosen sets, which must all be here; or else those of the usual ones that are."""
        if chosen:
            for name in chosen:
                self.files(f"{name}/train")
            return list(chosen)
        if found := [name for name in usual if self.has(f"{name}/train")]:
            return found
        folder = self.root / "postedits"
        raise MissingData(f"{folder} holds none of these sets: {', '.join(usual)}. {ADVICE}")

    def _names(self, part: str) -> list[str]:
        plain = (f"postedits/{part}.{side}" for side in SIDES)
        return [f"{name}.gz" if (self.root / f"{name}.gz").exists() else name for name in plain]


def dictionary(name: str) -> Path | None:
    """The Hunspell dictionary that a set is trained with, if it has one."""
    if name not in _DICTIONARIES:
        return None
    file, package = _DICTIONARIES[name]
    if not (path := Path("/usr/share/hunspell", file)).is_file():
        raise MissingData(f"{path} is missing. Install the package {package}.")
    return path
