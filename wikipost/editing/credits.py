"""Finds who translated an article, for its edit summary."""

import sqlalchemy as sa

from wikipost.campaign.accounts import User
from wikipost.campaign.articles import Article
from wikipost.publishing.work import Translator
from wikipost.store.schema import (
    claims,
    page_edits,
    post_edits,
    retractions,
    users,
    wiki_accounts,
    working_text,
)


def translators(connection: sa.Connection, article: Article, publisher: User) -> list[Translator]:
    """None if `publisher` worked alone: the wiki itself credits whoever makes the edit."""
    in_text = sa.select(working_text.c.author).filter_by(
        article=article.id, shelf=0, confirmed=True
    )
    on_page = sa.select(page_edits.c.author).filter_by(article=article.id)
    # A segment names only its last author, and those before are in the post-edits.
    earlier = sa.select(post_edits.c.volunteer).filter_by(pair=article.pair, article=article.title)
    earlier = earlier.where(post_edits.c.id.not_in(sa.select(retractions.c.post_edit)))
    holders = sa.select(claims.c.user).filter_by(article=article.id)
    query = sa.select(users.c.id, users.c.name, wiki_accounts.c.name.label("on_wiki"))
    query = query.outerjoin(wiki_accounts).where(
        users.c.id.in_(in_text)
        | users.c.id.in_(on_page)
        | (users.c.id.in_(holders) & users.c.name.in_(earlier))
    )
    rows = connection.execute(query.order_by(users.c.id)).all()
    if all(row.id == publisher.id for row in rows):
        return []
    return [Translator(row.on_wiki or row.name, bool(row.on_wiki)) for row in rows]
