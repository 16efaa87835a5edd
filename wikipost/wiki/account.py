"""Create pages under a volunteer's own account."""

from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass
from typing import Protocol

from wikipost.messages import Message
from wikipost.wiki import notices, pages, wikidata
from wikipost.wiki.api import Api, Json
from wikipost.wiki.credentials import Bearer, Credentials
from wikipost.wiki.errors import ApiError, EditRefused, PageExists
from wikipost.wiki.login import Login
from wikipost.wiki.saving import obstacles
from wikipost.wiki.saving.challenges import Attempt
from wikipost.wiki.saving.obstacles import Obstacle
from wikipost.wiki.saving.refusals import refusal
from wikipost.wiki.saving.tickets import Tickets


class Edition(Protocol):
    """What an account needs of a `Wiki`."""

    api: Api

    def siteinfo(self) -> Json: ...

    def page_url(self, title: str) -> str: ...


@dataclass(frozen=True)
class Created:
    title: str
    revision: int
    url: str


class Account:
    """A user who is logged in to one edition. Edits are never flagged as a bot's.

    The wiki's own messages come in `language`, where it has them in that.
    """

    def __init__(self, wiki: Edition, credentials: Credentials, language: str = "en") -> None:
        self._wiki = wiki
        self._credentials = credentials
        self._bearer = Bearer(credentials)
        self._login = Login(wiki.api.another(language), credentials, self._bearer)

    @property
    def name(self) -> str:
        return self._login.user

    def obstacles(self, title: str = "") -> list[Obstacle]:
        """What would stop this account from creating the page, or with no title, any page."""
        return obstacles.for_login(self._login.api, title)

    def create(
        self, title: str, text: str, summary: str, *, ticket: str = "", answer: str = ""
    ) -> Created:
        """Create a page, or raise `PageExists`.

        If this account already created it with this text, that revision is returned: a call
        that is repeated after a lost reply or a crash neither fails nor edits twice.

        A filter's warning or a CAPTCHA raises `Challenge`. If the volunteer consents, call again
        with its `ticket` and their `answer` to a CAPTCHA, from any login with these credentials.
        """
        api = self._login.api
        # The wiki would take "C#" for a section of "C", and create that.
        if "#" in title or not pages.is_possible(title):
            raise refusal(api.name, title, "invalidtitle")
        # Once the page is made, nothing may remain that could fail.
        self._wiki.siteinfo()
        tickets = Tickets(self._credentials, api.url, self.name, title, text)
        try:
            edit = Attempt(self._login, tickets, ticket, title).save(text, summary, answer)
        except ApiError as error:
            if error.code == "articleexists":
                return self._own_creation(title, text)
            notice = notices.from_messages(error.errors, api.url)
            raise refusal(api.name, title, error.code, notice) from None
        return Created(edit["title"], edit["newrevid"], self._wiki.page_url(edit["title"]))

    def link_to(
        self,
        source: Edition,
        source_title: str,
        title: str,
        configured: Collection[str] = (),
        *,
        unattended: bool = False,
    ) -> bool:
        """Join a page of this edition to its source's Wikidata item.

        Returns False where there is nothing to join: the two editions share no Wikibase
        repository, or the page is a draft. `configured` holds the APIs that the settings name.

        It is safe to repeat, from any later login, and worth repeating after any error but
        `LinkClash`. Where nobody is waiting, pass `unattended`, to give way while Wikidata lags.
        """
        here = wikidata.membership(self._wiki.api)
        there = here and wikidata.membership(source.api)
        if not here or not there or here.repository != there.repository:
            return False
        page = dict(pages.look_up(self._login.api, [title])).get(title)
        if page is None:
            raise pages.missing(self._wiki.api, title)
        if not self._wiki.siteinfo()["namespaces"][str(page["ns"])]["content"]:
            return False
        if here.repository not in configured and not wikidata.is_akin(
            here.repository, self._wiki.api
        ):
            raise EditRefused(
                Message(
                    "%(wiki)s keeps its links at %(url)s, which is not "
                    "configured: add that as [wikis.repository] to wikipost.toml",
                    wiki=self._wiki.api.name,
                    url=here.repository,
                )
            )
        with closing(wikidata.connect(here, self._login.api, heeds_lag=unattended)) as api:
            login = Login(api, self._credentials, self._bearer)
            wikidata.link(login, (there.site, source_title), (here.site, page["title"]))
        return True

    def _own_creation(self, title: str, text: str) -> Created:
        api = self._login.api
        page = api.get(
            "query",
            titles=title,
            prop="revisions",
            rvprop="ids|user|content",
            rvslots="main",
            rvdir="newer",
            rvlimit=1,
        )["query"]["pages"][0]
        url = self._wiki.page_url(page["title"])
        first = page.get("revisions", [{}])[0]
        if first.get("user") == self.name:
            # Saving rewrites text (signatures, subst:, trailing space), so compare like with like.
            saved = api.post("parse", text=text, title=title, onlypst=1)["parse"]["text"]
            if saved == pages.wikitext(first):
                return Created(page["title"], first["revid"], url)
        raise PageExists(
            Message(
                "%(title)r already exists on %(wiki)s, and was left as it is: %(url)s",
                title=page["title"],
                wiki=api.name,
                url=url,
            )
        )
