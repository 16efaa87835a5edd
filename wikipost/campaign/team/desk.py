"""Lays out what a volunteer has in front of them while post-editing an article."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

import regex

from omegat_bridge import Term
from wikipost.campaign.database import now
from wikipost.campaign.matches import Match
from wikipost.campaign.prepare import with_current_suggestions
from wikipost.campaign.project_folder import glossary
from wikipost.campaign.team.accounts import User
from wikipost.campaign.team.articles import get_article
from wikipost.campaign.team.campaigns import get_campaign
from wikipost.campaign.team.work import Typed, may_change, open_article, segment_index
from wikipost.campaign.translate import open_translator
from wikipost.translation import Change, Draft
from wikipost.wikitext.hints import as_message
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Offer:
    """A suggestion. Its changes count characters of `text` without the tags."""

    text: str
    model: str
    changes: tuple[Change, ...]
    unknown: tuple[str, ...]


@dataclass(frozen=True)
class Row:
    segment: int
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


def open_desk(workspace: Workspace, number: int, user: User, say: Callable[[str], str]) -> Desk:
    """`say` puts a message into the volunteer's language."""
    prepared, typed = open_article(workspace, number, user)
    prepared = with_current_suggestions(workspace, prepared)
    rows = []
    for index, place in prepared.numbers().items():
        segment = prepared.document.segments[index]
        rows.append(
            Row(
                segment=place,
                context=say(as_message(segment.context)),
                source=str(segment.source),
                tags={name: say(as_message(tag.hint)) for name, tag in segment.markup.items()},
                suggestion=_offer(prepared.drafts[index], prepared.model),
                saved=typed.get(place),
            )
        )
    return Desk(may_change(get_article(workspace, number), user), now(), rows)


def aids(workspace: Workspace, number: int, user: User, segment: int) -> Aids:
    prepared, _ = open_article(workspace, number, user)
    campaign = get_campaign(workspace, get_article(workspace, number).campaign)
    index = segment_index(prepared, segment)
    source, draft = prepared.document.segments[index].source, prepared.drafts[index]
    translator = open_translator(workspace, campaign.pair)
    terms = glossary(prepared, campaign.settings, campaign.terms())
    return Aids(
        _offer(draft and translator.post_edit([source], [draft])[0], translator.model),
        workspace.memory.matches(campaign.pair, source.text),
        [term for term in terms if _mentions(source.text, term.source)],
    )


def _offer(draft: Draft | None, model: str) -> Offer | None:
    return Offer(str(draft.suggestion), model, draft.changes, draft.unknown) if draft else None


def _mentions(text: str, term: str) -> bool:
    """Whether `text` has the term, perhaps with a short ending such as a plural's."""
    text, term = text.casefold(), term.casefold()
    return term in text and bool(regex.search(rf"(?<!\w){regex.escape(term)}\w{{0,2}}(?!\w)", text))
