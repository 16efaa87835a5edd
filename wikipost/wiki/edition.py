"""Read from one edition of a wiki."""

import time
from collections.abc import Collection, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import quote, urljoin

from wikipost.messages import Message
from wikipost.wiki import pages, wikidata
from wikipost.wiki.account import Account
from wikipost.wiki.api import Api, Json
from wikipost.wiki.codes import link_prefixes
from wikipost.wiki.credentials import Credentials
from wikipost.wiki.errors import ApiError, MissingPage, WikiError
from wikipost.wiki.saving import form, obstacles
from wikipost.wiki.saving.form import EditForm
from wikipost.wiki.saving.obstacles import Obstacle

# A server runs for weeks, and must notice the articles that its own campaign adds.
LINK_CACHE_SECONDS = 600
SITEINFO_SECONDS = 86_400

_SITEINFO = (
    "general|namespaces|namespacealiases|magicwords|interwikimap"
    "|extensiontags|functionhooks|variables"
)


@dataclass(frozen=True)
class Article:
    title: str
    revision: int
    text: str
    url: str


@dataclass(frozen=True)
class Creation:
    """The first revision of a page. `user` and `summary` are empty if the wiki has hidden them."""

    title: str
    revision: int
    url: str
    user: str
    time: datetime
    summary: str
    is_anonymous: bool
    """Whether `user` is an IP address or a temporary account."""


class Wiki:
    """An edition, as any reader sees it. Nothing is sent until something is asked."""

    def __init__(self, code: str, api: Api) -> None:
        self.code = code
        self.api = api
        self._siteinfo: Json | None = None
        self._siteinfo_expires = 0.0
        self._links: dict[str, dict[str, str | None]] = {}
        self._links_expire = 0.0

    def fetch(self, title: str) -> Article:
        """The current text of a page, or of the page that it redirects to."""
        for _, article in self.fetch_all([title]):
            return article
        raise pages.missing(self.api, title)

    def fetch_all(self, titles: Iterable[str]) -> Iterator[tuple[str, Article]]:
        """Yield each title that leads to a page, with the page, fetching a batch at a time."""
        for title, page in pages.look_up(
            self.api, titles, prop="revisions", rvprop="ids|content", rvslots="main"
        ):
            revision, url = page["revisions"][0], self.page_url(page["title"])
            yield title, Article(page["title"], revision["revid"], pages.wikitext(revision), url)

    def fetch_revision(self, revision: int) -> Article:
        """A page as it was in one revision, under the title that it has now."""
        reply = self.api.get(
            "query", revids=revision, prop="revisions", rvprop="ids|content", rvslots="main"
        )
        for page in reply.get("query", {}).get("pages", ()):
            found = page["revisions"][0]
            # The text of a revision that an administrator has hidden is left out.
            if "content" in found["slots"]["main"]:
                title = page["title"]
                return Article(title, revision, pages.wikitext(found), self.page_url(title))
        raise MissingPage(
            Message("%(wiki)s has no revision %(revision)s", wiki=self.api.name, revision=revision)
        )

    def search(self, prefix: str, namespace: int = 0, limit: int = 10) -> list[str]:
        """Titles that begin with `prefix`, the best first. A redirect gives its target.

        The titles include their namespace, which `prefix` may leave out.
        """
        if not pages.is_possible(prefix) or limit < 1:
            return []
        reply = self.api.get(
            "query",
            generator="prefixsearch",
            gpssearch=prefix,
            gpsnamespace=namespace,
            gpslimit=limit,
            redirects=1,
        )
        found = pages.merged_pages([reply.get("query", {})])
        return [page["title"] for page in sorted(found, key=lambda page: page.get("index", limit))]

    def latest_revision(self, title: str) -> int | None:
        """The revision that `fetch` would return now, or None if there is no such page."""
        found = pages.look_up(self.api, [title], prop="info")
        return next((page["lastrevid"] for _, page in found), None)

    def creation(self, title: str) -> Creation | None:
        """Who created a page, when and with what summary. None if there is no such page.

        A redirect is followed, so a page is still found after it has been moved.
        """
        if "#" in title or not pages.is_possible(title):
            return None
        reply = self.api.get(
            "query",
            titles=title,
            redirects=1,
            prop="revisions",
            rvprop="ids|user|timestamp|comment",
            rvdir="newer",
            rvlimit=1,
        )
        for page in pages.merged_pages([reply.get("query", {})]):
            first = page["revisions"][0]
            return Creation(
                page["title"],
                first["revid"],
                self.page_url(page["title"]),
                first.get("user", ""),
                datetime.fromisoformat(first["timestamp"]),
                first.get("comment", ""),
                bool(first.get("anon") or first.get("temp")),
            )
        return None

    def obstacles(
        self, title: str = "", user: str | Credentials = "", language: str = "en"
    ) -> list[Obstacle]:
        """What would stop a user from creating a page. Leave out whichever is not known yet.

        A title that is taken is no obstacle here: `existing` tells that.
        """
        if isinstance(user, Credentials):
            return self.login(user, language).obstacles(title)
        with closing(self.api.another(language)) as api:
            return obstacles.for_name(api, title, user)

    def edit_form(self, title: str, text: str, summary: str) -> EditForm:
        """How a browser opens the wiki's own form with this text in it. Nothing is saved."""
        return form.edit_form(self.api, self.siteinfo()["general"], title, text, summary)

    def linking_url(
        self, source: "Wiki", source_title: str, title: str, configured: Collection[str] = ()
    ) -> str:
        """Where a person joins a page to its source's item on Wikidata, as `Account.link_to` does.

        Empty if it is joined already, or there is nothing to join it to.
        """
        return wikidata.linking_url(source.api, source_title, self.api, title, configured)

    def existing(self, titles: Iterable[str]) -> set[str]:
        """Those of the titles that are taken, by a page or by a redirect."""
        return {title for title, _ in pages.look_up(self.api, titles, follow_redirects=False)}

    def counterparts(self, titles: Iterable[str], language: str) -> dict[str, str]:
        """Map titles to the titles that their interlanguage links give in another edition."""
        if time.monotonic() >= self._links_expire:
            self._links, self._links_expire = {}, time.monotonic() + LINK_CACHE_SECONDS
        prefix = self.link_prefix(language)
        known = self._links.setdefault(prefix, {})
        asked = list(titles)
        new = [title for title in asked if title not in known]
        found = pages.look_up(self.api, new, prop="langlinks", lllang=prefix, lllimit="max")
        linked = {title: link["title"] for title, page in found for link in page["langlinks"]}
        known.update({title: linked.get(title) for title in new})
        return {title: counterpart for title in asked if (counterpart := known[title])}

    def link_prefix(self, language: str) -> str:
        """The prefix under which this edition stores its links to another."""
        prefixes = link_prefixes(language)
        if len(prefixes) == 1:
            return prefixes[0]
        defined = {entry["prefix"] for entry in self.siteinfo()["interwikimap"]}
        return next((prefix for prefix in prefixes if prefix in defined), prefixes[0])

    def siteinfo(self) -> Json:
        """The wiki's namespaces, magic words and the like, as `meta=siteinfo` gives them."""
        if self._siteinfo is None or time.monotonic() >= self._siteinfo_expires:
            try:
                self._siteinfo = self.api.get("query", meta="siteinfo", siprop=_SITEINFO)["query"]
            except WikiError:
                # An old answer is better than none, above all for a page that was just saved.
                if self._siteinfo is None:
                    raise
            self._siteinfo_expires = time.monotonic() + SITEINFO_SECONDS
        return self._siteinfo

    def template_data(self, titles: Iterable[str]) -> dict[str, Json]:
        """The TemplateData of those templates that have any. Titles include the namespace."""
        known = {title: self.api.cache.get(("templatedata", title)) for title in titles}
        for batch in pages.batches(title for title, data in known.items() if data is None):
            try:
                reply = self.api.get("templatedata", titles="|".join(batch.values()), redirects=1)
            except ApiError as error:
                # Without the extension, "templatedata" is a bad value for `action`.
                if error.code in ("badvalue", "unknown_action"):
                    return {}
                raise
            described = {data["title"]: data for data in dict(reply["pages"]).values()}
            moves = pages.renamings([reply])
            for title, sent in batch.items():
                known[title] = data = described.get(pages.destination(sent, moves), {})
                self.api.cache.put(("templatedata", title), data)
        return {title: data for title, data in known.items() if data}

    def render(self, wikitext: str, title: str) -> str:
        """The HTML that the wikitext would give if it were saved under this title."""
        reply = self.api.post(
            "parse",
            text=wikitext,
            title=title,
            contentmodel="wikitext",
            pst=1,
            prop="text",
            disablelimitreport=1,
            disableeditsection=1,
        )
        return str(reply["parse"]["text"])

    def page_url(self, title: str) -> str:
        general = self.siteinfo()["general"]
        name = quote(title.replace(" ", "_"), safe=":/(),")
        # Wikimedia's servers are given without a scheme.
        server = urljoin(self.api.url, str(general["server"]))
        return server + str(general["articlepath"]).replace("$1", name)

    def login(self, credentials: Credentials, language: str = "en") -> Account:
        """Log in, in a session apart from the one that reads. The wiki will speak `language`."""
        return Account(self, credentials, language)
