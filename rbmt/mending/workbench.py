"""An installed pair with the changes that are in service, open for study and for trials."""

import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Self

from rbmt import pieces
from rbmt.languages import Language
from rbmt.mending.changes import Change
from rbmt.mending.installed import InstalledPair
from rbmt.mending.lexicon import Lexicon
from rbmt.mending.overlay.build import compile_overlay
from rbmt.mending.study.alignment import align_all
from rbmt.mending.study.drafts import draft_all
from rbmt.mending.study.finals import analyse_finals
from rbmt.mending.study.kept import contractions_in, reconcile
from rbmt.mending.study.records import FinalWord, Segment, Study
from rbmt.serbian import to_latin

# Alignment takes time as the square of the length, and says little about a whole page.
_LONGEST = 2000
_WORD = re.compile(r"\w+")


class Workbench:
    """Holds a scratch folder until it is closed. It is for one thread at a time."""

    def __init__(self, installed: InstalledPair, in_service: Iterable[Change] = ()) -> None:
        self._installed = installed
        self._installed_lexicon = Lexicon(installed)
        self._open = ExitStack()
        self.in_service = tuple(in_service)
        self.mended = installed
        self.lexicon = self._installed_lexicon
        if self.in_service:
            mode_file = self._open.enter_context(self.trial([])) / installed.mode_file.name
            self.mended = InstalledPair.read(installed.pair, mode_file)
            self.lexicon = Lexicon(self.mended)

    def study(self, segments: Iterable[Segment]) -> list[Study]:
        """Analyse and align the segments, for mining, refinement, learning and replay to share.

        One is left out if a side is blank or over 2,000 characters, or if the engine fails on it.
        """
        mode = self._installed.mode_pair
        cleaned = (
            Segment(_clean(_as_listed(one, mode.source)), _clean(other), name)
            for one, other, name in segments
        )
        kept = [each for each in cleaned if all(0 < len(side) <= _LONGEST for side in each[:2])]
        drafts = draft_all(self.mended, [segment.source for segment in kept])
        drafted = [
            (
                each._replace(final=_as_listed(each.final, mode.target, draft.translation.text)),
                draft,
            )
            for each, draft in zip(kept, drafts, strict=True)
            if draft is not None
        ]
        finals = self._analyse([segment.final for segment, _ in drafted])
        contractions = contractions_in(draft for _, draft in drafted)
        usable = [
            (segment, draft, reconcile(draft, segment.final, final, contractions))
            for (segment, draft), final in zip(drafted, finals, strict=True)
        ]
        links = align_all([(draft, final) for _, draft, final in usable])
        return [Study(*each, linked) for each, linked in zip(usable, links, strict=True)]

    def analyse_targets(self, texts: Sequence[str]) -> list[tuple[FinalWord, ...]]:
        return self._analyse([_as_listed(each, self._installed.mode_pair.target) for each in texts])

    def _analyse(self, texts: Sequence[str]) -> list[tuple[FinalWord, ...]]:
        generator = self.mended.dictionary(self.mended.generator)
        return analyse_finals(texts, self._installed.target_analyser(), generator)

    @contextmanager
    def trial(self, changes: Sequence[Change]) -> Iterator[Path]:
        """A passing overlay of the changes in service and these."""
        with tempfile.TemporaryDirectory(prefix="rbmt-") as scratch:
            everything = [*self.in_service, *changes]
            yield compile_overlay(
                self._installed, self._installed_lexicon, everything, Path(scratch)
            )

    def close(self) -> None:
        self._open.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exc_info: object) -> None:
        self.close()


def _as_listed(text: str, language: Language, raw: str = "") -> str:
    """In the alphabet of the pair's dictionaries, but for words that the engine left in another."""
    if language.code != "sh":
        return text
    left = set(_WORD.findall(raw))
    return _WORD.sub(lambda word: word[0] if word[0] in left else to_latin(word[0]), text)


def _clean(text: str) -> str:
    return " ".join(piece.text for piece in pieces.cut(text, pieces.LINE_BREAKS, len(text) + 1))
