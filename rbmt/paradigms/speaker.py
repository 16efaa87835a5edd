"""A simulated speaker, who knows one word's entry and sometimes errs."""

import random
from dataclasses import dataclass

from rbmt.paradigms.determiners import Determiners
from rbmt.paradigms.dix.monodix import Tags
from rbmt.paradigms.lexicon import Word
from rbmt.paradigms.questions import Kind, Question, Reply
from rbmt.paradigms.traits import GENDERS, NUMBERS, traits_of


@dataclass(frozen=True)
class Speaker:
    word: Word
    determiners: Determiners
    wrong: float = 0.0
    """The share of yes and no replies that are turned round."""
    seed: int = 0

    def reply(self, question: Question) -> Reply:
        """A question always gets the same reply, so a mistake is not undone by asking again."""
        truth = self._truth(question)
        if truth is None:
            return Reply.UNSURE
        errs = random.Random(f"{self.seed} {self.word.lemma} {question.key}").random() < self.wrong
        return Reply.YES if truth != errs else Reply.NO

    def _truth(self, question: Question) -> bool | None:
        """None where the entry does not say."""
        if question.kind is Kind.FORM:
            return bool(self._readings(question.text))
        if question.kind is Kind.PHRASE:
            determiner, _, form = question.text.partition(" ")
            readings = self._readings(form)
            if readings and self.word.paradigm.word_class != "n":
                return None
            return self.determiners.agrees(determiner, readings)
        if question.kind is Kind.CAPITALISED:
            return self.word.stem[0].isupper()
        traits = traits_of(self._readings(question.text))
        if any(question.kind in kinds and traits.isdisjoint(kinds) for kinds in (GENDERS, NUMBERS)):
            return None
        return question.kind in traits

    def _readings(self, form: str) -> list[Tags]:
        stem, paradigm = self.word
        return [
            tags
            for suffix, readings in paradigm.readings.items()
            if (stem + suffix).casefold() == form.casefold()
            for tags in readings
        ]
