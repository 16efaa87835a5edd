"""Finds what an engine must not translate word by word: names, titles, symbols and paths."""

from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import regex

from omegat_bridge import TaggedText
from rbmt import Pair, Translation
from wikipost.languages.alphabets import is_latin, transliterate
from wikipost.translation.alignment import WORD
from wikipost.translation.clues import Clues, tagged_spans
from wikipost.translation.rewriting import Replacement, overlaps, without_overlaps

_CAPITALISED = r"\p{Lu}(?:\.|[\p{L}\p{M}]*(?:(?:-|['’](?!s\b))\p{L}[\p{L}\p{M}]*)*)"
_PARTICLES = "d[aeiou]s?|del|della|de l[ao]s?|van(?: de[nr]?)?|von|bin|ibn"
_PERSON = regex.compile(rf"{_CAPITALISED}(?:[ \xa0](?:(?:{_PARTICLES}) )?{_CAPITALISED})+(?!\w)")
_AFTER_A_PARTICLE = regex.compile(rf" (?:{_PARTICLES}) ({_CAPITALISED})")
_RUN = regex.compile(rf"(?<!\w){_CAPITALISED}(?: {_CAPITALISED})+")
# Saints and monarchs have a name in every language.
_SAINT = regex.compile(r"(?i)\b(?:sant?[aeo]?|sainte?|são|st\.?)[ -]\Z")
_ORDINAL = regex.compile(r" [IVX]+\b(?!\.\s\p{Lu})")
_HYPHENATED = regex.compile(r"(?<![\w-])(\p{Lu}\p{Ll}+)(?:-\p{Ll}{1,4})+-\p{Lu}\p{L}+")
_POSSESSIVE = regex.compile(r"['’]s\b")
_QUOTED = regex.compile(r"(?<=[«“„\"])\p{Lu}[^«»“”„\"]{1,80}(?=[»”“\"])")
_LETTER = regex.compile(
    r"(?<=\p{Ll},? )\p{Lu}(?![\w'’])|(?<![\w'’])\p{Lu}(?=\. ?\p{Lu}|-\w)|(?<=\w-)\p{Lu}(?![\w'’])"
)
_IDENTIFIER = regex.compile(
    r"""(?<![\w/\\.@-])(?:
        (?:~|\.{1,2})?(?:/[\w.-]*\w){2,}/? | [A-Za-z]:\\[\w.\\-]*\w     # a path
      | [\w.-]++@[\w.-]*\w                                              # an e-mail address
      | [\w-]{2,}+(?:[./][\w-]++)*(?<=\.[a-z][a-z0-9]{1,3})(?:/[\w./-]*\w)?  # a file or a domain
      | [^\W_]++(?:_[^\W_]++)+                                          # snake_case
    )""",
    regex.X,
)
_MOST_WORDS_IN_A_TITLE = 12
# In these a name takes case endings, which the engine can add and a page's title lacks.
_DECLINING = {"be", "bs", "eu", "hr", "is", "pl", "ru", "sh", "sl", "sr", "szl", "uk"}


class Keeper:
    """Looks at one segment beside its raw MT. `italics` names its tags for italics."""

    def __init__(
        self,
        pair: Pair,
        source: TaggedText,
        reply: Translation,
        clues: Clues,
        italics: frozenset[str],
    ) -> None:
        self._pair, self._source, self._text = pair, source, source.text
        self._reply, self._clues, self._italics = reply, clues, italics

    def find(self) -> list[Replacement]:
        """The stretches of the source that the engine worded otherwise than it should have."""
        rules = (self._linked, self._identifiers, self._titles, self._people, self._mentions)
        found = (each for rule in (*rules, self._foreign, self._letters) for each in rule())
        kept = (part for each in without_overlaps(found) for part in self._between_tags(each))
        # The engine can make "X's house" into "la casa de X" only if it knows X.
        return [
            each
            for each in kept
            if not self._is_right(each) and not _POSSESSIVE.match(self._text, each.end)
        ]

    def wording(self, start: int, end: int) -> str:
        """What the engine made of a stretch. Empty if it does not tell."""
        targets = [
            link.target for link in self._reply.provenance if overlaps(link.source, (start, end))
        ]
        if not targets:
            return ""
        return self._reply.text[min(targets)[0] : max(last for _, last in targets)]

    def _as_it_is(self, start: int, end: int) -> Replacement:
        return Replacement(start, end, self._text[start:end])

    def _tags_inside(self, start: int, end: int) -> set[int]:
        return {tag.offset for tag in self._source.tags if start < tag.offset < end}

    def _linked(self) -> Iterator[Replacement]:
        for _, start, end in tagged_spans(self._source):
            label = self._text[start:end]
            if not (name := self._clues.names.get(label)):
                continue
            if label[0].isupper():
                yield Replacement(start, end, name)
            # Another noun might not agree with its article, so the engine's own is preferred.
            elif label[0].islower() and self._unknown_share(start, end):
                is_plain = name[1:2].islower()
                yield Replacement(start, end, name[0].lower() + name[1:] if is_plain else name)

    def _mentions(self) -> Iterator[Replacement]:
        runs = [run.span() for run in _RUN.finditer(self._text) if run.start()]
        for mention in self._clues.mention.finditer(self._text):
            start, end = mention.span()
            if any(a <= start and end <= b and b - a > end - start for a, b in runs):
                continue
            if name := self._clues.names.get(mention[0]):
                yield Replacement(start, end, name)
            # Otherwise the title "Los niños" would hold back every sentence that begins so.
            elif (
                mention[0] == self._text
                or self._unknown_share(start, end)
                or _RUN.search(mention[0])
            ):
                yield self._as_it_is(start, end)

    def _identifiers(self) -> Iterator[Replacement]:
        return (self._as_it_is(*found.span()) for found in _IDENTIFIER.finditer(self._text))

    def _titles(self) -> Iterator[Replacement]:
        """Italics mark a work, a species or a foreign phrase, unless they stress known words."""
        spans = [
            (start, end) for name, start, end in tagged_spans(self._source) if name in self._italics
        ]
        for start, end in spans:
            words = WORD.findall(self._text, start, end)
            if not words or not is_latin(self._text[start:end]):
                continue
            is_sentence = len(words) > 4 and self._text[start:end].endswith(".")
            is_title = not words[0].islower() and len(words) <= _MOST_WORDS_IN_A_TITLE
            # A link on some of the words makes it a note, such as "See also: …".
            is_note = self._tags_inside(start, end)
            parts, unknown = self._parts_of_speech(start, end), self._unknown_share(start, end)
            is_speech = self._text[:start].endswith(": ") and len(words) > 4 and not unknown
            is_a_known_name = parts == ["np"]
            is_title = is_title and not (is_sentence or is_note or is_speech or is_a_known_name)
            if is_title or 2 * unknown >= 1:
                yield self._as_it_is(start, end)
        for quoted in _QUOTED.finditer(self._text):
            if is_latin(quoted[0]) and 2 * self._unknown_share(*quoted.span()) >= 1:
                yield self._as_it_is(*quoted.span())

    def _people(self) -> Iterator[Replacement]:
        source, target = self._pair.source, self._pair.target
        reached = 0
        for start, first_end in self._reply.given_names:
            name = _PERSON.match(self._text, start) if start >= reached else None
            reached = name.end() if name else reached
            if not name or _SAINT.search(self._text, 0, start) or _ORDINAL.search(name[0]):
                continue
            if any(link.source == name.span() for link in self._reply.provenance):
                continue  # The dictionary has the whole name.
            is_set_off = name.span() in (span[1:] for span in tagged_spans(self._source))
            is_set_off = is_set_off or name[0] == self._text
            # "Roman Empire" has no first name. A Slavic surname looks like an epithet.
            if self._parts_of_speech(start, first_end) == ["adj"] or not (
                is_set_off or is_latin(name[0])
            ):
                continue
            tails = _AFTER_A_PARTICLE.finditer(self._text, *name.span())
            # After "de", a known name is more often a place, and so is any word after a surname.
            end = next(
                (
                    tail.start()
                    for tail in tails
                    if not self._is_common(*tail.span(1))
                    or not (is_set_off or " " not in self._text[start : tail.start()])
                ),
                name.end(),
            )
            spans = [(start, end)] if " " in self._text[start:end].replace("\xa0", " ") else []
            if target.code in _DECLINING or not is_latin(name[0]):
                words = WORD.finditer(self._text, start, end)
                spans = [word.span() for word in words if self._is_common(*word.span())]
            for first, last in spans:
                if spelt := transliterate(self._text[first:last], source, target):
                    yield Replacement(first, last, spelt)

    def _foreign(self) -> Iterator[Replacement]:
        """A run of capitalised words, of which the engine knows a few only by chance."""
        for place in _HYPHENATED.finditer(self._text):
            if is_latin(place[0]) and self._unknown_share(*place.span(1)):
                yield self._as_it_is(*place.span())
        for run in _RUN.finditer(self._text):
            start, end = run.span()
            first = WORD.match(self._text, start)
            # Where names are declined, many are unknown that are not foreign.
            if not first or not is_latin(run[0]) or self._pair.source.code in _DECLINING:
                continue
            opens_unknown = self._unknown_share(*first.span())
            unknown = self._unknown_share(start, end) * len(WORD.findall(run[0]))
            is_whole = not self._tags_inside(start, end)
            if is_whole and (opens_unknown or (start and unknown >= 2)):
                yield self._as_it_is(start, end)

    def _letters(self) -> Iterator[Replacement]:
        for letter in _LETTER.finditer(self._text):
            is_pronoun = letter[0] == "I" and self._pair.source.code in ("da", "en")
            if is_latin(letter[0]):
                if not is_pronoun:
                    yield self._as_it_is(*letter.span())
            elif self._text.startswith(".", letter.end()) and (
                initial := transliterate(letter[0], self._pair.source, self._pair.target)
            ):
                yield Replacement(*letter.span(), initial)

    def _between_tags(self, whole: Replacement) -> Iterator[Replacement]:
        """A tag inside a stretch must stay in its place, so it divides the stretch."""
        inside = self._tags_inside(whole.start, whole.end)
        if not inside:
            yield whole
        elif whole == self._as_it_is(whole.start, whole.end):
            for start, end in pairwise([whole.start, *sorted(inside), whole.end]):
                if words := list(WORD.finditer(self._text, start, end)):
                    yield self._as_it_is(words[0].start(), words[-1].end())

    def _is_right(self, wanted: Replacement) -> bool:
        if not self._reply.provenance:
            return bool(
                regex.search(rf"(?<!\w){regex.escape(wanted.text)}(?!\w)", self._reply.text)
            )
        written = self.wording(wanted.start, wanted.end)
        is_inside_a_word = any(
            link.source[0] <= wanted.start
            and wanted.end <= link.source[1]
            and link.source != wanted[:2]
            for link in self._reply.provenance
        )
        if is_inside_a_word or written.strip(".,") == wanted.text.strip(".,"):
            return True
        ours, theirs = wanted.text.split(), written.split()
        return (
            self._pair.target.code in _DECLINING
            and len(ours) == len(theirs)
            and all(len(a) > 3 and b.startswith(a[:-1]) for a, b in zip(ours, theirs, strict=True))
        )

    def _is_common(self, start: int, end: int) -> bool:
        """Whether the engine took a capitalised word for a common one."""
        parts = self._parts_of_speech(start, end)
        return self._text[start].isupper() and any(part not in ("", "np") for part in parts)

    def _parts_of_speech(self, start: int, end: int) -> list[str]:
        """Those of the words that the engine wrote for a stretch."""
        links = self._reply.provenance
        targets = {link.target for link in links if start <= link.source[0] < link.source[1] <= end}
        return [part for place, part in self._reply.parts_of_speech if place in targets]

    def _unknown_share(self, start: int, end: int) -> float:
        words = [word for word in WORD.findall(self._text, start, end) if not word.isdecimal()]
        return sum(word.casefold() in self._unknown for word in words) / max(len(words), 1)

    @cached_property
    def _unknown(self) -> set[str]:
        """Apertium copies a word that it does not know."""
        text = self._reply.text
        return {
            w.casefold()
            for start, end in self._reply.unknown
            for w in WORD.findall(text, start, end)
        }
