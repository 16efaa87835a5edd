"""Users, and the secrets that let them in: invitations, personal keys and sessions."""

import hashlib
import secrets
import unicodedata
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum
from itertools import chain, count
from typing import Any

import sqlalchemy as sa

from wikipost.errors import Conflict, NotFound, NotSignedIn, WikipostError
from wikipost.messages import Message
from wikipost.store.database import Database, now
from wikipost.store.schema import invitations, keys, sessions, users, wiki_accounts, wiki_tokens

SESSION_LIFE = timedelta(days=30)
# Whoever joined with no key has nothing but this to come back with.
JOINING_SESSION_LIFE = timedelta(days=365)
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
                user = add_user(connection, name, role or Role.coordinator)
            else:
                user = User(row.id, row.name, role or Role(row.role))
                connection.execute(users.update().where(users.c.id == user.id), {"role": user.role})
            return user, _add_key(connection, user.id)

    def invite(self, role: Role, uses: int, life: timedelta) -> str:
        secret = _secret()
        with self._database.transaction(write=True) as connection:
            _drop_founding_invitations(connection)
            values = {"digest": digest(secret), "role": role, "uses_left": uses}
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
            user = add_user(connection, name, use_invitation(connection, digest(invitation)))
            return user, _add_key(connection, user.id)

    def join_without_key(self, invitation: str, name: str) -> tuple[User, str]:
        """Create an account from an invitation. Returns the user and a session."""
        with self._database.transaction(write=True) as connection:
            user = add_user(connection, name, use_invitation(connection, digest(invitation)))
            return user, open_keyless_session(connection, user.id, JOINING_SESSION_LIFE)

    def check_invitation(self, invitation: str) -> None:
        with self._database.transaction() as connection:
            _invited_role(connection, digest(invitation))

    def keys_of(self, user: User) -> list[Key]:
        query = keys.select().where(keys.c.user == user.id, ~keys.c.hidden).order_by(keys.c.id)
        return [Key(row.id, row.created_at) for row in self._database.rows(query)]

    def locked_out(self) -> set[int]:
        query = sa.select(users.c.id).where(~sa.exists().where(keys.c.user == users.c.id))
        return {row.id for row in self._database.rows(query)}

    def lend_key(self, user: User) -> str:
        """A key that another person sees. It should not let them edit Wikipedia as `user`."""
        first = users.update().where(users.c.id == user.id, users.c.key_lent_at.is_(None))
        with self._database.transaction(write=True) as connection:
            connection.execute(first, {"key_lent_at": now()})
            connection.execute(wiki_tokens.delete().where(wiki_tokens.c.user == user.id))
            return _add_key(connection, user.id)

    def add_key(self, user: User) -> str:
        with self._database.transaction(write=True) as connection:
            return _add_key(connection, user.id)

    def revoke_keys(self, user: User, number: int | None = None) -> None:
        """Revoke one of a user's keys, or all, and end the sessions that were opened with them."""
        chosen = [keys.c.user == user.id]
        if number is not None:
            chosen += [keys.c.id == number, ~keys.c.hidden]
        usable = sa.or_(
            ~keys.c.hidden,
            sa.exists().where(wiki_accounts.c.user == keys.c.user),
            sa.exists().where(sessions.c.key == keys.c.id, sessions.c.expires_at > now()),
        )
        coordinators_keys = (
            sa.select(keys.c.id).join(users).where(users.c.role == Role.coordinator, usable)
        )
        with self._database.transaction(write=True) as connection:
            if not connection.execute(keys.delete().where(*chosen)).rowcount and number is not None:
                raise NotFound(Message("There is no such key."))
            if user.role is Role.coordinator and connection.scalar(coordinators_keys) is None:
                raise Conflict(Message("That would leave no coordinator able to sign in."))
            if is_locked_out(connection, user.id):
                connection.execute(wiki_tokens.delete().where(wiki_tokens.c.user == user.id))

    def by_key(self, key: str) -> User | None:
        return next(map(_user, self._database.rows(_BY_KEY, digest=digest(key))), None)

    def open_session(self, key: str) -> str:
        with self._database.transaction(write=True) as connection:
            number = connection.scalar(sa.select(keys.c.id).where(keys.c.digest == digest(key)))
            if number is None:
                raise NotSignedIn(Message("That key is not valid."))
            return _open_session(connection, number, SESSION_LIFE)

    def by_session(self, session: str) -> User | None:
        rows = self._database.rows(_BY_SESSION, digest=digest(session), now=now())
        return next(map(_user, rows), None)

    def close_session(self, session: str) -> None:
        with self._database.transaction(write=True) as connection:
            connection.execute(sessions.delete().where(sessions.c.digest == digest(session)))


def use_invitation(connection: sa.Connection, its_digest: str) -> Role:
    role = _invited_role(connection, its_digest)
    used = invitations.update().where(invitations.c.digest == its_digest)
    connection.execute(used.values(uses_left=invitations.c.uses_left - 1))
    return role


def free_name(connection: sa.Connection, wanted: str) -> str:
    """`wanted`, or if someone has that, with a number after it."""
    numbered = (f"{wanted[: LONGEST_NAME - 8]} ({number})" for number in count(2))
    return next(n for n in chain([wanted[:LONGEST_NAME]], numbered) if not _is_taken(connection, n))


def is_locked_out(connection: sa.Connection, user: int) -> bool:
    return connection.scalar(sa.select(keys.c.id).where(keys.c.user == user).limit(1)) is None


def open_keyless_session(
    connection: sa.Connection, user: int, life: timedelta = SESSION_LIFE
) -> str:
    hidden = sa.select(keys.c.id).where(keys.c.user == user, keys.c.hidden)
    if connection.scalar(hidden) is None:
        _add_key(connection, user, hidden=True)
    return _open_session(connection, connection.execute(hidden).scalar_one(), life)


def end_keyless_sessions(connection: sa.Connection, user: int) -> None:
    connection.execute(keys.delete().where(keys.c.user == user, keys.c.hidden))


def revoke_lent_keys(connection: sa.Connection, user: int) -> None:
    """And every later key, which whoever saw a lent one could have made."""
    if since := connection.scalar(sa.select(users.c.key_lent_at).where(users.c.id == user)):
        connection.execute(keys.delete().where(keys.c.user == user, keys.c.created_at >= since))
        connection.execute(users.update().where(users.c.id == user), {"key_lent_at": None})


def _open_session(connection: sa.Connection, key: int, life: timedelta) -> str:
    secret = _secret()
    connection.execute(sessions.delete().where(sessions.c.expires_at < now()))
    values = {"digest": digest(secret), "key": key, "expires_at": now() + life}
    connection.execute(sessions.insert(), values)
    return secret


def _invited_role(connection: sa.Connection, its_digest: str) -> Role:
    query = sa.select(invitations.c.role).where(invitations.c.digest == its_digest)
    if (role := connection.scalar(query.where(*_usable_invitation()))) is None:
        raise NotSignedIn(
            Message("This invitation is no longer valid. Ask your coordinator for another.")
        )
    return Role(role)


def _is_taken(connection: sa.Connection, name: str) -> bool:
    return bool(connection.scalar(sa.select(users.c.id).where(users.c.folded_name == _fold(name))))


def _secret() -> str:
    # OmegaT puts a key into a URL unescaped, and a double click should select all of it.
    return secrets.token_hex(20)


def digest(secret: str) -> str:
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


def add_user(connection: sa.Connection, name: str, role: Role) -> User:
    name = " ".join(unicodedata.normalize("NFC", name).split())
    if not 0 < len(name) <= LONGEST_NAME or any(unicodedata.category(c) == "Cc" for c in name):
        raise WikipostError(Message("A name has from 1 to %(most)d characters.", most=LONGEST_NAME))
    if _is_taken(connection, name):
        raise Conflict(Message("Someone already has the name %(name)s.", name=name))
    _drop_founding_invitations(connection)
    values = {"name": name, "folded_name": _fold(name), "role": role, "joined_at": now()}
    number = connection.execute(users.insert().returning(users.c.id), values).scalar_one()
    return User(number, name, role)


def _add_key(connection: sa.Connection, user: int, *, hidden: bool = False) -> str:
    secret = _secret()
    values = {"user": user, "digest": digest(secret), "created_at": now(), "hidden": hidden}
    connection.execute(keys.insert(), values)
    return secret
