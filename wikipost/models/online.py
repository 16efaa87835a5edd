"""Keeps each pair's online learner in step with the store and with the model in service.

Nothing of a learner is saved. It is a function of the stored post-edits, so it comes back after a
restart, and every worker has the same one.
"""

import gc
import logging
import threading
import time
from collections import OrderedDict
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace

from rbmt import Pair
from spe_training import Edit, PostEditor, Suggestion
from spe_training.interactive import Learner, Session, StaticOptions, lazy_options
from wikipost.errors import Unavailable, WikipostError
from wikipost.models.versions import UNLOADABLE, Models
from wikipost.models.watching import Watch
from wikipost.pooling import Pool
from wikipost.store.post_edit import PostEdit, as_example, with_current_raw
from wikipost.store.post_edits import Mark, Store

HELD_BACK = (
    "Suggestions for %s took more editing than raw MT, so raw MT is served until the next training."
)
_SECONDS_TO_WAIT_FOR_A_NEW_MODEL = 2
_SECONDS_BETWEEN_TRIES_OF_A_DAMAGED_MODEL = 30
# This bounds a learner's memory and its time to start. The model knows the older segments.
_SEGMENTS_LEARNED = 20_000
_SESSIONS_KEPT = 2000
_SECONDS_A_SESSION_IS_KEPT = 120
_log = logging.getLogger(__name__)


class _PooledEditor:
    def __init__(self, editor: PostEditor) -> None:
        self.summary = editor.summary
        self._pool: Pool[tuple[str, str], StaticOptions] = Pool(
            lambda pairs: lazy_options(editor, (raw for raw, _ in pairs), (s for _, s in pairs))
        )

    def options(self, raws: Iterable[str], sources: Iterable[str]) -> Sequence[StaticOptions]:
        return self._pool(zip(raws, sources, strict=True))


class SyncedLearner:
    """A learner on top of one model version, which reads from the store what is new.

    If the version cannot be loaded, it works on raw MT, and `fault` says why.
    While `is_held_back`, its edits are only offered, since they have been losing to raw MT.
    """

    def __init__(self, store: Store, models: Models, pair: Pair, version: int) -> None:
        self.version, self.fault, self.tried_at = version, "", time.monotonic()
        editor, self._trained_at = None, Mark()
        try:
            if models.in_service(pair) and version:
                marks = {each.number: each.last_post_edit for each in models.versions(pair)}
                editor, self._trained_at = models.load(pair, version), Mark(marks.get(version, 0))
        except Unavailable:
            raise
        except (*UNLOADABLE, WikipostError, OSError) as error:
            self.fault = str(error)
        self.learner = Learner(editor and _PooledEditor(editor))
        self.is_held_back = False
        self._watch = Watch(models, pair, 0 if self.fault else version)
        self._store, self._pair = store, str(pair)
        self._mark: Mark | None = None
        self._known: OrderedDict[str, None] = OrderedDict()
        self._sessions: OrderedDict[tuple[str, str], tuple[float, Session]] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def name(self) -> str:
        """The model's version and the last post-edit learned, to record beside a suggestion."""
        if self.is_held_back:
            return ""
        last = self._mark.last if self._mark and self._known else 0
        version = 0 if self.fault else self.version
        return f"{version}+{last}" if last > self._trained_at.last else str(version or "")

    def catch_up(self) -> None:
        # A training gives it a new chance, and does not move the mark.
        if self._store.mark() == self._mark and not self.is_held_back:
            return
        with self._lock:
            mark = self._store.mark()
            if self._mark and replace(self._mark, last=mark.last) == mark:
                for row in self._store.since(self._pair, self._mark, _SEGMENTS_LEARNED):
                    self._learn(*row)
            else:
                self._read_everything()
            self._mark = mark
            was_held_back, self.is_held_back = self.is_held_back, self._watch.is_losing()
            if self.is_held_back and not was_held_back:
                _log.warning(HELD_BACK, self._pair)

    def edits_of(self, session: Session) -> Sequence[Edit]:
        """Those to make unasked."""
        return () if self.is_held_back else session.suggestion.edits

    def sessions(self, raws: Sequence[str], sources: Sequence[str], article: str) -> list[Session]:
        """New sessions, which are kept a while for the completions that will follow."""
        sessions = self.learner.sessions(raws, sources, document=article)
        with self._lock:
            for source, session in zip(sources, sessions, strict=True):
                self._sessions[article, source] = (time.monotonic(), session)
                self._sessions.move_to_end((article, source))
            while len(self._sessions) > _SESSIONS_KEPT:
                self._sessions.popitem(last=False)
        return sessions

    def kept_session(self, source: str, article: str) -> Session | None:
        made, session = self._sessions.get((article, source), (0, None))
        return session if time.monotonic() - made < _SECONDS_A_SESSION_IS_KEPT else None

    def _read_everything(self) -> None:
        edits = self._store.since(self._pair, Mark(), _SEGMENTS_LEARNED)
        regenerated = self._store.regenerated(self._pair)
        for key in self._known.keys() - {key for _, key, _ in edits}:
            self.learner.forget(key)
        self._known.clear()
        self._sessions.clear()
        self._watch.clear()
        for number, key, edit in edits:
            self._learn(number, key, edit, regenerated)

    def _learn(
        self, number: int, key: str, edit: PostEdit, regenerated: dict[str, str] | None = None
    ) -> None:
        self._watch.add(number, key, edit)
        if example := as_example(with_current_raw(edit, regenerated) if regenerated else edit):
            trained = number <= self._trained_at.last
            when = edit.edited_at.timestamp() if edit.edited_at else 0
            self.learner.learn(key, example, document=edit.article, time=when, trained=trained)
        else:
            self.learner.forget(key)
        self._known[key] = None
        self._known.move_to_end(key)
        if len(self._known) > _SEGMENTS_LEARNED:
            self.learner.forget(self._known.popitem(last=False)[0])


@dataclass(frozen=True)
class ArticleEditor:
    """The learner as the post-editor of one article, whose own corrections come first."""

    synced: SyncedLearner
    article: str

    def suggest_many(self, raws: Sequence[str], sources: Sequence[str]) -> list[Suggestion]:
        if self.synced.is_held_back:
            return list(map(Suggestion, raws))
        return [each.suggestion for each in self.synced.sessions(raws, sources, self.article)]


class Learners:
    def __init__(self, store: Store, models: Models) -> None:
        self.on_damage: Callable[[Pair], None] = lambda pair: None
        """Called once for each version that is found not to load."""
        self._store, self._models = store, models
        self._serving: dict[Pair, SyncedLearner] = {}
        self._coming: dict[Pair, tuple[int, Future[SyncedLearner]]] = {}
        self._lock = threading.Lock()

    def current(self, pair: Pair) -> SyncedLearner:
        """The pair's learner, knowing the post-edits up to this moment.

        While one is built on a new model, the last goes on serving, unless its model was deleted.
        """
        version, synced = self._models.chosen(pair), self._serving.get(pair)
        if synced and synced.fault and synced.version == version:
            self._try_again(pair, synced)
        elif synced is None or synced.version != version:
            coming, started = self._build(pair, version)
            if synced and (not synced.version or self._models.is_kept(pair, synced.version)):
                wait([coming], _SECONDS_TO_WAIT_FOR_A_NEW_MODEL * started)
            else:
                wait([coming])
            if synced is None or coming.done():
                synced = coming.result()
        synced.catch_up()
        return synced

    def held_back(self) -> set[Pair]:
        """The pairs that get raw MT for now, as far as is known without waiting."""
        known = [pair for pair, synced in self._serving.copy().items() if synced.is_held_back]
        return {pair for pair in known if self.current(pair).is_held_back}

    def warm(self, pair: Pair) -> None:
        """Start on a pair's learner before anyone has to wait for it."""
        self._build(pair, self._models.chosen(pair))

    def _try_again(self, pair: Pair, synced: SyncedLearner) -> None:
        """Its files may have been put back."""
        if time.monotonic() - synced.tried_at > _SECONDS_BETWEEN_TRIES_OF_A_DAMAGED_MODEL:
            synced.tried_at = time.monotonic()
            self._build(pair, synced.version)

    def _build(self, pair: Pair, version: int) -> tuple[Future[SyncedLearner], bool]:
        """The learner to come, and whether this call started it."""
        coming: Future[SyncedLearner] = Future()

        def build() -> None:
            last = self._serving.get(pair)
            if last and last.version != version:
                gc.collect()  # Earlier models hold cycles, and a server seldom looks for those.
            try:
                synced = SyncedLearner(self._store, self._models, pair, version)
                if synced.fault and last and last.fault and last.version == version:
                    synced = last
                elif synced.fault:
                    _log.warning("Serving raw MT for %s, since %s", pair, synced.fault)
                    self.on_damage(pair)
                synced.catch_up()
            except Exception as error:
                coming.set_exception(error)
            else:
                self._serving[pair] = synced
                coming.set_result(synced)

        with self._lock:
            if pair in self._coming:
                wanted, earlier = self._coming[pair]
                if wanted == version and not earlier.done():
                    return earlier, False
            self._coming[pair] = (version, coming)
        threading.Thread(target=build, name="learner", daemon=True).start()
        return coming, True
