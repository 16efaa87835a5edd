"""Finds, before the work is done, what would stop its page from being created."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from wikipost.messages import Message
from wikipost.wiki import notices, pages
from wikipost.wiki.api import Api, Json
from wikipost.wiki.saving import refusals
from wikipost.wiki.saving.restrictions import restrictions

_KINDS = {
    refusals.BLOCKED: "blocked",
    refusals.NO_RIGHT: "no-right",
    refusals.IMPOSSIBLE: "title",
    refusals.BANNED: "title-banned",
    refusals.PROTECTED: "title-protected",
}
# A protection's level is the name of the right that it takes, but for these two.
_RIGHTS = {"sysop": "editprotected", "autoconfirmed": "editsemiprotected"}
_FOR_NEWCOMERS = re.compile(r"<[^<>]*\bautoconfirmed\b[^<>]*>", re.I)


@dataclass(frozen=True)
class Obstacle:
    """`kind` is blocked, no-right, title, title-banned, title-protected, restricted or wiki."""

    kind: str
    refuses: bool
    """False for a warning: the page may well be created."""
    message: str
    html: str = ""
    """The wiki's own words, sanitised, where `message` quotes them."""


def for_login(api: Api, title: str) -> list[Obstacle]:
    """What stops the user who is logged in through `api`. The wiki itself is the judge."""
    if not title:
        user = api.get("query", meta="userinfo", uiprop="blockinfo|rights")["query"]["userinfo"]
        return [*_of_user(user), *_of_wiki(api)]
    found = [_obstacle(api, error) for error in _errors(_test(api, title))]
    return [*_distinct(found), *_of_wiki(api)]


def for_name(api: Api, title: str, name: str) -> list[Obstacle]:
    """What anyone can see of a title and of a user. Either may be empty."""
    user: Json = {}
    # A bot password's login name is its owner's, and then "@" and a label.
    if pages.is_possible(name := name.partition("@")[0]):
        reply = api.get("query", list="users", ususers=name, usprop="blockinfo|rights")
        user = reply["query"]["users"][0]
    of_title = _of_title(api, title, user.get("rights")) if title else ()
    return [*_of_user(user), *_distinct(list(of_title)), *_of_wiki(api)]


def _of_wiki(api: Api) -> list[Obstacle]:
    return [Obstacle("restricted", False, message) for message in restrictions(api.url)]


def _of_user(user: Json) -> Iterator[Obstacle]:
    if "blockid" in user:
        is_partial = bool(user.get("blockpartial"))
        if is_partial:
            cause = Message("%(user)s is blocked from some pages or actions", user=user["name"])
        else:
            cause = Message("%(user)s is blocked", user=user["name"])
        reason = notices.Notice(user.get("blockreason", ""))
        yield Obstacle("blocked", not is_partial, refusals.quoting(cause, reason))
    # An account that the wiki has not met yet has no rights listed, and is made at its first visit.
    if "rights" in user and not {"edit", "createpage"} <= {*user["rights"]}:
        message = Message("%(user)s lacks the right to create pages", user=user["name"])
        yield Obstacle("no-right", True, message)


def _of_title(api: Api, title: str, rights: Collection[str] | None) -> Iterator[Obstacle]:
    """The wiki judges whoever is asking, so only what it says of the title is of use."""
    page = _test(api, title)
    levels = (each["level"] for each in page.get("protection", ()) if each["type"] == "create")
    level = next(levels, "sysop")
    for error in _errors(page):
        code, data = error["code"], error.get("data", {})
        if code.startswith(refusals.IMPOSSIBLE):
            exempting = set()
        elif code.startswith(refusals.BANNED):
            for_newcomers = _FOR_NEWCOMERS.search(data.get("line", ""))
            exempting = {"tboverride", "autoconfirmed"} if for_newcomers else {"tboverride"}
        elif code.startswith(refusals.PROTECTED) and page.get("missing"):
            exempting = {_RIGHTS.get(level, level)}
        else:
            continue
        if rights is None:
            most_have_it = exempting & {"autoconfirmed", "editsemiprotected"}
            yield _obstacle(api, error, refuses=not most_have_it)
        elif exempting.isdisjoint(rights):
            yield _obstacle(api, error)


def _test(api: Api, title: str) -> Json:
    if "#" in title or not pages.is_possible(title):
        return {}
    reply = api.get(
        "query",
        titles=title,
        prop="info",
        inprop="protection",
        intestactions="create|edit",
        intestactionsdetail="full",
    )
    return dict(reply.get("query", {}).get("pages", [{}])[0])


def _errors(page: Json) -> list[Json]:
    # A special page, a title of another wiki and an invalid one are not tested at all.
    if "actions" not in page:
        return [{"code": "invalidtitle"}]
    return [error for errors in page["actions"].values() for error in errors]


def _obstacle(api: Api, error: Json, refuses: bool = True) -> Obstacle:
    code = error["code"]
    kind = next((kind for codes, kind in _KINDS.items() if code.startswith(codes)), "wiki")
    notice = notices.from_messages([error], api.url)
    cause = refusals.cause_of(code) if refuses else Message("newcomers may not use the title")
    return Obstacle(kind, refuses, refusals.quoting(cause, notice), notice.html)


def _distinct(found: list[Obstacle]) -> list[Obstacle]:
    """One of each kind: creating and editing are mostly refused for the same reason."""
    first: dict[str, Obstacle] = {}
    for obstacle in found:
        first.setdefault(obstacle.kind, obstacle)
    return list(first.values())
