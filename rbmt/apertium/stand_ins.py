"""What takes the place of a stage that fails: the plainest thing that the next stage can read."""

import re
from collections.abc import Callable, Sequence

from rbmt.apertium import stream
from rbmt.apertium.phases import is_postgenerator, with_lookup_apart
from rbmt.processes import Command, program_name

Rewrite = Callable[[str], str]
Stage = Command | Rewrite
"""A program, or a function that does a program's work on one stream."""

_CHUNK = re.compile(
    rf"{stream.ESCAPED}|{stream.WORD_BLANK}|{stream.SUPERBLANK}"
    r"|\^[^<{$]*(?P<tags>[^{$]*)\{(?P<words>(?:\\.|[^\\}])*)\}\$",
    re.DOTALL,
)
_BOUND_UNIT = re.compile(
    rf"(?:{stream.WORD_BLANK})?{stream.LEXICAL_UNIT}|{stream.ESCAPED}|{stream.SUPERBLANK}",
    re.DOTALL,
)
_TAG = re.compile(r"<[^>]*>")
_CHUNK_TAG = re.compile(r"<(\d+)>")
_UNDECIDED = {"<GD>": "<m>", "<ND>": "<sg>"}


def stand_in(commands: Sequence[Command], place: int) -> list[Stage] | None:
    """The stages to run for `commands[place]`: often none. None if it cannot be done without."""
    command = commands[place]
    options = {letter for word in command if re.fullmatch(r"-\w+", word) for letter in word[1:]}
    match program_name(command):
        case "lt-proc" if is_postgenerator(command):
            return [stream.without_wake_ups] if place == len(commands) - 1 else []
        case "lt-proc" | "hfst-proc":
            return None
        case "apertium-tagger":
            return [_keep_fields(0, 1) if "p" in options else _keep_fields(1)]
        case "cg-proc" if "g" in options:
            return [_first_form]
        case "cg-proc" if "n" in options:
            return [_keep_fields(1)]
        case "apertium-pretransfer":
            return [_without_joins]
        case "apertium-postchunk":
            return [_without_chunks]
        case "apertium-transfer" | "rtx-proc" if "n" not in options:
            *lookup, _ = with_lookup_apart(command)
            return [*lookup, _word_for_word(_expects_chunks(commands[place + 1 :]))]
        case _:
            return []


def _expects_chunks(later: Sequence[Command]) -> bool:
    return any(program_name(command) == "apertium-postchunk" for command in later)


def _each_unit(text: str, rewrite: Rewrite) -> str:
    """`rewrite` is given what lies between `^` and `$`, and returns what replaces all three."""
    return stream.TOKEN.sub(
        lambda token: rewrite(token["unit"]) if token["unit"] else token[0], text
    )


def _keep_fields(*places: int) -> Rewrite:
    """Field 0 is the word as it was written, and field 1 its first reading."""

    def keep(unit: str) -> str:
        found = stream.fields(unit)
        return f"^{'/'.join(found[place] for place in places if place < len(found)) or unit}$"

    return lambda text: _each_unit(text, keep)


def _first_form(generated: str) -> str:
    return _each_unit(
        generated, lambda unit: _TAG.sub("", stream.fields(unit)[:2][-1]).lstrip("*#@")
    )


def _without_joins(tagged: str) -> str:
    def split(unit: str) -> str:
        unit, mark, queue = unit.partition(">#")
        unit = unit.replace("<", f"#{queue}<", 1) + ">" if mark else unit
        return "^" + unit.replace(">+", ">$ ^") + "$"

    return _each_unit(tagged, split)


def _word_for_word(in_chunks: bool) -> Rewrite:
    def translate(token: re.Match[str]) -> str:
        if not token["unit"]:
            return token[0]
        reading = stream.fields(token["unit"])[:2][-1]
        reading = _TAG.sub(lambda tag: _UNDECIDED.get(tag[0], tag[0]), reading)
        word = f"{token.string[token.start() : token.start('unit')]}{reading}$"
        return f"^default<default>{{{word}}}$" if in_chunks else word

    return lambda looked_up: _BOUND_UNIT.sub(translate, looked_up)


def _without_chunks(chunked: str) -> str:
    def unwrap(chunk: re.Match[str]) -> str:
        if chunk["words"] is None:
            return chunk[0]
        tags = dict(enumerate(_TAG.findall(chunk["tags"]), 1))
        return _CHUNK_TAG.sub(lambda number: tags.get(int(number[1]), ""), chunk["words"])

    return _CHUNK.sub(unwrap, chunked)
