"""Hands a text to the wiki's own edit form, where the volunteer is already logged in."""

from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime
from urllib.parse import urlencode, urljoin

from wikipost.wiki import pages
from wikipost.wiki.api import Api, Json
from wikipost.wiki.saving.refusals import refusal

# MediaWiki refuses a form in which these characters have not survived.
_UNICODE_CHECK = "ℳ𝒲♥𝓊𝓃𝒾𝒸ℴ𝒹ℯ"


@dataclass(frozen=True)
class EditForm:
    """A browser that posts `fields` to `action` gets a preview, and the wiki's Publish button."""

    action: str
    fields: dict[str, str]
    keeps_login: bool
    """Whether the wiki's cookies go with a post from another site. If not, use `link`."""
    link: str
    """The form with the summary but no text. A link always keeps the login."""


def edit_form(api: Api, general: Json, title: str, text: str, summary: str) -> EditForm:
    """`general` is that part of the wiki's siteinfo."""
    if "#" in title or not pages.is_possible(title):
        raise refusal(api.name, title, "invalidtitle")
    script = urljoin(api.url, general["server"]) + general["script"]
    fields = {
        "wpTextbox1": text,
        "wpSummary": summary,
        "wpPreview": "1",
        "wpUnicodeCheck": _UNICODE_CHECK,
        # Without it, a page that was deleted long ago seems to have been deleted just now.
        "wpStarttime": datetime.now(UTC).strftime("%Y%m%d%H%M%S"),
        # Without these, a page that someone has created meanwhile would be overwritten.
        "editRevId": "0",
        "wpEdittime": "19700101000001",
        # The wiki takes a form that lacks this last field for one that was cut short.
        "wpUltimateParam": "1",
    }
    return EditForm(
        f"{script}?{urlencode({'title': title, 'action': 'submit'})}",
        fields,
        api.cache.recall("cookies", lambda: {"cross-site": _cookies_cross_sites(api)})[
            "cross-site"
        ],
        f"{script}?{urlencode({'title': title, 'action': 'edit', 'summary': summary})}",
    )


def _cookies_cross_sites(reader: Api) -> bool:
    """Asking for a login token starts a session, whose cookie is set as a login's would be."""
    with closing(reader.another()) as api:
        api.keep_session(None)
        api.get("query", meta="tokens", type="login")
        return any(
            cookie.secure and (cookie.get_nonstandard_attr("SameSite") or "").lower() == "none"
            for cookie in api.session.cookies
            if cookie.name.lower().endswith("session")
        )
