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
from wikipost.editing.work import Typed, may_change, open_article
from wikipost.errors import NotFound
from wikipost.messages import Message
from wikipost.preparation.project_folder import glossary
from wikipost.store.database import now
from wikipost.store.translation_memory import Match
from wikipost.translation import Draft
from wikipost.translation.suggestions import Offer, offers
from wikipost.wikitext import Segment
from wikipost.wikitext.hints import as_message
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Line:
    number: int
    article: int
    title: str
    segment: Segment
    draft: Draft | None
    saved: Typed | None


@dataclass(frozen=True)
class Sheet:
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
    suggestion: Offer | None
    """Null where the engine failed."""
    saved: Typed | None


@dataclass(frozen=True)
class Desk:
    applies: bool
    """Whether what this user saves goes into the article."""
    now: datetime
    segments: list[Row]


@dataclass(frozen=True)
class Aids:
    suggestion: Offer | None
    matches: list[Match]
    terms: list[Term]


def article_sheet(workspace: Workspace, number: int, user: User) -> Sheet:
    article = get_article(workspace, number)
    prepared, typed = open_article(workspace, number, user)
    segments, drafts = prepared.document.segments, prepared.drafts
    lines = [
        Line(place, number, prepared.title, segments[index], drafts[index], typed.get(place))
        for index, place in prepared.numbers().items()
    ]
    campaign = get_campaign(workspace, article.campaign)
    return Sheet(campaign, lines, prepared.link_titles, may_change(article, user))


def lay_out(workspace: Workspace, sheet: Sheet, say: Callable[[str], str]) -> Desk:
    """`say` puts a message into the volunteer's language."""
    offered = suggest(workspace, sheet, sheet.lines, rated=False)
    rows = [
        Row(
            segment=line.number,
            article=line.article,
            context=say(as_message(line.segment.context)),
            source=str(line.segment.source),
            tags={name: say(as_message(tag.hint)) for name, tag in line.segment.markup.items()},
            suggestion=offered.get(line.number),
            saved=line.saved,
        )
        for line in sheet.lines
    ]
    return Desk(sheet.applies, now(), rows)


def suggest(
    workspace: Workspace, sheet: Sheet, lines: Sequence[Line], *, rated: bool = True
) -> dict[int, Offer]:
    """The suggestions as of now, by number, for the lines that the engine could translate."""
    found: dict[int, Offer] = {}
    for title, group in groupby(lines, lambda line: line.title):
        drafts = {line.number: (line.segment.source, line.draft) for line in group if line.draft}
        made = offers(workspace, sheet.campaign.pair, title, list(drafts.values()), rated=rated)
        found.update(zip(drafts, made, strict=True))
    return found


def aids(workspace: Workspace, sheet: Sheet, number: int) -> Aids:
    campaign, line = sheet.campaign, sheet.line(number)
    source = line.segment.source.text
    terms = glossary(campaign.pair, campaign.settings, campaign.terms(), sheet.link_titles)
    return Aids(
        suggest(workspace, sheet, [line]).get(number),
        workspace.memory.matches(campaign.pair, source),
        [term for term in terms if _mentions(source, term.source)],
    )


def _mentions(text: str, term: str) -> bool:
    """Whether `text` has the term, perhaps with a short ending such as a plural's."""
    text, term = text.casefold(), term.casefold()
    return term in text and bool(regex.search(rf"(?<!\w){regex.escape(term)}\w{{0,2}}(?!\w)", text))
