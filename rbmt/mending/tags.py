"""The tags that Apertium's pairs have in common, whatever their languages."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Tags = tuple[str, ...]

NOUN, NAME, ADJECTIVE, ADVERB, VERB = "n", "np", "adj", "adv", "vblex"
PREPOSITION, DETERMINER, DEFINITE = "pr", "det", "def"
NOMINALS = frozenset([NOUN, NAME, ADJECTIVE])
VERBS = frozenset([VERB, "vbmod", "vbser", "vbhaver", "vbdo", "vaux", "vbsint"])
MODIFIERS = frozenset([ADJECTIVE, ADVERB])
OPEN_CLASSES = NOMINALS | {ADVERB, VERB}


@dataclass(frozen=True)
class Feature:
    """A way in which words agree."""

    values: Tags
    either: Tags
    """Of a form that serves for several values."""
    undecided: str
    """Left by the bilingual dictionary for transfer to fill in."""

    def of(self, tags: Iterable[str]) -> str | None:
        return next((tag for tag in tags if tag in self.values or tag in self.either), None)


GENDER = Feature(("m", "f", "nt", "ut"), ("mf", "mfn"), "GD")
NUMBER = Feature(("sg", "pl", "du"), ("sp",), "ND")
FeatureName = Literal["gender", "number"]
FEATURES: dict[FeatureName, Feature] = {"gender": GENDER, "number": NUMBER}


def spell_tags(tags: Iterable[str]) -> str:
    return "".join(f"<{tag}>" for tag in tags)


def without_features(tags: Iterable[str]) -> Tags:
    return tuple(tag for tag in tags if not GENDER.of([tag]) and not NUMBER.of([tag]))


def word_class(pos: str) -> str:
    """The part of speech, with all kinds of verb as one."""
    return VERB if pos in VERBS else pos
