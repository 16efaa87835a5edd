"""Create pages under a volunteer's own account."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Protocol

from wikipost.wiki import pages, wikidata
from wikipost.wiki.api import Api, Json
from wikipost.wiki.credentials import Credentials
from wikipost.wiki.errors import ApiError, EditRefused, MissingPage, PageExists
from wikipost.wiki.login import Login

# By the start of the API's error code.
_REFUSALS = {
    ("abusefilter",): "an abuse filter stopped the edit",
    ("blocked", "autoblocked", "globalblocking"): "your account or address is blocked",
    ("captcha",): "it wants a CAPTCHA solved, which can only be done in a browser",
    ("cantcreate", "permissiondenied", "writeapidenied"): (
        "your account, or its bot password or token, lacks the right to create pages"
    ),
    ("invalidtitle", "pagecannotexist"): "no page can have that title",
    ("protected", "cascadeprotected", "titleblacklist"): "the title is protected",
    ("ratelimited",): "your account is editing too fast",
    ("readonly",): "it is read-only for now",
    ("spam",): "the text holds a link or a phrase that the wiki bans",
}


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
    """A user who is logged in to one edition. Edits are never flagged as a bot's."""

    def __init__(self, wiki: Edition, credentials: Credentials) -> None:
        self._wiki = wiki
        self._credentials = credentials
        api = Api(wiki.api.url, name=wiki.api.name, contact=wiki.api.contact)
        self._login = Login(api, credentials)

    @property
    def name(self) -> str:
        return self._login.user

    def create(self, title: str, text: str, summary: str) -> Created:
        """Create a page, or raise `PageExists`.

        If this account already created it with this text, that revision is returned: a call
        that is repeated after a lost reply or a crash neither fails nor edits twice.
        """
        # The wiki would take "C#" for a section of "C", and create that.
        if "#" in title or not pages.is_possible(title):
            raise self._refusal(title, "invalidtitle")
        # Once the page is made, nothing may remain that could fail.
        self._wiki.siteinfo()
        try:
            reply = self._login.write("edit", title=title, text=text, summary=summary, createonly=1)
        except ApiError as error:
            if error.code == "articleexists":
                return self._own_creation(title, text)
            raise self._refusal(title, error.code, error.reason) from None
        edit = reply["edit"]
        if edit["result"] != "Success":
            # An extension that stops an edit adds a key of its own, such as "captcha".
            raise self._refusal(title, next((key for key in edit if key != "result"), "unknown"))
        return Created(edit["title"], edit["newrevid"], self._wiki.page_url(edit["title"]))

    def link_to(
        self, source: Edition, source_title: str, title: str, configured: Collection[str] = ()
    ) -> bool:
        """Join a page of this edition to its source's Wikidata item.

        Returns False where there is nothing to join: the two editions share no Wikibase
        repository, or the page is a draft. `configured` holds the APIs that the settings name.
        """
        here = wikidata.membership(self._wiki.api)
        there = here and wikidata.membership(source.api)
        if not here or not there or here.repository != there.repository:
            return False
        page = dict(pages.look_up(self._login.api, [title])).get(title)
        if page is None:
            raise MissingPage(f"{self._wiki.api.name} has no page {title!r}")
        if not self._wiki.siteinfo()["namespaces"][str(page["ns"])]["content"]:
            return False
        if here.repository not in configured and not wikidata.is_akin(
            here.repository, self._wiki.api
        ):
            raise EditRefused(
                f"{self._wiki.api.name} keeps its links at {here.repository}, which is not "
                "configured: add that as [wikis.repository] to wikipost.toml"
            )
        repository = Api(here.repository, name="Wikidata", contact=self._wiki.api.contact)
        login = Login(repository, self._credentials)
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
            f"{page['title']!r} already exists on {api.name}, and was left as it is: {url}"
        )

    def _refusal(self, title: str, code: str, reason: str = "") -> EditRefused:
        cause = next((text for codes, text in _REFUSALS.items() if code.startswith(codes)), code)
        detail = f". The wiki says: {reason}" if reason else ""
        return EditRefused(f"{self._wiki.api.name} did not save {title!r}: {cause}{detail}")
