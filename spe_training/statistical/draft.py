"""Looks at each candidate again, against its rivals and amid the edits of a first draft."""

from dataclasses import dataclass

import numpy as np

from spe_training.statistical import features
from spe_training.statistical.candidates import Candidates
from spe_training.statistical.search import applied, choose
from spe_training.statistical.windows import Windows, after, before
from spe_training.text.arrays import Ints, Rows, runs
from spe_training.text.batch import Batch


@dataclass(frozen=True)
class Shortlist:
    indices: Ints
    candidates: Candidates
    features: dict


def shortlist(candidates, known, gains, reading):
    gains = gains + 0.1 * candidates.growth - 0.1
    at = np.flatnonzero(gains > -0.15)
    candidates, gains = candidates.select(at), gains[at]
    chosen = choose(candidates, gains)
    f = {
        f"draft {k}": v
        for k, v in features.fluencies(reading, *_in_draft(candidates, chosen)).items()
    }
    return Shortlist(
        at,
        candidates,
        {**{k: v[at] for k, v in known.items()}, **f, **_rivals(candidates, gains, chosen)},
    )


def _slots(candidates):
    """Gaps and words alternate as slots, so that two candidates clash if they share one."""
    sites = candidates.sites
    is_gap = sites.start == sites.end
    first = 2 * sites.start + ~is_gap
    rows = Rows(np.where(is_gap, 1, 2 * sites.rows.lengths - 1))
    return rows, runs(first, rows.lengths)


def _rivals(candidates, gains, chosen):
    sites = candidates.sites
    raw = sites.inputs.raw
    rows, slots = _slots(candidates)
    size = 2 * len(raw) + 2
    spread = gains[rows.row]
    best = np.full(size, -1.0)
    np.maximum.at(best, slots, spread)
    leads = spread >= best[slots]
    second = np.full(size, -1.0)
    np.maximum.at(second, slots[~leads], spread[~leads])
    rival = -rows.minimum(-np.where(leads, second[slots], best[slots]))
    is_chosen = np.zeros(len(candidates), bool)
    is_chosen[chosen] = True
    share = np.zeros(size)
    share[slots[is_chosen[rows.row]]] = (spread / rows.lengths[rows.row])[is_chosen[rows.row]]
    first, last = slots[rows.starts], slots[rows.ends - 1]
    # What the draft does with the same words.
    picked = candidates.select(chosen)
    new = candidates.new
    from spe_training.statistical.table import Table
    from spe_training.text.arrays import mix

    weight = np.exp(3 * np.minimum(gains, 1.5))
    at = sites.start[new.rows.row]
    votes = Table.tally(mix(new.exact, at // 1), weight[new.rows.row])
    support = (
        sum(votes[mix(new.exact, at + d)][1] for d in (-2, -1, 0, 1, 2)) - weight[new.rows.row]
    )
    return {
        "first gain": gains,
        "in draft": is_chosen,
        "best rival": rival,
        "lead over rival": gains - rival,
        "lead over draft": gains - rows.sum(share[slots]),
        "rivals": rows.sum(np.bincount(slots, minlength=size)[slots]) / rows.lengths,
        "draft left": share[first - 1] + share[first - 2],
        "draft right": share[last + 1] + share[last + 2],
        "segment gain": np.bincount(sites.row[chosen], gains[chosen], len(raw.rows))[sites.row]
        - gains * is_chosen,
        "segment growth": np.bincount(sites.row[chosen], candidates.growth[chosen], len(raw.rows))[
            sites.row
        ]
        - candidates.growth * is_chosen,
        "support": new.rows.minimum(support),
    }


def _in_draft(candidates: Candidates, chosen: Ints) -> tuple[Windows, Windows]:
    """The old words and the new amid the draft, less those of its edits that they clash with."""
    sites, new = candidates.sites, candidates.new
    raw = sites.inputs.raw
    draft = Batch.of(applied(candidates, chosen))
    starts, ends = np.append(sites.start[chosen], len(raw)), np.append(sites.end[chosen], len(raw))
    shift = np.append(0, np.cumsum(candidates.growth[chosen]))
    # Ordered by slot, the draft's edits fall before a candidate, clash with it, or come after.
    first = lambda s, e: 2 * s + (s != e)
    last = lambda s, e: 2 * e - (s != e)
    n_before = np.searchsorted(last(starts, ends), first(sites.start, sites.end))
    n_until = np.searchsorted(first(starts, ends), last(sites.start, sites.end), side="right")
    clash = n_until > n_before
    low = np.where(clash, np.minimum(starts[n_before], sites.start), sites.start)
    high = np.where(clash, np.maximum(ends[n_until - 1], sites.end), sites.end)
    left = (before(draft, low + shift[n_before]), (raw, low, sites.start))
    right = ((raw, sites.end, high), after(draft, high + shift[n_until]))
    return (
        Windows.join(*left, (raw, sites.start, sites.end), *right),
        Windows.join(*left, (new, new.rows.starts, new.rows.ends), *right),
    )
