"""Finds the dictionaries of an installed pair, and the places in its mode where changes go."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from rbmt.apertium.engine import ApertiumEngine
from rbmt.apertium.modes import GENERATOR_OPTION, TAGGER_OPTION, Folders, find_mode, parse_mode
from rbmt.apertium.phases import Phases, divide, with_lookup_apart
from rbmt.engine import Engine
from rbmt.errors import UnknownPair
from rbmt.languages import Pair
from rbmt.mending.errors import CannotMend
from rbmt.processes import Command, fingerprint, program_name

BASE_LINK = "installed"
"""In an overlay, a link to the mode that it was built on."""


@dataclass(frozen=True)
class InstalledPair:
    """A local Apertium pair. The three numbers are places in `commands`."""

    pair: Pair
    mode_file: Path
    commands: tuple[Command, ...]
    analyser: int
    bilingual: int
    generator: int

    @classmethod
    def find(cls, pair: Pair, modes_dirs: Folders = ()) -> Self:
        """The pair that `ApertiumEngine` would run, less any overlay."""
        return cls._beneath(*find_mode(pair, modes_dirs))

    @classmethod
    def of(cls, engine: Engine) -> Self:
        """The pair that an engine runs, less any overlay."""
        if not isinstance(engine, ApertiumEngine):
            raise CannotMend(
                f"the {engine.pair} engine ({engine.version}) is not local Apertium, "
                "so its dictionaries and rules cannot be read or changed"
            )
        return cls._beneath(engine.pair, engine.mode_file)

    @classmethod
    def _beneath(cls, pair: Pair, path: Path) -> Self:
        link = path.with_name(BASE_LINK)
        return cls.read(pair, link.readlink() if link.is_symlink() else path)

    @classmethod
    def read(cls, pair: Pair, path: Path) -> Self:
        try:
            written = parse_mode(os.fsdecode(path.read_bytes()))
        except (OSError, ValueError) as error:
            raise CannotMend(f"{path}: cannot be read as a pipeline of commands") from error
        # Lexical selection needs room between the bilingual dictionary and transfer.
        commands = tuple(part for command in written for part in with_lookup_apart(command))

        def place(what: str, test: Callable[[Command], bool]) -> int:
            for n, command in enumerate(commands):
                if program_name(command) == "lt-proc" and test(command):
                    return n
            raise CannotMend(f"{path}: has no lttoolbox {what}, so it cannot be mended")

        analyser = place("analyser", lambda c: {"-b", "-p", GENERATOR_OPTION}.isdisjoint(c))
        bilingual = place("bilingual dictionary", lambda c: c[1:-1] == ("-b",))
        generator = place("generator", lambda c: GENERATOR_OPTION in c)
        if not analyser < bilingual < generator:
            raise CannotMend(f"{path}: its dictionaries are out of order, so it cannot be mended")
        return cls(pair, path, commands, analyser, bilingual, generator)

    @property
    def mode_pair(self) -> Pair:
        """The pair under Apertium's own name for it, which reads and writes no other alphabet."""
        return Pair.parse(self.mode_file.stem)

    @property
    def fingerprint(self) -> str:
        """Changes when any of the pair's programs or files does."""
        return fingerprint(self.commands)

    def dictionary(self, place: int) -> Path:
        return Path(self.commands[place][-1])

    def phases(self) -> Phases:
        """The commands, set to flush on NUL."""
        flushing = [
            (program, "-z", *(word for word in arguments if word != TAGGER_OPTION))
            for program, *arguments in self.commands
        ]
        divided = divide(flushing)
        if divided is None:
            raise CannotMend(f"{self.mode_file}: words cannot be traced through this mode")
        return divided

    def target_analyser(self) -> Path | None:
        """That of the opposite direction, which some packages ship with no mode."""
        source, target = self.mode_file.stem.split("-")
        # A variety may have an analyser of its own, as Aranese does.
        for language in (target, target.partition("_")[0]):
            name = f"{language}-{source.partition('_')[0]}.automorf.bin"
            if (beside := self.dictionary(self.analyser).with_name(name)).is_file():
                return beside
        try:
            pair = self.mode_pair
            opposite = self.find(Pair(pair.target, pair.source), [self.mode_file.parent])
        except (UnknownPair, CannotMend):
            return None
        return opposite.dictionary(opposite.analyser)
