"""Compiles changes into a folder that Apertium runs in place of the installed pair."""

import hashlib
import os
import shlex
from collections.abc import Sequence
from pathlib import Path

from atomic_writing import replacing
from rbmt import processes
from rbmt.apertium.modes import GENERATOR_OPTION, TAGGER_OPTION
from rbmt.mending import tools
from rbmt.mending.changes import Change
from rbmt.mending.errors import CannotMend
from rbmt.mending.installed import BASE_LINK, InstalledPair
from rbmt.mending.lexicon import Lexicon
from rbmt.mending.overlay import additions, dix
from rbmt.mending.overlay.lrx import selection_rules
from rbmt.mending.overlay.t1x import transfer_stages
from rbmt.processes import Command

_ANALYSER, _BILINGUAL, _GENERATOR = "analyser.dix", "bilingual.dix", "generator.dix"
_SELECTION = "selection.lrx"


def build_overlay(installed: InstalledPair, changes: Sequence[Change], parent: Path) -> Path:
    """A folder in `parent` to give to `ApertiumEngine` as the first of its `modes_dirs`.

    It is named after the changes and the pair's files, and appears whole or not at all. One that
    exists is used again, and none is ever altered, so a running engine is safe. It cannot be moved.
    """
    return compile_overlay(installed, Lexicon(installed), changes, parent)


def compile_overlay(
    installed: InstalledPair, lexicon: Lexicon, changes: Sequence[Change], parent: Path
) -> Path:
    sources = _sources(changes, lexicon)
    identity = (installed.mode_file, processes.fingerprint(installed.commands), sources)
    digest = hashlib.sha256(repr(identity).encode()).hexdigest()[:16]
    folder = parent.absolute() / f"{installed.mode_file.stem}-{digest}"
    if folder.is_dir():
        return folder
    try:
        parent.mkdir(parents=True, exist_ok=True)
        with replacing(folder) as draft:
            draft.mkdir()
            for name, content in sources.items():
                (draft / name).write_bytes(content)
            _compile(installed, draft, list(sources))
            script = _script(_commands(installed, folder, list(sources)))
            (draft / installed.mode_file.name).write_bytes(os.fsencode(script))
            (draft / BASE_LINK).symlink_to(installed.mode_file)
    except OSError as error:
        if not folder.is_dir():  # Otherwise another process built the same, and was first.
            raise CannotMend(f"{parent}: cannot write an overlay: {error.strerror}") from error
    return folder


def _sources(changes: Sequence[Change], lexicon: Lexicon) -> dict[str, bytes]:
    entries = additions.entries_of(changes, lexicon)
    lines = {
        _BILINGUAL: additions.bilingual_lines(entries, lexicon),
        _GENERATOR: additions.generator_lines(entries, lexicon),
        _ANALYSER: additions.analyser_lines(entries, lexicon),
    }
    sources = {name: dix.dictionary(each) for name, each in lines.items() if each}
    if rules := selection_rules(changes):
        sources[_SELECTION] = rules
    return sources | {f"{name}.t1x": rules for name, rules in transfer_stages(changes).items()}


def _compile(installed: InstalledPair, folder: Path, names: Sequence[str]) -> None:
    places = _places(installed)
    for name in names:
        source, compiled = folder / name, _compiled(folder / name)
        if name in places:
            new = source.with_suffix(".new")
            tools.run("lt-comp", "rl" if name == _GENERATOR else "lr", source, new)
            if name == _ANALYSER:
                new = _trim(source, new)
            tools.run("lt-append", installed.dictionary(places[name]), new, compiled)
        elif name == _SELECTION:
            tools.run("lrx-comp", source, compiled)
        else:
            tools.run("apertium-preprocess-transfer", source, compiled)


def _trim(source: Path, analyser: Path) -> Path:
    """Drop the new forms that have no translation, so that they stay unknown words."""
    bilingual = source.with_name(_BILINGUAL)
    # Only clitics need the whole dictionary, which is slow to load.
    has_clitics = b"<j/>" in source.read_bytes()
    against = _compiled(bilingual) if has_clitics else bilingual.with_suffix(".new")
    trimmed = source.with_suffix(".trimmed")
    tools.run("lt-trim", analyser, against, trimmed)
    return trimmed


def _commands(installed: InstalledPair, folder: Path, names: Sequence[str]) -> list[Command]:
    commands = list(installed.commands)
    for name, place in _places(installed).items():
        if name in names:
            commands[place] = (*commands[place][:-1], str(_compiled(folder / name)))
    commands[installed.generator : installed.generator] = [
        ("apertium-transfer", "-n", str(folder / name), str(_compiled(folder / name)))
        for name in names
        if name.endswith(".t1x")
    ]
    if _SELECTION in names:
        # It runs ahead of the pair's own rules, which then see only the option that it chose.
        selection = ("lrx-proc", "-m", str(_compiled(folder / _SELECTION)))
        commands.insert(installed.bilingual + 1, selection)
    return commands


def _places(installed: InstalledPair) -> dict[str, int]:
    return {
        _ANALYSER: installed.analyser,
        _BILINGUAL: installed.bilingual,
        _GENERATOR: installed.generator,
    }


def _compiled(source: Path) -> Path:
    return source.with_suffix(".bin")


def _script(commands: Sequence[Command]) -> str:
    def quote(word: str) -> str:
        return word if word in (GENERATOR_OPTION, TAGGER_OPTION) else shlex.quote(word)

    return " | ".join(" ".join(map(quote, command)) for command in commands) + "\n"
