"""Finds Apertium's mode files, and reads the commands in them."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterable
from itertools import groupby
from pathlib import Path

from rbmt.errors import EngineUnusable, UnknownPair
from rbmt.languages import Pair, match_pair
from rbmt.processes import Command

Folders = Iterable[str | os.PathLike[str]]

GENERATOR_OPTION = "$1"
TAGGER_OPTION = "$2"
_SYSTEM_FOLDERS = ("/usr/local/share/apertium/modes", "/usr/share/apertium/modes")
# Debugging modes have a third part, as in spa-cat-tagger.
_TRANSLATION_MODE = re.compile(r"[a-z]{2,3}(_[A-Za-z0-9]+)*-[a-z]{2,3}(_[A-Za-z0-9]+)*")


def installed_pairs(modes_dirs: Folders = ()) -> list[Pair]:
    """The pairs that have a mode in `modes_dirs` or in the system's mode folders."""
    return sorted(_mode_files(modes_dirs))


def find_mode(wanted: Pair, modes_dirs: Folders) -> tuple[Pair, Path]:
    """The installed pair that serves `wanted`, and its mode file."""
    files = _mode_files(modes_dirs)
    if pair := match_pair(wanted, files):
        return pair, files[pair]
    installed = ", ".join(map(str, sorted(files))) or "none"
    source, target = wanted.source, wanted.target
    raise UnknownPair(
        f"no Apertium pair {wanted} is installed (installed: {installed}). On Debian or Ubuntu, "
        f"try the package apertium-{source.alpha3}-{target.alpha3} or "
        f"apertium-{source.code}-{target.code}, with the languages in either order"
    )


def read_mode(path: Path) -> list[Command]:
    """The mode's commands, set to flush on NUL. The generator's still holds `GENERATOR_OPTION`."""
    try:
        # Apertium's own tool knows which programs take -z and where word-bound blanks need help.
        script = subprocess.run(
            ["apertium-wblank-mode", "-z", path], capture_output=True, check=True
        ).stdout
        commands = split_commands(os.fsdecode(script))
    except FileNotFoundError as error:
        raise EngineUnusable(
            "Apertium 3.7 or later is not installed (on Debian or Ubuntu: the package apertium)"
        ) from error
    except (subprocess.CalledProcessError, ValueError) as error:
        raise EngineUnusable(f"{path}: cannot be read as a pipeline of commands") from error
    if {word for command in commands for word in command} <= {"-z", TAGGER_OPTION}:
        raise EngineUnusable(f"{path}: holds no commands")
    return [tuple(word for word in command if word != TAGGER_OPTION) for command in commands]


def split_commands(script: str) -> list[Command]:
    """The commands of a shell pipeline. Raises `ValueError` if a quote is left open."""
    lexer = shlex.shlex(script, posix=True, punctuation_chars="|")
    lexer.whitespace_split = True
    return [tuple(run) for is_pipe, run in groupby(lexer, lambda word: word == "|") if not is_pipe]


def _mode_files(modes_dirs: Folders) -> dict[Pair, Path]:
    """Where two folders have the same pair, the earlier wins."""
    own = [Path(folder).expanduser() for folder in modes_dirs]
    for folder in own:
        if not folder.is_dir():
            raise EngineUnusable(f"{folder}: no such folder of Apertium modes")
    files: dict[Pair, Path] = {}
    for folder in (*own, *map(Path, _SYSTEM_FOLDERS)):
        for path in sorted(folder.glob("*.mode")):
            if _TRANSLATION_MODE.fullmatch(path.stem):
                files.setdefault(Pair.parse(path.stem), path.absolute())
    return files
