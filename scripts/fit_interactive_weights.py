"""Fits the networks of spe_training/interactive, and writes its weights.json.

    .venv/bin/python -m scripts.fit_interactive_weights --data FOLDER

Only train files are read. A static model learns the first two thirds of each, and the rest is
replayed, each segment predicted before it is learned: with no static model, with one (in both
directions), and with one whose training data was replayed first.

The shipped weights were fitted on the options of an earlier static model, so a refit gives
equivalent weights and not identical ones. The figures in docs/results.md are of the shipped ones.

It needs torch, which comes with the neural back end: scripts/setup --neural
"""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein, Prefix
from torch.nn import functional

from benchmarks.arguments import command_line
from benchmarks.data_folder import DataFolder
from spe_training import Example, Suggestion, train
from spe_training.interactive import lazy_options, network
from spe_training.interactive.completion.prediction import CandidateFeatures, Predictor
from spe_training.interactive.confidence import WordFeatures, describe_words
from spe_training.interactive.network import Network, networks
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
FEATURES: dict[str, tuple[str, ...]] = {
    "gain": OptionFeatures._fields,
    "gain_over_static": OptionFeatures._fields,
    "exact": OptionFeatures._fields,
    "confidence": WordFeatures._fields,
    "next_word": CandidateFeatures._fields,
}
UNITS = 16
STEPS = 3000
LEARNING_RATE = 0.01
DECAY = 5e-4

Rows = list[Sequence[float]]
Labelled = list[tuple[Sequence[float], float]]
Indices = NDArray[np.int64]
Loss = Callable[[torch.Tensor], torch.Tensor]
# Draws some rows, and gives the loss as a function of their scores.
Batch = Callable[[np.random.Generator], tuple[Indices, Loss]]


@dataclass(frozen=True)
class Fold:
    trained: list[Example]
    stream: list[Example]
    options: Sequence[StaticOptions]
    stride: int


def fold_of(data: DataFolder, pair: str) -> Fold:
    size, stride = PAIRS[pair]
    examples = data.read(f"{pair}/train")[:size]
    trained, stream = examples[: size * 2 // 3], examples[size * 2 // 3 :]
    options = lazy_options(train(trained), [e.raw for e in stream], [e.source for e in stream])
    return Fold(trained, stream, options, stride)


def replays(folds: list[Fold]) -> Iterator[tuple[Callable[[], EditChoice], str, Memory, bool]]:
    """Each draft with its post-edit, and whether it is among the few that are looked at in full."""
    for fold in folds:
        stream = list(zip(fold.stream, fold.options, strict=True))
        cases: list[tuple[Sequence[tuple[Example, StaticOptions | None]], list[Example], int]] = [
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
    """By the log loss of picking one of the best rows of each group, under a softmax."""
    sizes = np.array([len(rows) for rows, _ in groups])
    starts = np.cumsum(sizes) - sizes
    is_best = torch.tensor([flag for _, flags in groups for flag in flags])

    def batch(random: np.random.Generator) -> tuple[Indices, Loss]:
        picked = random.integers(len(groups), size=256)
        is_row = np.arange(sizes[picked].max()) < sizes[picked, None]
        group, place = np.nonzero(is_row)
        at = starts[picked][group] + place

        def log_total(scores: torch.Tensor) -> torch.Tensor:
            padded = scores.new_full(is_row.shape, -torch.inf)
            return padded.masked_scatter(torch.from_numpy(is_row), scores).logsumexp(1)

        def loss(scores: torch.Tensor) -> torch.Tensor:
            return (log_total(scores) - log_total(scores.where(is_best[at], -torch.inf))).mean()

        return at, loss

    descend(name, [row for rows, _ in groups for row in rows], batch)


def fit_labels(name: str, labelled: Labelled, *, are_chances: bool) -> None:
    """By log loss if they are chances, and otherwise by half the squared error."""
    labels = torch.tensor([float(label) for _, label in labelled], dtype=torch.float64)

    def batch(random: np.random.Generator) -> tuple[Indices, Loss]:
        at = random.integers(len(labels), size=1024)
        if are_chances:
            return at, partial(functional.binary_cross_entropy_with_logits, target=labels[at])
        return at, lambda scores: functional.mse_loss(scores, labels[at]) / 2

    descend(name, [row for row, _ in labelled], batch)


def descend(name: str, rows: Rows, batch: Batch) -> None:
    """Fit on standardised inputs, and store a network that takes them as they come."""
    given = np.array(rows, float)
    mean, spread = given.mean(0), np.maximum(given.std(0), 0.05)
    inputs = torch.from_numpy((given - mean) / spread)
    random, width = np.random.default_rng(0), given.shape[1]
    drawn = random.normal(0, width**-0.5, (width, UNITS)), random.normal(0, 0.1, UNITS)
    zeros = np.zeros(UNITS), np.zeros(width), np.zeros(1)
    parameters = [torch.tensor(start, requires_grad=True) for start in (*drawn, *zeros)]
    hidden, output, offsets, direct, bias = parameters
    optimiser = torch.optim.Adam(parameters, LEARNING_RATE, weight_decay=DECAY)
    schedule = torch.optim.lr_scheduler.LambdaLR(optimiser, lambda done: 1 - (done + 1) / STEPS)
    for _ in range(STEPS):
        at, loss = batch(random)
        x = inputs[at]
        optimiser.zero_grad()
        loss(torch.relu(x @ hidden + offsets) @ output + x @ direct + bias).backward()
        optimiser.step()
        schedule.step()
    hidden, output, offsets, direct, bias = (each.detach().numpy() for each in parameters)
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
    for name, names in FEATURES.items():
        nothing = np.zeros(0)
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


def main() -> None:
    parser = command_line(__doc__)
    advice = "leave this set out; may be repeated"
    parser.add_argument("--without", action="append", default=[], choices=PAIRS, help=advice)
    shipped = Path(network.__file__).with_name("weights.json")
    parser.add_argument("--out", type=Path, default=shipped, help="by default, the shipped file")
    arguments = parser.parse_args()
    pairs = arguments.data.sets((), [pair for pair in PAIRS if pair not in arguments.without])
    # The networks are too small to gain from more threads.
    torch.set_num_threads(1)
    fit([fold_of(arguments.data, pair) for pair in pairs])
    save(arguments.out)


if __name__ == "__main__":
    main()
