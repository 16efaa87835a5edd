"""Learns the choice among a word's translations, after Rudnick, Rios and Gasser (2014).

Each word gets a logistic regression on the lemmas around it. Being linear, it compiles to weighted
`.lrx` rules, so Apertium applies it with no help from Python.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rbmt.mending.changes import Clue, SelectionModel, Word, is_lemma
from rbmt.mending.proposals import Finding, Proposal, ProposalType, Sighting, propose
from rbmt.mending.readings import plain
from rbmt.mending.study.concordance import Concordance, count_clues
from rbmt.mending.study.records import SourceWord, Study
from rbmt.mending.tags import NAME

Clusters = Mapping[str, str]
"""From a source lemma in lower case to the name of its cluster, such as a Brown cluster."""

_Key = tuple[str, str]
_PLACES = ((-1, -1), (-2, -2), (-3, -3), (1, 1), (2, 2), (3, 3), (-8, -1), (1, 8))
_LEAST_EXAMPLES = 6
_INVERSE_PENALTY = 0.1
_FOLDS = 3
_MOST_CLUES = 100
_LEAST_WEIGHT = 0.02


class _Instance(NamedTuple):
    sighting: Sighting
    choice: _Key

    @property
    def words(self) -> Sequence[SourceWord]:
        return self.sighting.study.draft.source

    @property
    def at(self) -> int:
        return self.sighting.source[0]


@dataclass(frozen=True)
class SelectionScore:
    """Accuracy on the words that have several translations, one of which the final text uses."""

    words: int
    engine: float
    most_frequent: float
    learnt: float


def learn_selection(studies: Sequence[Study], clusters: Clusters | None = None) -> list[Proposal]:
    """A model for each word on which it beats the engine in cross-validation.

    Replay alone would flatter a model, since it runs on the segments that the model learnt from.
    """
    findings = []
    for source, instances in _instances(studies).items():
        wrong = [each.sighting for each in instances if each.choice != _engines_choice(each)]
        if not wrong or not (model := _train(source, instances, clusters or {})):
            continue
        if _held_out_errors(source, instances, clusters or {}) < len(wrong):
            targets = ", ".join(plain(option.lemma) for option in model.options)
            kind = ProposalType.SELECTION
            findings.append(Finding(kind, plain(source[0]), targets, (model,), wrong))
    return propose(findings, Concordance(studies))


def evaluate_selection(
    train: Sequence[Study], test: Sequence[Study], clusters: Clusters | None = None
) -> SelectionScore:
    """For a word with too few examples, what is learnt is the most frequent translation."""
    learnt_from = _instances(train)
    right: Counter[str] = Counter()
    for source, instances in _instances(test).items():
        seen = learnt_from.get(source, [])
        model = _train(source, seen, clusters or {})
        commonest = [key for key, _ in Counter(each.choice for each in seen).most_common()]
        for each in instances:
            options = {option.key for option in each.words[each.at].options}
            frequent = next((key for key in commonest if key in options), _engines_choice(each))
            learnt = choose(model, each.words, each.at) if model else None
            right["words"] += 1
            right["engine"] += _engines_choice(each) == each.choice
            right["frequent"] += frequent == each.choice
            right["learnt"] += (learnt.key if learnt else frequent) == each.choice
    shares = (right[name] / max(right["words"], 1) for name in ("engine", "frequent", "learnt"))
    return SelectionScore(right["words"], *shares)


def choose(model: SelectionModel, words: Sequence[SourceWord], at: int) -> Word | None:
    """What the model's rules choose in Apertium, among the options that the word has there."""
    scores = list(model.bias)
    for clue, row in model.weights:
        if count := count_clues(clue, words, at):
            scores = [score + count * weight for score, weight in zip(scores, row, strict=True)]
    offered = {option.key for option in words[at].options}
    ranked = sorted(zip(scores, model.options, strict=True), key=lambda each: -round(each[0], 3))
    return next((option for _, option in ranked if option.key in offered), None)


def _instances(studies: Sequence[Study]) -> dict[_Key, list[_Instance]]:
    found: defaultdict[_Key, list[_Instance]] = defaultdict(list)
    for study in studies:
        for at, raw in study.translated().items():
            word, final = study.draft.source[at], study.links.get(raw)
            options = {option.key for option in word.options}
            if final is None or len(options) < 2 or word.reading.pos == NAME:
                continue
            used = [each.key for each in study.final[final].readings if each.key in options]
            if used and all(is_lemma(lemma) for lemma, _ in (word.reading.key, *used)):
                choice = word.chosen.key if word.chosen.key in used else used[0]
                sighting = Sighting(study, (at, at), (final, final))
                found[word.reading.key].append(_Instance(sighting, choice))
    return found


def _held_out_errors(source: _Key, instances: Sequence[_Instance], clusters: Clusters) -> int:
    errors = 0
    for fold in range(_FOLDS):
        rest = [each for n, each in enumerate(instances) if n % _FOLDS != fold]
        model = _train(source, rest, clusters)
        for each in instances[fold::_FOLDS]:
            chosen = choose(model, each.words, each.at) if model else None
            errors += (chosen.key if chosen else _engines_choice(each)) != each.choice
    return errors


def _engines_choice(instance: _Instance) -> _Key:
    return instance.words[instance.at].chosen.key


def _train(
    source: _Key, instances: Sequence[_Instance], clusters: Clusters
) -> SelectionModel | None:
    from sklearn.feature_extraction import DictVectorizer  # type: ignore[import-untyped]
    from sklearn.linear_model import LogisticRegression  # type: ignore[import-untyped]

    if len(instances) < _LEAST_EXAMPLES:
        return None
    choices = [key for key, _ in Counter(each.choice for each in instances).most_common()]
    word = Word(source[0], source[1:])
    options = tuple(Word(lemma, (pos,)) for lemma, pos in choices)
    members: defaultdict[str, list[str]] = defaultdict(list)
    for lemma, cluster in sorted(clusters.items()):
        if is_lemma(lemma):
            members[cluster].append(lemma)
    rows = [Counter(_clues(each, clusters, members)) for each in instances]
    seen = Counter(clue for row in rows for clue in row)
    clues = [clue for clue, count in seen.items() if count > 1]
    if len(choices) == 1 or not clues:
        return SelectionModel(word, options[:1], (0.0,))
    numbers = {clue: n for n, clue in enumerate(clues)}
    vectoriser = DictVectorizer()
    matrix = vectoriser.fit_transform(
        {numbers[clue]: count for clue, count in row.items() if clue in numbers} for row in rows
    )
    clues = [clues[n] for n in vectoriser.feature_names_]
    labels = [choices.index(each.choice) for each in instances]

    def fit(columns: Sequence[int]) -> tuple[tuple[float, ...], list[tuple[float, ...]]]:
        # Weighting every row sets the penalty, whose own parameter differs between releases.
        fitted = LogisticRegression(max_iter=300).fit(
            matrix[:, columns], labels, sample_weight=[_INVERSE_PENALTY] * len(labels)
        )
        # For two classes, scikit-learn gives only the weights of the second.
        padding = (0.0,) * (len(choices) == 2)
        bias, *weights = (
            (*padding, *(round(float(weight), 3) for weight in row))
            for row in (fitted.intercept_, *fitted.coef_.T)
        )
        return bias, weights

    # Every clue becomes a rule, so only the strongest are kept, and then fitted again.
    _, weights = fit(range(len(clues)))
    spreads = sorted(((max(row) - min(row), n) for n, row in enumerate(weights)), reverse=True)
    kept = [n for spread, n in spreads[:_MOST_CLUES] if spread >= _LEAST_WEIGHT] or [spreads[0][1]]
    bias, weights = fit(kept)
    return SelectionModel(
        word, options, bias, tuple(zip((clues[n] for n in kept), weights, strict=True))
    )


def _clues(
    instance: _Instance, clusters: Clusters, members: Mapping[str, Sequence[str]]
) -> Iterator[Clue]:
    words, at = instance.words, instance.at
    for first, last in _PLACES:
        for word in words[max(at + first, 0) : max(at + last + 1, 0)]:
            lemma, pos = word.reading.key
            # lrx-proc cannot match an unknown word, and sees a full stop that the engine adds.
            if pos in ("", "sent"):
                continue
            if first == last:
                yield Clue((), first, last, (pos,))
            if is_lemma(lemma):
                yield Clue((lemma,), first, last)
                if lemma in clusters:
                    yield Clue(tuple(members[clusters[lemma]]), first, last)
