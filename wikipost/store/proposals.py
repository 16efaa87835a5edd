"""Keeps the changes proposed for each pair's engine, and what people decided about them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any, Literal

import sqlalchemy as sa

from rbmt import Pair
from rbmt.mending import Change, Proposal, Verdict
from wikipost.errors import Conflict, NotFound
from wikipost.messages import Message
from wikipost.records import dump_record, parse_record
from wikipost.store.database import Database, now
from wikipost.store.schema import proposals

FORMAT = 1

Order = Literal["support", "frequency", "documents", "gain", "type", "source"]


class Status(StrEnum):
    proposed = "proposed"
    accepted = "accepted"
    """By a person. It has yet to be replayed."""
    rejected = "rejected"
    refused = "refused"
    """By the replay, for doing more harm than good."""
    in_service = "in-service"


@dataclass(frozen=True)
class Case:
    """A proposal, and its last replay. These fields are part of the database's format."""

    proposal: Proposal
    verdict: Verdict | None = None


@dataclass(frozen=True)
class Item:
    id: int
    pair: str
    status: Status
    decided_by: str
    origin: str
    proposal: Proposal
    verdict: Verdict | None


class Proposals:
    def __init__(self, database: Database) -> None:
        self._database = database

    def get(self, number: int) -> Item:
        with self._database.transaction() as connection:
            return _get(connection, number)

    def find(
        self,
        pair: Pair,
        status: Status,
        order: Order = "support",
        *,
        reverse: bool = False,
        skip: int = 0,
        limit: int | None = None,
    ) -> list[Item]:
        """Counts come highest first and texts lowest first, unless `reverse`."""
        column = proposals.c[order]
        key = column.asc() if (order in ("type", "source")) != reverse else column.desc()
        query = _having(pair, status).order_by(key, proposals.c.support.desc(), proposals.c.id)
        with self._database.transaction() as connection:
            return list(map(_item, connection.execute(query.offset(skip).limit(limit))))

    def counts(self, pair: Pair) -> dict[Status, int]:
        query = sa.select(proposals.c.status, sa.func.count()).where(proposals.c.pair == str(pair))
        with self._database.transaction() as connection:
            found = {row[0]: row[1] for row in connection.execute(query.group_by("status"))}
        return {status: found.get(status, 0) for status in Status}

    def in_service(self, pair: Pair) -> list[Change]:
        """In the order that they were decided, since of two translations the later holds."""
        query = _having(pair, Status.in_service).order_by(proposals.c.decided_at, proposals.c.id)
        with self._database.transaction() as connection:
            return changes_of(map(_item, connection.execute(query)))

    def renew(self, pair: Pair, origin: str, cases: Iterable[Case]) -> None:
        """Replace what `origin` proposed before. Whatever a person has touched stays as it is."""
        ours = proposals.c.pair == str(pair)
        fresh = {case.proposal.key: case for case in cases}
        with self._database.transaction(write=True) as connection:
            columns = (proposals.c.id, proposals.c.key, proposals.c.origin, proposals.c.decided_at)
            for row in connection.execute(sa.select(*columns).where(ours)).all():
                case = fresh.pop(row.key, None)
                if row.origin == origin and row.decided_at is None:
                    if case:
                        _update(connection, row.id, _columns(case))
                    else:
                        connection.execute(proposals.delete().where(proposals.c.id == row.id))
            new = {"pair": str(pair), "origin": origin, "status": Status.proposed, "decided_by": ""}
            for key, case in fresh.items():
                connection.execute(proposals.insert(), _columns(case) | new | {"key": key})

    def pairs_in_service(self) -> list[Pair]:
        query = sa.select(proposals.c.pair).where(proposals.c.status == Status.in_service)
        return [Pair.parse(row.pair) for row in self._database.rows(query.distinct())]

    def stamp(self, pair: Pair) -> str:
        """Names the proposals in service. Empty if there is none."""
        query = _having(pair, Status.in_service).order_by(proposals.c.id)
        rows = self._database.rows(query.with_only_columns(proposals.c.id, proposals.c.decided_at))
        return " ".join(f"{row.id}@{row.decided_at}" for row in rows)

    def decide(
        self, numbers: Sequence[int], status: Status, person: str, among: Collection[Status]
    ) -> None:
        """Give a status to proposals that have one of those `among`: to all of them, or none."""
        with self._database.transaction(write=True) as connection:
            for number in numbers:
                _require(_get(connection, number), among)
                decision = {"status": status, "decided_by": person, "decided_at": now()}
                _update(connection, number, decision)

    def amend(self, item: Item, proposal: Proposal, person: str) -> Item:
        """Store a person's edit, which must then be accepted like any proposal."""
        with self._database.transaction(write=True) as connection:
            _require(_get(connection, item.id), set(Status) - {Status.in_service})
            decision = {"status": Status.proposed, "decided_by": person, "decided_at": now()}
            _update(connection, item.id, _columns(Case(proposal)) | decision)
            return _get(connection, item.id)

    def judge(self, verdicts: Iterable[tuple[Item, Verdict]]) -> list[Item]:
        """Record the replay of accepted proposals, but not of one that was changed meanwhile."""
        judged = []
        with self._database.transaction(write=True) as connection:
            for item, verdict in verdicts:
                if _get(connection, item.id) == item:
                    status = Status.refused if verdict.harms else Status.in_service
                    values = _columns(Case(item.proposal, verdict)) | {"status": status}
                    _update(connection, item.id, values)
                    judged.append(replace(item, status=status, verdict=verdict))
        return judged


def changes_of(items: Iterable[Item]) -> list[Change]:
    return [change for item in items for change in item.proposal.changes]


def _having(pair: Pair, status: Status) -> sa.Select[Any]:
    return proposals.select().where(proposals.c.pair == str(pair), proposals.c.status == status)


def _get(connection: sa.Connection, number: int) -> Item:
    row = connection.execute(proposals.select().where(proposals.c.id == number)).first()
    if row is None:
        raise NotFound(Message("There is no proposal %(number)d.", number=number))
    return _item(row)


def _update(connection: sa.Connection, number: int, values: dict[str, Any]) -> None:
    connection.execute(proposals.update().where(proposals.c.id == number), values)


def _require(item: Item, among: Collection[Status]) -> None:
    if item.status is Status.in_service and item.status not in among:
        raise Conflict(Message("Proposal %(number)d is in service. Undo it first.", number=item.id))
    if item.status not in among:
        raise Conflict(Message("Proposal %(number)d is not in service.", number=item.id))


def _item(row: sa.Row[Any]) -> Item:
    case = parse_record(row.record, f"proposal {row.id}", Case, FORMAT)
    status = Status(row.status)
    return Item(row.id, row.pair, status, row.decided_by, row.origin, case.proposal, case.verdict)


def _columns(case: Case) -> dict[str, Any]:
    proposal = case.proposal
    return {
        "record": dump_record(case, FORMAT),
        "type": proposal.type,
        "source": proposal.source.casefold(),
        "support": proposal.support,
        "frequency": proposal.frequency,
        "documents": len(proposal.documents),
        "gain": case.verdict.gain if case.verdict else 0,
    }
