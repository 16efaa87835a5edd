"""Words that the engine passed through, when no dictionary can tell them from cognates."""

import random

from spe_training import Example, train


def examples(count):
    """Every word is new, and is copied from the source. One in eight has a "q" that becomes "k"."""
    generator = random.Random(0)

    def word():
        start, end = ("".join(generator.choices("abdeilmnoprstu", k=5)) for _ in range(2))
        return start + generator.choice("qkkfgvzc") + end

    raws = [" ".join(word() for _ in range(6)) for _ in range(count)]
    return [Example(raw, raw.replace("q", "k"), raw) for raw in raws]


def test_a_new_word_is_respelled_though_most_copied_words_are_right():
    raw = "morenkasilu tabilqodenu pusamvirela"
    assert train(examples(120)).suggest(raw, raw).text == "morenkasilu tabilkodenu pusamvirela"
