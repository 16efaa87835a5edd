"""Finds Apertium's mode files, and reads the commands in them."""

import os
import re
import shlex
import shutil
import subprocess
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from rbmt.apertium import debian
from rbmt.errors import EngineUnusable, UnknownPair
from rbmt.languages import Pair, match_pair
from rbmt.processes import Command, program_name
from rbmt.wikipedia_codes import is_second_name, usual_code, with_wikipedia_codes

Folders = Iterable[str | os.PathLike[str]]

GENERATOR_OPTION = "$1"
TAGGER_OPTION = "$2"
_SYSTEM_FOLDERS = ("/usr/local/share/apertium/modes", "/usr/share/apertium/modes")
# Debugging modes have a third part, as in spa-cat-tagger.
_TRANSLATION_MODE = re.compile(r"[a-z]{2,3}(_[A-Za-z0-9]+)*-[a-z]{2,3}(_[A-Za-z0-9]+)*")
_PAIR_FOLDER = re.compile(r"apertium-([a-z]+)-([a-z]+)")


def installed_pairs(modes_dirs: Folders = ()) -> list[Pair]:
    """The pairs that have a mode in `modes_dirs` or in the system's mode folders."""
    return sorted(_mode_files(modes_dirs))


def find_mode(wanted: Pair, modes_dirs: Folders) -> tuple[Pair, Path]:
    """The installed pair that serves `wanted`, and its mode file.

    The pair keeps Wikipedia's codes, if it was asked for by them: hr-sl is served by hbs-slv.
    """
    files = with_wikipedia_codes(_mode_files(modes_dirs))
    if pair := match_pair(wanted, files):
        return pair, files[pair]
    packages = with_wikipedia_codes(debian.pair_packages())
    if packaged := match_pair(wanted, packages):
        advice = f"On Debian, install the package {packages[packaged]}"
    else:
        advice = "Debian has no package for it"
    source = usual_code(wanted.source.code)
    related = sorted(p for p in files if p.source.code == source and not is_second_name(p))
    others = f" (installed from {source}: {', '.join(map(str, related))})" if related else ""
    raise UnknownPair(f"no Apertium pair {wanted} is installed{others}. {advice}")


def read_mode(path: Path) -> list[Command]:
    """The mode's commands, set to flush on NUL. The generator's still holds `GENERATOR_OPTION`."""
    try:
        # Apertium's own tool knows which programs take -z and where word-bound blanks need help.
        script = subprocess.run(
            ["apertium-wblank-mode", "-z", path], capture_output=True, check=True
        ).stdout
        commands = parse_mode(os.fsdecode(script))
    except FileNotFoundError as error:
        raise EngineUnusable(
            "Apertium 3.7 or later is not installed. On Debian: apt-get install apertium"
        ) from error
    except (subprocess.CalledProcessError, ValueError) as error:
        raise EngineUnusable(f"{path}: cannot be read as a pipeline of commands") from error
    if {word for command in commands for word in command} <= {"-z", TAGGER_OPTION}:
        raise EngineUnusable(f"{path}: holds no commands")
    return [tuple(word for word in command if word != TAGGER_OPTION) for command in commands]


def check_installed(path: Path, commands: Sequence[Command]) -> None:
    """Name at once all that a mode lacks: Debian's pairs do not depend on all that they run."""
    if missing := _missing(commands):
        raise EngineUnusable(
            f"cannot run {' or '.join(missing)}, which the Apertium mode {path.stem} needs"
            + debian.install_advice(Path(program).name for program in missing)
        )
    for command in commands:
        if debian.program_package(program_name(command)):
            for file in map(Path, command[1:]):
                if file.is_absolute() and not file.exists():
                    raise EngineUnusable(f"{path} names {file}, which is missing")


def missing_programs(modes_dirs: Folders = ()) -> dict[str, list[Pair]]:
    """Each program that an installed mode runs and this machine lacks, with the pairs it stops."""
    stopped: dict[str, list[Pair]] = {}
    for pair, path in sorted(_mode_files(modes_dirs).items()):
        # A mode that cannot be read is reported when it is used.
        with suppress(OSError, ValueError):
            for program in _missing(parse_mode(os.fsdecode(path.read_bytes()))):
                stopped.setdefault(Path(program).name, []).append(pair)
    return stopped


def _missing(commands: Sequence[Command]) -> list[str]:
    programs = dict.fromkeys(command[0] for command in commands)
    return [program for program in programs if not shutil.which(program)]


def parse_mode(script: str) -> list[Command]:
    """The commands of a shell pipeline, mended. Raises `ValueError` if a quote is left open."""
    lexer = shlex.shlex(script, posix=True, punctuation_chars="|")
    lexer.whitespace_split = True
    runs = groupby(map(_relocated, lexer), lambda word: word == "|")
    commands: list[Command] = [tuple(run) for is_pipe, run in runs if not is_pipe]
    # Some modes fix the generator's option as -g, where the others leave it to the caller.
    if not any(GENERATOR_OPTION in command for command in commands):
        commands = [_with_option(command, "-g", GENERATOR_OPTION) for command in commands]
    # Under -p a post-generator drops the marks that the next one looks for, so that rus-bel
    # never writes its short u. Under -x it passes them on.
    for place, following in enumerate(commands[1:]):
        if program_name(following) == "lt-proc" and "-p" in following:
            commands[place] = _with_option(commands[place], "-p", "-x")
    return commands


def _relocated(word: str) -> str:
    """Debian's es-eo names the folder apertium-eo-es, and has its files in apertium-es-eo."""
    if not word.startswith("/") or (path := Path(word)).exists():
        return word
    names = [path]
    if folder := _PAIR_FOLDER.fullmatch(path.parent.name):
        names.append(path.parent.with_name(f"apertium-{folder[2]}-{folder[1]}") / path.name)
    places = (root / name.relative_to(name.anchor) for root in _roots() for name in names)
    return str(next(filter(Path.exists, places), word))


def _roots() -> list[Path]:
    """A buildpack unpacks packages away from /, where their modes still name /usr/share."""
    folders = [Path(folder) for folder in os.get_exec_path()]
    unpacked = [f.parents[1] for f in folders if f.is_absolute() and f.parts[-2:] == ("usr", "bin")]
    return list(dict.fromkeys([Path("/"), *unpacked]))


def _with_option(command: Command, old: str, new: str) -> Command:
    if program_name(command) != "lt-proc":
        return command
    return tuple(new if word == old else word for word in command)


def _mode_files(modes_dirs: Folders) -> dict[Pair, Path]:
    """Where two folders have the same pair, the earlier wins."""
    own = [Path(folder).expanduser() for folder in modes_dirs]
    for folder in own:
        if not folder.is_dir():
            raise EngineUnusable(f"{folder}: no such folder of Apertium modes")
    files: dict[Pair, Path] = {}
    unpacked = (root / "usr/share/apertium/modes" for root in _roots()[1:])
    for folder in (*own, *map(Path, _SYSTEM_FOLDERS), *unpacked):
        for path in sorted(folder.glob("*.mode")):
            if _TRANSLATION_MODE.fullmatch(path.stem):
                files.setdefault(Pair.parse(path.stem), path.absolute())
    return files
