"""Weighs each option by the static model's estimate and the online counts together."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log1p
from typing import NamedTuple

from rapidfuzz.distance import Indel

from spe_training.interactive.corrections import sites
from spe_training.interactive.elision import word_before
from spe_training.interactive.memory import Memory, source_words
from spe_training.interactive.network import networks
from spe_training.interactive.options import Option, Origin
from spe_training.interactive.sentence import Phrase, Sentence
from spe_training.interactive.terms import is_term_change
from spe_training.text.tokens import is_word

# A document's own terms and a repeated segment's changes are not weighed.
_SURE = 0.95


class OptionFeatures(NamedTuple):
    """Counts are logarithms. `left_` and `right_` ones are of the words with their neighbour."""

    has_static_model: float
    is_suggested: float
    is_rival: float
    static_gain: float
    gain_displaced: float
    share_displaced: float
    made: float
    kept: float
    share: float
    changed_otherwise: float
    left_made: float
    left_kept: float
    left_share: float
    right_made: float
    right_kept: float
    right_share: float
    fresh_data: float
    trained_data: float
    trained_made: float
    trained_kept: float
    old_length: float
    new_length: float
    letters: float
    is_insertion: float
    is_deletion: float
    is_punctuation: float
    is_term: float
    likeness: float
    is_untranslated: float
    old_written: float
    new_written: float
    fluency_gained: float
    change_rate: float
    example_likeness: float
    breaks_elision: float


@dataclass(frozen=True)
class Weighed:
    """The chances that the option does more good than harm, and that it is exactly right."""

    option: Option
    features: OptionFeatures
    helps: float
    is_exact: float


def weigh(
    raw: Sentence,
    source: str,
    options: list[Option],
    others: list[Option],
    memory: Memory,
    has_static: bool,
) -> list[Weighed]:
    """`others` are the segment's options that were weighed before."""
    if not options:
        return []
    words = set(source_words(source))
    suggested = [option for option in options + others if option.origin is Origin.STATIC]
    rows = [_describe(raw, words, option, suggested, memory, has_static) for option in options]
    helps, exact = networks()["helps"].chances(rows), networks()["exact"].chances(rows)
    return [
        Weighed(option, row, *(chances if option.origin <= Origin.STATIC else (_SURE, _SURE)))
        for option, row, *chances in zip(options, rows, helps, exact, strict=True)
    ]


def clash(one: Option, other: Option) -> bool:
    """Whether the two cannot both be made. The static model's own edits always can."""
    if one.origin is other.origin is Origin.STATIC:
        return False
    touch = one.edit.start <= other.edit.end and other.edit.start <= one.edit.end
    return touch or (one.start < other.end and other.start < one.end)


def _describe(
    raw: Sentence,
    source: set[str],
    option: Option,
    suggested: Sequence[Option],
    memory: Memory,
    has_static: bool,
) -> OptionFeatures:
    start, end = option.start, option.end
    old, new = raw.phrase(start, end), option.keys
    places = sites(raw, start, end)
    alone, left, right = (memory.fresh.counts(site, option.wording) for site in places)
    trained = memory.trained.counts(places[0], option.wording)
    is_static = option.origin in (Origin.STATIC, Origin.STATIC_RIVAL)
    displaced = [other for other in suggested if other is not option and clash(option, other)]
    rivals = [memory.fresh.counts(sites(raw, o.start, o.end)[0], o.wording) for o in displaced]
    examples = memory.fresh.example(places[not old], option.wording, raw.text)
    before, after = raw.keys[max(start - 1, 0) : start + 1], raw.keys[end + 1 : end + 2]
    written = memory.language.words[""]
    return OptionFeatures(
        has_static_model=has_static,
        is_suggested=option.origin is Origin.STATIC,
        is_rival=option.origin is Origin.STATIC_RIVAL,
        static_gain=min(max(option.edit.evidence.gain, -1), 3) * is_static,
        gain_displaced=min(sum(other.edit.evidence.gain for other in displaced), 3),
        share_displaced=max((rival.made / (rival.chances + 0.5) for rival in rivals), default=0),
        made=log1p(alone.made),
        kept=log1p(alone.kept),
        share=alone.made / (alone.chances + 0.5),
        changed_otherwise=log1p(alone.chances - alone.made - alone.kept),
        left_made=log1p(left.made),
        left_kept=log1p(left.kept),
        left_share=left.made / (left.chances + 0.5),
        right_made=log1p(right.made),
        right_kept=log1p(right.kept),
        right_share=right.made / (right.chances + 0.5),
        fresh_data=_size(memory.fresh.tokens),
        trained_data=_size(memory.trained.tokens),
        trained_made=log1p(trained.made),
        trained_kept=log1p(trained.kept),
        old_length=min(len(old), 4),
        new_length=min(len(new), 4),
        letters=log1p(max(map(len, old), default=0)),
        is_insertion=not old,
        is_deletion=not new,
        is_punctuation=not any(map(is_word, old + new)),
        is_term=is_term_change(old, new),
        likeness=Indel.normalized_similarity(" ".join(old), " ".join(new)),
        is_untranslated=any(len(word) > 3 and word in source for word in old),
        old_written=log1p(min((written.get(word, 0) for word in old), default=0)),
        new_written=log1p(min((written.get(word, 0) for word in new), default=0)),
        fluency_gained=_fluency(memory, before, new + after)
        - _fluency(memory, before, old + after),
        change_rate=memory.change_rate(),
        example_likeness=sum(Indel.normalized_similarity(raw.text, e.raw) for e in examples),
        breaks_elision=bool(new and word_before(raw, start, new[0], memory.language)),
    )


def _size(tokens: int) -> float:
    """Capped at the largest corpus that the networks were fitted on."""
    return log1p(min(tokens, 50_000) / 1000)


def _fluency(memory: Memory, history: Phrase, words: Phrase) -> float:
    """How much likelier the words are after `history` than anywhere."""
    total = 0.0
    for word in words:
        total += memory.language.after(history)(word)[1]
        history = (history[-1], word)
    return total
