"""Starts, stops and describes the programs that engines run."""

import hashlib
import os
import shutil
import signal
import subprocess
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from rbmt.errors import EngineUnusable

Command = Sequence[str]
Process = subprocess.Popen[bytes]


def program_name(command: Command) -> str:
    return Path(command[0]).name


def start(
    command: Command,
    *,
    stdin: int = subprocess.PIPE,
    stdout: int = subprocess.PIPE,
    stderr: int = subprocess.PIPE,
) -> Process:
    """Run `command` in a process group of its own, so that its children can be ended too."""
    try:
        return subprocess.Popen(command, stdin=stdin, stdout=stdout, stderr=stderr, process_group=0)
    except OSError as error:
        raise EngineUnusable(f"cannot run {command[0]}: {error.strerror}") from error


def kill_group(process: Process) -> None:
    """End the process and all that it started. Safe while another thread reads from it."""
    # macOS refuses to signal a group that holds only zombies.
    with suppress(ProcessLookupError, PermissionError):
        os.killpg(process.pid, signal.SIGKILL)


def dispose(process: Process) -> None:
    """End the process and all that it started, reap it and close its pipes."""
    kill_group(process)
    process.wait()
    for pipe in (process.stdin, process.stdout, process.stderr):
        if pipe is not None:
            pipe.close()


def idle_since(process: Process) -> int | None:
    """The processor time that a sleeping process has used. None if it works, or off Linux."""
    try:
        state, *counts = Path(f"/proc/{process.pid}/stat").read_bytes().rpartition(b")")[2].split()
    except (OSError, ValueError):
        return None
    return int(counts[10]) + int(counts[11]) if state == b"S" else None


def describe_exit(command: Command, status: int, stderr: bytes) -> str:
    """One line on why a program ended, closing with its own last words."""
    if status < 0:
        cause = f"was killed ({signal.strsignal(-status)})"
    else:
        cause = f"exited with status {status}"
    last_words = stderr.decode(errors="replace").strip().rpartition("\n")[2].strip()[:300]
    return f"{program_name(command)} {cause}" + (f": {last_words}" if last_words else "")


def fingerprint(commands: Iterable[Command]) -> str:
    """A digest of the commands, in which programs and files count by content, not by place."""
    digest = hashlib.sha256()
    for program, *arguments in commands:
        for word in (shutil.which(program) or program, *arguments):
            digest.update(_identity(word) + b"\0")
    return digest.hexdigest()[:12]


def _identity(word: str) -> bytes:
    with suppress(OSError):
        if Path(word).is_file():
            with Path(word).open("rb") as file:
                return hashlib.file_digest(file, "sha256").digest()
    return os.fsencode(word)
