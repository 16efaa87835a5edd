"""What the readers of one corpus share: what is wanted, and a tally of what was not."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from rbmt import Language, Pair
from spe_training import Progress, silent
from spe_training.io import Member, decode_chunks, stream_lines
from wikipost.corpus.languages import find_sides, language_of, pair_of


@dataclass
class Intake:
    pair: Pair
    engine: str = ""
    """If given, only post-edits of an engine whose name starts so are wanted."""
    via: Language = field(default_factory=lambda: Language("en"))
    """The language of gettext's message ids."""
    progress: Progress = silent
    skipped: Counter[str] = field(default_factory=Counter)
    languages: set[str] = field(default_factory=set)
    assumptions: list[str] = field(default_factory=list)
    """What the files did not say, and the user should know was taken for granted."""
    bytes_read: int = 0
    bytes_in_all: int = 0

    def text(self, member: Member) -> Iterator[str]:
        return decode_chunks(member.chunks(self._advance), member.name)

    def lines(self, member: Member) -> Iterator[str]:
        return stream_lines(self.text(member))

    def sides(self, codes: tuple[str, ...]) -> tuple[int, int] | None:
        """The indices of the pair's languages. If either is missing, the segment is counted out."""
        source, target = find_sides(codes, self.pair)
        if source is None or target is None:
            self.languages.update(str(language_of(code) or code) for code in codes if code)
            self.skipped["not in both languages"] += 1
            return None
        return source, target

    def is_for(self, named: str) -> bool:
        """Whether a segment that names its pair so is wanted, as it is if that is no pair."""
        pair = pair_of(named)
        if pair is None or find_sides((str(pair.source), str(pair.target)), self.pair) == (0, 1):
            return True
        self.languages.add(str(pair))
        return False

    def _advance(self, count: int) -> None:
        self.bytes_read += count
        if megabytes := self.bytes_in_all >> 20:
            self.progress("Reading megabytes", self.bytes_read >> 20, megabytes)
