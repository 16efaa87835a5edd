"""Cuts a segment into tokens, in any script, and says which of them must never change."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum
from functools import cached_property, lru_cache
from itertools import accumulate

import regex

from spe_training.text.casing import uncapitalise

# A segment's words lie between a start mark and END. Its opening capital is moved into the
# start mark, so that a word is the same word at the start of a sentence as anywhere else.
START_CAPITAL = "<start-capital>"
START_SMALL = "<start-small>"
END = "<segment-end>"
MARKS = frozenset({START_CAPITAL, START_SMALL, END})

_UNSPACED = r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}\p{Myanmar}\p{Tibetan}]"
_LETTER = rf"[[\p{{L}}\p{{M}}_\u00ad\u200c\u200d]--{_UNSPACED}]"
_ALPHANUMERIC = rf"[{_LETTER}\p{{N}}]"
_HTML_NAMES = "[a-z]{1,2}|big|code|div|kbd|nowiki|pre|ref|samp|small|span|strong|sub|sup|var"
_CODE = r"""
    (?:[a-z]{2,12}://|www\.)[^\s<>"«»“”|\]]*[^\s<>"«»“”|\].,;:!?)'’]   # URL
  | [\w.+-]{1,64}@\w[\w-]*(?:\.\w[\w-]*)+                             # e-mail address
  | %(?:\(\w+\)|\d+\$)?[-+\#0']?[\d*]*(?:\.[\d*]+)?[A-Za-z]+           # printf
  | \$\d+ | \$\{\w+\} | \$[A-Za-z_]\w* | \{[\w.:!]*\}                 # other placeholders
  | \{\{[A-Z]+(?::|\}\}) | \{\{ | \}\} | \[\[ | \]\] | \|             # wikitext
  | </\w+> | <\w+\ ?/> | <\w+\ [\w-]+=[^<>]*> | <(?:HTML_NAMES|[a-z]+\d+)>
  | &\#?\w+; | [\n\r\ufffc\p{Co}]
""".replace("HTML_NAMES", _HTML_NAMES)
_NUMBER = rf"""
    (?:(?<![^\s(])[-−+](?=\d))?
    {_LETTER}*+ \p{{N}} {_ALPHANUMERIC}*+
    (?: (?:[.,:/'’]|[\u00a0\u202f](?=\d{{3}}\b)) \d {_ALPHANUMERIC}*+ )*
"""
# An apostrophe stays with the word before it: l' + home, don' + t.
_WORD = rf"{_LETTER}+ (?:·{_LETTER}+)* (?:['’](?={_ALPHANUMERIC}))? | {_UNSPACED}\p{{M}}*"
_FLAGS = regex.VERBOSE | regex.VERSION1
# This only saves time: such a word or mark before a space can be nothing else.
_PLAIN = r"(?:[a-zA-Zß-öø-ž\u0400-\u045f]++(?=,?\ ) | [,.](?=\ |$))"
_TOKEN = regex.compile(
    rf"((?=\S) (?:{_PLAIN} | {_CODE} | {_NUMBER} | {_WORD} | \S) | [\n\r])", _FLAGS
)
_KIND = regex.compile(rf"(?P<CODE>{_CODE}) | (?P<NUMBER>{_NUMBER}) | (?P<WORD>{_WORD})", _FLAGS)
_UNSPACED_START = regex.compile(_UNSPACED)
_FIRST_UNSPACED = "\u0e00"
_METRIC_TOKEN = re.compile(r"\w+|[^\w\s]")


class Kind(Enum):
    WORD = "word"
    NUMBER = "number"
    CODE = "code"
    PUNCTUATION = "punctuation"
    MARK = "mark"


@dataclass(frozen=True)
class Segment:
    """A text cut into tokens: `gaps[i]` precedes `tokens[i]`, and one more gap ends the text."""

    tokens: list[str]
    gaps: list[str]

    def text(self) -> str:
        return "".join(
            gap + token for gap, token in zip(self.gaps, [*self.tokens, ""], strict=True)
        )

    @cached_property
    def ranges(self) -> list[tuple[int, int]]:
        """Each token's range of characters."""
        widths = (len(gap) + len(token) for gap, token in zip(self.gaps, self.tokens, strict=False))
        ends = zip(accumulate(widths), self.tokens, strict=True)
        return [(end - len(token), end) for end, token in ends]

    def words(self) -> list[str]:
        """The tokens as the models read them: composed, and between the marks."""
        words = [unicodedata.normalize("NFC", token) for token in self.tokens]
        first = next((word for word in words if kind_of(word) is Kind.WORD), "")
        start = START_SMALL if first[:1].islower() else START_CAPITAL
        if words and words[0] == first:
            words[0] = uncapitalise(first)
        return [start, *words, END]


def tokenise(text: str) -> Segment:
    pieces = _TOKEN.split(text)
    return Segment(tokens=pieces[1::2], gaps=pieces[::2])


def metric_tokens(text: str) -> list[str]:
    """The plainer tokens that scores are counted in: runs of letters, and single marks."""
    return _METRIC_TOKEN.findall(text)


@lru_cache(maxsize=1 << 15)
def kind_of(token: str) -> Kind:
    if token in MARKS:
        return Kind.MARK
    if token.isalpha() and max(token) < _FIRST_UNSPACED:
        return Kind.WORD
    match = _KIND.fullmatch(token.rstrip("'’"))
    return Kind[match.lastgroup] if match and match.lastgroup else Kind.PUNCTUATION


def is_word(token: str) -> bool:
    return kind_of(token) is Kind.WORD


def is_protected(token: str) -> bool:
    """Whether the token is a number, URL, placeholder or piece of markup."""
    return kind_of(token) in (Kind.NUMBER, Kind.CODE)


def is_unspaced(token: str) -> bool:
    """Whether the token is in a script written without spaces between words."""
    return _UNSPACED_START.match(token) is not None


def fold(token: str) -> str:
    """The form under which a token is counted: all numbers are one word, as is all code."""
    return f"<any {kind_of(token).value}>" if is_protected(token) else token.lower()
