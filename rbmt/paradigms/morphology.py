"""All that is learned once from a dictionary and a word list."""

from dataclasses import dataclass

from rbmt.paradigms.companions import Companions
from rbmt.paradigms.determiners import Determiners
from rbmt.paradigms.dix.monodix import Monodix
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.lexicon import Lexicon
from rbmt.paradigms.questions import Kind
from rbmt.paradigms.ranking import Ranker
from rbmt.paradigms.traits import find_examples
from rbmt.paradigms.usage import Usage


@dataclass(frozen=True, repr=False)
class Morphology:
    """Build one with `learn`. It never changes, so threads may share it."""

    name: str
    frequencies: Frequencies
    lexicon: Lexicon
    usage: Usage
    ranker: Ranker
    companions: Companions
    determiners: Determiners
    examples: dict[Kind, tuple[str, ...]]

    @classmethod
    def learn(cls, monodix: Monodix, frequencies: Frequencies | None = None) -> "Morphology":
        """Raises BadDictionary if there is no paradigm that a new word could take."""
        frequencies = frequencies or Frequencies()
        lexicon = Lexicon(monodix)
        usage = Usage(lexicon, frequencies)
        return cls(
            monodix.name,
            frequencies,
            lexicon,
            usage,
            Ranker(lexicon, usage),
            Companions(monodix, lexicon),
            Determiners(lexicon, frequencies),
            find_examples(lexicon, frequencies),
        )
