"""Runs a command, and measures its CPU time and memory."""

import os
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile

WIKIPOST = (sys.executable, "-m", "wikipost")
# Idle threads spin, which would count as CPU time. Bytecode is cached, as once installed.
SETTINGS = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "PYTHONDONTWRITEBYTECODE": ""}


@dataclass(frozen=True)
class Run:
    output: str
    seconds: float
    megabytes: float

    @property
    def lines(self) -> list[str]:
        return self.output.removesuffix("\n").split("\n")

    @property
    def lines_a_second(self) -> float:
        return len(self.lines) / self.seconds


def run(*command: str | Path) -> Run:
    """The time is that of the whole command and its children, start-up included."""
    with TemporaryFile() as output, TemporaryFile() as errors:
        process = subprocess.Popen(command, stdout=output, stderr=errors, env=os.environ | SETTINGS)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode:
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read().decode()}")
        return Run(output.read().decode(), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def median(runs: Iterable[Run]) -> Run:
    ranked = sorted(runs, key=lambda each: each.seconds)
    return ranked[len(ranked) // 2]
