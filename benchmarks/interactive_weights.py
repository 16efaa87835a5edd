"""Fits the networks of spe_training/interactive, and writes its weights.json.

Usage: .venv/bin/python benchmarks/interactive_weights.py [PAIR TO LEAVE OUT]...

Only train files are read. A static model learns the first two thirds of each, and the rest is
replayed, each segment predicted before it is learned: with no static model, with one (in both
directions), and with one whose training data was replayed first.
"""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
import postedits
from rapidfuzz.distance import Levenshtein, Prefix
from scipy.special import expit

from spe_training import Example, Suggestion, train
from spe_training.interactive import network
from spe_training.interactive.completion.prediction import CandidateFeatures, Predictor
from spe_training.interactive.confidence import WordFeatures, describe_words
from spe_training.interactive.network import Floats, Network, networks
from spe_training.interactive.online.changes import survivors
from spe_training.interactive.online.edit_choice import EditChoice, StaticOptions
from spe_training.interactive.online.memory import Contribution, Memory
from spe_training.interactive.online.options import Option, Origin
from spe_training.interactive.online.weighing import OptionFeatures, clash
from spe_training.interactive.sentence import Sentence
from spe_training.text.tokens import END, metric_tokens

# Segments read of each pair, and one in how many is looked at in full.
PAIRS = {
    "ru-be": (1604, 2),
    "es-ca": (5594, 6),
    "eu-es": (1501, 20),
    "es-va": (1750, 10),
    "et-en": (1800, 10),
}
FEATURES = {
    "gain": OptionFeatures,
    "gain_over_static": OptionFeatures,
    "exact": OptionFeatures,
    "confidence": WordFeatures,
    "next_word": CandidateFeatures,
}
UNITS = 16
STEPS = 3000
DECAY = 5e-4

Rows = list[Sequence[float]]
Labelled = list[tuple[Sequence[float], float]]


@dataclass(frozen=True)
class Fold:
    trained: list[Example]
    stream: list[Example]
    options: list[StaticOptions]
    stride: int


def fold_of(pair: str) -> Fold:
    size, stride = PAIRS[pair]
    examples = postedits.read(f"{pair}/train")[:size]
    trained, stream = examples[: size * 2 // 3], examples[size * 2 // 3 :]
    options = train(trained).options([e.raw for e in stream], [e.source for e in stream])
    return Fold(trained, stream, options, stride)


def replays(folds: list[Fold]) -> Iterator[tuple[Callable[[], EditChoice], str, Memory, bool]]:
    """Each draft with its post-edit, and whether it is among the few that are looked at in full."""
    for fold in folds:
        stream = list(zip(fold.stream, fold.options, strict=True))
        cases = [
            ([(example, None) for example in fold.trained + fold.stream], [], 3),
            (stream, [], 1),
            (stream[::-1], [], 1),
            (stream, fold.trained, 1),
        ]
        for case, (segments, known, thinning) in enumerate(cases):
            memory = Memory()
            for index, example in enumerate(known):
                memory.add(f"known {index}", Contribution(example, "", 0, True))
            for index, (example, static) in enumerate(segments):
                if not index % thinning:
                    is_few = not (index // thinning + case) % fold.stride
                    draft = partial(
                        EditChoice.make, example.raw, example.source, "", static, memory
                    )
                    yield draft, example.post_edit, memory, is_few
                memory.add(str(index), Contribution(example, "", 0, False))


def tokens_after(raw: str, options: list[Option]) -> list[str]:
    edits = sorted((option.edit for option in options), key=lambda edit: (edit.start, edit.end))
    return metric_tokens(Suggestion.from_edits(raw, edits).text)


def gain_of(option: Option, draft: EditChoice, wanted: list[str]) -> int:
    """The word edits that it saves among the static model's, in place of any that it displaces."""
    others = [item.option for item in draft.options if item.option is not option]
    static = [other for other in others if other.origin is Origin.STATIC]
    fitting = [other for other in static if not clash(option, other)]
    before, after = (tokens_after(draft.raw.text, made) for made in (static, [*fitting, option]))
    return Levenshtein.distance(before, wanted) - Levenshtein.distance(after, wanted)


def is_exact(option: Option, raw: str, wanted: list[str]) -> bool:
    before, after = metric_tokens(raw), tokens_after(raw, [option])
    saved = Levenshtein.distance(before, wanted) - Levenshtein.distance(after, wanted)
    return saved == Levenshtein.distance(before, after)


def fit_options(folds: list[Fold]) -> None:
    labelled: dict[str, Labelled] = {"gain": [], "gain_over_static": [], "exact": []}
    for make, post_edit, memory, is_few in replays(folds):
        draft, wanted = make(), metric_tokens(post_edit)
        labelled["gain_over_static" if draft.static else "gain"] += [
            (item.features, min(max(gain_of(item.option, draft, wanted), -3), 3))
            for item in draft.options
            if item.option.origin <= Origin.STATIC
        ]
        labelled["exact"] += [
            (item.features, is_exact(item.option, draft.raw.text, wanted))
            for item in (draft.widened(memory).options if is_few else ())
            if item.option.origin <= Origin.STATIC
        ]
    for name, pairs in labelled.items():
        fit_labels(name, pairs, are_chances=name == "exact")


def fit_words(folds: list[Fold]) -> None:
    labelled: Labelled = []
    groups: list[tuple[Rows, list[bool]]] = []
    for make, post_edit, memory, is_few in replays(folds):
        if is_few:
            draft = make().widened(memory)
            text = Sentence.of(draft.suggestion.text)
            kept = survivors(text.tokens, Sentence.of(post_edit).tokens)
            labelled += zip(describe_words(draft, text, memory), kept, strict=True)
            groups += choices(draft, post_edit, memory)
    fit_labels("confidence", labelled, are_chances=True)
    fit_choices("next_word", groups)


def choices(draft: EditChoice, post_edit: str, memory: Memory) -> Iterator[tuple[Rows, list[bool]]]:
    """The candidates at each letter until the word is guessed, and which get furthest."""
    predictor, text = Predictor(draft, memory.language), Sentence.of(post_edit)
    position, last = predictor.lattice.start(), ""
    for word, gap in zip([*text.tokens, END], text.gaps, strict=True):
        typed = 0
        while typed <= (0 if word == END else len(word)):
            words, rows = predictor.describe(position, last, gap if typed else None, word[:typed])
            right = [Prefix.similarity(f"{w.lower()} ", f"{word.lower()} ") for w in words]
            if not words:
                break
            if max(right) > typed and min(right) < max(right):
                yield rows, [letters == max(right) for letters in right]
            typed = max(right[networks()["next_word"].scores(rows).argmax()], typed) + 1
        position, last = predictor.lattice.advance(position, word), word


def fit_choices(name: str, groups: list[tuple[Rows, list[bool]]]) -> None:
    sizes = np.array([len(rows) for rows, _ in groups])
    starts = np.cumsum(sizes) - sizes
    is_best = np.concatenate([best for _, best in groups])

    def batch(random: np.random.Generator) -> tuple[Floats, Callable[[Floats], Floats]]:
        picked = random.integers(len(groups), size=256)
        firsts = np.cumsum(sizes[picked]) - sizes[picked]
        group = np.repeat(np.arange(len(picked)), sizes[picked])
        at = starts[picked][group] + np.arange(len(group)) - firsts[group]

        def slope(scores: Floats) -> Floats:
            odds = np.exp(scores - np.maximum.reduceat(scores, firsts)[group]) + 1e-30
            best = odds * is_best[at]
            shares = [part / np.add.reduceat(part, firsts)[group] for part in (odds, best)]
            return (shares[0] - shares[1]) / len(picked)

        return at, slope

    descend(name, [row for rows, _ in groups for row in rows], batch)


def fit_labels(name: str, labelled: Labelled, *, are_chances: bool) -> None:
    """By log loss if they are chances, and otherwise by squared error."""
    labels = np.array([label for _, label in labelled], float)

    def batch(random: np.random.Generator) -> tuple[Floats, Callable[[Floats], Floats]]:
        at = random.integers(len(labels), size=1024)
        link = expit if are_chances else np.asarray
        return at, lambda scores: (link(scores) - labels[at]) / len(at)

    descend(name, [row for row, _ in labelled], batch)


def descend(name: str, rows: Rows, batch: Callable) -> None:
    """Adam on standardised inputs. `batch` gives rows, and the loss's slope at their scores."""
    inputs = np.array(rows, float)
    mean, spread = inputs.mean(0), np.maximum(inputs.std(0), 0.05)
    inputs = (inputs - mean) / spread
    random, width = np.random.default_rng(0), inputs.shape[1]
    hidden, output = random.normal(0, width**-0.5, (width, UNITS)), random.normal(0, 0.1, UNITS)
    parameters = [hidden, np.zeros(UNITS), output, np.zeros(width), np.zeros(1)]
    hidden, offsets, output, direct, bias = parameters
    moments = [(np.zeros_like(p), np.zeros_like(p)) for p in parameters]
    for step in range(1, STEPS + 1):
        at, slope = batch(random)
        x = inputs[at]
        units = np.maximum(x @ hidden + offsets, 0)
        error = slope(units @ output + x @ direct + bias)
        inner = np.outer(error, output) * (units > 0)
        slopes = [x.T @ inner, inner.sum(0), units.T @ error, x.T @ error, error.sum()]
        for parameter, gradient, (first, second) in zip(parameters, slopes, moments, strict=True):
            gradient = gradient + DECAY * parameter
            first += 0.1 * (gradient - first)
            second += 0.001 * (gradient**2 - second)
            size = np.sqrt(second / (1 - 0.999**step)) + 1e-8
            parameter -= 0.01 * (1 - step / STEPS) * first / (1 - 0.9**step) / size
    networks()[name] = replace(
        networks()[name],
        hidden=hidden / spread[:, None],
        offsets=offsets - (mean / spread) @ hidden,
        output=output,
        direct=direct / spread,
        bias=bias - (mean / spread) @ direct,
    )
    print(f"{name}: fitted on {len(rows):,} rows", file=sys.stderr)


def start_blank() -> None:
    """Until it is fitted, the next-word network just follows the lattice."""
    networks().clear()
    for name, features in FEATURES.items():
        names, nothing = features._fields, np.zeros(0)
        direct = np.array([field.endswith(("_in_lattice", "resumed_weight")) for field in names])
        blank = np.zeros((len(names), 0))
        networks()[name] = Network(names, blank, nothing, nothing, direct * 1.0, np.zeros(1))


def save(path: Path) -> None:
    lines = []
    for name, fitted in networks().items():
        fields = [
            f'  "{field}": {json.dumps(value if field == "features" else value.round(4).tolist())}'
            for field, value in vars(fitted).items()
        ]
        lines.append(f' "{name}": {{\n' + ",\n".join(fields) + "\n }")
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def fit(folds: list[Fold]) -> None:
    """Each network reads what the ones before it say."""
    start_blank()
    fit_options(folds)
    fit_words(folds)


if __name__ == "__main__":
    fit([fold_of(pair) for pair in PAIRS if pair not in sys.argv[1:]])
    save(Path(network.__file__).with_name("weights.json"))
