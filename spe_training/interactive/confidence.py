"""How likely each word of a suggestion is to survive post-editing."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import log, log1p
from typing import NamedTuple

from spe_training.interactive.network import networks
from spe_training.interactive.online.edit_choice import EditChoice
from spe_training.interactive.online.memory import Memory, source_words
from spe_training.interactive.online.weighing import Weighed
from spe_training.interactive.sentence import Sentence
from spe_training.text.tokens import is_protected, is_word


@dataclass(frozen=True)
class WordConfidence:
    """The chance that `suggestion.text[start:end]` is left as it is."""

    start: int
    end: int
    value: float


@dataclass(frozen=True)
class Confidence:
    """`segment` is the share of the words, punctuation included, that is expected to stay."""

    segment: float
    words: tuple[WordConfidence, ...]


class WordFeatures(NamedTuple):
    """A rival is an option that was not taken. Rates and counts are of the raw word."""

    has_static_model: float
    change_rate: float
    is_edited: float
    edit_gain: float
    edit_is_exact: float
    best_rival_gain: float
    best_rival_is_exact: float
    rivals: float
    rival_beside: float
    rivals_in_segment: float
    edits_in_segment: float
    seen: float
    rate: float
    left_rate: float
    right_rate: float
    written: float
    written_after_last: float
    written_before_next: float
    fluency: float
    data: float
    is_in_source: float
    source_copied: float
    is_marked_by_engine: float
    is_word: float
    is_protected: float
    is_capitalised: float
    letters: float
    is_first: float
    is_last: float
    segment_length: float


def confidence(choice: EditChoice, memory: Memory) -> Confidence:
    text = Sentence.of(choice.suggestion.text)
    values = networks()["confidence"].chances(describe_words(choice, text, memory))
    words = tuple(
        WordConfidence(*place, value) for place, value in zip(text.ranges, values, strict=True)
    )
    return Confidence(sum(values) / len(values) if values else 1.0, words)


def describe_words(choice: EditChoice, text: Sentence, memory: Memory) -> list[WordFeatures]:
    """`text` is the suggestion of `choice`."""
    raw, language, usual = choice.raw, memory.language, memory.change_rate()
    source = set(source_words(choice.source))
    size = len(raw.tokens)
    gains, exact, rivals = [0.0] * (size + 2), [0.0] * (size + 2), [0.0] * (size + 2)
    chosen = set(map(id, choice.chosen))
    for item in choice.options:
        if id(item) not in chosen:
            for index in range(item.option.start, item.option.end):
                gains[index] = max(gains[index], min(item.gain + 1, 3))
                exact[index] = max(exact[index], item.is_exact)
                rivals[index] += item.is_exact
    long_words = [key for key in raw.keys[1:-1] if len(key) > 3 and is_word(key)]
    copied = sum(key in source for key in long_words) / (len(long_words) + 1)
    contested = sum(exact) / (size + 1)

    rows = []
    for place, (index, edit) in enumerate(_origins(choice, text)):
        token, (last, key, following) = text.tokens[place], text.keys[place : place + 3]
        history = text.keys[max(place - 1, 0) : place + 1]
        _, fluency, written, after_last, _ = language.after(history)(key)
        doubt = memory.doubt(raw.keys[index + 1])
        rows.append(
            WordFeatures(
                has_static_model=choice.static is not None,
                change_rate=usual,
                is_edited=edit is not None,
                edit_gain=min(edit.gain, 3) if edit else 0,
                edit_is_exact=edit.is_exact if edit else 0,
                best_rival_gain=gains[index],
                best_rival_is_exact=exact[index],
                rivals=log1p(rivals[index]),
                rival_beside=max(exact[index - 1], exact[index + 1]),
                rivals_in_segment=contested,
                edits_in_segment=len(choice.chosen) / (size + 1),
                seen=log1p(min(doubt.seen, 1000)),
                rate=doubt.chance,
                left_rate=memory.doubt(*raw.keys[index : index + 2]).chance,
                right_rate=memory.doubt(*raw.keys[index + 1 : index + 3]).chance,
                written=log1p(min(written, 1000)),
                written_after_last=log1p(min(after_last, 100)),
                written_before_next=log1p(min(language.followers[key,].get(following, 0), 100)),
                fluency=fluency,
                data=log1p(min(language.size, 50_000) / 1000),
                is_in_source=key in source,
                source_copied=copied,
                is_marked_by_engine=bool({last, key} & {"*", "#", "@"}),
                is_word=is_word(token),
                is_protected=is_protected(token),
                is_capitalised=place > 0 and token[0].isupper(),
                letters=log(min(len(token), 20 if is_word(token) else 4)),
                is_first=place == 0,
                is_last=place == len(text.tokens) - 1,
                segment_length=log(min(len(text.tokens), 60)),
            )
        )
    return rows


def _origins(choice: EditChoice, text: Sentence) -> Iterator[tuple[int, Weighed | None]]:
    """For each token of the suggestion, the raw token in its place and any edit that wrote it."""
    pending, shift, index = choice.chosen[::-1], 0, 0
    for start, end in text.ranges:
        while pending:
            edit = pending[-1].option.edit
            if edit.start + shift + len(edit.replacement) > start:
                break
            shift += len(edit.replacement) - (edit.end - edit.start)
            pending.pop()
        if pending and pending[-1].option.edit.start + shift < end:
            yield pending[-1].option.start, pending[-1]
            continue
        while index + 1 < len(choice.raw.tokens) and choice.raw.ranges[index][1] <= start - shift:
            index += 1
        yield index, None
