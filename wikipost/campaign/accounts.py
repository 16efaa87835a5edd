"""Users, and the secrets that let them in: invitations, personal keys and sessions."""

import hashlib
import secrets
import unicodedata
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

import sqlalchemy as sa

from wikipost.errors import Conflict, NotFound, NotSignedIn, WikipostError
from wikipost.messages import Message
from wikipost.store.database import Database, now
from wikipost.store.schema import invitations, keys, sessions, users

SESSION_LIFE = timedelta(days=30)
LONGEST_NAME = 80

# Every request runs one of these, and building a query takes longer than running it.
_ANYONE = sa.select(users.c.id).limit(1)
_BY_KEY = sa.select(users).join(keys).where(keys.c.digest == sa.bindparam("digest"))
_BY_SESSION = (
    sa.select(users)
    .select_from(users.join(keys).join(sessions))
    .where(sessions.c.digest == sa.bindparam("digest"), sessions.c.expires_at > sa.bindparam("now"))
)


class Role(StrEnum):
    coordinator = "coordinator"
    volunteer = "volunteer"
    researcher = "researcher"


@dataclass(frozen=True)
class User:
    id: int
    name: str
    role: Role


@dataclass(frozen=True)
class Key:
    id: int
    created_at: datetime


@dataclass(frozen=True)
class Invitation:
    id: int
    role: Role
    uses_left: int
    expires_at: datetime


class Accounts:
    """A secret is returned once, when it is made. Only its digest is kept."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def exist(self) -> bool:
        return bool(self._database.rows(_ANYONE))

    def users(self) -> list[User]:
        return [
            _user(row) for row in self._database.rows(users.select().order_by(users.c.folded_name))
        ]

    def user(self, number: int) -> User:
        for row in self._database.rows(users.select().where(users.c.id == number)):
            return _user(row)
        raise NotFound(Message("There is no such user."))

    def grant(self, name: str, role: Role | None) -> tuple[User, str]:
        """Give a new key to a user, created if need be, and a new role if there is one."""
        with self._database.transaction(write=True) as connection:
            row = connection.execute(
                users.select().where(users.c.folded_name == _fold(name))
            ).first()
            if row is None:
                user = _add_user(connection, name, role or Role.coordinator)
            else:
                user = User(row.id, row.name, role or Role(row.role))
                connection.execute(users.update().where(users.c.id == user.id), {"role": user.role})
            return user, _add_key(connection, user.id)

    def invite(self, role: Role, uses: int, life: timedelta) -> str:
        secret = _secret()
        with self._database.transaction(write=True) as connection:
            _drop_founding_invitations(connection)
            values = {"digest": _digest(secret), "role": role, "uses_left": uses}
            connection.execute(invitations.insert(), values | {"expires_at": now() + life})
        return secret

    def invitations(self) -> list[Invitation]:
        rows = self._database.rows(invitations.select().where(*_usable_invitation()))
        return [Invitation(row.id, Role(row.role), row.uses_left, row.expires_at) for row in rows]

    def withdraw_invitation(self, number: int) -> None:
        with self._database.transaction(write=True) as connection:
            connection.execute(invitations.delete().where(invitations.c.id == number))

    def join(self, invitation: str, name: str) -> tuple[User, str]:
        """Create an account from an invitation. Returns the user and their first key."""
        with self._database.transaction(write=True) as connection:
            role = connection.scalar(
                invitations.update()
                .where(invitations.c.digest == _digest(invitation), *_usable_invitation())
                .values(uses_left=invitations.c.uses_left - 1)
                .returning(invitations.c.role)
            )
            if role is None:
                raise NotSignedIn(
                    Message("This invitation is no longer valid. Ask your coordinator for another.")
                )
            user = _add_user(connection, name, Role(role))
            return user, _add_key(connection, user.id)

    def keys_of(self, user: User) -> list[Key]:
        rows = self._database.rows(keys.select().where(keys.c.user == user.id).order_by(keys.c.id))
        return [Key(row.id, row.created_at) for row in rows]

    def add_key(self, user: User) -> str:
        with self._database.transaction(write=True) as connection:
            return _add_key(connection, user.id)

    def revoke_keys(self, user: User, number: int | None = None) -> None:
        """Revoke one of a user's keys, or all, and end the sessions that were opened with them."""
        chosen = [keys.c.user == user.id, *([] if number is None else [keys.c.id == number])]
        coordinators_keys = sa.select(keys.c.id).join(users).where(users.c.role == Role.coordinator)
        with self._database.transaction(write=True) as connection:
            if not connection.execute(keys.delete().where(*chosen)).rowcount and number is not None:
                raise NotFound(Message("There is no such key."))
            if user.role is Role.coordinator and connection.scalar(coordinators_keys) is None:
                raise Conflict(Message("That would leave no coordinator able to sign in."))

    def by_key(self, key: str) -> User | None:
        return next(map(_user, self._database.rows(_BY_KEY, digest=_digest(key))), None)

    def open_session(self, key: str) -> str:
        secret = _secret()
        with self._database.transaction(write=True) as connection:
            number = connection.scalar(sa.select(keys.c.id).where(keys.c.digest == _digest(key)))
            if number is None:
                raise NotSignedIn(Message("That key is not valid."))
            connection.execute(sessions.delete().where(sessions.c.expires_at < now()))
            values = {"digest": _digest(secret), "key": number, "expires_at": now() + SESSION_LIFE}
            connection.execute(sessions.insert(), values)
        return secret

    def by_session(self, session: str) -> User | None:
        rows = self._database.rows(_BY_SESSION, digest=_digest(session), now=now())
        return next(map(_user, rows), None)

    def close_session(self, session: str) -> None:
        with self._database.transaction(write=True) as connection:
            connection.execute(sessions.delete().where(sessions.c.digest == _digest(session)))


def _secret() -> str:
    # OmegaT puts a key into a URL unescaped, and a double click should select all of it.
    return secrets.token_hex(20)


def _digest(secret: str) -> str:
    # The secrets are random and long, so a fast hash is as safe as a slow one.
    return hashlib.sha256(secret.strip().encode(errors="replace")).hexdigest()


def _fold(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def _user(row: sa.Row[Any]) -> User:
    return User(row.id, row.name, Role(row.role))


def _usable_invitation() -> tuple[sa.ColumnElement[bool], ...]:
    return invitations.c.uses_left > 0, invitations.c.expires_at > now()


def _drop_founding_invitations(connection: sa.Connection) -> None:
    """A server with no accounts prints an invitation at each start. Only the latest may work."""
    if connection.scalar(sa.select(users.c.id).limit(1)) is None:
        connection.execute(invitations.delete())


def _add_user(connection: sa.Connection, name: str, role: Role) -> User:
    name = " ".join(unicodedata.normalize("NFC", name).split())
    if not 0 < len(name) <= LONGEST_NAME or any(unicodedata.category(c) == "Cc" for c in name):
        raise WikipostError(Message("A name has from 1 to %(most)d characters.", most=LONGEST_NAME))
    if connection.scalar(sa.select(users.c.id).where(users.c.folded_name == _fold(name))):
        raise Conflict(Message("Someone already has the name %(name)s.", name=name))
    _drop_founding_invitations(connection)
    values = {"name": name, "folded_name": _fold(name), "role": role, "joined_at": now()}
    number = connection.execute(users.insert().returning(users.c.id), values).scalar_one()
    return User(number, name, role)


def _add_key(connection: sa.Connection, user: int) -> str:
    secret = _secret()
    connection.execute(
        keys.insert(), {"user": user, "digest": _digest(secret), "created_at": now()}
    )
    return secret
