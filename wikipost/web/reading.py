"""Has a route read the wikis with the member's own token, which Wikimedia allows more requests."""

from collections.abc import AsyncIterator
from contextlib import suppress

from fastapi import Depends
from fastapi.concurrency import run_in_threadpool

from wikipost.errors import WikipostError
from wikipost.login.tokens import wiki_credentials
from wikipost.web.access import Member
from wikipost.web.context import TheWorkspace


# It must be a coroutine: only then does the route's thread inherit what it sets.
async def _lend_token(me: Member, workspace: TheWorkspace) -> AsyncIterator[None]:
    credentials, oauth = None, workspace.settings.oauth
    if oauth:
        with suppress(WikipostError):
            credentials = await run_in_threadpool(wiki_credentials, workspace, me)
    with workspace.wikis.reading_as(credentials, oauth.url if oauth else ""):
        yield


WITH_OWN_TOKEN = [Depends(_lend_token)]
