"""Fits the weights in rbmt/paradigms/ranking.py, on words outside the sample that is reported.

    .venv/bin/python -m scripts.fit_paradigm_weights DIX WORDS [DIX WORDS]...

It prints the lines of WEIGHTS, to be pasted there.
"""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from benchmarks.arguments import command_line, existing_file
from rbmt.paradigms.candidates import find_candidates
from rbmt.paradigms.dix.reader import read_monodix
from rbmt.paradigms.evaluation import commonest_form, spread_sample, without
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.lexicon import Lexicon, Word
from rbmt.paradigms.morphology import Morphology
from rbmt.paradigms.ranking import WEIGHTS, Vector
from spe_training.io.textfiles import read_lines

LIST_LENGTHS = (None, None, 20_000, 0)
RANDOM_WORDS = 150


def random_sample(
    words: Sequence[Word], frequencies: Frequencies, seed: int
) -> Iterator[tuple[Word, str]]:
    """Words as a campaign meets them: most of common paradigms, and in any of their forms."""
    shuffler = random.Random(seed)
    for word in shuffler.sample(words, RANDOM_WORDS):
        forms = [word.stem + suffix for suffix in word.paradigm.readings]
        weights = [frequencies(form) + frequencies.floor / 10 for form in forms]
        yield word, shuffler.choices(forms, weights)[0]


def examples(dix: Path, word_list: Path) -> Iterator[tuple[Vector, int]]:
    """The features of a word's candidates, and which one is right."""
    monodix = read_monodix(dix)
    monodix = without(monodix, spread_sample(Lexicon(monodix).words, seed=0))
    words, lines = Lexicon(monodix).words, read_lines(word_list)
    full = Frequencies.from_list(lines, str(word_list))
    for seed, length in enumerate(LIST_LENGTHS, 1):
        sample = {word: commonest_form(word, full) for word in spread_sample(words, seed)}
        sample.update(random_sample(words, full, seed))
        frequencies = Frequencies.from_list(lines[:length], str(word_list))
        morphology = Morphology.learn(without(monodix, sample), frequencies)
        for truth, given in sample.items():
            candidates = [each.word for each in find_candidates(morphology, given)]
            candidates = [word for word in candidates if word.stem[0] == given[0]]
            if truth in candidates:
                yield morphology.ranker.features(candidates, given), candidates.index(truth)


def fit(data: list[tuple[Vector, int]]) -> Vector:
    def loss(weights: Vector) -> tuple[float, Vector]:
        total, gradient = float(weights @ weights) / 2, weights.copy()
        for features, right in data:
            chances = softmax(features @ weights)
            total -= np.log(chances[right])
            gradient += chances @ features - features[right]
        return total, gradient

    return minimize(loss, np.zeros(len(WEIGHTS)), jac=True, method="L-BFGS-B").x


def main() -> None:
    parser = command_line(__doc__, data=False)
    advice = "a monolingual dictionary, then its list of words and counts"
    parser.add_argument("files", nargs="+", type=existing_file, metavar="DIX WORDS", help=advice)
    files = parser.parse_args().files
    if len(files) % 2:
        parser.error("each dictionary needs a list of words after it")
    pairs = zip(files[::2], files[1::2], strict=True)
    data = [example for pair in pairs for example in examples(*pair)]
    weights = fit(data)
    for name, weight in zip(WEIGHTS, weights, strict=True):
        print(f'    "{name}": {weight:.2f},')
    first = np.mean([(features @ weights).argmax() == right for features, right in data])
    print(f"{len(data)} words, {first:.1%} ranked first")


if __name__ == "__main__":
    main()
