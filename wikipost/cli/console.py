"""What commands print: results on stdout, everything else on stderr."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SECONDS_BETWEEN_LINES = 5


def note(message: str) -> None:
    """Tell the user something that is not part of the command's result."""
    print(message, file=sys.stderr)


@contextmanager
def progress() -> Iterator[Callable[[str, int, int], None]]:
    """Yield `report(stage, done, total)`: a bar on a terminal, a line now and then elsewhere.

    A total of 0 means that it is not known yet.
    """
    if not sys.stderr.isatty():
        seen: set[str] = set()
        last = 0.0

        def log(stage: str, done: int, total: int) -> None:
            nonlocal last
            if stage not in seen:
                seen.add(stage)
                note(f"{stage}...")
            elif time.monotonic() - last < _SECONDS_BETWEEN_LINES:
                return
            else:
                note(f"{stage}: {done:,} of {total:,}" if total else f"{stage}: {done:,}")
            last = time.monotonic()

        yield log
        return

    from rich.console import Console
    from rich.markup import escape
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns()[:2], MofNCompleteColumn())
    # Left to itself, Rich would send a result that is being printed to stderr as well.
    console, on_screen = Console(stderr=True), sys.stdout.isatty()
    with Progress(*columns, console=console, transient=True, redirect_stdout=on_screen) as bar:
        task = bar.add_task("", total=None)

        def draw(stage: str, done: int, total: int) -> None:
            bar.update(task, description=escape(stage), completed=done, total=total or None)

        yield draw
