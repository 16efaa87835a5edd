"""Send a report to a stream or a file."""

import shutil
from collections.abc import Callable
from pathlib import Path
from typing import TextIO

from wikipost.errors import WikipostError
from wikipost.files import write_file
from wikipost.selection.reports import data, page, terminal, wikitable
from wikipost.wiki.selection import Selection

FORMATS: dict[str, Callable[[Selection], str]] = {
    "table": terminal.as_text,
    "html": page.as_html,
    "csv": data.as_csv,
    "json": data.as_json,
    "wiki": wikitable.as_wikitext,
}


def show(selection: Selection, stream: TextIO, form: str) -> None:
    if form == "table" and stream.isatty():
        stream.write(terminal.as_text(selection, shutil.get_terminal_size().columns))
    else:
        stream.write(FORMATS[form](selection))
    stream.flush()


def save(selection: Selection, path: Path, form: str | None = None) -> None:
    """Write the report in `form`, or else in the one that the file's extension names."""
    extension = path.suffix.lower().removeprefix(".")
    form = form or (extension if extension in FORMATS else "table")
    # Excel reads CSV in a legacy code page unless it begins with a byte-order mark.
    mark = "\ufeff" if form == "csv" else ""
    try:
        write_file(path.resolve(), mark + FORMATS[form](selection))
    except OSError as error:
        raise WikipostError(f"cannot write {path}: {error.strerror}") from error
