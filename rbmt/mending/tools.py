"""Runs Apertium's compilers and other one-shot tools."""

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from rbmt import processes
from rbmt.apertium.debian import install_advice
from rbmt.mending.errors import CannotMend

_TIMEOUT = 600
_PROCESSOR_SECONDS = 10
_MOST_BYTES = 8_000_000


def run(*command: str | Path, stdin: str = "") -> subprocess.CompletedProcess[bytes]:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, input=stdin.encode(), capture_output=True, timeout=_TIMEOUT)
    except FileNotFoundError as error:
        raise CannotMend(f"{words[0]} is not installed{install_advice(words[:1])}") from error
    except subprocess.TimeoutExpired as error:
        raise CannotMend(f"{words[0]} did not finish in {_TIMEOUT} s") from error
    if done.returncode:
        raise CannotMend(processes.describe_exit(words, done.returncode, done.stderr))
    return done


def opening(*command: str | Path, requests: Sequence[str]) -> str:
    """The first lines of the replies, from a program whose search or output may have no end.

    The Norwegian analyser has a pattern for names that lt-paradigm follows for ever, in silence.
    """
    with tempfile.TemporaryFile() as stdin:
        stdin.write("".join(f"{request}\0" for request in requests).encode())
        stdin.seek(0)
        limited = ("/bin/sh", "-c", f'ulimit -t {_PROCESSOR_SECONDS}; exec "$@"', "sh")
        words = [*limited, *map(str, command)]
        process = processes.start(words, stdin=stdin.fileno(), stderr=subprocess.DEVNULL)
    try:
        output = process.stdout.read(_MOST_BYTES) if process.stdout else b""
    finally:
        processes.dispose(process)
    return output.rpartition(b"\n")[0].decode(errors="replace")


def ask(*command: str | Path, requests: list[str]) -> list[str]:
    """The reply to each request, from one run of a program that flushes on NUL."""
    if not requests:
        return []
    output = run(*command, stdin="".join(f"{request}\0" for request in requests)).stdout
    replies = output.decode(errors="replace").split("\0")
    if len(replies) <= len(requests):
        raise CannotMend(f"{command[0]} answered {len(replies) - 1} of {len(requests)} requests")
    return replies[: len(requests)]
