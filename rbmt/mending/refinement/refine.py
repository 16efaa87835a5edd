"""Proposes the narrowest change that would have spared a correction."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rbmt.mending.changes import Agreement, Change, Clue, Entry, Slot, WordOrder, is_lemma
from rbmt.mending.lexicon import Lexicon
from rbmt.mending.mining.constructions import bifurcate, sense_findings
from rbmt.mending.mining.entries import look_up, make_entry
from rbmt.mending.mining.function_words import sight
from rbmt.mending.mining.substitutions import fates
from rbmt.mending.mining.words import prevailing, word_findings
from rbmt.mending.proposals import Finding, Proposal, ProposalType, Sighting, propose
from rbmt.mending.readings import Reading, plain
from rbmt.mending.refinement.actions import steps
from rbmt.mending.study.concordance import Concordance
from rbmt.mending.study.records import Study, is_same_word
from rbmt.mending.tags import ADJECTIVE, ADVERB, NOUN, NUMBER, VERB, Tags
from rbmt.mending.workbench import Workbench

_HEADS = {ADJECTIVE: NOUN, ADVERB: VERB}


def refine(bench: Workbench, studies: Sequence[Study], *, least_support: int = 1) -> list[Proposal]:
    """New entries, new senses with their rules, agreement constraints and word-order exceptions.

    One post-edit is enough. Unlike mining, this never changes a known word's usual translation.
    """
    found = fates(studies)
    unknown = {
        (source, target): sightings
        for (source, target), sightings in prevailing(found, least_support).items()
        if not source[1]
    }
    findings = [
        *word_findings(bench.lexicon, unknown),
        *sense_findings(bench.lexicon, found.replaced, least_support),
        *_agreements(studies),
        *_orders(bench.lexicon, studies),
    ]
    supported = (each for each in findings if len(each.sightings) >= least_support)
    return propose(supported, Concordance(studies))


def _agreements(studies: Sequence[Study]) -> Iterator[Finding]:
    groups: defaultdict[Agreement, list[Sighting]] = defaultdict(list)
    for study in studies:
        for step in steps(study):
            if step.raw is None or step.clue is None:
                continue
            head = study.draft.raw[step.clue]
            if head.surface.lower() != study.final[study.links[step.clue]].surface.lower():
                continue  # The noun changed too, so the engine may have agreed with what it had.
            run = study.draft.raw[min(step.raw, step.clue) : max(step.raw, step.clue) + 1]
            if all(word.reading.tags for word in run) and (
                seen := sight(study, step.raw, step.clue)
            ):
                pattern = tuple(Slot(word.reading.pos) for word in run)
                for feature in step.features:
                    change = Agreement(
                        pattern, "first" if step.clue < step.raw else "last", feature
                    )
                    groups[change].append(seen)
    for change, sightings in groups.items():
        source = " + ".join(slot.pos for slot in change.pattern)
        yield Finding(
            ProposalType.AGREEMENT, source, f"same {change.feature}", (change,), sightings
        )


def _orders(lexicon: Lexicon, studies: Sequence[Study]) -> Iterator[Finding]:
    """A modifier that changed sides. If it changed too, it is a sense for that side alone."""
    groups: defaultdict[object, list[tuple[Study, int, int]]] = defaultdict(list)
    for study in studies:
        for modifier, head in _swaps(study):
            word, final = study.draft.raw[modifier], study.final[study.links[modifier]]
            swap = word.reading.key, final.closest(word.reading.tags).key, modifier - head
            groups[swap, _source_key(study, modifier)].append((study, modifier, head))
    alone = {
        key: [seen for study, modifier, _ in group if (seen := sight(study, modifier))]
        for key, group in groups.items()
    }
    look_up(lexicon, (each for sightings in alone.values() for each in sightings))
    for key, group in groups.items():
        study, modifier, head = group[0]
        word, other = study.draft.raw[modifier], study.draft.raw[head]
        lemma, before = word.reading.lemma.lower(), tuple[Change, ...]()
        if not is_same_word(word, study.final[study.links[modifier]]):
            offset = (other.source or 0) - (word.source or 0)
            if not 0 < abs(offset) <= 2 or not (entry := make_entry(lexicon, alone[key])):
                continue
            tags = _head_tags(study.draft.source[other.source or 0].reading, entry, lexicon)
            lemma, before = entry.target.lemma, bifurcate(entry, Clue((), offset, offset, tags))
        if is_lemma(lemma):
            slots = Slot(word.reading.pos, lemma), Slot(other.reading.pos)
            change = WordOrder(slots if modifier < head else (slots[1], slots[0]))
            sightings = [seen for each in group if (seen := sight(*each))]
            side = f"{'after' if modifier < head else 'before'} {other.reading.pos}"
            source = plain(_source_key(study, modifier)[0])
            # Until the new sense is in, only its rule can tell where the change will apply.
            changes = (change, *before)
            yield Finding(ProposalType.WORD_ORDER, source, plain(lemma), changes, sightings, side)


def _head_tags(head: Reading, entry: Entry, lexicon: Lexicon) -> Tags:
    """A modifier that has only one number, as "gran" does, must keep to heads of that number."""
    numbers = {
        NUMBER.of(form.tags) for form in entry.target.forms or lexicon.target.forms(entry.target)
    }
    number = NUMBER.of(head.tags)
    return (head.pos, number) if number and numbers == {number} else (head.pos,)


def _swaps(study: Study) -> Iterator[tuple[int, int]]:
    raw, links = study.draft.raw, study.links
    for n in links:
        if links.get(n + 1) == links[n] - 1 and None not in (raw[n].source, raw[n + 1].source):
            for modifier, head in ((n, n + 1), (n + 1, n)):
                if _HEADS.get(raw[modifier].reading.pos) == raw[head].reading.pos:
                    yield modifier, head


def _source_key(study: Study, raw: int) -> tuple[str, str]:
    return study.draft.source[study.draft.raw[raw].source or 0].reading.key
