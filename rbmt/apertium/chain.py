"""Talks to running programs, piped one into the next, that flush their output on NUL."""

import os
import selectors
import signal
import subprocess
import time
import weakref
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from io import FileIO

from rbmt import processes
from rbmt.apertium.debian import program_package
from rbmt.errors import EmptyReply, EngineCrashed, EngineHung, SegmentError
from rbmt.processes import Command, Process, program_name

_READ_SIZE = 1 << 16
_STDERR_KEPT = 1 << 12
_EXIT_GRACE = 1.0
_SECONDS_BETWEEN_LOOKS = 0.25


class Chain:
    """One set of programs, good until its first error.

    It is `used` once it has given a reply, and `spoilt` once `spoilt_by` has shown on stderr.
    """

    def __init__(self, commands: Sequence[Command], spoilt_by: bytes) -> None:
        self.used = False
        self.spoilt = False
        self._spoilt_by = spoilt_by
        self.requests = 0
        self._complaints = b""
        self._names = " | ".join(map(program_name, commands))
        # Apertium's own programs sleep only when they wait for input. Others may have reasons.
        self._never_pauses = all(program_package(program_name(each)) for each in commands)
        self._stages: list[tuple[Command, Process]] = []
        # Our copies of the programs' ends must close, or a death would not show as end of file.
        with ExitStack() as ours, ExitStack() as theirs:
            pipes = [_pipe(theirs) for _ in range(len(commands) + 1)]
            errors = _pipe(theirs)
            for command, (stdin, _), (_, stdout) in zip(commands, pipes, pipes[1:], strict=False):
                process = processes.start(command, stdin=stdin, stdout=stdout, stderr=errors[1])
                ours.callback(processes.dispose, process)
                self._stages.append((command, process))
            self._stdin = ours.enter_context(_keep(pipes[0][1], "w"))
            self._stdout = ours.enter_context(_keep(pipes[-1][0], "r"))
            self._stderr = ours.enter_context(_keep(errors[0], "r"))
            # Also runs if the chain is dropped, or the interpreter exits, without a call.
            self.stop = weakref.finalize(self, ours.pop_all().close)

    def exchange(self, requests: Sequence[str], timeout: float) -> Iterator[str]:
        """Yield the reply to each request, or raise the error of the first that has none."""
        # A numbered superblank closes each request and must close its reply. A stray NUL, or the
        # half sentence that stages flush when the one before them dies, cannot pass for a reply.
        seals = [b"[%d]" % (self.requests + n) for n in range(len(requests))]
        self.requests += len(requests)
        payload = b"".join(
            request.encode() + seal + b"\0" for request, seal in zip(requests, seals, strict=True)
        )
        for frame, seal in zip(self._frames(payload, len(seals), timeout), seals, strict=True):
            if not frame.endswith(seal):
                raise self._diagnose()
            self.used = True
            yield frame.removesuffix(seal).decode(errors="replace")

    def interrupt(self) -> None:
        """Make an exchange in another thread fail now rather than at its deadline."""
        for _, process in self._stages:
            processes.kill_group(process)

    def _frames(self, payload: bytes, count: int, timeout: float) -> Iterator[bytes]:
        """Write while reading, since every pipe on the way holds only so much."""
        unsent = memoryview(payload)
        partial = b""
        idle: list[int | None] = []
        deadline = time.monotonic() + timeout
        with selectors.PollSelector() as selector:
            selector.register(self._stdin, selectors.EVENT_WRITE)
            selector.register(self._stdout, selectors.EVENT_READ)
            selector.register(self._stderr, selectors.EVENT_READ)
            while count > 0:
                if (remaining := deadline - time.monotonic()) <= 0:
                    raise EngineHung(f"{self._names} gave no reply in {timeout:g} s")
                events = selector.select(min(remaining, _SECONDS_BETWEEN_LOOKS))
                # The stage after one that died may spin on half a request, and never end.
                if not events and any(process.poll() for _, process in self._stages):
                    raise self._diagnose()
                before, idle = idle, [] if events else self._idle_times()
                if idle and idle == before and not selector.select(0):
                    raise EmptyReply(f"{self._names} swallowed the segment")
                ready = {key.fileobj for key, _ in events}
                if self._stdin in ready and not (unsent := self._write(unsent)):
                    selector.unregister(self._stdin)
                if self._stderr in ready and not self._listen():
                    selector.unregister(self._stderr)
                if self._stdout in ready:
                    if not (received := self._stdout.read(_READ_SIZE)):
                        raise self._diagnose()
                    *frames, partial = (partial + received).split(b"\0")
                    for frame in frames[:count]:
                        yield frame
                        count -= 1
                        deadline = time.monotonic() + timeout
        self._listen()  # A complaint precedes its reply, but may have come since the last poll.

    def _idle_times(self) -> list[int | None]:
        """Empty unless every program waits for input. The same twice means no reply will come."""
        times = [processes.idle_since(process) for _, process in self._stages]
        return times if self._never_pauses and None not in times else []

    def _write(self, unsent: memoryview) -> memoryview:
        """Return what is still to be written."""
        try:
            return unsent[self._stdin.write(unsent) or 0 :]
        except BrokenPipeError:
            return unsent[:0]  # Earlier replies may still be on their way out.

    def _listen(self) -> bool:
        """Take in what waits on stderr, and return whether more can come."""
        received = self._stderr.read(_READ_SIZE)
        heard = self._complaints + (received or b"")
        if self._spoilt_by and self._spoilt_by in heard:
            self.spoilt = True
        self._complaints = heard[-_STDERR_KEPT:]
        return received != b""

    def _diagnose(self) -> SegmentError:
        """Let the programs end, and blame the first that does so badly."""
        self._stdin.close()
        deadline = time.monotonic() + _EXIT_GRACE
        for command, process in self._stages:
            with suppress(subprocess.TimeoutExpired):
                status = process.wait(max(0, deadline - time.monotonic()))
                if status not in (0, -signal.SIGPIPE):
                    self._listen()
                    return EngineCrashed(processes.describe_exit(command, status, self._complaints))
        return EmptyReply(f"{self._names} gave an empty or incomplete reply")


def _pipe(owner: ExitStack) -> tuple[int, int]:
    ends = os.pipe()
    for end in ends:
        owner.callback(os.close, end)
    return ends


def _keep(end: int, mode: str) -> FileIO:
    os.set_blocking(end, False)
    return FileIO(os.dup(end), mode)
