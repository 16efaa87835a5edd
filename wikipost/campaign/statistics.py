"""What a campaign has done: words by volunteer, and editing effort over time."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

import sqlalchemy as sa
from rapidfuzz.distance import Levenshtein

from omegat_bridge import TaggedText
from spe_training import Editing
from wikipost.campaign.articles import State, count_states
from wikipost.campaign.campaigns import Campaign
from wikipost.models.watching import editing_of
from wikipost.store.post_edit import PostEdit
from wikipost.store.schema import articles, contributions
from wikipost.wikitext.links import visible_text
from wikipost.workspace import Workspace

_TOKEN = re.compile(r"\w+|[^\w\s]")
_MOST_POINTS = 12
# Beyond this the chart is drawn from an even sample.
_MOST_SEGMENTS_MEASURED = 2400
_LATEST_SEGMENTS_MEASURED = 300
_FEWEST_SEGMENTS_A_POINT = 10


@dataclass(frozen=True)
class Contribution:
    volunteer: str
    words: int
    articles: int
    minutes: float
    """Editing time, where it was measured."""


@dataclass(frozen=True)
class EffortPoint:
    """For consecutive post-edits: the word edits, per word of the final text, from each start."""

    until: datetime
    segments: int
    raw: float
    suggestion: float


@dataclass(frozen=True)
class Statistics:
    states: dict[State, int]
    volunteers: list[Contribution]
    effort: list[EffortPoint]
    editing: Editing = field(default_factory=Editing)
    """What became of the latest suggestions."""


def campaign_statistics(workspace: Workspace, campaign: Campaign) -> Statistics:
    sums = contributions.c
    its = (articles.c.pair == sums.pair) & (articles.c.title == sums.article)
    totals = (sa.func.sum(sums[name]).label(name) for name in ("words", "seconds", "segments"))
    rows = workspace.database.rows(
        sa.select(sums.volunteer, sa.func.count().label("articles"), *totals)
        .join(articles, its)
        .where(articles.c.campaign == campaign.id, sums.segments > 0)
        .group_by(sums.volunteer)
        .order_by(sa.desc("words"), sums.volunteer)
    )
    volunteers = [Contribution(r.volunteer, r.words, r.articles, r.seconds / 60) for r in rows]
    one_in = sum(row.segments for row in rows) // _MOST_SEGMENTS_MEASURED + 1
    edits = workspace.store.of_campaign(campaign.id, one_in)
    points = effort_over_time(edits)
    editing = sum(map(editing_of, edits[-_LATEST_SEGMENTS_MEASURED:]), Editing())
    effort = [replace(point, segments=point.segments * one_in) for point in points]
    return Statistics(count_states(workspace)[campaign.id], volunteers, effort, editing)


def effort_over_time(edits: Sequence[PostEdit]) -> list[EffortPoint]:
    """Points of equal numbers of segments, so that a quiet week does not make a noisy one."""
    rows = sorted(
        (edit.edited_at, _tokens(edit.text), _tokens(edit.raw), _tokens(edit.suggestion))
        for edit in edits
        if edit.edited_at and edit.raw is not None and edit.suggestion is not None
    )
    count = min(max(len(rows) // _FEWEST_SEGMENTS_A_POINT, 1), _MOST_POINTS, len(rows))
    points = []
    for number in range(count):
        batch = rows[number * len(rows) // count : (number + 1) * len(rows) // count]
        words = sum(len(final) for _, final, _, _ in batch) or 1
        raw = sum(Levenshtein.distance(start, final) for _, final, start, _ in batch)
        shown = sum(Levenshtein.distance(start, final) for _, final, _, start in batch)
        points.append(EffortPoint(batch[-1][0], len(batch), raw / words, shown / words))
    return points


def _tokens(tagged: str) -> list[str]:
    return _TOKEN.findall(visible_text(TaggedText.parse(tagged)))
