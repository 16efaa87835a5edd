"""Lays out what a volunteer has in front of them while post-editing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import groupby

import regex

from omegat_bridge import Term
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import get_article
from wikipost.campaign.campaigns import Campaign, get_campaign
from wikipost.editing.outline import BlockLook, TagLook, block_looks, tag_look
from wikipost.editing.saved import FIRST_ADDED, SavedSegment
from wikipost.editing.work import may_change, open_article
from wikipost.errors import NotFound
from wikipost.messages import Message
from wikipost.preparation.prepared import Prepared
from wikipost.preparation.project_folder import glossary
from wikipost.publishing.unedited import Limits, limits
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
    prepared: Prepared | None = None
    """The article that they make, if they are one."""
    others: Sequence[SavedSegment] = ()
    """What was saved of added segments and of blocks."""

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
    raw: str = ""
    """The engine's own words."""
    looks: dict[str, TagLook] = field(default_factory=dict)
    """How to show each tag. `r0`, `r1` and so on are the references that follow the segment."""
    settled: str | None = None
    """If there is nothing to translate, the text that is published with no confirming."""
    follows: int | None = None
    """The segment that it can be merged into."""
    takes_paragraph: bool = False
    """Whether a paragraph or a list item can be added after its own."""


@dataclass(frozen=True)
class EditorView:
    applies: bool
    """Whether what this user saves goes into the article."""
    now: datetime
    segments: list[Row]
    blocks: list[BlockLook] = field(default_factory=list)
    others: list[SavedSegment] = field(default_factory=list)
    """The segments that were added, and the blocks that were left out."""
    limits: Limits | None = None
    """On the share of unedited machine translation."""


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
    others = [each for each in saved.values() if each.segment >= FIRST_ADDED]
    applies = may_change(article, user)
    return SegmentSet(campaign, lines, prepared.link_titles, applies, prepared, others)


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
            raw=line.draft.raw.text if line.draft else "",
        )
        for line in segment_set.lines
    ]
    if (prepared := segment_set.prepared) is None:
        return EditorView(segment_set.applies, now(), rows)
    numbers = prepared.numbers()
    return EditorView(
        segment_set.applies,
        now(),
        [_in_article(row, prepared, numbers) for row in rows],
        block_looks(prepared),
        list(segment_set.others),
        limits(segment_set.campaign.settings, prepared.wikis[1]),
    )


def _in_article(row: Row, prepared: Prepared, numbers: dict[int, int]) -> Row:
    index, layout = prepared.indexes[row.segment], prepared.layout
    return replace(
        row,
        looks={name: tag_look(markup) for name, markup in prepared.markup_of(index).items()},
        settled=str(prepared.settled[index]) if index in prepared.settled else None,
        follows=numbers.get(layout.previous.get(index, -1)),
        takes_paragraph=index in layout.breaks,
    )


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
