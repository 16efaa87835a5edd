"""Keeps each pair's online learner in step with the store and with the model in service.

Nothing of a learner is saved. It is a function of the stored post-edits, so it comes back after a
restart, and every worker has the same one.
"""

import threading
import time
from collections import OrderedDict
from collections.abc import Sequence
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace

from rbmt import Pair
from spe_training import Suggestion
from spe_training.interactive import Learner, Session
from wikipost.campaign.models import Models
from wikipost.campaign.regeneration import with_current_raw
from wikipost.campaign.store import Mark, PostEdit, Store
from wikipost.campaign.train import as_example

_SECONDS_TO_WAIT_FOR_A_NEW_MODEL = 2
_SESSIONS_KEPT = 2000
_SECONDS_A_SESSION_IS_KEPT = 120


class Follower:
    """A learner on top of one model version, which reads from the store what is new."""

    def __init__(self, store: Store, models: Models, pair: Pair, version: int) -> None:
        self.version = version
        self.learner = Learner(models.load(pair, version) if version else None)
        self._store, self._pair = store, str(pair)
        marks = (v.last_post_edit for v in models.versions(pair) if v.number == version)
        self._trained_at = Mark(next(marks, 0))
        self._mark: Mark | None = None
        self._known: set[str] = set()
        self._sessions: OrderedDict[tuple[str, str], tuple[float, Session]] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def name(self) -> str:
        """The model's version and the last post-edit learned, to record beside a suggestion."""
        last = self._mark.last if self._mark and self._known else 0
        return f"{self.version}+{last}" if last > self._trained_at.last else str(self.version or "")

    def catch_up(self) -> None:
        if self._store.mark() == self._mark:
            return
        with self._lock:
            mark = self._store.mark()
            if self._mark and replace(self._mark, last=mark.last) == mark:
                for key, edit in self._store.since(self._pair, self._mark).items():
                    self._learn(key, edit, trained=False)
            else:
                self._read_everything()
            self._mark = mark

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
        edits = self._store.since(self._pair, Mark())
        fresh = self._store.since(self._pair, self._trained_at)
        regenerated = self._store.regenerated(self._pair)
        for key in self._known - edits.keys():
            self.learner.forget(key)
        self._known.clear()
        self._sessions.clear()
        for key, edit in edits.items():
            self._learn(key, with_current_raw(edit, regenerated), trained=key not in fresh)

    def _learn(self, key: str, edit: PostEdit, *, trained: bool) -> None:
        if example := as_example(edit):
            when = edit.edited_at.timestamp() if edit.edited_at else 0
            self.learner.learn(key, example, document=edit.article, time=when, trained=trained)
            self._known.add(key)
        else:
            self.learner.forget(key)


@dataclass(frozen=True)
class ArticleEditor:
    """The learner as the post-editor of one article, whose own corrections come first."""

    follower: Follower
    article: str

    def suggest_many(self, raws: Sequence[str], sources: Sequence[str]) -> list[Suggestion]:
        return [each.suggestion for each in self.follower.sessions(raws, sources, self.article)]


class Learners:
    def __init__(self, store: Store, models: Models) -> None:
        self._store, self._models = store, models
        self._serving: dict[Pair, Follower] = {}
        self._coming: dict[Pair, tuple[int, Future[Follower]]] = {}
        self._lock = threading.Lock()

    def current(self, pair: Pair) -> Follower:
        """The pair's learner, knowing every post-edit that has been stored.

        While one is built on a new model, the last goes on serving, unless its model was deleted.
        """
        version, follower = self._models.in_service(pair), self._serving.get(pair)
        if follower is None or follower.version != version:
            coming, started = self._build(pair, version)
            if follower and (not follower.version or self._models.is_kept(pair, follower.version)):
                wait([coming], _SECONDS_TO_WAIT_FOR_A_NEW_MODEL * started)
            else:
                wait([coming])
            if follower is None or coming.done():
                follower = coming.result()
        follower.catch_up()
        return follower

    def warm(self, pair: Pair) -> None:
        """Start on a pair's learner before anyone has to wait for it."""
        self._build(pair, self._models.in_service(pair))

    def _build(self, pair: Pair, version: int) -> tuple[Future[Follower], bool]:
        """The follower to come, and whether this call started it."""
        coming: Future[Follower] = Future()

        def build() -> None:
            try:
                follower = Follower(self._store, self._models, pair, version)
                follower.catch_up()
            except Exception as error:
                coming.set_exception(error)
            else:
                self._serving[pair] = follower
                coming.set_result(follower)

        with self._lock:
            if pair in self._coming:
                wanted, earlier = self._coming[pair]
                if wanted == version and not earlier.done():
                    return earlier, False
            self._coming[pair] = (version, coming)
        threading.Thread(target=build, name="learner", daemon=True).start()
        return coming, True
