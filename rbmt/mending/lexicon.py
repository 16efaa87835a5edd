"""Looks words up in a pair's compiled dictionaries, since packages ship no `.dix`."""

import re
from collections.abc import Iterable
from pathlib import Path

from rbmt.apertium.stream import fields
from rbmt.mending import tools
from rbmt.mending.changes import Form, Word, is_lemma, is_writable
from rbmt.mending.installed import InstalledPair
from rbmt.mending.readings import QUEUE, Reading, parse
from rbmt.mending.sampling import Sample, sample_patterns
from rbmt.mending.tags import NAME, Tags

Lexeme = tuple[str, str]
"""A lemma, in the dictionary's own case, and a part of speech."""

_LISTED = re.compile(r"^(.*?>(?:#[^:]*)?):(.*)$", re.MULTILINE)


class Listing:
    """Lists what a transducer holds for a lemma. A run is slow to start, so `fetch` in bulk."""

    def __init__(self, path: Path, *options: str) -> None:
        self._path = path
        self._options = options
        self._pairs: dict[Lexeme, list[tuple[Tags, str]]] = {}
        self._samples: dict[tuple[str, ...], Sample] = {}
        self._woken: dict[str, bool] = {}

    def fetch(self, lexemes: Iterable[Lexeme]) -> None:
        wanted = sorted(set(lexemes) - self._pairs.keys())
        self._pairs.update((lexeme, []) for lexeme in wanted if not is_lemma(lexeme[0]))
        wanted = [lexeme for lexeme in wanted if lexeme not in self._pairs]
        replies = self._ask([self._pattern(*lexeme) for lexeme in wanted])
        for lexeme, reply in zip(wanted, replies, strict=True):
            found = {(parse(left)[0].tags, right) for left, right in _LISTED.findall(reply)}
            self._pairs[lexeme] = sorted(found)

    def pairs(self, lemma: str, pos: str) -> list[tuple[Tags, str]]:
        """Each of the lemma's tag sequences, with what stands on the other side."""
        self.fetch([(lemma, pos)])
        return self._pairs[lemma, pos]

    def fetch_any_case(self, readings: Iterable[Reading]) -> None:
        self.fetch((lemma, each.pos) for each in readings if each.tags for lemma in _cases(each))

    def word(self, reading: Reading) -> Word | None:
        """The listed word of a reading, whose lemma may have taken on the case of the text."""
        lemmas = (lemma for lemma in _cases(reading) if self.pairs(lemma, reading.pos))
        return (
            next((Word(lemma, (reading.pos,)) for lemma in lemmas), None) if reading.tags else None
        )

    def forms(self, word: Word) -> list[Form]:
        return [
            Form(surface, tags)
            for tags, written in self.pairs(word.lemma, word.tags[0])
            if tags[: len(word.tags)] == word.tags
            and is_writable(surface := written.replace("~", ""))
        ]

    def woken(self, surfaces: Iterable[str]) -> dict[str, str]:
        """Each surface, with the mark that wakes the post-generator on a multiword's outer words.

        They get it if this generator gives it to them alone. Without it, "de" is never elided.
        """
        split = {surface: surface.split(" ") for surface in surfaces}
        outer = {word for words in split.values() if words[1:] for word in (words[0], words[-1])}
        wanted = sorted(outer - self._woken.keys())
        requests = [f"~{word}" for word in wanted]
        replies = tools.ask("lt-paradigm", "-z", "-a", self._path, requests=requests)
        self._woken.update(zip(wanted, (bool(each.strip()) for each in replies), strict=True))
        for words in split.values():
            for at in (0, -1) if words[1:] else ():
                words[at] = "~" * self._woken[words[at]] + words[at]
        return {surface: " ".join(words) for surface, words in split.items()}

    def sample(self, pos: str, like: str) -> Sample:
        """Of the words of this part of speech, in the script of the word `like`."""
        patterns = sample_patterns(pos, like)
        if patterns not in self._samples:
            listed = tools.opening(
                "lt-paradigm", "-z", *self._options, self._path, requests=patterns
            )
            self._samples[patterns] = Sample(listed)
        return self._samples[patterns]

    def _pattern(self, lemma: str, pos: str) -> str:
        head, mark, queue = lemma.partition(QUEUE)
        return f"{head}<{pos}><*>{mark}{queue}"

    def _ask(self, patterns: list[str]) -> list[str]:
        return tools.ask("lt-paradigm", "-z", *self._options, self._path, requests=patterns)


def _cases(reading: Reading) -> list[str]:
    lemma = reading.lemma
    return [lemma, lemma.title()] if reading.pos == NAME else [lemma.lower(), lemma]


class _BilingualListing(Listing):
    def _pattern(self, lemma: str, pos: str) -> str:
        return f"{lemma}<{pos}><*>"


class Lexicon:
    """The three dictionaries of a pair. It remembers every answer."""

    def __init__(self, installed: InstalledPair) -> None:
        self._bilingual = installed.dictionary(installed.bilingual)
        self._options: dict[Reading, tuple[Reading, ...]] = {}
        self.source = Listing(installed.dictionary(installed.analyser), "-a")
        self.target = Listing(installed.dictionary(installed.generator))
        self.bilingual: Listing = _BilingualListing(self._bilingual)

    def translations(self, readings: Iterable[Reading]) -> dict[Reading, tuple[Reading, ...]]:
        """The options for each source reading, in the dictionary's order."""
        readings = set(readings)
        wanted = sorted(readings - self._options.keys())
        requests = [f"^{reading}$" for reading in wanted]
        replies = tools.ask("lt-proc", "-z", "-b", self._bilingual, requests=requests)
        for reading, reply in zip(wanted, replies, strict=True):
            options = (parse(field)[0] for field in fields(reply.strip("^$"))[1:])
            self._options[reading] = tuple(option for option in options if option.tags)
        return {reading: self._options[reading] for reading in readings}

    def often_adds(self, tag: str, pos: str, like: str) -> bool:
        """Whether many translations of words such as `like` are given this tag."""
        found = self.translations(self.source.sample(pos, like).readings).values()
        firsts = [options[0] for options in found if options]
        return 4 * sum(tag in option.tags for option in firsts) > len(firsts)
