"""A made-up engine with a few known faults, and post-editors who mend them."""

import random

from spe_training import Example

NOUNS = ["tree", "house", "river", "garden", "window", "letter", "market", "island", "engine"]
VERBS = ["shows", "holds", "needs", "hides", "moves", "finds"]
SYLLABLES = ["ba", "de", "ki", "lo", "mu", "na", "pe", "ri", "so", "tu"]


def examples(count, seed=0):
    generator = random.Random(seed)
    return [_example(generator) for _ in range(count)]


def write(folder, examples):
    """Write the three line-parallel files, and return their paths."""
    paths = [folder / name for name in ("text.mt", "text.pe", "text.src")]
    for path, field in zip(paths, ("raw", "post_edit", "source"), strict=True):
        path.write_text("".join(f"{getattr(each, field)}\n" for each in examples), "utf-8")
    return paths


def _example(generator):
    verb = generator.choice(VERBS)
    pieces = [_phrase(generator), (verb, verb, verb[::-1]), _phrase(generator)]
    pieces += [("near", "near", "cerca"), _phrase(generator)]
    texts = map(" ".join, zip(*pieces, strict=True))
    return Example(*(f"{text[0].upper()}{text[1:]}." for text in texts))


def _phrase(generator):
    """Raw, post-edit and source."""
    noun, stem = generator.choice(NOUNS), "".join(generator.choices(SYLLABLES, k=3))
    whole, part = generator.randrange(1, 99), generator.randrange(1, 9)
    return generator.choice(
        [
            (f"the {noun}", f"the {noun}", f"el {noun[::-1]}"),
            (f"the {stem}", f"the {stem}", f"el {stem}"),
            ("the archive", "the file", "el archivo"),
            ("the big number", "the large number", "el gran número"),
            (f"the big {noun}", f"the big {noun}", f"el gran {noun[::-1]}"),
            ("the road", generator.choice(["the road", "the road", "the street"]), "la calle"),
            ("the bank", "the bank", "el banco"),
            ("the bank", "the shore", "el margen"),
            (f"the {stem}zion", f"the {stem}tion", f"el {stem}zion"),
            (f"{whole}.{part} miles", f"{whole},{part} miles", f"{whole}.{part} millas"),
            (f"page {whole}", f"page {whole + 1}", f"página {whole}"),
        ]
    )
