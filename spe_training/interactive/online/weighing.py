"""Weighs each option by the static model's estimate and the online counts together."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import log1p
from typing import NamedTuple

from rapidfuzz.distance import Indel

from spe_training.interactive.network import networks
from spe_training.interactive.online.corrections import sites
from spe_training.interactive.online.elision import word_before
from spe_training.interactive.online.memory import Memory, source_words
from spe_training.interactive.online.options import Option, Origin
from spe_training.interactive.online.terms import is_term_change
from spe_training.interactive.sentence import Sentence
from spe_training.suggestion import Evidence
from spe_training.text.tokens import is_word

# A document's own terms and a repeated segment's changes are not weighed.
_SURE = (1.0, 0.95)
_NO_EVIDENCE = Evidence("", 0)


class OptionFeatures(NamedTuple):
    """Counts are logarithms. `left_` and `right_` ones are of the words with their neighbour."""

    has_static_model: float
    is_suggested: float
    is_rival: float
    static_gain: float
    static_made: float
    static_chances: float
    gain_over_displaced: float
    gain_displaced: float
    made_displaced: float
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
    chance_gained: float
    old_rarest_pair: float
    new_rarest_pair: float
    unseen_pairs_added: float
    triples_gained: float
    words_added: float
    change_rate: float
    example_likeness: float
    breaks_elision: float


@dataclass(frozen=True)
class Weighed:
    """`gain` is the word edits that the option should save, with the static model's others made.

    `is_exact` is the chance that the post-edit has just these words in this place.
    """

    option: Option
    features: OptionFeatures
    gain: float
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
    gains = networks()["gain_over_static" if has_static else "gain"].scores(rows).tolist()
    exact = networks()["exact"].chances(rows)
    return [
        Weighed(option, row, *(worth if option.origin <= Origin.STATIC else _SURE))
        for option, row, *worth in zip(options, rows, gains, exact, strict=True)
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
    static = option.edit.evidence if is_static else _NO_EVIDENCE
    gain_displaced = min(sum(other.edit.evidence.gain for other in displaced), 3)
    low = min(other.start for other in (option, *displaced))
    high = max(other.end for other in (option, *displaced))
    before, after = (_read(raw, low, high, made, memory) for made in (displaced, [option]))
    written = memory.language.words[""]
    return OptionFeatures(
        has_static_model=has_static,
        is_suggested=option.origin is Origin.STATIC,
        is_rival=option.origin is Origin.STATIC_RIVAL,
        static_gain=min(static.gain, 3),
        static_made=log1p(static.made),
        static_chances=log1p(static.chances),
        gain_over_displaced=min(static.gain, 3) - gain_displaced,
        gain_displaced=gain_displaced,
        made_displaced=log1p(sum(other.edit.evidence.made for other in displaced)),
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
        chance_gained=after.chance - before.chance,
        old_rarest_pair=log1p(min(before.pairs)),
        new_rarest_pair=log1p(min(after.pairs)),
        unseen_pairs_added=after.pairs.count(0) - before.pairs.count(0),
        triples_gained=after.triples - before.triples,
        words_added=len(after.pairs) - len(before.pairs),
        change_rate=memory.change_rate(),
        example_likeness=sum(Indel.normalized_similarity(raw.text, e.raw) for e in examples),
        breaks_elision=bool(new and word_before(raw, start, new[0], memory.language)),
    )


def _size(tokens: int) -> float:
    """Capped at the largest corpus that the networks were fitted on."""
    return log1p(min(tokens, 50_000) / 1000)


class _Reading(NamedTuple):
    """Some words' log chance, each one's bigram count, and their mean log trigram count."""

    chance: float
    pairs: list[int]
    triples: float


def _read(raw: Sentence, start: int, end: int, made: list[Option], memory: Memory) -> _Reading:
    """Tokens `start:end` and the next two, once some options are made in them."""
    words = list(raw.keys[start + 1 : end + 3])
    for option in sorted(made, key=lambda option: (option.start, option.end), reverse=True):
        words[option.start - start : option.end - start] = option.keys
    history = raw.keys[max(start - 1, 0) : start + 1]
    chance, pairs, triples = 0.0, [], 0.0
    for word in words:
        anywhere, fluency, _, after_one, after_two = memory.language.after(history)(word)
        chance += anywhere + fluency
        pairs.append(after_one)
        triples += log1p(after_two)
        history = (history[-1], word)
    return _Reading(chance, pairs, triples / len(words))
