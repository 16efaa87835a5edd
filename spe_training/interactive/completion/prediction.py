"""Ranks the words that could come next, given the letters of it that were typed."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import exp, log1p
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein, Prefix

from spe_training.interactive.completion.lattice import Lattice, Position
from spe_training.interactive.network import networks
from spe_training.interactive.online.edit_choice import EditChoice
from spe_training.interactive.online.language_model import (
    LONGEST_ENDING,
    SHORTEST_STEM,
    OnlineLanguageModel,
)
from spe_training.interactive.sentence import key_of
from spe_training.text.tokens import END, is_word, tokenise

_FLOOR = 1e-4
_WORTH_A_LOOK = 0.03


class CandidateFeatures(NamedTuple):
    """A model is a word that is expected here, and that the candidate may be a variant of."""

    next_in_lattice: float
    later_in_lattice: float
    is_suggested_next: float
    weight_in_lattice: float
    is_owed: float
    is_spent: float
    is_in_source: float
    repeats_last: float
    chance_anywhere: float
    fluency: float
    written: float
    written_after_one: float
    written_after_two: float
    leads_on: float
    likeness_to_model: float
    resumed_weight: float
    resumed_distance: float
    ending_count: float
    letters_typed: float
    letters_left: float
    is_whole: float
    is_word: float
    is_end: float
    gap_fits: float
    surprise: float
    data: float


@dataclass(slots=True)
class _Candidate:
    word: str
    direct: float = 0.0
    skipping: float = 0.0
    suggested: float = 0.0
    resumed: float = 0.0
    distance: float = 0.0
    endings: int = 0


class Predictor:
    def __init__(self, choice: EditChoice, language: OnlineLanguageModel) -> None:
        self.lattice = Lattice(choice)
        self._language = language
        source = tokenise(choice.source).tokens
        self._source = {token.lower(): token for token in source}
        self._source_counts = Counter(map(str.lower, source))

    def rank(
        self, position: Position, last: str, gap: str | None, partial: str
    ) -> list[tuple[str, float]]:
        """Words and their chances. `gap` was typed since the `last` word, or is still open."""
        words, rows = self.describe(position, last, gap, partial)
        scores = networks()["next_word"].scores(rows).tolist()
        most = max(scores, default=0)
        odds = [exp(score - most) for score in scores]
        total = sum(odds)
        ranked = sorted(zip(odds, words, strict=True), reverse=True)
        return [(word, share / total) for share, word in ranked]

    def is_attested(self, word: str) -> bool:
        """Whether it was ever written, and is not just a guess at the rest of some letters."""
        form = word.lower()
        return any(
            form in words
            for words in (self.lattice.heaviest, self._source, self._language.words[""])
        )

    def gap(self, last: str, word: str) -> str:
        if not last or word == END:
            return ""
        known = self.lattice.gaps.get((last.lower(), word.lower()))
        return self._language.spacing.between((last, word)) if known is None else known

    def describe(
        self, position: Position, last: str, gap: str | None, partial: str
    ) -> tuple[list[str], list[Sequence[float]]]:
        lattice, language, history = self.lattice, self._language, position.history
        opening, look = partial.lower(), language.after(history)
        models = [item for item in position.expected if item[0] != END]
        nearness = [(model, p**0.25) for model, p in models]
        following = [key_of(form) for form, _ in position.expected[:3]]
        candidates = self._candidates(position, opening, models)
        data, letters_typed = log1p(min(language.size, 50_000) / 1000), log1p(len(opening))
        rows: list[Sequence[float]] = []
        for form, found in candidates.items():
            key = key_of(found.word)
            chance, fluency, written, after_one, after_two = look(key)
            typed, wanted = position.typed.get(form, 0), lattice.wanted.get(form, 0)
            leads_to = language.followers[key,]
            edge = lattice.heaviest.get(form)
            # In the order of CandidateFeatures, which would take longer to build than to fill.
            row = (
                log1p(found.direct / _FLOOR),
                log1p(found.skipping / _FLOOR),
                found.suggested,
                edge.weight if edge else 0,
                typed < wanted,
                typed > 0 and typed >= wanted,
                typed < self._source_counts.get(form, 0),
                key == history[-1],
                chance,
                fluency,
                log1p(written if written < 1000 else 1000),
                log1p(after_one if after_one < 100 else 100),
                log1p(after_two if after_two < 100 else 100),
                log1p(min(sum([leads_to.get(word, 0) for word in following]), 100)),
                max([0, *[Indel.normalized_similarity(form, word) * p for word, p in nearness]]),
                log1p(found.resumed / _FLOOR),
                found.distance,
                log1p(found.endings),
                letters_typed,
                0 if form == END else log1p(max(len(form) - len(opening), 0)),
                form == opening,
                is_word(found.word),
                form == END,
                gap is None or bool(gap) == bool(self.gap(last, found.word)),
                position.surprise,
                data,
            )
            rows.append(row)
        return [found.word for found in candidates.values()], rows

    def _candidates(
        self, position: Position, opening: str, models: list[tuple[str, float]]
    ) -> dict[str, _Candidate]:
        found: dict[str, _Candidate] = {}

        def add(word: str) -> _Candidate:
            form = word.lower()
            if form not in found:
                found[form] = _Candidate(word)
            return found[form]

        for edge, (direct, skipping) in position.ahead.items():
            is_match = edge.form.startswith(opening) and edge.form != END
            if is_match if opening else direct + skipping >= _WORTH_A_LOOK:
                candidate = add(edge.word)
                candidate.direct += direct
                candidate.skipping += skipping
                candidate.suggested += direct * edge.is_suggested
        for word in self._unexpected(position, opening):
            # A key such as "<any number>" stands for no one word.
            if not word.startswith("<") or word.lower() in self.lattice.heaviest:
                add(word)
        if not opening:
            return found
        for model, weight in models:
            if not model.startswith(opening) and is_word(model):
                for word, distance in _resumed(model, opening):
                    candidate = add(word)
                    if weight * 0.1**distance > candidate.resumed:
                        candidate.resumed = weight * 0.1**distance
                        candidate.distance = distance / len(opening)
                for word, count in self._inflected(model, opening):
                    add(word).endings += count
        add(opening)
        return found

    def _unexpected(self, position: Position, opening: str) -> Iterator[str]:
        """Words from elsewhere in the segment, from its source, and from earlier post-edits."""
        lattice, followers = self.lattice, self._language.followers
        if opening:
            for form, edge in lattice.heaviest.items():
                if form.startswith(opening) and form != END:
                    yield edge.word
            yield from (word for form, word in self._source.items() if form.startswith(opening))
        else:
            yield from lattice.passed_over(position)
        history, most = position.history, 3 if opening else 2
        yield from followers.best(history, opening, most)
        yield from followers.best(history[-1:], opening, most)
        if opening:
            yield from self._language.words.best("", opening, most + 1)

    def _inflected(self, model: str, opening: str) -> Iterator[tuple[str, int]]:
        """The model with the endings that people have put in place of its own."""
        stem = Prefix.similarity(model, opening)
        if stem >= SHORTEST_STEM and len(model) - stem <= LONGEST_ENDING:
            endings = self._language.endings
            for ending in endings.commonest(model[stem:], opening[stem:]):
                yield model[:stem] + ending, endings[model[stem:]][ending]


def _resumed(model: str, opening: str) -> list[tuple[str, float]]:
    """The typed letters, then the rest of the model from each place that they match best."""
    cuts = range(max(len(opening) - 2, 0), min(len(opening) + 2, len(model)) + 1)
    distances = {cut: Levenshtein.distance(opening, model[:cut]) for cut in cuts}
    least = min(distances.values(), default=0)
    if least > 1 + len(opening) // 3:
        return []
    # Of cuts that match equally well, one that takes each letter for a letter is the likeliest.
    return [
        (opening + model[cut:], distance + 0.3 * (cut != len(opening)))
        for cut, distance in distances.items()
        if distance == least
    ]
