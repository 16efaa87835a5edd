"""Translates with a locally installed Apertium pair, kept warm."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass, replace
from functools import lru_cache

from rbmt import pieces, processes
from rbmt.apertium import phases, stream
from rbmt.apertium.fallback import FallbackPipeline
from rbmt.apertium.modes import Folders, check_installed, find_mode, read_mode
from rbmt.apertium.rewording import Reworder
from rbmt.apertium.trace import Trace
from rbmt.engine import DEFAULT_TIMEOUT, Outcome, PiecewiseEngine
from rbmt.errors import SegmentError
from rbmt.languages import Pair
from rbmt.marks import unmark
from rbmt.processes import Command
from rbmt.serbian import Alphabets
from rbmt.translation import Rewording, Translation

# Small batches let phases overlap, and let another thread's one sentence in between.
_BATCH_SIZE = 32
_BATCHES_IN_FLIGHT = 4
_TEXTS_REWORDED_KEPT = 256


@dataclass(frozen=True)
class _Step:
    """A pipeline, and what is done to each stream on its way in."""

    pipeline: FallbackPipeline
    prepare: Callable[[Trace, str], str] = lambda _, received: received


class ApertiumEngine(PiecewiseEngine):
    """Words the text as `apertium -u` does, and tells where each word came from.

    Modes are sought in `modes_dirs`, then in the system's folders. `timeout` is the seconds
    that any one phase may spend on a segment. `mode_file` is the mode that was found.
    """

    def __init__(
        self, pair: Pair, *, modes_dirs: Folders = (), timeout: float = DEFAULT_TIMEOUT
    ) -> None:
        pair, path = find_mode(pair, modes_dirs)
        self.mode_file = path
        mode = read_mode(path)
        check_installed(path, mode)
        divided = phases.divide(mode)
        self._traced = divided is not None
        self._transfer = divided.transfer if divided else ()
        self._reworder: Reworder | None = None
        self._starting = threading.Lock()
        self._reworded = lru_cache(_TEXTS_REWORDED_KEPT)(self._reword)
        with ExitStack() as running:

            def start(
                commands: Sequence[Command], spoilt_by: bytes = b"", *, keep_words: bool = False
            ) -> FallbackPipeline:
                pipeline = FallbackPipeline(commands, timeout, spoilt_by, keep_words=keep_words)
                running.callback(pipeline.close)
                return pipeline

            if divided is None:
                self._steps = [_Step(start(phases.with_generator_option(mode, "-g")))]
            else:
                self._steps = [
                    _Step(start(divided.analysis)),
                    _Step(start(divided.tagging, phases.NEW_AMBIGUITY_CLASS), Trace.label_sources),
                    _Step(start(divided.transfer, keep_words=True)),
                    _Step(start(divided.generation), Trace.label_targets),
                    _Step(start(divided.postgeneration), Trace.unlabel),
                ]
            version = f"apertium {path.stem} {processes.fingerprint(mode)}"
            super().__init__(pair, version, Alphabets.between(pair, Pair.parse(path.stem)))
            self._running = running.pop_all()

    def rewordings(self, text: str) -> list[Rewording]:
        """Other senses and forms for the words of `text`'s translation, from the dictionaries.

        There are none for a very long text, or in a mode whose words cannot be traced.
        """
        self._check_open()
        cut = pieces.cut(text, self._breaks, self._max_length) if self._traced else ()
        return [each for piece in cut for each in self._reworded(piece.text)]

    def close(self) -> None:
        super().close()
        with self._starting:
            self._running.close()

    def _reword(self, text: str) -> list[Rewording]:
        with self._starting:
            self._check_open()
            if self._reworder is None:
                analysis, tagging, *_ = (step.pipeline.exchange for step in self._steps)
                self._reworder = Reworder(self._transfer, analysis, tagging, self._generate)
                self._running.callback(self._reworder.close)
        if not (alphabets := self._alphabets):
            return self._reworder.reword(text)

        def respelt(words: str) -> str:
            return alphabets.receive(text, Translation(words)).text

        found = self._reworder.reword(alphabets.send(text))
        return [replace(each, old=respelt(each.old), new=respelt(each.new)) for each in found]

    def _generate(self, requests: Sequence[str]) -> list[str | SegmentError]:
        generation, postgeneration = (step.pipeline.exchange for step in self._steps[-2:])
        return postgeneration([r if isinstance(r, str) else "" for r in generation(requests)])

    def _translate_pieces(self, texts: Sequence[str]) -> list[Outcome]:
        if len(texts) <= _BATCH_SIZE:
            return self._translate_batch(texts)
        batches = [texts[at : at + _BATCH_SIZE] for at in range(0, len(texts), _BATCH_SIZE)]
        with ThreadPoolExecutor(_BATCHES_IN_FLIGHT) as pool:
            return [each for batch in pool.map(self._translate_batch, batches) for each in batch]

    def _translate_batch(self, texts: Sequence[str]) -> list[Outcome]:
        traces = [Trace(text) for text in texts]
        streams = dict(enumerate(map(stream.encode, texts)))
        outcomes: dict[int, Outcome] = {}
        for step in self._steps:
            requests = [step.prepare(traces[n], received) for n, received in streams.items()]
            for n, reply in zip(list(streams), step.pipeline.exchange(requests), strict=True):
                if isinstance(reply, SegmentError):
                    outcomes[n] = reply
                    del streams[n]
                else:
                    streams[n] = reply
        for n, reply in streams.items():
            outcomes[n] = traces[n].finish(reply) if self._traced else _untraced(texts[n], reply)
        return [outcomes[n] for n in range(len(texts))]


def _untraced(source: str, reply: str) -> Translation:
    return unmark(source, stream.decode_reply(reply))
