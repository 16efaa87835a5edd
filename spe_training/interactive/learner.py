"""A post-editor that learns from each confirmed segment at once."""

from collections import OrderedDict
from collections.abc import Iterable, Sequence
from threading import RLock
from typing import Protocol

from spe_training.editor import PostEditor, lazy_options
from spe_training.errors import InputError
from spe_training.examples import Example, is_too_long
from spe_training.interactive.online.edit_choice import EditChoice, StaticOptions
from spe_training.interactive.online.memory import Contribution, Doubt, Memory
from spe_training.interactive.online.options import Origin, from_static
from spe_training.interactive.sentence import Phrase, Sentence
from spe_training.interactive.session import Session
from spe_training.suggestion import Suggestion
from spe_training.summary import Summary

_SUGGESTIONS_KEPT = 2000


class StaticEditor(Protocol):
    """What is needed of a `PostEditor`."""

    @property
    def summary(self) -> Summary: ...

    def options(
        self, raws: Iterable[str], sources: Iterable[str], /
    ) -> Sequence[StaticOptions]: ...


def static_options(
    editor: StaticEditor, raws: Iterable[str], sources: Iterable[str]
) -> Sequence[StaticOptions]:
    """A `PostEditor` is not asked for its whole menu, which is slow and seldom opened."""
    if isinstance(editor, PostEditor):
        return lazy_options(editor, raws, sources)
    return editor.options(raws, sources)


class Learner:
    """Counts on top of a static post-editor, or of none. Safe to share between threads.

    What it says depends on the segments that it holds now, and not on the order they came in.
    A segment of over 5,000 characters teaches nothing, and is suggested as it is.
    """

    def __init__(self, editor: StaticEditor | None = None) -> None:
        self._editor = editor if editor and not editor.summary.idle_reason else None
        self._memory = Memory()
        self._lock = RLock()
        # The static model's latest suggestions, so that learning a segment need not ask again.
        self._suggested: OrderedDict[tuple[str, str], Suggestion] = OrderedDict()

    def learn(
        self,
        key: str,
        example: Example,
        *,
        document: str = "",
        time: float = 0,
        trained: bool = False,
    ) -> None:
        """Add a confirmed segment, in place of any with the same key.

        Within a `document`, a term is written as it was in the segment with the greatest `time`,
        which may be any number that grows. `trained` says that the static model knows the segment.
        An edit that a segment undoes stops in every document, until a later one makes it again.
        An example with a `weight` below 1 is taken as imported, and has no say in that.
        """
        if is_too_long(example.raw, example.post_edit, example.source):
            self.forget(key)
            return
        contribution = Contribution(example, document, time, trained and self._editor is not None)
        with self._lock:
            self._memory.add(key, contribution)
            if not self._editor:
                self._memory.unchecked.clear()

    def forget(self, key: str) -> None:
        """Take back all that a segment taught, if there is one with this key."""
        with self._lock:
            self._memory.remove(key)

    def suggest(self, raw: str, source: str = "", *, document: str = "") -> Suggestion:
        return self.session(raw, source, document=document).suggestion

    def suggest_many(
        self, raws: Iterable[str], sources: Iterable[str] | None = None, *, document: str = ""
    ) -> list[Suggestion]:
        return [session.suggestion for session in self.sessions(raws, sources, document=document)]

    def session(self, raw: str, source: str = "", *, document: str = "") -> Session:
        return self.sessions([raw], [source], document=document)[0]

    def sessions(
        self, raws: Iterable[str], sources: Iterable[str] | None = None, *, document: str = ""
    ) -> list[Session]:
        """The same as `session` on each segment, with one call to the static model for all."""
        raws = list(raws)
        sources = [""] * len(raws) if sources is None else list(sources)
        if len(sources) != len(raws):
            raise InputError(f"there are {len(raws)} raw segments but {len(sources)} sources")
        pairs = list(zip(raws, sources, strict=True))
        fit = [pair for pair in pairs if not is_too_long(*pair)]
        self._check_for_undoing()
        statics = iter(self._ask(fit))
        sessions = []
        for raw, source in pairs:
            if is_too_long(raw, source):
                choice = EditChoice.unedited(raw, source)
            else:
                with self._lock:
                    choice = EditChoice.make(
                        raw, source, document, next(statics, None), self._memory
                    )
            sessions.append(Session(choice, self._memory, self._lock))
        return sessions

    def _ask(self, pairs: Sequence[tuple[str, str]]) -> Sequence[StaticOptions]:
        if not (self._editor and pairs):
            return ()
        statics = static_options(self._editor, *zip(*pairs, strict=True))
        with self._lock:
            for pair, (suggestion, _) in zip(pairs, statics, strict=True):
                self._suggested[pair] = suggestion
            while len(self._suggested) > _SUGGESTIONS_KEPT:
                self._suggested.popitem(last=False)
        return statics

    def _check_for_undoing(self) -> None:
        """This waits for the next suggestion, so that a corpus takes one call to the model."""
        with self._lock:
            unchecked = self._memory.unchecked.copy()
            pairs = {key: (c.example.raw, c.example.source) for key, c in unchecked.items()}
            known = {pair: self._suggested.get(pair) for pair in pairs.values()}
        missing = [pair for pair, suggestion in known.items() if suggestion is None]
        known |= zip(missing, (made for made, _ in self._ask(missing)), strict=True)
        for key, contribution in unchecked.items():
            raw, suggestion = Sentence.of(contribution.example.raw), known[pairs[key]]
            edits = suggestion.edits if suggestion else ()
            options = [from_static(raw, edit, Origin.STATIC) for edit in edits]
            with self._lock:
                self._memory.check(key, contribution, [(o.start, o.end, o.keys) for o in options])

    def doubts(self, phrases: Iterable[Phrase]) -> dict[Phrase, Doubt]:
        """For samplers: what is known of some phrases of raw MT."""
        with self._lock:
            return {phrase: self._memory.doubt(*phrase) for phrase in phrases}

    def times_seen(self, source_words: Iterable[str]) -> dict[str, int]:
        """For samplers: how often some lower-case words were in a source."""
        with self._lock:
            return {word: self._memory.source_words[word] for word in source_words}
