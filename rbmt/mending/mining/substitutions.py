"""Lists what became of each source word's translation."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from rbmt.mending.mining.guessing import shared_lemmas
from rbmt.mending.proposals import Sighting
from rbmt.mending.study.records import Study, is_same_word

Key = tuple[str, str]
"""A lemma in lower case and its part of speech, which is empty for an unknown word."""


class Substitution(NamedTuple):
    source: Key
    target: Key
    sighting: Sighting
    partial: bool
    """Whether content words came or went beside it, so that it may be part of a longer change."""


class Fates(NamedTuple):
    replaced: list[Substitution]
    kept: Counter[Key]


def fates(studies: Sequence[Study]) -> Fates:
    found = Fates([], Counter())
    for study in studies:
        for at, raw in study.translated().items():
            if (final := study.links.get(raw)) is None:
                continue
            word, replacement = study.draft.source[at], study.final[final]
            if is_same_word(study.draft.raw[raw], replacement):
                found.kept[word.reading.key] += 1
            else:
                sighting = Sighting(study, (at, at), (final, final))
                target = replacement.closest(word.chosen.tags).key
                partial = _is_partial(study, raw)
                found.replaced.append(Substitution(word.reading.key, target, sighting, partial))
    return found._replace(replaced=list(_by_lemma(found.replaced)))


def whole_replacements(
    substitutions: Iterable[Substitution],
) -> dict[tuple[Key, Key], list[Sighting]]:
    """By source and target, less those that are mostly partial, as "valid" for "invalid" is."""
    groups: defaultdict[tuple[Key, Key], list[Substitution]] = defaultdict(list)
    for each in substitutions:
        groups[each.source, each.target].append(each)
    return {
        key: [each.sighting for each in group]
        for key, group in groups.items()
        if 2 * sum(each.partial for each in group) <= len(group)
    }


def _is_partial(study: Study, raw: int) -> bool:
    def unlinked_beside(at: int, linked: Container[int], length: int) -> Iterator[int]:
        for run in (range(at - 1, -1, -1), range(at + 1, length)):
            yield from takewhile(lambda n: n not in linked, run)

    went = unlinked_beside(raw, study.links, len(study.draft.raw))
    came = unlinked_beside(study.links[raw], set(study.links.values()), len(study.final))
    return sum(study.final[n].is_content for n in came) != sum(
        study.draft.raw[n].is_content for n in went
    )


def _by_lemma(substitutions: Sequence[Substitution]) -> Iterator[Substitution]:
    """Gather the forms of unknown words, first on the source side and then on the other."""
    spellings: defaultdict[object, set[str]] = defaultdict(set)
    for source, target, *_ in substitutions:
        if not source[1]:
            spellings[target[0][:4]].add(source[0])
    sources = {start: shared_lemmas(each) for start, each in spellings.items()}
    gathered = [
        each
        if each.source[1]
        else each._replace(source=(sources[each.target[0][:4]][each.source[0]], ""))
        for each in substitutions
    ]
    spellings.clear()
    for source, target, *_ in gathered:
        if not target[1]:
            spellings[source].add(target[0])
    targets = {source: shared_lemmas(each) for source, each in spellings.items()}
    for each in gathered:
        lemma, pos = each.target
        yield each if pos else each._replace(target=(targets[each.source][lemma], ""))
