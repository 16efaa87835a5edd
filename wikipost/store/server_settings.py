"""Keeps what a coordinator sets in the browser for the whole server: whom wikis may contact."""

import sqlalchemy as sa

from wikipost.store.database import Database
from wikipost.store.schema import server_settings

_IS_CONTACT = server_settings.c.name == "contact"
_CONTACT = sa.select(server_settings.c.value).where(_IS_CONTACT)


def stored_contact(database: Database) -> str:
    return next((row.value for row in database.rows(_CONTACT)), "")


def store_contact(connection: sa.Connection, contact: str, *, in_place_of: str | None) -> None:
    """With `in_place_of`, only if that is the contact now."""
    if in_place_of in (None, connection.scalar(_CONTACT) or ""):
        connection.execute(server_settings.delete().where(_IS_CONTACT))
        connection.execute(server_settings.insert(), {"name": "contact", "value": contact})
