"""The protocol of Esplà-Gomis, Sánchez-Cartagena and Pérez-Ortiz (2011), with no people."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from rbmt.paradigms.dix.forms import Form
from rbmt.paradigms.dix.monodix import DixEntry, Monodix, Paradigm
from rbmt.paradigms.errors import BadDictionary, NoParadigm
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.interview import Interview
from rbmt.paradigms.lexicon import Lexicon, Word
from rbmt.paradigms.morphology import Morphology
from rbmt.paradigms.newentry import confirmation
from rbmt.paradigms.questions import Answer
from rbmt.paradigms.speaker import Speaker

_COMMON_PARADIGM = 10
_LEAST_WORDS = 200


@dataclass(frozen=True)
class Trial:
    """One word, from its removal to the entry that the questions led to."""

    given: str
    truth: Word
    first: Word | None
    chosen: Word | None
    questions: int
    candidates: int


@dataclass(frozen=True)
class Evaluation:
    words: int
    paradigms: int
    success: float
    """The share of results with exactly the removed entry's forms, lemma, tags and directions."""
    top1: float
    """The same, before any question."""
    questions: float
    success_forms: float
    """The share with its surface forms, whatever their tags: the paper's measure."""
    top1_forms: float
    precision: float
    recall: float
    candidates: float


def evaluate(
    monodix: Monodix, frequencies: Frequencies, *, wrong: float = 0.0, seed: int = 0
) -> Evaluation:
    """Remove a sample of words, learn from the rest, and enter each one again."""
    sample = spread_sample(Lexicon(monodix).words, seed)
    if not sample:
        raise BadDictionary(f"{monodix.name} has no open-class entry to test with")
    morphology = Morphology.learn(without(monodix, sample), frequencies)
    return summarise(
        [
            run_trial(morphology, word, commonest_form(word, frequencies), wrong, seed)
            for word in sample
        ]
    )


def spread_sample(words: Iterable[Word], seed: int) -> list[Word]:
    """A word of each paradigm, and another of each common one. Further rounds make up 200."""
    groups: dict[Paradigm, list[Word]] = {}
    for word in words:
        groups.setdefault(word.paradigm, []).append(word)
    shuffler = random.Random(seed)
    for group in groups.values():
        shuffler.shuffle(group)
    common = [group for group in groups.values() if len(group) > _COMMON_PARADIGM]
    sample = [group[0] for group in groups.values()] + [group[1] for group in common]
    # A paradigm keeps at least half of its words, or a small dictionary would teach nothing.
    more = (g[at] for at in range(2, _LEAST_WORDS) for g in common if at < len(g) // 2)
    return sample + list(more)[: max(0, _LEAST_WORDS - len(sample))]


def without(monodix: Monodix, words: Iterable[Word]) -> Monodix:
    """Drop every entry with one of these lemmas: homographs, variants and companions too."""
    lemmas = {word.lemma for word in words}
    entries = tuple(entry for entry in monodix.entries if _lemma(entry) not in lemmas)
    return replace(monodix, entries=entries)


def commonest_form(word: Word, frequencies: Frequencies) -> str:
    forms = (word.stem + suffix for suffix in word.paradigm.readings)
    return max(forms, key=lambda form: (frequencies(form), form == word.lemma))


def run_trial(morphology: Morphology, truth: Word, given: str, wrong: float, seed: int) -> Trial:
    try:
        interview = Interview(morphology, given)
    except NoParadigm:
        return Trial(given, truth, None, None, 0, 0)
    speaker = Speaker(truth, morphology.determiners, wrong, seed)
    answers: list[Answer] = []
    while question := (step := interview.step(answers)).question:
        answers.append(Answer(question.key, speaker.reply(question)))
    words = [candidate.word for candidate in interview.candidates]
    chosen = next(w for w in words if step.entry and confirmation(w) == step.entry.confirmation)
    return Trial(given, truth, words[0], chosen, len(answers), len(words))


def summarise(trials: Sequence[Trial]) -> Evaluation:
    surfaces = [(_surfaces(trial.truth), _surfaces(trial.chosen)) for trial in trials]
    return Evaluation(
        words=len(trials),
        paradigms=len({trial.truth.paradigm for trial in trials}),
        success=fmean(_forms(trial.chosen) == _forms(trial.truth) for trial in trials),
        top1=fmean(_forms(trial.first) == _forms(trial.truth) for trial in trials),
        questions=fmean(trial.questions for trial in trials),
        success_forms=fmean(truth == chosen for truth, chosen in surfaces),
        top1_forms=fmean(_surfaces(trial.first) == _surfaces(trial.truth) for trial in trials),
        precision=fmean(len(truth & chosen) / max(1, len(chosen)) for truth, chosen in surfaces),
        recall=fmean(len(truth & chosen) / len(truth) for truth, chosen in surfaces),
        candidates=fmean(trial.candidates for trial in trials),
    )


def _forms(word: Word | None) -> set[Form]:
    return set(DixEntry((Form(word.stem, word.stem), word.paradigm)).expand() if word else ())


def _surfaces(word: Word | None) -> set[str]:
    return {form.surface for form in _forms(word)}


def _lemma(entry: DixEntry) -> str:
    forms = (
        part.endings[0] if isinstance(part, Paradigm) else part
        for part in entry.parts
        if not isinstance(part, Paradigm) or part.endings
    )
    return Form("", "".join(form.analysis for form in forms)).lemma
