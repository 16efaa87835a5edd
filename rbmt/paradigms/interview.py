"""Chooses what to ask about a word, and when to stop. The caller keeps the answers."""

import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rbmt.paradigms.candidates import find_candidates
from rbmt.paradigms.errors import UnknownQuestion
from rbmt.paradigms.morphology import Morphology
from rbmt.paradigms.newentry import NewEntry, build_entry, confirmation
from rbmt.paradigms.pool import build_pool
from rbmt.paradigms.questions import Answer, Kind, Question, Reply
from rbmt.paradigms.ranking import Vector

_SURE_ENOUGH = 0.97
_MOST_QUESTIONS = 20
_LEAST_GAIN = 0.02
_NEVER = 1e-9


@dataclass(frozen=True)
class Step:
    """Where an interview stands after some answers."""

    question: Question | None
    """What to ask next, or None once `entry` is the result."""
    entry: NewEntry | None
    """The best guess so far, or None if the speaker has rejected every candidate."""
    confidence: float
    """The probability of `entry`, together with any that no question tells from it."""
    doubted: tuple[Answer, ...]
    """The answers that `entry` takes to be mistakes."""


@dataclass(frozen=True)
class CloudWord:
    question: Question
    weight: float
    """Up to 1, for the size of type: how likely it is to be a form of the word."""


class Interview:
    """The questions about one word. The same answers always lead to the same step.

    `sentence` is where the word was seen, and `tags` what is known of it, such as `["n", "f"]`.
    Raises NoParadigm if the dictionary has no paradigm that could give it.
    """

    def __init__(
        self, morphology: Morphology, word: str, *, sentence: str = "", tags: Collection[str] = ()
    ) -> None:
        self.word = " ".join(unicodedata.normalize("NFC", word).split())
        self.known = tuple(dict.fromkeys(w.lemma for w in morphology.lexicon.analyse(self.word)))
        """The open-class lemmas in the dictionary that already have this form."""
        self.candidates = find_candidates(morphology, self.word, sentence, tags)
        self._morphology = morphology
        self._pool = build_pool(morphology, self.candidates, self.word)
        self._rows = {question.key: row for row, question in enumerate(self._pool.questions)}
        self._phrases = np.array([q.kind is Kind.PHRASE for q in self._pool.questions])
        self._noise = _entropy(self._pool.yes)
        self._expected = np.sign(self._pool.yes - 0.5)

    def step(self, answers: Sequence[Answer] = ()) -> Step:
        """Raises UnknownQuestion if an answer is not about this word."""
        replies = self._replies(answers)
        belief = self._belief(replies)
        if not belief.any():
            return Step(None, None, 0.0, ())
        best = int(belief.argmax())
        confidence = float(belief[self._alike(best)].sum())
        question = None
        if confidence < _SURE_ENOUGH and len(replies) < _MOST_QUESTIONS and self._rows:
            gains = self._gains(belief, replies)
            if gains.max() >= _LEAST_GAIN:
                question = self._pool.questions[int(gains.argmax())]
        doubted = tuple(
            Answer(key, reply)
            for key, reply in replies.items()
            if key in self._rows
            and self._expected[self._rows[key], best] == {Reply.YES: -1, Reply.NO: 1}.get(reply)
        )
        word, morphology = self.candidates[best].word, self._morphology
        entry = build_entry(
            word, morphology.companions.of(word), morphology.usage.shares[word.paradigm]
        )
        return Step(question, entry, confidence, doubted)

    def cloud(self, answers: Sequence[Answer] = (), size: int = 12) -> list[CloudWord]:
        """Forms not yet sorted, the most telling first. Each has other candidates behind it."""
        replies = self._replies(answers)
        belief = self._belief(replies)
        if not belief.any():
            return []
        gains = self._gains(belief, replies)
        chosen: dict[bytes, CloudWord] = {}
        for row in np.argsort(-gains, kind="stable"):
            question, holders = self._pool.questions[row], self._pool.yes[row] > 0.5
            if len(chosen) == size or gains[row] < _NEVER:
                break
            if question.kind is Kind.FORM and not holders.all():
                weight = min(1.0, float(belief[holders].sum()))
                chosen.setdefault(holders.tobytes(), CloudWord(question, weight))
        return list(chosen.values())

    def question(self, key: str) -> Question:
        """The question that an answer refers to. Raises UnknownQuestion."""
        if key in self._rows:
            return self._pool.questions[self._rows[key]]
        kind, _, text = key.partition(":")
        if kind == Kind.ENTRY:
            return Question(Kind.ENTRY, text)
        raise UnknownQuestion(f"{key[:200]!r} is not a question about {self.word!r}")

    def _replies(self, answers: Sequence[Answer]) -> dict[str, Reply]:
        """A later answer to the same question replaces an earlier one."""
        return {self.question(answer.key).key: Reply(answer.reply) for answer in answers}

    def _belief(self, replies: dict[str, Reply]) -> Vector:
        """No answer rules a candidate out, since it may be wrong. Only a rejection does."""
        logs = np.log([candidate.probability for candidate in self.candidates])
        for key, reply in replies.items():
            if key in self._rows and reply is not Reply.UNSURE:
                yes = self._pool.yes[self._rows[key]]
                logs += np.log(yes if reply is Reply.YES else 1 - yes)
        for at, candidate in enumerate(self.candidates):
            if replies.get(confirmation(candidate.word).key) is Reply.NO:
                logs[self._alike(at)] = -np.inf
        if np.isinf(logs).all():
            return np.zeros_like(logs)
        belief: Vector = np.exp(logs - logs.max())
        belief /= belief.sum()
        return belief

    def _alike(self, candidate: int) -> NDArray[np.intp]:
        """The candidates that no question tells from this one."""
        return np.flatnonzero((self._expected == self._expected[:, [candidate]]).all(axis=0))

    def _gains(self, belief: Vector, replies: dict[str, Reply]) -> Vector:
        """The mutual information, in bits, between each reply and the right candidate."""
        gains: Vector = _entropy(self._pool.yes @ belief) - self._noise @ belief
        for key, reply in replies.items():
            if (row := self._rows.get(key)) is None:
                continue
            gains[row] = 0
            # Whoever cannot judge one phrase will hardly judge the next.
            if reply is Reply.UNSURE and self._phrases[row]:
                gains[self._phrases] /= 4
        return gains


def _entropy(chances: Vector) -> Vector:
    bits: Vector = -chances * np.log2(chances) - (1 - chances) * np.log2(1 - chances)
    return bits
