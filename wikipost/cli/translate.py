"""`wikipost translate`."""

import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from wikipost.cli.console import note
from wikipost.cli.options import OfflineOption, PairOption


class Format(StrEnum):
    text = "text"
    wikitext = "wikitext"


def translate(
    pair: PairOption,
    file: Annotated[Path | None, typer.Argument(help="Default: standard input.")] = None,
    model: Annotated[
        Path | None, typer.Option(help="A post-editor to use instead of the one in service.")
    ] = None,
    raw: Annotated[bool, typer.Option("--raw", help="Use the engine alone.")] = False,
    format: Annotated[Format, typer.Option(help="Text has a segment a line.")] = Format.text,
    offline: OfflineOption = False,
) -> None:
    """Translate text or wikitext with the engine and the post-editor."""
    from rbmt import Pair
    from spe_training.io import decode, read_text, split_lines, with_line_feeds
    from wikipost.translation.texts import open_translator, translate_lines
    from wikipost.workspace import Workspace

    languages = Pair.parse(pair)
    with Workspace.open() as workspace:
        translator = open_translator(workspace, languages, model=model, raw=raw)
        if file is None or str(file) == "-":
            text = decode(sys.stdin.buffer.read(), "standard input")
        else:
            text = read_text(file)
        if format is Format.text:
            result = translate_lines(translator, split_lines(text))
        else:
            from wikipost.preparation.translate_wikitext import translate_wikitext

            text = text if "\n" in text else with_line_feeds(text)
            result = translate_wikitext(workspace, translator, languages, text, offline=offline)
    sys.stdout.buffer.write(result.text.encode())
    for message in result.notes:
        note(message)
    for failure in result.failures:
        note(f"Left untranslated: {failure}")
    if result.failures:
        raise typer.Exit(1)
