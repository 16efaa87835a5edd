"""The dictionary's determiners, which show a noun's gender and number in a short phrase."""

from collections import defaultdict
from collections.abc import Iterable

from rbmt.paradigms.dix.forms import Direction
from rbmt.paradigms.dix.monodix import Tags
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.lexicon import Lexicon
from rbmt.paradigms.traits import GENDERS, NUMBERS

# Articles come last: they elide (l'home), disagree (el agua), or are suffixes.
_TYPES = ("dem", "ind", "def")
_CASES = {case: {case} for case in ("nom", "acc", "gen", "dat", "ins", "prp", "loc", "voc")}


class Determiners:
    def __init__(self, lexicon: Lexicon, frequencies: Frequencies) -> None:
        self.readings: dict[str, list[Tags]] = {}
        """The tags of each determiner's form."""
        lemmas: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        for form in lexicon.function_words:
            match form.tags:
                case ("det", kind, *_):
                    self.readings.setdefault(form.surface, []).append(form.tags)
                    if kind in _TYPES and form.direction is not Direction.ANALYSIS:
                        lemmas[kind, form.lemma][form.surface] = None

        def merit(key: tuple[str, str]) -> tuple[bool, int, float]:
            forms = lemmas[key]
            return len(forms) > 2, -_TYPES.index(key[0]), sum(map(frequencies, forms))

        self.frames = tuple(lemmas[max(lemmas, key=merit)]) if lemmas else ()
        """The forms of the one determiner that questions use."""

    def agrees(self, determiner: str, readings: Iterable[Tags]) -> bool:
        return any(
            all(_share(feature.values(), tags, other) for feature in (GENDERS, NUMBERS, _CASES))
            for tags in readings
            for other in self.readings[determiner]
        )


def _share(values: Iterable[set[str]], one: Tags, other: Tags) -> bool:
    """Whether both can have the same value of a feature. One with no value goes with any."""
    has = [(not marks.isdisjoint(one), not marks.isdisjoint(other)) for marks in values]
    return (True, True) in has or not all(map(any, zip(*has, strict=True)))
