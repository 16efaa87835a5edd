"""Fits the weights in rbmt/paradigms/ranking.py, on words outside the sample that is reported.

Usage: python -m benchmarks.paradigms_tuning DIX WORDS [DIX WORDS]...
"""

import random
import sys

import numpy as np
from scipy.optimize import minimize
from scipy.special import softmax

from rbmt.paradigms.candidates import find_candidates
from rbmt.paradigms.dix.reader import read_monodix
from rbmt.paradigms.evaluation import commonest_form, spread_sample, without
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.lexicon import Lexicon
from rbmt.paradigms.morphology import Morphology
from rbmt.paradigms.ranking import WEIGHTS
from spe_training.io.textfiles import read_lines

LIST_LENGTHS = (None, None, 20_000, 0)
RANDOM_WORDS = 150


def random_sample(words, frequencies, seed):
    """Words as a campaign meets them: most of common paradigms, and in any of their forms."""
    shuffler = random.Random(seed)
    for word in shuffler.sample(words, RANDOM_WORDS):
        forms = [word.stem + suffix for suffix in word.paradigm.readings]
        weights = [frequencies(form) + frequencies.floor / 10 for form in forms]
        yield word, shuffler.choices(forms, weights)[0]


def examples(dix, word_list):
    """The features of a word's candidates, and which one is right."""
    monodix = read_monodix(dix)
    monodix = without(monodix, spread_sample(Lexicon(monodix).words, seed=0))
    words, lines = Lexicon(monodix).words, read_lines(word_list)
    full = Frequencies.from_list(lines, word_list)
    for seed, length in enumerate(LIST_LENGTHS, 1):
        sample = {word: commonest_form(word, full) for word in spread_sample(words, seed)}
        sample.update(random_sample(words, full, seed))
        frequencies = Frequencies.from_list(lines[:length], word_list)
        morphology = Morphology.learn(without(monodix, sample), frequencies)
        for truth, given in sample.items():
            candidates = [each.word for each in find_candidates(morphology, given)]
            candidates = [word for word in candidates if word.stem[0] == given[0]]
            if truth in candidates:
                yield morphology.ranker.features(candidates, given), candidates.index(truth)


def fit(data):
    def loss(weights):
        total, gradient = weights @ weights / 2, weights.copy()
        for features, right in data:
            chances = softmax(features @ weights)
            total -= np.log(chances[right])
            gradient += chances @ features - features[right]
        return total, gradient

    return minimize(loss, np.zeros(len(WEIGHTS)), jac=True, method="L-BFGS-B").x


def main(arguments):
    pairs = zip(arguments[::2], arguments[1::2], strict=True)
    data = [example for pair in pairs for example in examples(*pair)]
    weights = fit(data)
    for name, weight in zip(WEIGHTS, weights, strict=True):
        print(f'    "{name}": {weight:.2f},')
    first = np.mean([(features @ weights).argmax() == right for features, right in data])
    print(f"{len(data)} words, {first:.1%} ranked first")


if __name__ == "__main__":
    main(sys.argv[1:])
