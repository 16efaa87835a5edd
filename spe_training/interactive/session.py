"""One segment while somebody works on it: its suggestion, confidence, completions and menu."""

from contextlib import AbstractContextManager
from functools import cached_property

from spe_training.examples import is_too_long
from spe_training.interactive.alternatives import alternatives, offers_for, static_menu
from spe_training.interactive.completion.lattice import Position
from spe_training.interactive.completion.prediction import Predictor
from spe_training.interactive.completion.prefix import TypedPrefix, read_prefix
from spe_training.interactive.confidence import Confidence, confidence
from spe_training.interactive.hints import Hints
from spe_training.interactive.online.edit_choice import EditChoice
from spe_training.interactive.online.memory import Memory
from spe_training.suggestion import Edit, Suggestion
from spe_training.text.casing import capitalise
from spe_training.text.spacing import meets_quote_from_inside
from spe_training.text.tokens import END, is_protected

_WORTH_OFFERING = 0.005


class Session:
    """Made by `Learner.session`, and safe to share between threads.

    Its suggestion is fixed, so make a new one to see the terms that were learned since.
    """

    def __init__(
        self, draft: EditChoice, memory: Memory, lock: AbstractContextManager[object]
    ) -> None:
        self._choice = draft
        self._memory = memory
        self._lock = lock
        self._path: list[tuple[str, Position]] = []

    @property
    def suggestion(self) -> Suggestion:
        return self._choice.suggestion

    @cached_property
    def confidence(self) -> Confidence:
        with self._lock:
            return confidence(self._widened, self._memory)

    def alternatives(self, text: str | None = None, hints: Hints | None = None) -> list[Edit]:
        """Edits to pick from, the best first, with at most five that start at one place.

        They are edits of `text`, which is the segment as it now stands, or else of the suggestion.
        Each covers whole words or a gap, and they may overlap. `evidence.rule` is the reason, and
        `evidence.gain` the typing that it is expected to spare, in words. `hints` add to them.
        """
        text = self.suggestion.text if text is None else text
        if self._choice.is_too_long or is_too_long(text):
            return []
        offers = self._offers
        with self._lock:
            return alternatives(self.suggestion.text, offers, text, self._memory.language, hints)

    def complete(self, prefix: str, limit: int = 4) -> list[str]:
        """Up to `limit` texts that could follow `prefix` to the segment's end, the best first.

        They differ in their first word. The best is empty if the segment seems to be finished.
        """
        text = self.suggestion.text
        found = [text[len(prefix) :]] if text.startswith(prefix) else []
        if len(found) >= limit:
            return found[:limit]
        if self._choice.is_too_long or is_too_long(prefix):
            return found or [""]
        with self._lock:
            typed = read_prefix(prefix, self._protected)
            position = self._follow(typed.words)
            last = typed.words[-1] if typed.words else ""
            ranked = self._predictor.rank(position, last, typed.gap, typed.partial)
            for word, chance in ranked:
                if len(found) == limit or (found and chance < _WORTH_OFFERING):
                    break
                if found and not self._predictor.is_attested(word):
                    continue
                rest = self._continue(prefix, typed, position, word, is_best=not found)
                if all(rest and _next_word(rest) != _next_word(other) for other in found):
                    found.append(rest)
        return found or [""]

    @cached_property
    def _widened(self) -> EditChoice:
        return self._choice.widened(self._memory)

    @cached_property
    def _offers(self) -> list[Edit]:
        # The trained model is slow to answer, and needs no lock.
        menu = static_menu(self._choice)
        with self._lock:
            choice = self._widened
        return offers_for(choice, menu)

    @cached_property
    def _predictor(self) -> Predictor:
        return Predictor(self._widened, self._memory.language)

    @cached_property
    def _protected(self) -> list[str]:
        tokens = self._choice.raw.tokens + self._predictor.lattice.suggestion.tokens
        return list(filter(is_protected, tokens))

    def _follow(self, words: list[str]) -> Position:
        """Each keystroke mostly repeats the last one's words, so their positions are kept."""
        lattice, path = self._predictor.lattice, self._path
        if not path:
            path.append(("", lattice.start()))
        for index, word in enumerate(words, 1):
            if index == len(path) or path[index][0] != word:
                path[index:] = [(word, lattice.advance(path[index - 1][1], word))]
        return path[len(words)][1]

    def _continue(
        self, prefix: str, typed: TypedPrefix, position: Position, word: str, *, is_best: bool
    ) -> str:
        """`word`, then for the best one more that is predicted, and then the suggestion's rest."""
        if word == END:
            return ""
        predictor, partial = self._predictor, typed.partial
        if partial:
            rest = word[len(partial) :]
            is_shouted = len(partial) > 1 and partial.isupper() and word.islower()
            text = prefix + (rest.upper() if is_shouted else rest)
        else:
            text = self._append(prefix, typed.words[-1] if typed.words else "", word)
        position = predictor.lattice.advance(position, word)
        if is_best:
            ranked = predictor.rank(position, word, None, "")
            following = ranked[0][0] if ranked else END
            if following == END:
                return text[len(prefix) :]
            text, word = self._append(text, word, following), following
            position = predictor.lattice.advance(position, word)
        for next_word in predictor.lattice.rest(position):
            text, word = self._append(text, word, next_word), next_word
        return text[len(prefix) :]

    def _append(self, text: str, last: str, word: str) -> str:
        if word.islower() and not any(map(str.isalnum, text)):
            opening = next(filter(str.isalnum, self.suggestion.text), "")
            word = capitalise(word) if opening.isupper() else word
        if text[-1:].isspace() or meets_quote_from_inside(text, last, word):
            return text + word
        return text + self._predictor.gap(last, word) + word


def _next_word(continuation: str) -> list[str]:
    return continuation.split(maxsplit=1)[:1]
