"""Set sitelinks on Wikidata, where Wikipedia keeps its interlanguage links, and read labels."""

from collections.abc import Collection
from contextlib import closing, suppress
from dataclasses import dataclass
from urllib.parse import urlencode, urljoin, urlsplit

from wikipost.messages import Message
from wikipost.wiki import notices, pages
from wikipost.wiki.api import Api
from wikipost.wiki.errors import ApiError, EditRefused, LinkClash, WikiError
from wikipost.wiki.login import Login

Sitelink = tuple[str, str]
"""A site's identifier, such as "cawiki", and a title on it."""


@dataclass(frozen=True)
class Membership:
    """The API of a wiki's Wikibase repository, and the wiki's identifier there."""

    repository: str
    site: str


def membership(api: Api) -> Membership | None:
    """Ask a wiki which repository it uses. One without Wikibase only warns of the question."""
    reply = api.cache.recall("wikibase", lambda: api.get("query", meta="wikibase"))
    client = reply.get("query", {}).get("wikibase")
    if not client:
        return None
    address = client["repo"]["url"]
    repository = urljoin(api.url, f"{address['base']}{address['scriptpath']}/api.php")
    if api.url.startswith("https:"):
        # Credentials that were given for an encrypted connection stay on one.
        repository = repository.replace("http://", "https://", 1)
    return Membership(repository, client["siteid"])


def connect(member: Membership, wiki: Api, *, heeds_lag: bool = False) -> Api:
    """Wikidata counts its query service's backlog as lag, which a person cannot wait out."""
    return Api(
        member.repository,
        name="Wikidata",
        contact=wiki.contact,
        heeds_lag=heeds_lag,
        language=wiki.language,
    )


def is_akin(repository: str, api: Api) -> bool:
    """Whether a wiki's credentials may go to the repository that it names, with no setting."""
    ours, theirs = urlsplit(api.url).hostname or "", urlsplit(repository).hostname
    return theirs == ours or (ours.endswith(".wikipedia.org") and theirs == "www.wikidata.org")


def labels(
    api: Api, titles: Collection[str], language: str, configured: Collection[str] = ()
) -> dict[str, str]:
    """What the items of a wiki's pages are called in a language. Titles must not be redirects.

    An article can do without them, so a repository that fails gives none.
    """
    found: dict[str, str] = {}
    member = membership(api) if titles else None
    if not member or not (member.repository in configured or is_akin(member.repository, api)):
        return found
    with closing(connect(member, api)) as repository, suppress(WikiError):
        for batch in pages.batches(titles):
            reply = repository.get(
                "wbgetentities",
                sites=member.site,
                titles="|".join(batch.values()),
                props="labels|sitelinks",
                sitefilter=member.site,
                languages=f"{language}|mul",
            )
            for item in dict(reply.get("entities", ())).values():
                known = dict(item.get("labels", ()))
                page = dict(item.get("sitelinks", ())).get(member.site)
                # "mul" holds a name that is the same in every language.
                if page and (label := known.get(language) or known.get("mul")):
                    found[page["title"]] = label["value"]
    return found


def linking_url(
    source: Api, source_title: str, target: Api, title: str, configured: Collection[str]
) -> str:
    """Where a person links two pages. Empty if they are linked, or cannot be."""
    here, there = membership(target), membership(source)
    if not here or not there or here.repository != there.repository:
        return ""
    script = here.repository.removesuffix("api.php") + "index.php"
    if here.repository not in configured and not is_akin(here.repository, target):
        return ""
    with closing(connect(here, target)) as api:
        reply = api.get("wbgetentities", sites=there.site, titles=source_title, props="sitelinks")
    item = next(iter(reply["entities"].values()))
    if dict(item.get("sitelinks", {})).get(here.site, {}).get("title") == title:
        return ""
    if "id" in item:
        query = {"title": f"Special:SetSiteLink/{item['id']}/{here.site}", "page": title}
    else:
        query = {"title": "Special:NewItem", "site": there.site, "page": source_title}
    return f"{script}?{urlencode(query)}"


def link(login: Login, source: Sitelink, target: Sitelink) -> None:
    """Put both pages on one item, which is created if neither has one. Safe to repeat."""
    (from_site, from_title), (to_site, to_title) = source, target
    items = login.api.get("wbgetentities", sites=from_site, titles=from_title, props="sitelinks")
    for item in items["entities"].values():
        if present := dict(item.get("sitelinks", {})).get(to_site):
            if present["title"] == to_title:
                return
            raise LinkClash(
                Message(
                    "Wikidata already links %(source)r to %(other)r (%(item)s), "
                    "so %(title)r was left unlinked; the two articles may need merging",
                    source=from_title,
                    other=present["title"],
                    item=item["id"],
                    title=to_title,
                )
            )
    try:
        login.write(
            "wblinktitles",
            fromsite=from_site,
            fromtitle=from_title,
            tosite=to_site,
            totitle=to_title,
        )
    except ApiError as error:
        # "common-item" answers a request that was repeated after its reply was lost.
        if error.code != "common-item":
            kind = LinkClash if error.code == "no-common-item" else EditRefused
            raise kind(
                Message(
                    "Wikidata did not link %(title)r to %(source)r: %(reason)s",
                    title=to_title,
                    source=from_title,
                    reason=error.reason,
                ),
                notice=notices.from_messages(error.errors, login.api.url),
            ) from None
