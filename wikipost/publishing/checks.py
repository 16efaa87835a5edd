"""Checks a post-edited article before it is published."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import regex
from rapidfuzz.distance import LCSseq

from omegat_bridge import TaggedText, compare_tags
from wikipost.messages import Message
from wikipost.preparation.prepared import Prepared
from wikipost.settings import CampaignSettings
from wikipost.translation import TranslatedSegment
from wikipost.translation.alignment import WORD
from wikipost.wikitext import Segment
from wikipost.wikitext.hints import as_message
from wikipost.wikitext.links import visible_text

_NUMBER = regex.compile(r"\d+(?:[.,'’ \xa0\u202f]\d{3}(?!\d)|[.,'’]\d+)*")
_NAME = regex.compile(r"\p{Lu}\S*(( \p{Ll}{1,3}){0,2} \p{Lu}\S*){1,4}")
_FEWEST_WORDS_TO_JUDGE = 10


@dataclass(frozen=True)
class Finding:
    check: str
    refuses: bool
    """Whether it stops the article from being published. Otherwise it is a warning."""
    message: str
    segment: int | None = None
    """Its number, as the volunteer sees it."""

    def describe(self) -> str:
        if self.segment is None:
            return self.message
        return Message("segment %(number)d: %(fault)s", number=self.segment, fault=self.message)


def check_translations(
    prepared: Prepared, translations: Mapping[int, TaggedText], campaign: CampaignSettings
) -> list[Finding]:
    """The findings that need no wiki."""
    findings = [
        Finding(check, refuses, message, number)
        for index, number in prepared.numbers().items()
        for check, refuses, message in _check_segment(
            prepared.document.segments[index], prepared.drafts[index], translations.get(index)
        )
    ]
    share = unedited_share(prepared, translations)
    if share is not None and share > min(campaign.warn_unedited, campaign.refuse_unedited):
        refuses = share > campaign.refuse_unedited
        limit = campaign.refuse_unedited if refuses else campaign.warn_unedited
        percentages = {"share": f"{share:.0%}", "limit": f"{limit:.0%}"}
        message = Message(
            "%(share)s of the text is unedited machine translation, above %(limit)s", **percentages
        )
        findings.append(Finding("unedited", refuses, message))
    # A missing link is routine, and the project's README lists them all.
    notes = (note for note in prepared.notes if note.kind != "link")
    return findings + [Finding(note.kind, False, note.message) for note in notes]


def unedited_share(prepared: Prepared, translations: Mapping[int, TaggedText]) -> float | None:
    """Words kept from the machine, in order, over the longer text: Content Translation's measure.

    It is None for a text too short to judge.
    """
    kept = total = 0
    for index, translation in translations.items():
        words = WORD.findall(visible_text(translation))
        draft = prepared.drafts[index]
        machine = [WORD.findall(t.text) for t in (draft.suggestion, draft.raw)] if draft else [[]]
        closest = max(machine, key=lambda other: LCSseq.normalized_similarity(words, other))
        kept += LCSseq.similarity(words, closest)
        total += max(len(words), len(closest))
    return kept / total if total >= _FEWEST_WORDS_TO_JUDGE else None


def _check_segment(
    segment: Segment, draft: TranslatedSegment | None, translation: TaggedText | None
) -> Iterator[tuple[str, bool, str]]:
    source = segment.source
    if translation is None or translation == source:
        # OmegaT does not save a translation that equals its source, so a name looks untouched.
        if draft is None or draft.suggestion.text != source.text:
            refuses = translation is None and not _NAME.fullmatch(source.text)
            yield "untranslated", refuses, Message("not translated: “%(text)s”", text=source.text)
        return
    faults = compare_tags(source, translation)
    if faults.broken:
        listed = " ".join(map(str, faults.broken))
        message = Message("crossed, repeated, unknown or half of a pair: %(tags)s", tags=listed)
        yield "broken-tags", True, message
    for tag in faults.lost:
        # Without a pair the words are still there. A lone tag takes its content with it.
        hint = as_message(segment.markup[tag.name].hint)
        message = Message("%(tag)s is missing (%(hint)s)", tag=tag, hint=hint)
        yield "lost-tags", tag.kind == "alone", message
    text = visible_text(translation)
    ours, theirs = _numbers(source.text), _numbers(text)
    if ours != theirs:
        before, after = (", ".join(numbers) or "∅" for numbers in (ours - theirs, theirs - ours))
        yield (
            "numbers",
            False,
            Message("numbers changed from %(old)s to %(new)s", old=before, new=after),
        )
    # An unknown word with a capital is most often a name, and right as it is.
    left = [w for w in WORD.findall(text) if draft and w in draft.unknown and w.islower()]
    if left:
        words = ", ".join(dict.fromkeys(left))
        yield "unknown-words", False, Message("unknown to the engine: %(words)s", words=words)


def _numbers(text: str) -> Counter[str]:
    """The numbers in a text without their separators, which differ between languages."""
    return Counter(
        "".join(str(int(character)) for character in number if character.isdecimal())
        for number in _NUMBER.findall(text)
    )
