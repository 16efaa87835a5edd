"""Fits the networks of spe_training/interactive, and writes its weights.json.

Usage: .venv/bin/python benchmarks/interactive_weights.py [PAIR TO LEAVE OUT]...

Only train files are read. A static model learns the first two thirds of each, and the rest is
replayed, each segment predicted before it is learned: with no static model, with one, and with
one whose training data was replayed first.
"""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from rapidfuzz.distance import Levenshtein, Prefix

from spe_training import Example, Suggestion, read_examples, train
from spe_training.interactive import network
from spe_training.interactive.changes import differences
from spe_training.interactive.confidence import WordFeatures, describe_words
from spe_training.interactive.draft import Draft, StaticOptions
from spe_training.interactive.memory import Contribution, Memory
from spe_training.interactive.network import Floats, Network, networks
from spe_training.interactive.options import Origin
from spe_training.interactive.prediction import CandidateFeatures, Predictor
from spe_training.interactive.sentence import Sentence
from spe_training.interactive.weighing import OptionFeatures
from spe_training.text.tokens import END, metric_tokens

DATA = Path(__file__).resolve().parents[2] / "shared" / "data" / "postedits"
# Segments read of each pair, and one in how many is typed out for the next-word network.
PAIRS = {
    "ru-be": (1604, 1),
    "es-ca": (5594, 3),
    "eu-es": (1501, 10),
    "es-va": (1750, 4),
    "et-en": (1800, 4),
}
FEATURES = {
    "helps": OptionFeatures,
    "exact": OptionFeatures,
    "confidence": WordFeatures,
    "next_word": CandidateFeatures,
}
UNITS = 16
STEPS = 4000
DECAY = 2e-4

Rows = list[Sequence[float]]


@dataclass(frozen=True)
class Fold:
    trained: list[Example]
    stream: list[Example]
    options: list[StaticOptions]
    stride: int


def fold_of(pair: str) -> Fold:
    size, stride = PAIRS[pair]
    examples = read_examples(*(DATA / pair / f"train.{end}" for end in ("mt", "pe", "src")))[:size]
    trained, stream = examples[: size * 2 // 3], examples[size * 2 // 3 :]
    options = train(trained).options([e.raw for e in stream], [e.source for e in stream])
    return Fold(trained, stream, options, stride)


def replays(folds: list[Fold], *, sparsely: bool = False) -> Iterator[tuple[Draft, str, Memory]]:
    for fold in folds:
        cases = [
            (fold.trained + fold.stream, [None] * len(fold.trained + fold.stream), [], 3),
            (fold.stream, fold.options, [], 1),
            (fold.stream, fold.options, fold.trained, 1),
        ]
        for case, (stream, options, known, thinning) in enumerate(cases):
            memory = Memory()
            for index, example in enumerate(known):
                memory.add(f"known {index}", Contribution(example, "", 0, True))
            for index, (example, static) in enumerate(zip(stream, options, strict=True)):
                if not (index + case) % (thinning * (fold.stride if sparsely else 1)):
                    draft = Draft.make(example.raw, example.source, "", static, memory)
                    yield draft.widened(memory), example.post_edit, memory
                memory.add(str(index), Contribution(example, "", 0, False))


def fit_options(folds: list[Fold]) -> None:
    rows: Rows = []
    gains, exact = [], []
    for draft, post_edit, _ in replays(folds):
        raw, wanted = draft.raw.text, metric_tokens(post_edit)
        tokens = metric_tokens(raw)
        distance = Levenshtein.distance(tokens, wanted)
        for item in draft.options:
            if item.option.origin <= Origin.STATIC:
                edited = metric_tokens(Suggestion.from_edits(raw, [item.option.edit]).text)
                gain = distance - Levenshtein.distance(edited, wanted)
                rows.append(item.features)
                gains.append(gain)
                exact.append(gain == Levenshtein.distance(tokens, edited))
    saved = np.array(gains, float)
    # An edit that saves nothing still gives the translator something to read and undo.
    fit_chances("helps", rows, saved > 0, np.maximum(abs(saved), 0.15))
    fit_chances("exact", rows, np.array(exact), np.ones(len(rows)))


def fit_confidence(folds: list[Fold]) -> None:
    rows: Rows = []
    kept = []
    for draft, post_edit, memory in replays(folds):
        text = Sentence.of(draft.suggestion.text)
        blocks = differences(text.tokens, Sentence.of(post_edit).tokens)
        changed = {index for block in blocks for index in range(block.start, block.end)}
        rows += describe_words(draft, text, memory)
        kept += [index not in changed for index in range(len(text.tokens))]
    fit_chances("confidence", rows, np.array(kept), np.ones(len(rows)))


def choices(draft: Draft, post_edit: str, memory: Memory) -> Iterator[tuple[Rows, list[bool]]]:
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


def fit_next_word(folds: list[Fold]) -> None:
    groups = [group for replay in replays(folds, sparsely=True) for group in choices(*replay)]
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

    descend("next_word", [row for rows, _ in groups for row in rows], batch)


def fit_chances(name: str, rows: Rows, labels: Floats, weights: Floats) -> None:
    def batch(random: np.random.Generator) -> tuple[Floats, Callable[[Floats], Floats]]:
        at = random.integers(len(rows), size=1024)
        scale = weights[at] / weights[at].sum()
        return at, lambda scores: (0.5 + 0.5 * np.tanh(scores / 2) - labels[at]) * scale

    descend(name, rows, batch)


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
    fit_confidence(folds)
    fit_next_word(folds)


if __name__ == "__main__":
    fit([fold_of(pair) for pair in PAIRS if pair not in sys.argv[1:]])
    save(Path(network.__file__).with_name("weights.json"))
