"""Finds what an engine must not translate word by word: names, titles, symbols and paths."""

from collections.abc import Iterator
from itertools import chain, pairwise

import regex

from wikipost.languages.alphabets import is_latin, transliterate
from wikipost.translation.alignment import WORD
from wikipost.translation.clues import CAPITALISED, Clues, tagged_spans
from wikipost.translation.comparing import DECLINING, Compared
from wikipost.translation.headings import usual_wordings
from wikipost.translation.people import find_people
from wikipost.translation.rewriting import Replacement, without_overlaps
from wikipost.translation.unknown_words import cased_like, from_titles

_RUN = regex.compile(rf"(?<!\w){CAPITALISED}(?: {CAPITALISED})+")
_ALONE = regex.compile(
    r"(?<=(?:\b(?P<earlier>\w+) )?\b(?P<before>\p{Ll}+),? )\p{Lu}\p{Ll}+\b(?! \p{Lu})"
)
_HYPHENATED = regex.compile(r"(?<![\w-])(\p{Lu}\p{Ll}+)(?:-\p{Ll}{1,4})+-\p{Lu}\p{L}+")
_AFFIX = regex.compile(r"[-*]\p{L}+-?|\p{L}+-")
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


class Keeper:
    """Looks at one segment beside its raw MT. `italics` names its tags for italics."""

    def __init__(self, segment: Compared, clues: Clues, italics: frozenset[str]) -> None:
        self._segment, self._clues, self._italics = segment, clues, italics
        self._pair, self._source, self._text = segment.pair, segment.source, segment.text
        self._reply = segment.reply

    def find(self) -> list[Replacement]:
        """The stretches of the source that the engine worded otherwise than it should have."""
        found = chain(
            self._heading(),
            self._linked(),
            self._identifiers(),
            self._titles(),
            self._foreign_sites(),
            find_people(self._segment),
            self._mentions(),
            self._foreign(),
            self._letters(),
            self._surnames(),
            from_titles(self._segment, self._clues.names),
        )
        kept = (part for each in without_overlaps(found) for part in self._between_tags(each))
        # The engine can make "X's house" into "la casa de X" only if it knows X.
        return [
            each
            for each in kept
            if not self._is_right(each) and not _POSSESSIVE.match(self._text, each.end)
        ]

    def _heading(self) -> Iterator[Replacement]:
        if self._source in self._clues.headings and not self._source.tags:
            usual = usual_wordings(self._text, self._pair)
            if usual and self._reply.text not in usual:
                yield Replacement(0, len(self._text), usual[0])

    def _linked(self) -> Iterator[Replacement]:
        for _, start, end in tagged_spans(self._source):
            label = self._text[start:end]
            if not (name := self._clues.names.get(label)):
                continue
            if label[0].isupper():
                yield Replacement(start, end, name)
            # Another noun might not agree with its article, so the engine's own is preferred.
            elif label[0].islower() and self._segment.unknown_share(start, end):
                yield Replacement(start, end, cased_like(label, name))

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
                or self._segment.unknown_share(start, end)
                or _RUN.search(mention[0])
            ):
                yield self._segment.as_it_is(start, end)

    def _identifiers(self) -> Iterator[Replacement]:
        return (self._segment.as_it_is(*found.span()) for found in _IDENTIFIER.finditer(self._text))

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
            is_note = self._segment.tags_inside(start, end)
            parts, unknown = (
                self._segment.parts_of_speech(start, end),
                self._segment.unknown_share(start, end),
            )
            is_speech = self._text[:start].endswith(": ") and len(words) > 4 and not unknown
            is_word = parts == ["np"] or self._is_a_plain_word(start, end)
            is_title = is_title and not (is_sentence or is_note or is_speech or is_word)
            if is_title or 2 * unknown >= 1 or _AFFIX.fullmatch(self._text, start, end):
                yield self._segment.as_it_is(start, end)
        for quoted in _QUOTED.finditer(self._text):
            if is_latin(quoted[0]) and 2 * self._segment.unknown_share(*quoted.span()) >= 1:
                yield self._segment.as_it_is(*quoted.span())

    def _is_a_plain_word(self, start: int, end: int) -> bool:
        """Whether a word has its capital from opening the sentence, as a label or an adverb."""
        word = self._text[start:end]
        if start or " " in word or self._segment.unknown_share(start, end):
            return False
        is_label = word.endswith(":") or self._text[end:].lstrip().startswith(":")
        is_adverb = self._segment.parts_of_speech(start, end) == ["adv"]
        return is_label or (is_adverb and self._text[end:].lstrip(", ")[:1].islower())

    def _foreign_sites(self) -> Iterator[Replacement]:
        """The label of an external link is often the site's own name, in its own language."""
        segment = self._segment
        for name, start, end in tagged_spans(self._source):
            if name not in self._clues.sites.get(self._source, ()):
                continue
            unknown = [
                word
                for word in WORD.findall(self._text, start, end)
                if word.casefold() in segment.unknown and not word.isupper()
            ]
            is_phrase = {"det", "pr", "cnjcoo"}.intersection(segment.parts_of_speech(start, end))
            is_foreign = len(unknown) > 1 and 2 * segment.unknown_share(start, end) >= 1
            if is_foreign and not is_phrase and self._pair.source.code not in DECLINING:
                yield segment.as_it_is(start, end)

    def _surnames(self) -> Iterator[Replacement]:
        """A word of a longer name, alone in mid-sentence with no article, stands for that name."""
        if self._pair.source.code in DECLINING:
            return
        segment = self._segment
        for word in _ALONE.finditer(self._text):
            is_changed = word[0] not in self._reply.text and segment.is_common(*word.span())
            if word[0] not in self._clues.surnames or not is_changed:
                continue
            has_article = "det" in segment.parts_of_speech(*word.span("before"))
            # "Premio de Letras" is one name, and made of common words.
            ends_a_title = word.start("earlier") > 0 and segment.is_common(*word.span("earlier"))
            if not has_article and not ends_a_title:
                yield segment.as_it_is(*word.span())

    def _foreign(self) -> Iterator[Replacement]:
        """A run of capitalised words, of which the engine knows a few only by chance."""
        for place in _HYPHENATED.finditer(self._text):
            if is_latin(place[0]) and self._segment.unknown_share(*place.span(1)):
                yield self._segment.as_it_is(*place.span())
        for run in _RUN.finditer(self._text):
            start, end = run.span()
            first = WORD.match(self._text, start)
            # Where names are declined, many are unknown that are not foreign.
            if not first or not is_latin(run[0]) or self._pair.source.code in DECLINING:
                continue
            opens_unknown = self._segment.unknown_share(*first.span())
            unknown = self._segment.unknown_share(start, end) * len(WORD.findall(run[0]))
            is_whole = not self._segment.tags_inside(start, end)
            if is_whole and (opens_unknown or (start and unknown >= 2)):
                yield self._segment.as_it_is(start, end)

    def _letters(self) -> Iterator[Replacement]:
        for letter in _LETTER.finditer(self._text):
            is_pronoun = letter[0] == "I" and self._pair.source.code in ("da", "en")
            if is_latin(letter[0]):
                if not is_pronoun:
                    yield self._segment.as_it_is(*letter.span())
            elif self._text.startswith(".", letter.end()) and (
                initial := transliterate(letter[0], self._pair.source, self._pair.target)
            ):
                yield Replacement(*letter.span(), initial)

    def _between_tags(self, whole: Replacement) -> Iterator[Replacement]:
        """A tag inside a stretch must stay in its place, so it divides the stretch."""
        inside = self._segment.tags_inside(whole.start, whole.end)
        if not inside:
            yield whole
        elif whole == self._segment.as_it_is(whole.start, whole.end):
            for start, end in pairwise([whole.start, *sorted(inside), whole.end]):
                if words := list(WORD.finditer(self._text, start, end)):
                    yield self._segment.as_it_is(words[0].start(), words[-1].end())

    def _is_right(self, wanted: Replacement) -> bool:
        if not self._reply.provenance:
            return bool(
                regex.search(rf"(?<!\w){regex.escape(wanted.text)}(?!\w)", self._reply.text)
            )
        written = self._segment.wording(wanted.start, wanted.end)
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
            self._pair.target.code in DECLINING
            and len(ours) == len(theirs)
            and all(len(a) > 3 and b.startswith(a[:-1]) for a, b in zip(ours, theirs, strict=True))
        )
