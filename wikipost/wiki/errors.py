"""What can go wrong with a wiki."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal

from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.wiki.notices import Notice


class WikiError(WikipostError):
    """A wiki could not do what was asked."""

    @property
    def message(self) -> str:
        """The text as a `Message`, which `str(error)` is not: put this into other messages."""
        return self.args[0] if self.args and isinstance(self.args[0], Message) else str(self)


class UnknownEdition(WikiError):
    """The settings give no usable address for this edition."""


class WikiUnreachable(WikiError):
    """The wiki does not answer, stays busy, or is not a MediaWiki."""


class MissingPage(WikiError):
    """The page or category does not exist."""


class PageExists(WikiError):
    """The title is taken, and Wikipost never overwrites."""


class LoginFailed(WikiError):
    """The credentials are incomplete, or the wiki does not accept them."""


class TokenRefused(LoginFailed):
    """An OAuth token has expired or was revoked, and no better one could be had."""


class EditRefused(WikiError):
    """A rule of the wiki stopped the edit: a block, a protection, a filter or a CAPTCHA.

    `text` and `html` hold the wiki's own words, if it gave any. The HTML is sanitised.
    """

    def __init__(self, *args: object, notice: Notice | None = None) -> None:
        super().__init__(*args)
        self.text, self.html = (notice.text, notice.html) if notice else ("", "")


class LinkClash(EditRefused):
    """Wikidata ties one of the two pages to a third. Trying again is no use until that changes."""


class Challenge(EditRefused):
    """A filter's warning or a CAPTCHA. To go on, repeat `create` with `ticket` and an answer.

    `image` is a CAPTCHA's picture as a data: URL, or empty.
    """

    def __init__(
        self,
        message: str,
        *,
        kind: Literal["warning", "captcha"],
        notice: Notice,
        ticket: str,
        image: str = "",
    ) -> None:
        super().__init__(message, notice=notice)
        self.kind = kind
        self.ticket = ticket
        self.image = image

    def as_json(self) -> dict[str, str]:
        return {name: getattr(self, name) for name in ("kind", "text", "html", "image", "ticket")}


class ApiError(WikiError):
    """The API replied with an error, which `code` names and `reason` explains.

    `errors` holds every error of the reply, as it came.
    """

    def __init__(
        self, wiki: str, code: str, reason: str, errors: Sequence[Mapping[str, Any]] = ()
    ) -> None:
        super().__init__(
            Message(
                "%(wiki)s refused the request: %(reason)s (%(code)s)",
                wiki=wiki,
                reason=reason,
                code=code,
            )
        )
        self.code = code
        self.reason = reason
        self.errors = errors
