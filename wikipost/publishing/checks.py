"""Checks a post-edited article before it is published."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

import regex

from omegat_bridge import TaggedText, compare_tags
from wikipost.messages import Message
from wikipost.publishing.unedited import limits, unedited_share
from wikipost.publishing.work import Fate, Work
from wikipost.translation import TranslatedSegment
from wikipost.translation.alignment import WORD
from wikipost.wikitext import Segment
from wikipost.wikitext.hints import as_message
from wikipost.wikitext.links import visible_text

_NUMBER = regex.compile(r"\d+(?:[.,'’ \xa0\u202f]\d{3}(?!\d)|[.,'’]\d+)*")
TYPED_MARKUP = r"\[\[|\]\]|\{\{|\}\}|'{2,}|</?[a-z]+\b[^<>]*>|^=+.*=$|\[https?://"
"""The editor's script uses this pattern too."""
_Fault = tuple[str, bool, str]


@dataclass(frozen=True)
class Finding:
    check: str
    refuses: bool
    """Whether it stops the article from being published. Otherwise it is a warning."""
    message: str
    segment: int | None = None
    """Its number, as the volunteer sees it."""
    subject: str = ""
    """The template, category or page that it is about."""

    def describe(self) -> str:
        if self.segment is None:
            return self.message
        return Message("segment %(number)d: %(fault)s", number=self.segment, fault=self.message)


def check_work(work: Work, decided: Mapping[int, Fate], shown: Collection[int]) -> list[Finding]:
    """The findings that need no wiki. Only the segments that are `shown` are looked at."""
    prepared = work.prepared
    numbers = prepared.numbers()
    on_page = {i: fate for i, fate in decided.items() if i in shown or i == prepared.title_index}
    findings = [
        Finding(check, refuses, message, numbers[index])
        for index, fate in on_page.items()
        for check, refuses, message in _check_segment(work, index, fate)
    ]
    findings += [*_empty(work, decided, shown), *_left_out(work, decided, shown)]
    findings += _unedited(work, on_page)
    # A missing link is routine, and the project's README lists them all.
    notes = (note for note in prepared.notes if note.kind != "link")
    return findings + [
        Finding(note.kind, False, note.message, None, note.subject) for note in notes
    ]


def _check_segment(work: Work, index: int, fate: Fate) -> Iterator[_Fault]:
    segment, draft = work.prepared.document.segments[index], work.draft(index)
    source, translation = segment.source, work.translations.get(index)
    for passage in work.added.get(index, ()):
        yield from _typed_markup("", passage.text.text)
    if fate is Fate.untranslated and work.is_on_server and index == work.prepared.title_index:
        yield "untranslated", True, Message("the title is not confirmed")
    elif fate in (Fate.untranslated, Fate.as_name):
        yield _untranslated(source, fate is Fate.untranslated)
    elif fate is Fate.translated and translation is not None:
        rewrite = work.rewrites.get(index)
        source, draft = (rewrite.source, rewrite.draft) if rewrite else (source, draft)
        text = translation.text if rewrite else visible_text(translation)
        if text == source.text and (draft is None or draft.suggestion.text != text):
            yield _untranslated(source, False)
        else:
            yield from _check_words(source.text, draft, text)
        if rewrite is None:
            yield from _check_tags(segment, translation)
        for hint in rewrite.lost if rewrite else ():
            yield "removed", False, Message("this is now nowhere on the page: %(hint)s", hint=hint)


def _untranslated(source: TaggedText, refuses: bool) -> _Fault:
    return "untranslated", refuses, Message("not translated: “%(text)s”", text=source.text)


def _check_tags(segment: Segment, translation: TaggedText) -> Iterator[_Fault]:
    faults = compare_tags(segment.source, translation)
    if faults.broken:
        listed = " ".join(map(str, faults.broken))
        message = Message("crossed, repeated, unknown or half of a pair: %(tags)s", tags=listed)
        yield "broken-tags", True, message
    for tag in faults.lost:
        # Without a pair the words are still there. A lone tag takes its content with it.
        hint = as_message(segment.markup[tag.name].hint)
        message = Message("%(tag)s is missing (%(hint)s)", tag=tag, hint=hint)
        yield "lost-tags", tag.kind == "alone", message


def _check_words(source: str, draft: TranslatedSegment | None, text: str) -> Iterator[_Fault]:
    ours, theirs = _numbers(source), _numbers(text)
    if ours != theirs:
        before, after = (", ".join(numbers) or "∅" for numbers in (ours - theirs, theirs - ours))
        message = Message("numbers changed from %(old)s to %(new)s", old=before, new=after)
        yield "numbers", False, message
    # An unknown word with a capital is most often a name, and right as it is.
    left = [w for w in WORD.findall(text) if draft and w in draft.unknown and w.islower()]
    if left:
        words = ", ".join(dict.fromkeys(left))
        yield "unknown-words", False, Message("unknown to the engine: %(words)s", words=words)
    yield from _typed_markup(source, text)


def _typed_markup(source: str, text: str) -> Iterator[_Fault]:
    typed = [found for found in regex.findall(TYPED_MARKUP, text) if found not in source]
    if typed:
        signs = " ".join(dict.fromkeys(typed))
        yield (
            "markup",
            False,
            Message("readers will see these signs as typed: %(signs)s", signs=signs),
        )


def _numbers(text: str) -> Counter[str]:
    """The numbers in a text without their separators, which differ between languages."""
    return Counter(
        "".join(str(int(character)) for character in number if character.isdecimal())
        for number in _NUMBER.findall(text)
    )


def _empty(work: Work, decided: Mapping[int, Fate], shown: Collection[int]) -> Iterator[Finding]:
    """Names and numbers alone are no article, unless they are all that a project has."""
    body = work.prepared.order[1:]
    has_text = any(
        decided[index] in (Fate.translated, Fate.untranslated) or work.added.get(index)
        for index in shown
    )
    if body and not has_text and (work.is_on_server or len(shown) < len(body)):
        first = work.prepared.numbers()[body[0]]
        yield Finding("empty", True, Message("no text is confirmed yet"), first)


def _left_out(work: Work, decided: Mapping[int, Fate], shown: Collection[int]) -> Iterator[Finding]:
    """One finding for each section that loses text, at the first segment that it loses."""
    prepared = work.prepared
    numbers = prepared.numbers()
    fate = {index: decided[work.host(index)] for index in decided}
    # What was added after a segment is shown in its place, even if the segment is not.
    lost = (Fate.unconfirmed, Fate.left_out)
    for heading, indexes in prepared.layout.sections():
        own = heading.segments[0] if heading and heading.segments else None
        name: str = Message("the lead")
        if heading:
            text = heading.label if own is None else prepared.document.segments[own].source.text
            name = f"“{text}”"
        absent = [i for i in indexes if work.host(i) not in shown or fate[i] in lost]
        unconfirmed = [index for index in absent if fate[index] is Fate.unconfirmed]
        if not absent:
            continue
        if not any(index in shown for index in indexes):
            message = Message("all of %(section)s is left out", section=name)
        elif own in absent and len(absent) == 1:
            message = Message("the heading %(section)s is left out", section=name)
        else:
            counts = {"count": len(absent), "total": len(indexes), "section": name}
            message = Message("segments left out of %(section)s: %(count)d of %(total)d", **counts)
        if unconfirmed:
            message = Message("%(what)s (not confirmed)", what=message)
        # A heading that goes because nothing is under it cannot be brought back by itself.
        causes = unconfirmed or [index for index in absent if fate[index] in lost] or absent
        yield Finding("left-out", False, message, numbers[causes[0]])
    for index in prepared.order:
        if index in work.unfinished and fate[index] is not Fate.left_out:
            message = Message("text that was split from it or added after it is not confirmed")
            yield Finding("left-out", False, message, numbers[index])


def _unedited(work: Work, on_page: Mapping[int, Fate]) -> Iterator[Finding]:
    share = unedited_share(_texts(work, on_page))
    allowed = limits(work.campaign, work.prepared.wikis[1])
    if share is None or share <= allowed.warn:
        return
    is_over = share > allowed.refuse
    limit = allowed.refuse if is_over else allowed.warn
    percentages = {"share": f"{share:.0%}", "limit": f"{limit:.0%}"}
    message = Message(
        "%(share)s of the text is unedited machine translation, above %(limit)s", **percentages
    )
    if is_over and work.is_approved:
        message = Message("%(fault)s, but a second person has approved it", fault=message)
    elif is_over and work.is_on_server:
        message = Message(
            "%(fault)s. If it is right as it is, submit it for review: a second person's approval "
            "lifts this limit. A draft needs none.",
            fault=message,
        )
    yield Finding("unedited", is_over and not work.is_approved, message)


def _texts(work: Work, on_page: Mapping[int, Fate]) -> Iterator[tuple[str, list[str]]]:
    for index, fate in on_page.items():
        source, draft = work.prepared.document.segments[index].source, work.draft(index)
        yield from ((passage.text.text, []) for passage in work.added.get(index, ()))
        if fate is Fate.untranslated:
            yield source.text, [source.text]
        elif fate is Fate.translated:
            if rewrite := work.rewrites.get(index):
                source, draft = rewrite.source, rewrite.draft
            text = visible_text(work.translations[index])
            givens = [draft.suggestion.text, draft.raw.text] if draft else []
            if index not in work.prepared.settled or text != work.prepared.settled[index].text:
                yield text, [*givens, source.text]
