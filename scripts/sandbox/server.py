"""Runs `wikipost serve` as a process of its own."""

import os
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from sandbox.mediawiki import SandboxError

WIKIPOST = (sys.executable, "-m", "wikipost")


@dataclass(frozen=True)
class Server:
    url: str
    process: subprocess.Popen[str]

    def descendants(self) -> list[int]:
        found = [self.process.pid]
        for parent in found:
            for task in Path(f"/proc/{parent}/task").glob("*/children"):
                with suppress(OSError):
                    found += map(int, task.read_text().split())
        return found[1:]


@contextmanager
def running_server(
    home: Path,
    port: int = 0,
    *,
    command: Sequence[str | Path] = WIKIPOST,
    environment: Mapping[str, str] = os.environ,
) -> Iterator[Server]:
    with subprocess.Popen(
        [*command, "serve", "--port", str(port)],
        cwd=home,
        env={**environment, "WIKIPOST_HOME": str(home)},
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            if not process.stdout or not (line := process.stdout.readline()):
                raise SandboxError("wikipost serve failed")
            yield Server(line.split()[-1], process)
        finally:
            process.terminate()
