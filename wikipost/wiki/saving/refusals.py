"""Says why a wiki would not save a page."""

from wikipost.messages import Message
from wikipost.wiki.errors import EditRefused
from wikipost.wiki.notices import Notice

BLOCKED = ("blocked", "autoblocked", "globalblocking", "wikimedia-globalblocking")
NO_RIGHT = ("cantcreate", "permissiondenied", "writeapidenied", "noedit", "confirmemail")
IMPOSSIBLE = ("invalidtitle", "pagecannotexist")
BANNED = ("titleblacklist",)
PROTECTED = ("protected", "cascadeprotected")

# By the start of the API's error code.
_CAUSES = {
    ("abusefilter-blocked-domains", "spam"): Message(
        "the text holds a link or a phrase that the wiki bans"
    ),
    ("abusefilter",): Message("an abuse filter stopped the edit"),
    BLOCKED: Message("your account or IP address is blocked"),
    ("captcha",): Message("it wants a CAPTCHA that can only be solved in its own edit form"),
    NO_RIGHT: Message(
        "your account, or its bot password or token, lacks the right to create pages"
    ),
    IMPOSSIBLE: Message("no page can have that title"),
    BANNED: Message("the title is banned"),
    PROTECTED: Message("the title is protected"),
    ("ratelimited",): Message("your account is editing too fast"),
    ("readonly",): Message("it is read-only for now"),
}


def cause_of(code: str) -> str:
    return next((text for codes, text in _CAUSES.items() if code.startswith(codes)), code)


def quoting(cause: str, notice: Notice | None) -> str:
    if not notice or not notice.text:
        return cause
    return Message("%(cause)s. The wiki says: %(words)s", cause=cause, words=notice.line)


def not_saved(wiki: str, title: str, cause: str, notice: Notice | None = None) -> Message:
    return Message(
        "%(wiki)s did not save %(title)r: %(cause)s",
        wiki=wiki,
        title=title,
        cause=quoting(cause, notice),
    )


def refusal(wiki: str, title: str, code: str, notice: Notice | None = None) -> EditRefused:
    return EditRefused(not_saved(wiki, title, cause_of(code), notice), notice=notice)
