"""What a campaign has done: words by volunteer, and editing effort over time."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from rapidfuzz.distance import Levenshtein

from omegat_bridge import TaggedText
from wikipost.campaign.store import PostEdit
from wikipost.campaign.team.articles import State, list_articles
from wikipost.campaign.team.campaigns import Campaign
from wikipost.wikitext.links import visible_text
from wikipost.workspace import Workspace

_TOKEN = re.compile(r"\w+|[^\w\s]")
_MOST_POINTS = 12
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


def campaign_statistics(workspace: Workspace, campaign: Campaign) -> Statistics:
    articles = list_articles(workspace, campaign=campaign.id)
    edits = workspace.store.of_campaign(campaign.id)
    states = {state: sum(article.state is state for article in articles) for state in State}
    return Statistics(states, _contributions(edits), effort_over_time(edits))


def _contributions(edits: Sequence[PostEdit]) -> list[Contribution]:
    by_volunteer = defaultdict(list)
    for edit in edits:
        by_volunteer[edit.volunteer].append(edit)
    rows = (
        Contribution(
            volunteer,
            words=sum(len(TaggedText.parse(edit.text).text.split()) for edit in theirs),
            articles=len({edit.article for edit in theirs}),
            minutes=sum(edit.seconds or 0 for edit in theirs) / 60,
        )
        for volunteer, theirs in by_volunteer.items()
    )
    return sorted(rows, key=lambda row: -row.words)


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
