"""Divides the commands of a mode into the phases between which words are traced."""

from collections.abc import Sequence
from dataclasses import dataclass

from rbmt.apertium.modes import GENERATOR_OPTION
from rbmt.processes import Command, program_name

NEW_AMBIGUITY_CLASS = b"new ambiguity class"
"""What the HMM tagger reports, under -d, as it meets a set of readings that it was not trained on.

It then narrows the tags that it allows to unknown words, for good, and so tags later text
differently.
"""

_ANALYSERS = {"lt-proc", "hfst-proc"}
_BLANK_HELPERS = {"apertium-wblank-attach", "apertium-wblank-detach"}
_POSTGENERATION_OPTIONS = {"-p", "-x", "-t"}
# With other options the tagger is of another kind, and -d may mean something else to it.
_USUAL_TAGGER_OPTIONS = {"-z", "-g", "-p"}


@dataclass(frozen=True)
class Phases:
    """The commands of each phase. Tagging holds the tagger alone, or nothing."""

    analysis: Sequence[Command]
    tagging: Sequence[Command]
    transfer: Sequence[Command]
    generation: Sequence[Command]
    postgeneration: Sequence[Command]


def divide(mode: Sequence[Command]) -> Phases | None:
    """None if the mode is of a shape that has to be run whole."""
    commands = [command for command in mode if program_name(command) not in _BLANK_HELPERS]
    programs = [program_name(command) for command in commands]
    generator = next((n for n, c in enumerate(commands) if GENERATOR_OPTION in c), 0)
    analyser = next((n for n in range(generator) if programs[n] in _ANALYSERS), None)
    # Case restoring needs word-bound blanks of its own to last until after post-generation.
    if analyser is None or "apertium-restore-caps" in programs:
        return None
    tagger = next((n for n in range(analyser, generator) if _is_usual_tagger(commands[n])), None)
    tagging, transfer = (analyser + 1,) * 2 if tagger is None else (tagger, tagger + 1)
    postgenerator = next(
        (n for n in range(generator + 1, len(commands)) if is_postgenerator(commands[n])),
        len(commands),
    )
    return Phases(
        analysis=commands[:tagging],
        tagging=[(program, "-d", *rest) for program, *rest in commands[tagging:transfer]],
        transfer=commands[transfer:generator],
        generation=with_generator_option(commands[generator:postgenerator], "-n"),
        postgeneration=commands[postgenerator:],
    )


def with_generator_option(commands: Sequence[Command], option: str) -> list[Command]:
    """Choose whether the generator marks the words that it lacks (-g) or not (-n)."""
    return [[option if word == GENERATOR_OPTION else word for word in c] for c in commands]


def with_lookup_apart(command: Command) -> Sequence[Command]:
    """Older pairs look words up inside transfer. This gives the two jobs a program each."""
    program, *arguments = command
    flush = [word for word in arguments if word == "-z"]
    files = [word for word in arguments if not word.startswith("-")]
    is_plain = len(files) == 3 and [*flush, *files] == arguments
    if program_name(command) != "apertium-transfer" or not is_plain:
        return [command]
    return [("lt-proc", *flush, "-b", files[2]), (program, *flush, "-b", *files[:2])]


def _is_usual_tagger(command: Command) -> bool:
    options = {word for word in command if word.startswith("-")}
    return program_name(command) == "apertium-tagger" and options <= _USUAL_TAGGER_OPTIONS


def is_postgenerator(command: Command) -> bool:
    return program_name(command) == "lt-proc" and not _POSTGENERATION_OPTIONS.isdisjoint(command)
