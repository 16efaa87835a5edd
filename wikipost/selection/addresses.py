"""Takes the address of a page in place of its title.

An address is only read, and never fetched. Whatever it leaves open is asked of the API that the
settings give for its wiki.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from urllib.parse import parse_qsl, unquote, urlsplit

from rbmt import Pair
from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.wiki import MissingPage, UnknownEdition, Wiki, WikiError
from wikipost.wiki.codes import edition_code, link_prefixes
from wikipost.wiki.lookups import linked_pages
from wikipost.workspace import Workspace

_SCHEME = re.compile(r"https?://(?=\S)", re.IGNORECASE)
_CODE = r"(?P<code>(?!www\.|m\.)[a-z][a-z0-9-]*)"
_WIKIPEDIA = re.compile(rf"{_CODE}\.wikipedia\.org")
# Editions with several scripts put the reader's, such as "sr-el", in place of "wiki".
_WIKIPEDIA_PATH = re.compile(r"/(?:wiki|w/index\.php|zh|sr|[a-z]{2,3}(?:-[a-z]+)+)/(.*)")
# As in MediaWiki, a revision's number counts before a page's, and both before a title.
_NUMBERS = {"diff": "revids", "oldid": "revids", "curid": "pageids"}


class BadAddress(WikipostError):
    """The address is not that of a page on a wiki that can be asked."""


@dataclass(frozen=True)
class _Address:
    site: str
    path: str
    query: dict[str, str]


@dataclass(frozen=True)
class _Place:
    code: str
    title: str
    """Empty if the address has none."""


def title_of(workspace: Workspace, source: Wiki, written: str, *, offline: bool = False) -> str:
    """The title on `source` of the page at an address. Any other text is a title already.

    Raises `BadAddress`, or `MissingPage` if the address is sound and leads to nothing on `source`.
    """
    address = _read(workspace, written.strip())
    if address is None:
        return written
    place = _place(workspace, source, address, offline)
    is_source = place.code == source.code
    if offline and not (is_source and place.title):
        raise BadAddress(
            Message("Only a wiki can say which page this address names. Give its title.")
        )
    wiki = source if is_source else _other_edition(workspace, source, place.code)
    title = (not offline and _numbered(wiki, address)) or place.title
    if not title:
        raise BadAddress(
            Message("This address on %(site)s has no title. Give the title.", site=address.site)
        )
    return title if is_source else _counterpart(wiki, title, source)


def source_title(workspace: Workspace, pair: Pair, written: str, *, offline: bool) -> str:
    """As `title_of`, on the pair's source wiki, which the settings need not have for a title."""
    if _read(workspace, written.strip()) is None:
        return written
    code = workspace.edition_codes(pair, workspace.settings.campaign(pair))[0]
    return title_of(workspace, workspace.wikis.edition(code), written, offline=offline)


def _read(workspace: Workspace, written: str) -> _Address | None:
    has_scheme = _SCHEME.match(written)
    whole = written if has_scheme else f"//{written.removeprefix('//')}"
    if not has_scheme:
        # Titles such as "AC/DC" and "Amazon.com" look like addresses too.
        with suppress(ValueError):
            site = _site(whole)
            own = {_site(wiki.api) for wiki in workspace.settings.wikis.values()}
            if urlsplit(whole).path and (site in own or _code_in(workspace, site)):
                return _read(workspace, f"https:{whole}")
        return None
    try:
        parts = urlsplit(whole)
        query = dict(parse_qsl(parts.query, errors="strict"))
        return _Address(_site(whole), unquote(parts.path, errors="strict"), query)
    except ValueError:
        raise BadAddress(Message("This address is damaged. Copy it again, whole.")) from None


def _site(url: str) -> str:
    """The host and any unusual port, the same for a wiki's mobile site as for its main one."""
    parts = urlsplit(url)
    host = re.sub(r"^([^.]+\.)?m\.(?=.+\.)", r"\1", (parts.hostname or "").rstrip("."))
    return host if parts.port in (None, 80, 443) else f"{host}:{parts.port}"


def _code_in(workspace: Workspace, site: str) -> str | None:
    """The edition that a site's name gives, on Wikipedia or in the family of `default_api`."""
    family = _site(workspace.settings.default_api or "")
    pattern = re.escape(family).replace(re.escape("{code}"), _CODE, 1)
    found = _WIKIPEDIA.fullmatch(site) or ("{code}" in family and re.fullmatch(pattern, site))
    return edition_code(found["code"]) if found else None


def _place(workspace: Workspace, source: Wiki, address: _Address, offline: bool) -> _Place:
    configured = map(workspace.wikis.edition, workspace.settings.wikis)
    wikis = list(dict.fromkeys([source, *configured]))
    # The settings may know a wiki by another code than its host has.
    here = [wiki for wiki in wikis if _site(wiki.api.url) == address.site]
    code = here[0].code if here else _code_in(workspace, address.site)
    if code and (offline or not here or _WIKIPEDIA.fullmatch(address.site)):
        found = _WIKIPEDIA_PATH.fullmatch(address.path) or re.search(
            r"/index\.php/(.*)", address.path
        )
        return _Place(code, _title(address, found[1] if found else ""))
    if not offline:
        # Several wikis may share a host, and a wiki's API may be on another than its pages.
        for wiki in here or _served_from(address.site, source, wikis):
            if (in_path := _title_in_path(wiki, address.path)) is not None:
                return _Place(wiki.code, _title(address, in_path))
    raise BadAddress(
        Message(
            "Wikipost knows no page at this address on %(site)s. "
            "Give a title or an address from the %(source)s wiki.",
            site=address.site,
            source=source.code,
        )
    )


def _served_from(site: str, source: Wiki, wikis: list[Wiki]) -> Iterator[Wiki]:
    for wiki in wikis:
        try:
            if _is_at(wiki, site):
                yield wiki
        except WikiError:
            if wiki is source:
                raise


def _is_at(wiki: Wiki, site: str) -> bool:
    return site == _site(wiki.api.url) or site == _site(wiki.siteinfo()["general"]["server"])


def _title_in_path(wiki: Wiki, path: str) -> str | None:
    """None if the path is not one of this wiki's."""
    general = wiki.siteinfo()["general"]
    script = general["script"]
    if path.rstrip("/") in (script, general["scriptpath"]):
        return ""
    starts = (f"{script}/", general["articlepath"].partition("$1")[0])
    return next((path.removeprefix(start) for start in starts if path.startswith(start)), None)


def _title(address: _Address, in_path: str) -> str:
    return address.query.get("title", in_path).partition("#")[0].replace("_", " ").strip()


def _numbered(wiki: Wiki, address: _Address) -> str | None:
    """The present title of the page that the address names by a number, if it does."""
    for name, parameter in _NUMBERS.items():
        number = address.query.get(name, "")
        # A mirror that stands in for Wikipedia gives the same numbers to other pages.
        if re.fullmatch("[1-9][0-9]{0,17}", number) and _is_at(wiki, address.site):
            reply = wiki.api.get("query", **{parameter: number})
            for page in reply.get("query", {}).get("pages", ()):
                if "title" in page:
                    return str(page["title"])
            named = {"wiki": wiki.code, "number": f"{name}={number}"}
            raise MissingPage(Message("The %(wiki)s wiki has no page with %(number)s.", **named))
    return None


def _other_edition(workspace: Workspace, source: Wiki, code: str) -> Wiki:
    # A code that somebody made up must not become a host to ask.
    known = {entry["prefix"] for entry in source.siteinfo()["interwikimap"]}
    if workspace.wikis.is_configured(code) or not known.isdisjoint(link_prefixes(code)):
        with suppress(UnknownEdition):
            return workspace.wikis.edition(code)
    raise BadAddress(
        Message(
            "This is an address of the %(wiki)s wiki. "
            "Give a title or an address from the %(source)s wiki.",
            wiki=code,
            source=source.code,
        )
    )


def _counterpart(wiki: Wiki, title: str, source: Wiki) -> str:
    page = linked_pages(wiki, [title], source.code).get(title)
    if page is None:
        raise MissingPage(no_such_page(wiki, title))
    if page.counterpart is None:
        raise MissingPage(
            Message(
                "“%(title)s” is on the %(wiki)s wiki, and has no link to the %(source)s wiki.",
                title=page.title,
                wiki=wiki.code,
                source=source.code,
            )
        )
    return page.counterpart.partition("#")[0]


def no_such_page(wiki: Wiki, title: str) -> Message:
    return Message("The %(wiki)s wiki has no page “%(title)s”.", wiki=wiki.code, title=title)
