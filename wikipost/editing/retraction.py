"""Withdraws a submission, or all of a volunteer's work, from the articles and from the models."""

import sqlalchemy as sa

from rbmt import Pair
from wikipost.campaign.accounts import Accounts, User
from wikipost.campaign.articles import State, get_article
from wikipost.editing.work import restore_text
from wikipost.errors import Conflict
from wikipost.learning.train import forget_retracted
from wikipost.messages import Message
from wikipost.store.recording import retract_post_edits
from wikipost.store.schema import (
    articles,
    claims,
    page_edits,
    post_edits,
    sentences,
    template_choices,
    working_text,
)
from wikipost.workspace import Workspace


def retract_submission(workspace: Workspace, number: int) -> set[Pair]:
    """Withdraw the work of an article's holder on it. Returns the pairs to retrain."""
    article = get_article(workspace, number)
    if article.holder is None:
        raise Conflict(Message("Nobody holds this article."))
    return retract(workspace, Accounts(workspace.database).user(article.holder), number)


def retract(workspace: Workspace, user: User, number: int | None = None) -> set[Pair]:
    """Withdraw a user's work on one article, or on all. A page on the wiki stays there."""
    theirs = [post_edits.c.volunteer == user.name]
    chosen = sa.select(articles.c.id)
    if number is not None:
        article = get_article(workspace, number)
        theirs += [post_edits.c.pair == article.pair, post_edits.c.article == article.title]
        chosen = chosen.where(articles.c.id == number)
    with workspace.database.transaction(write=True) as connection:
        pairs = set(map(Pair.parse, retract_post_edits(connection, *theirs)))
        written = (working_text.c.article.in_(chosen), working_text.c.author == user.id)
        emptied = set(connection.scalars(sa.select(working_text.c.article).where(*written)))
        connection.execute(working_text.delete().where(*written))
        for article_id in emptied:
            restore_text(connection, article_id)
        edited = (page_edits.c.article.in_(chosen), page_edits.c.author == user.id)
        connection.execute(page_edits.delete().where(*edited))
        if number is None:
            connection.execute(template_choices.delete().filter_by(author=user.id))
        connection.execute(
            claims.delete().where(claims.c.article.in_(chosen), claims.c.user == user.id)
        )
        queued = sentences.update().where(sentences.c.article.in_(chosen))
        undone = {"volunteer": None, "offered_at": None, "text": None, "confirmed": False}
        connection.execute(queued.where(sentences.c.volunteer == user.id), undone)
        reopen = articles.update().where(
            articles.c.id.in_(chosen),
            articles.c.holder == user.id,
            articles.c.state != State.published,
        )
        connection.execute(
            reopen.values(
                state=State.open, holder=None, claimed_until=None, comment="", approved_by=None
            )
        )
    for pair in pairs:
        forget_retracted(workspace, pair)
    return pairs
