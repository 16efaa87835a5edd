"""The open-class words of a dictionary, each a stem and a paradigm, indexed by suffix."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rbmt.paradigms.dix.forms import Form
from rbmt.paradigms.dix.monodix import DixEntry, Monodix, Paradigm
from rbmt.paradigms.errors import BadDictionary

_OPEN_CLASSES = frozenset({"n", "np", "adj", "adv", "vblex", "v"})
# Possessives, question words and their like are closed classes, even if tagged as adjectives.
_CLOSED_SUBCLASSES = frozenset({"pos", "itg", "dem", "rel", "ind"})


class Word(NamedTuple):
    stem: str
    paradigm: Paradigm

    @property
    def lemma(self) -> str:
        return self.stem + self.paradigm.lemma_suffix


class SuffixIndex:
    """Finds every way to cut a form into a stem and an ending of some paradigm."""

    def __init__(self, paradigms: Iterable[Paradigm]) -> None:
        self._paradigms: dict[str, list[Paradigm]] = {}
        for paradigm in paradigms:
            for suffix in {ending.surface for ending in paradigm.endings}:
                self._paradigms.setdefault(suffix, []).append(paradigm)

    def split(self, form: str) -> Iterator[Word]:
        for cut in range(len(form), 0, -1):
            for paradigm in self._paradigms.get(form[cut:], ()):
                yield Word(form[:cut], paradigm)


class Lexicon:
    """The words to learn from, and the paradigms that a new one may take."""

    def __init__(self, monodix: Monodix) -> None:
        self.words = tuple(dict.fromkeys(filter(None, map(_open_word, monodix.entries))))
        # One that only ever follows an altered stem covers part of a word, not all of it.
        partial = set(map(_on_altered_stem, monodix.entries)) - {w.paradigm for w in self.words}
        self.paradigms = tuple(p for p in monodix.paradigms if _is_open(p) and p not in partial)
        if not self.paradigms:
            raise BadDictionary(
                f"{monodix.name} has no paradigm for nouns, names, adjectives, adverbs or verbs; "
                "is it the monolingual dictionary?"
            )
        self.index = SuffixIndex(self.paradigms)
        self.function_words = tuple(_function_words(monodix))
        """The forms of the closed classes."""
        self._closed = {form.surface for form in self.function_words}
        self._by_stem: dict[str, list[Word]] = {}
        for word in self.words:
            self._by_stem.setdefault(word.stem, []).append(word)

    def analyse(self, form: str) -> list[Word]:
        """The words that already have this form, clitics aside."""
        return [
            word
            for cut in range(len(form), 0, -1)
            for word in self._by_stem.get(form[:cut], ())
            if form[cut:] in word.paradigm.readings
        ]

    def knows(self, form: str) -> bool:
        return form in self._closed or bool(self.analyse(form))

    def is_only(self, form: str, word: Word) -> bool:
        """Whether the form can be of no other word, even with its capitals ignored."""
        return all(
            spelling not in self._closed and set(self.analyse(spelling)) <= {word}
            for spelling in {form, form.lower()}
        )


def _open_word(entry: DixEntry) -> Word | None:
    """The entry as a word, unless it is of a closed class, a multiword or an altered stem."""
    match entry.parts:
        case (Form() as stem, Paradigm() as paradigm) if (
            stem.surface == stem.analysis
            and stem.surface
            and " " not in stem.surface
            and _is_open(paradigm)
        ):
            return Word(stem.surface, paradigm)
    return None


def _on_altered_stem(entry: DixEntry) -> Paradigm | None:
    match entry.parts:
        case (Form(surface, stem), Paradigm() as paradigm) if surface != stem and " " not in stem:
            return paradigm
    return None


def _function_words(monodix: Monodix) -> Iterator[Form]:
    for entry in monodix.entries:
        match entry.parts:
            case (*_, Paradigm() as last) if _is_open(last) or not last.plain:
                continue
            case (Form() | Paradigm(),) | (Form(), Paradigm()):
                for form in entry.expand():
                    if form.surface.isalpha() and not form.has_clitics:
                        yield form


def _is_open(paradigm: Paradigm) -> bool:
    return (
        paradigm.word_class in _OPEN_CLASSES
        and " " not in paradigm.lemma_suffix
        and _CLOSED_SUBCLASSES.isdisjoint(paradigm.shared_tags)
    )
