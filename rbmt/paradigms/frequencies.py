"""How often each form occurs: from a word list, from text, or from the `wordfreq` package."""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping

import regex

from rbmt.languages import Language
from rbmt.paradigms.errors import BadWordList
from rbmt.wikipedia_codes import code_names

_WORD = regex.compile(r"[\p{L}\p{M}]+(?:[-·][\p{L}\p{M}]+)*")


class Frequencies:
    """Counts of forms, whatever their case. Only their ratios matter, and there may be none."""

    def __init__(self, counts: Mapping[str, float] | None = None) -> None:
        self._counts: dict[str, float] = {}
        for form, count in (counts or {}).items():
            if count > 0:
                key = unicodedata.normalize("NFC", form).casefold()
                self._counts[key] = self._counts.get(key, 0) + count
        self.floor = min(self._counts.values(), default=1.0)
        """The lowest count: anything rarer was left out."""

    def __call__(self, form: str) -> float:
        return self._counts.get(form.casefold(), 0)

    def __len__(self) -> int:
        return len(self._counts)

    @classmethod
    def from_list(cls, lines: Iterable[str], name: str) -> "Frequencies":
        """Read lines of `word<TAB>count`. Raises BadWordList, citing `name`."""
        counts: dict[str, float] = {}
        for number, line in enumerate(lines, 1):
            if not line.strip():
                continue
            word, _, written = line.partition("\t")
            try:
                count = float(written)
            except ValueError:
                count = math.nan
            if not (word.strip() and 0 <= count < math.inf):
                raise BadWordList(
                    f"{name}, line {number}: expected word<TAB>count, not {line[:60]!r}"
                )
            counts[word.strip()] = counts.get(word.strip(), 0) + count
        return cls(counts)

    @classmethod
    def from_text(cls, lines: Iterable[str]) -> "Frequencies":
        return cls(Counter(word for line in lines for word in words_in(line)))

    @classmethod
    def for_language(cls, language: Language) -> "Frequencies":
        """The list that `wordfreq` has for the language, or else an empty one."""
        import wordfreq

        # Asked for a language that it lacks, wordfreq would give the nearest that it has.
        codes = ["sh"] if language.code in ("bs", "hr") else code_names(language.code)
        code = next((each for each in codes if each in wordfreq.available_languages()), None)
        return cls(wordfreq.get_frequency_dict(code) if code else {})


def words_in(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFC", text))
