"""Holds back the learner's own edits where they could do harm, as a trained model does its own."""

from collections.abc import Sequence

from spe_training.caution.bonds import MOST_ALONE
from spe_training.caution.losses import loses_word
from spe_training.interactive.online.corrections import sites
from spe_training.interactive.online.memory import Memory
from spe_training.interactive.online.options import Option, Origin
from spe_training.interactive.online.terms import is_term_change
from spe_training.interactive.sentence import Sentence
from spe_training.text.quotes import has_quote, unpairs


def is_refused(raw: Sentence, option: Option, memory: Memory) -> bool:
    """Whether the option loses a word, or people have undone it.

    A document's terms and a repeated segment's changes answer to their own, nearer evidence.
    """
    old, new, objections = raw.phrase(option.start, option.end), option.keys, memory.objections
    if option.origin is not Origin.STATIC and loses_word(old, new):
        return True
    rewording = option.start, option.end, new
    if option.origin is Origin.REPEAT:
        return False
    if option.origin is not Origin.TERM and objections.is_undone(raw, rewording):
        return True
    return option.origin < Origin.STATIC and objections.is_kept(
        raw, rewording, option.wording, memory.fresh
    )


def halves(raw: Sentence, made: Sequence[Option], memory: Memory) -> list[Option]:
    """Those of some options, in order, that would be half made."""
    quoting = [o for o in made if has_quote((*raw.tokens[o.start : o.end], *o.words))]
    tokens = raw.tokens.copy()
    for option in reversed(quoting):
        tokens[option.start : option.end] = option.words
    quoting = [option for option in quoting if option.origin is not Origin.REPEAT]
    if quoting and unpairs(raw.tokens, tokens):
        return quoting
    return [option for option in made if _is_half(raw, option, made, memory)]


def _is_half(raw: Sentence, option: Option, made: Sequence[Option], memory: Memory) -> bool:
    """Whether people made it only along with a neighbour, and never wrote what it now stands by."""
    if option.origin >= Origin.STATIC:
        return False
    start, end, new = option.start, option.end, option.keys
    places = sites(raw, start, end)
    site = next((site for site in places if option.wording in memory.fresh.wordings[site]), None)
    if site is None:
        return False
    times, *alone = memory.fresh.alone(site, option.wording)
    # A garbled word is mended by itself, though its neighbour may have been garbled too.
    if times < 2 and is_term_change(raw.phrase(start, end), new):
        return False
    others = [other for other in made if other is not option and other.keys]
    before = next((o.keys[-1] for o in others if o.end == start), raw.keys[start])
    after = next((o.keys[0] for o in others if o.start == end), raw.keys[end + 1])
    words = (before, *new, after)
    return any(
        count <= MOST_ALONE * times and second not in memory.language.followers[first,]
        for count, (first, second) in zip(alone, (words[:2], words[-2:]), strict=True)
    )
