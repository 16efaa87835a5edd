"""A word's entry, both as forms to compile and as XML for the dictionary's maintainers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from rbmt.paradigms.dix.forms import Form, escape
from rbmt.paradigms.dix.monodix import DixEntry
from rbmt.paradigms.dix.writer import format_entry
from rbmt.paradigms.lexicon import Word
from rbmt.paradigms.questions import Kind, Question
from rbmt.paradigms.traits import lemma_traits


@dataclass(frozen=True)
class NewEntry:
    """A word with the paradigm that was found for it."""

    lemma: str
    stem: str
    paradigm: str
    traits: tuple[Kind, ...]
    """What the lemma is, to describe it by: its class first."""
    xml: str
    """The `<e>` element, and on further lines any companions that such words have."""
    forms: tuple[Form, ...] = field(repr=False)
    """All that those elements expand to."""
    common_forms: tuple[str, ...]
    """The forms to show a speaker: standard ones with no clitics, the lemma and then by use."""
    confirmation: Question
    """A no to this rules the entry out, and the questions go on."""


def build_entry(word: Word, companions: Sequence[Word], shares: dict[str, float]) -> NewEntry:
    entries = [
        DixEntry((Form(stem, escape(word.stem)), paradigm))
        for stem, paradigm in (word, *companions)
    ]
    suffixes = sorted(shares, key=lambda s: (s != word.paradigm.lemma_suffix, -shares[s]))
    traits = lemma_traits(word.paradigm)
    return NewEntry(
        word.lemma,
        word.stem,
        word.paradigm.name,
        tuple(kind for kind in Kind if kind in traits),
        "\n".join(format_entry(entry, word.lemma) for entry in entries),
        tuple(dict.fromkeys(form for entry in entries for form in entry.expand())),
        tuple(word.stem + suffix for suffix in suffixes if suffix in word.paradigm.standard),
        confirmation(word),
    )


def confirmation(word: Word) -> Question:
    values = (value for _, value in word.paradigm.parameters)
    return Question(Kind.ENTRY, " ".join((word.stem, word.paradigm.name, *values)))
