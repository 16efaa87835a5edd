"""The most useful sentences of a campaign's open articles, for a volunteer with five minutes.

What is done here teaches the post-editor. It enters no article: whoever claims one later is
offered it as a suggestion, and must still confirm it.
"""

from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

import sqlalchemy as sa

from omegat_bridge import TaggedText
from spe_training.interactive import Candidate, UsefulnessSampler
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import State, list_articles
from wikipost.campaign.campaigns import Campaign
from wikipost.editing.editor import Line, SegmentSet
from wikipost.editing.saved import SavedSegment
from wikipost.errors import NotFound
from wikipost.messages import Message
from wikipost.selection.effort import WORDS_A_MINUTE_POST_EDITING
from wikipost.store.database import now
from wikipost.store.post_edit import PostEdit
from wikipost.store.recording import add_post_edits
from wikipost.store.schema import articles, sentences
from wikipost.translation import TranslatedSegment, Translator
from wikipost.translation.clues import Clues
from wikipost.wikitext import Segment
from wikipost.workspace import Workspace

_WORDS_AT_A_TIME = 5 * WORDS_A_MINUTE_POST_EDITING
_ARTICLES_DRAWN_FROM = 100
_HELD_FOR = timedelta(hours=1)


def take_sentences(workspace: Workspace, campaign: Campaign, user: User) -> int:
    """Give `user` new sentences that nobody else has in hand, and say how many."""
    easiest = list_articles(
        workspace, campaign=campaign.id, states=[State.open], part=slice(0, _ARTICLES_DRAWN_FROM)
    )
    open_ = [article.id for article in easiest]
    free = sentences.c.offered_at.is_(None) | (sentences.c.offered_at < now() - _HELD_FOR)
    with workspace.database.transaction() as connection:
        query = sentences.select().where(sentences.c.article.in_(open_), ~sentences.c.confirmed)
        to_do = list(connection.scalars(query.with_only_columns(sentences.c.raw)))
        rows = connection.execute(query.where(free).order_by(sentences.c.id)).all()

    sampler = UsefulnessSampler(workspace.learners.current(campaign.pair).learner, to_do)
    chosen, words = [], 0
    for index in sampler.rank([Candidate(row.source, row.raw) for row in rows]):
        chosen.append(rows[index].id)
        words += len(rows[index].source.split())
        if words >= _WORDS_AT_A_TIME:
            break

    with workspace.database.transaction(write=True) as connection:
        connection.execute(sentences.update().where(*_in_hand(campaign, user)), {"in_hand": False})
        offer = {"volunteer": user.id, "offered_at": now(), "in_hand": True, "text": None}
        taken = sentences.update().where(sentences.c.id.in_(chosen), free)
        return connection.execute(taken, offer).rowcount


def queue_segments(workspace: Workspace, campaign: Campaign, user: User) -> SegmentSet:
    """The sentences that `user` took last."""
    rows = _rows(workspace, *_in_hand(campaign, user))
    lines = [
        Line(
            row.id,
            row.article,
            row.title,
            Segment(TaggedText(row.source), row.title, {}, ()),
            draft,
            None
            if row.text is None
            else SavedSegment(row.id, row.text, row.confirmed, row.edited_at),
        )
        for row, draft in zip(rows, _drafts(workspace, campaign, rows), strict=True)
    ]
    return SegmentSet(campaign, lines, link_titles={})


def save_sentences(
    workspace: Workspace, campaign: Campaign, user: User, segments: Sequence[SavedSegment]
) -> None:
    """Keep a user's work, even on sentences that have since been given to another."""
    wanted = sentences.c.id.in_([saved.segment for saved in segments])
    rows = _rows(workspace, wanted, articles.c.campaign == campaign.id)
    found = {r.id: (r, d) for r, d in zip(rows, _drafts(workspace, campaign, rows), strict=True)}
    engine = workspace.engine(campaign.pair).version
    with workspace.database.transaction(write=True) as connection:
        for saved in map(SavedSegment.tidied, segments):
            if saved.segment not in found:
                raise NotFound(Message("There is no such segment."))
            row, draft = found[saved.segment]
            own = sentences.update().where(
                sentences.c.id == row.id, sentences.c.volunteer == user.id
            )
            state = {"text": saved.text, "confirmed": saved.confirmed, "edited_at": saved.edited_at}
            connection.execute(own, state)
            if saved.counts and not saved.is_hasty():
                raw = str(draft.raw) if draft else None
                edit = PostEdit(str(campaign.pair), row.source, saved.text, raw)
                # With a place of its own, it neither supersedes the holder's work nor yields to it.
                edit = replace(edit, engine=engine, article=row.title, place=f"@{user.id}")
                add_post_edits(connection, [saved.recorded_in(edit, user)])


def _in_hand(campaign: Campaign, user: User) -> list[sa.ColumnElement[bool]]:
    ours = sa.select(articles.c.id).where(articles.c.campaign == campaign.id)
    return [sentences.c.volunteer == user.id, sentences.c.in_hand, sentences.c.article.in_(ours)]


def _rows(workspace: Workspace, *conditions: sa.ColumnElement[bool]) -> Sequence[sa.Row[Any]]:
    query = sa.select(sentences, articles.c.title).select_from(sentences.join(articles))
    with workspace.database.transaction() as connection:
        return connection.execute(query.where(*conditions).order_by(sentences.c.id)).all()


def _drafts(
    workspace: Workspace, campaign: Campaign, rows: Sequence[sa.Row[Any]]
) -> list[TranslatedSegment | None]:
    """By the engine as it is now. The stored raw MT may be older, and serves only for ranking."""
    translator = Translator(workspace.engine(campaign.pair), clues=Clues())
    drafts = translator.translate_many([TaggedText(row.source) for row in rows])
    return [draft if isinstance(draft, TranslatedSegment) else None for draft in drafts]
