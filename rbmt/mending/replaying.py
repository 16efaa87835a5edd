"""Tries changes on the segments that they can touch, and counts the good and harm that they do.

Building an overlay costs far more than translating with it, so many changes share each trial.
Those in one trial never touch the same or neighbouring words, and where several touch a segment,
each is judged on the differences nearest to its own words.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from rbmt.mending.changes import Change
from rbmt.mending.faults import Fault, Found, Inspector
from rbmt.mending.installed import InstalledPair
from rbmt.mending.proposals import MOST_EXAMPLES
from rbmt.mending.study.concordance import Concordance, Place
from rbmt.mending.study.drafts import draft_all
from rbmt.mending.study.records import Study, TracedTranslation
from rbmt.mending.workbench import Workbench
from rbmt.translation import Range, Translation

_TOKEN = re.compile(r"\w+|[^\w\s]")
# A post-editor sees these at a glance, and the pair's own rules cause some with any entry.
_BETTER_FOR_EACH_SLIP = 10
_SLIPS = (Fault.AGREEMENT, Fault.ELISION)
_NOTHING = TracedTranslation(Translation(""), (), (), ())

Candidate = Sequence[Change]
"""Changes that stand or fall together, as those of one proposal do."""


@dataclass(frozen=True)
class Effect:
    """What a candidate did to one segment."""

    source: str
    before: str
    after: str
    final: str
    gain: int
    """How many fewer word edits lead to the final text. Negative for harm."""
    faults: tuple[Fault, ...] = ()
    """What it broke. That makes the segment worse, however many edits it saves."""


@dataclass(frozen=True)
class Verdict:
    """What a change did to the stored post-edits when they were translated again."""

    touched: int
    better: int
    worse: int
    gain: int
    """The first three count segments, and this the word edits saved in all of them."""
    best: tuple[Effect, ...]
    worst: tuple[Effect, ...]
    faults: tuple[tuple[Fault, int], ...] = ()
    """In how many segments it caused each fault."""

    @property
    def helps(self) -> bool:
        return self.gain > 0 and self.better > self.worse and not self.harms

    @property
    def harms(self) -> bool:
        """Grounds to refuse. A change that touches no segment neither helps nor harms."""
        slips = sum(count for fault, count in self.faults if fault in _SLIPS)
        if any(fault not in _SLIPS for fault, _ in self.faults):
            return True
        return (
            self.gain < 0 or self.worse > self.better or _BETTER_FOR_EACH_SLIP * slips > self.better
        )


def replay(
    bench: Workbench,
    candidates: Sequence[Candidate],
    studies: Sequence[Study],
    *,
    cumulative: bool = False,
) -> list[Verdict]:
    """A verdict on each candidate, against the changes in service. `studies` are from `bench`.

    If `cumulative`, a candidate is tried on top of those before it that touch the same words and
    help, so that one which adds nothing to them does not help.
    """
    concordance = Concordance(studies)
    places = [
        {place for change in each for place in concordance.places(change)} for each in candidates
    ]
    effects: list[list[Effect]] = [[] for _ in candidates]
    inspector = Inspector(studies)
    current = {at: study.draft for at, study in enumerate(studies)}
    accepted: list[int] = []

    def translate(chosen: Iterable[int], wanted: Iterable[int]) -> dict[int, TracedTranslation]:
        changes = [change for n in sorted(chosen) for change in candidates[n]]
        return _translate(bench, changes, {at: studies[at].segment.source for at in wanted})

    for trial in _trials(places):
        touching: defaultdict[int, defaultdict[int, list[Place]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for n in trial:
            for place in places[n]:
                touching[place.study][n].append(place)
        current |= translate(accepted, touching.keys() - current.keys())
        after = translate([*accepted, *trial], touching)
        for at, owners in touching.items():
            found = inspector.new_faults(current[at], after[at], studies[at].segment.final)
            texts = current[at].translation, after[at].translation
            for n, effect in _share_out(studies[at], *texts, owners, found):
                effects[n].append(effect)
        if cumulative:
            helpful = {n for n in trial if _verdict(effects[n]).helps}
            accepted += helpful
            for at, owners in touching.items():
                if owners.keys() <= helpful:
                    current[at] = after[at]
                elif not helpful.isdisjoint(owners):
                    del current[at]
    return [_verdict(each) for each in effects]


def _trials(places: Sequence[set[Place]]) -> list[list[int]]:
    """Each candidate goes into the first trial after all those that it would meet."""
    trials: list[list[int]] = []
    free_from: defaultdict[tuple[int, int], int] = defaultdict(int)
    for n, own in enumerate(places):
        # With the gap after each word, neighbours overlap.
        words = {(at, word) for at, first, last in own for word in range(first, last + 2)}
        if words:
            number = max(free_from[word] for word in words)
            if number == len(trials):
                trials.append([])
            trials[number].append(n)
            free_from.update(dict.fromkeys(words, number + 1))
    return trials


def _translate(
    bench: Workbench, changes: Sequence[Change], sources: dict[int, str]
) -> dict[int, TracedTranslation]:
    """A segment that fails comes out empty, which counts as harm."""
    if not sources:
        return {}
    with bench.trial(changes) as folder:
        mended = InstalledPair.read(bench.mended.pair, folder / bench.mended.mode_file.name)
        drafts = draft_all(mended, list(sources.values()))
    return {at: draft or _NOTHING for at, draft in zip(sources, drafts, strict=True)}


class _Difference(NamedTuple):
    place: Range
    replacement: str


def _share_out(
    study: Study,
    before: Translation,
    after: Translation,
    owners: dict[int, list[Place]],
    found: Sequence[Found],
) -> Iterator[tuple[int, Effect]]:
    source, final, _ = study.segment
    outputs = dict.fromkeys(owners, after.text)
    if len(owners) > 1 and after.text:
        regions = [(n, each) for n in owners for each in _regions(study, before, owners[n])]
        outputs = dict.fromkeys(owners, before.text)
        for (start, end), replacement in reversed(_differences(before.text, after.text)):
            gaps = [(max(left - end, start - right), n) for n, (left, right) in regions]
            n = min(gaps)[1]
            outputs[n] = outputs[n][:start] + replacement + outputs[n][end:]
    edits = _distance(before.text, final)
    for n, output in outputs.items():
        own = (fault for fault, place in found if _nearest(study, owners, place) == n)
        gain = edits - _distance(output, final)
        yield n, Effect(source, before.text, output, final, gain, tuple(dict.fromkeys(own)))


def _nearest(study: Study, owners: dict[int, list[Place]], place: Range) -> int:
    """The candidate whose words are nearest to this place in the source."""
    words, (start, end) = study.draft.source, place
    return min(
        (max(words[first].place[0] - end, start - words[last].place[1]), n)
        for n, places in owners.items()
        for _, first, last in places
    )[1]


def _regions(study: Study, before: Translation, places: Sequence[Place]) -> Iterator[Range]:
    """Where the words of these places came out or, if that is not known, where they went in."""
    for _, first, last in places:
        start, end = study.draft.source[first].place[0], study.draft.source[last].place[1]
        links = (
            link for link in before.provenance if link.source[0] < end and start < link.source[1]
        )
        yield from [link.target for link in links] or [(start, end)]


def _differences(before: str, after: str) -> list[_Difference]:
    """Word by word where the counts allow, so that neighbouring changes stay apart."""
    old, new = (re.findall(r"\s*(?:\w+|\S)|\s+", text) for text in (before, after))
    offsets = [0]
    for token in old:
        offsets.append(offsets[-1] + len(token))
    differences = []
    for kind, start, end, new_start, new_end in Levenshtein.opcodes(old, new).as_list():
        if kind == "replace":
            pairs = zip(range(start, end), new[new_start:new_end], strict=True)
            differences += [_Difference((offsets[n], offsets[n + 1]), token) for n, token in pairs]
        elif kind != "equal":
            place = offsets[start], offsets[end]
            differences.append(_Difference(place, "".join(new[new_start:new_end])))
    return differences


def _distance(text: str, final: str) -> int:
    one, other = (_TOKEN.findall(each.replace("’", "'")) for each in (text, final))
    return Levenshtein.distance(one, other)


def _verdict(effects: Sequence[Effect]) -> Verdict:
    ranked = sorted(effects, key=lambda each: (not each.faults, -abs(each.gain), len(each.source)))
    better = [effect for effect in ranked if effect.gain > 0 and not effect.faults]
    worse = [effect for effect in ranked if effect.gain < 0 or effect.faults]
    gain = sum(effect.gain for effect in effects)
    faults = tuple(Counter(fault for effect in effects for fault in effect.faults).most_common())
    best, worst = tuple(better[:MOST_EXAMPLES]), tuple(worse[:MOST_EXAMPLES])
    return Verdict(len(effects), len(better), len(worse), gain, best, worst, faults)
