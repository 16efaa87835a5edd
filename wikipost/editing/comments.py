"""What reviewers and volunteers say to each other about a segment."""

from dataclasses import dataclass
from datetime import datetime

import sqlalchemy as sa

from wikipost.campaign.accounts import User
from wikipost.campaign.articles import read_article
from wikipost.editing.work import read_prepared
from wikipost.errors import NotFound
from wikipost.messages import Message
from wikipost.store.database import now
from wikipost.store.schema import comments, users
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Remark:
    id: int
    segment: int
    author: str
    text: str
    written_at: datetime
    resolved: bool


def list_comments(workspace: Workspace, number: int, user: User) -> list[Remark]:
    query = sa.select(comments, users.c.name).join(users).where(comments.c.article == number)
    with workspace.database.transaction() as connection:
        read_prepared(connection, read_article(connection, number), user)
        return [
            Remark(row.id, row.segment, row.name, row.text, row.written_at, row.resolved)
            for row in connection.execute(query.order_by(comments.c.id))
        ]


def add_comment(workspace: Workspace, number: int, user: User, segment: int, text: str) -> None:
    with workspace.database.transaction(write=True) as connection:
        if segment not in read_prepared(connection, read_article(connection, number), user).indexes:
            raise NotFound(Message("There is no such segment."))
        said = {"author": user.id, "text": text, "written_at": now(), "resolved": False}
        connection.execute(comments.insert(), {"article": number, "segment": segment, **said})


def resolve_comments(workspace: Workspace, number: int, user: User, segment: int) -> None:
    with workspace.database.transaction(write=True) as connection:
        read_prepared(connection, read_article(connection, number), user)
        on_it = comments.update().filter_by(article=number, segment=segment)
        connection.execute(on_it, {"resolved": True})
