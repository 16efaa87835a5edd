"""Lays out what a volunteer has in front of them while post-editing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

import regex

from omegat_bridge import Term
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import get_article
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.editing.work import SavedSegment, may_change, open_article
from wikipost.errors import NotFound
from wikipost.messages import Message
from wikipost.preparation.project_folder import glossary
from wikipost.store.database import now
from wikipost.store.translation_memory import Match
from wikipost.translation import TranslatedSegment
from wikipost.translation.suggestions import RatedSuggestion, rated_suggestions
from wikipost.wikitext import Segment
from wikipost.wikitext.hints import as_message
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Line:
    number: int
    article: int
    title: str
    segment: Segment
    draft: TranslatedSegment | None
    saved: SavedSegment | None


@dataclass(frozen=True)
class SegmentSet:
    """Segments to work on: an article's, or a few from the queue."""

    campaign: Campaign
    lines: Sequence[Line]
    link_titles: dict[str, str]
    applies: bool = True

    def line(self, number: int) -> Line:
        for line in self.lines:
            if line.number == number:
                return line
        raise NotFound(Message("There is no such segment."))


@dataclass(frozen=True)
class Row:
    segment: int
    article: int
    context: str
    source: str
    tags: dict[str, str]
    """What each tag stands for, by name."""
    suggestion: RatedSuggestion | None
    """Null where the engine failed."""
    saved: SavedSegment | None


@dataclass(frozen=True)
class EditorView:
    applies: bool
    """Whether what this user saves goes into the article."""
    now: datetime
    segments: list[Row]


@dataclass(frozen=True)
class Aids:
    suggestion: RatedSuggestion | None
    matches: list[Match]
    terms: list[Term]


def article_segments(workspace: Workspace, number: int, user: User) -> SegmentSet:
    article = get_article(workspace, number)
    prepared, saved = open_article(workspace, number, user)
    segments, drafts = prepared.document.segments, prepared.drafts
    lines = [
        Line(place, number, prepared.title, segments[index], drafts[index], saved.get(place))
        for index, place in prepared.numbers().items()
    ]
    campaign = get_campaign(workspace, article.campaign)
    return SegmentSet(campaign, lines, prepared.link_titles, may_change(article, user))


def editor_view(
    workspace: Workspace, segment_set: SegmentSet, say: Callable[[str], str]
) -> EditorView:
    """`say` puts a message into the volunteer's language."""
    suggested = suggest(workspace, segment_set, segment_set.lines, rated=False)
    rows = [
        Row(
            segment=line.number,
            article=line.article,
            context=say(as_message(line.segment.context)),
            source=str(line.segment.source),
            tags={name: say(as_message(tag.hint)) for name, tag in line.segment.markup.items()},
            suggestion=suggested.get(line.number),
            saved=line.saved,
        )
        for line in segment_set.lines
    ]
    return EditorView(segment_set.applies, now(), rows)


def suggest(
    workspace: Workspace, segment_set: SegmentSet, lines: Sequence[Line], *, rated: bool = True
) -> dict[int, RatedSuggestion]:
    """The suggestions as of now, by number, for the lines that the engine could translate."""
    found: dict[int, RatedSuggestion] = {}
    for title, group in groupby(lines, lambda line: line.title):
        drafts = {line.number: (line.segment.source, line.draft) for line in group if line.draft}
        made = rated_suggestions(
            workspace, segment_set.campaign.pair, title, list(drafts.values()), rated=rated
        )
        found.update(zip(drafts, made, strict=True))
    return found


def aids(workspace: Workspace, segment_set: SegmentSet, number: int) -> Aids:
    campaign, line = segment_set.campaign, segment_set.line(number)
    source = line.segment.source.text
    terms = glossary(campaign.pair, campaign.settings, campaign.terms(), segment_set.link_titles)
    return Aids(
        suggest(workspace, segment_set, [line]).get(number),
        workspace.memory.matches(campaign.pair, source),
        [term for term in terms if _mentions(source, term.source)],
    )


def _mentions(text: str, term: str) -> bool:
    """Whether `text` has the term, perhaps with a short ending such as a plural's."""
    text, term = text.casefold(), term.casefold()
    return term in text and bool(regex.search(rf"(?<!\w){regex.escape(term)}\w{{0,2}}(?!\w)", text))
