"""Keeps what a volunteer does to a page as a whole: its categories, and its wikitext."""

from collections.abc import Sequence
from dataclasses import dataclass

import sqlalchemy as sa

from wikipost.campaign.accounts import User
from wikipost.editing.work import require_changeable
from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.publishing.work import WikitextEdit
from wikipost.records import dump_record, parse_record
from wikipost.store.schema import page_edits
from wikipost.wikitext.assembly.markers import without_signs
from wikipost.wikitext.bounds import check_size
from wikipost.wikitext.dialect import CATEGORY, normalise_title
from wikipost.wikitext.links import is_title
from wikipost.workspace import Workspace

FORMAT = 1


@dataclass(frozen=True)
class _Categories:
    names: tuple[str, ...]


def read_page_edits(
    connection: sa.Connection, number: int
) -> tuple[Sequence[str] | None, WikitextEdit | None]:
    """The categories and the edit to the wikitext. Each is None if nobody has made one."""
    query = page_edits.select().where(page_edits.c.article == number)
    records = {row.kind: row.record for row in connection.execute(query)}
    name, categories, wikitext = f"article {number}", None, None
    if "categories" in records:
        categories = parse_record(records["categories"], name, _Categories, FORMAT).names
    if "wikitext" in records:
        wikitext = parse_record(records["wikitext"], name, WikitextEdit, FORMAT)
    return categories, wikitext


def set_categories(workspace: Workspace, number: int, user: User, names: Sequence[str]) -> None:
    """A name may come with its namespace."""
    with workspace.database.transaction(write=True) as connection:
        dialect = require_changeable(connection, number, user).target_dialect()
        tidy = []
        for name in map(normalise_title, names):
            namespace, rest = dialect.split_title(name)
            bare = rest.strip() if namespace == CATEGORY else name
            tidy.append(dialect.capitalise(bare, CATEGORY))
            if not is_title(tidy[-1]) or "#" in name:
                raise WikipostError(Message("no page can have the title “%(title)s”", title=name))
        _write(connection, number, user, "categories", _Categories(tuple(dict.fromkeys(tidy))))


def set_wikitext(workspace: Workspace, number: int, user: User, edit: WikitextEdit | None) -> None:
    """With None, the page is again what its segments make."""
    if edit:
        check_size(edit.base)
        check_size(edit.edited)
        edited = without_signs(edit.edited).replace("\r\n", "\n").strip("\n")
        edit = WikitextEdit(edit.base, edited) if edited != edit.base else None
    with workspace.database.transaction(write=True) as connection:
        require_changeable(connection, number, user)
        _write(connection, number, user, "wikitext", edit)


def _write(connection: sa.Connection, number: int, user: User, kind: str, record: object) -> None:
    connection.execute(page_edits.delete().filter_by(article=number, kind=kind))
    if record:
        values = {"article": number, "kind": kind, "author": user.id}
        connection.execute(page_edits.insert(), values | {"record": dump_record(record, FORMAT)})
