"""Warns of the Wikipedias that restrict translated articles."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any
from urllib.parse import urlsplit

from wikipost.messages import Message


def restrictions(api_url: str) -> list[Message]:
    """What is known of the wiki at this address. Nothing is, unless it is a Wikipedia."""
    host = urlsplit(api_url).hostname or ""
    code, _, domain = host.partition(".")
    if domain != "wikipedia.org":
        return []
    rules, found = _rules(), []
    if code in rules["no_machine_translation"]:
        found.append(
            Message(
                "%(wiki)s has turned machine translation off in its own translation tool, and may "
                "delete an article that began as one; ask its community first",
                wiki=host,
            )
        )
    if code in rules["some_users_only"]:
        found.append(
            Message(
                "%(wiki)s lets only some groups of users publish from its own translation tool; "
                "read its rules on translations, or publish a draft",
                wiki=host,
            )
        )
    if percent := rules["most_unedited"].get(code):
        found.append(
            Message(
                "%(wiki)s refuses an article from its own translation tool if more than "
                "%(percent)s per cent of it is unedited machine translation",
                wiki=host,
                percent=percent,
            )
        )
    return found


@cache
def _rules() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("restrictions.toml").read_text("utf-8"))
