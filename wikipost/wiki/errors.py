"""What can go wrong with a wiki."""

from wikipost.errors import WikipostError


class WikiError(WikipostError):
    """A wiki could not do what was asked."""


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


class EditRefused(WikiError):
    """A rule of the wiki stopped the edit: a block, a protection, a filter or a CAPTCHA."""


class ApiError(WikiError):
    """The API replied with an error, which `code` names and `reason` explains."""

    def __init__(self, wiki: str, code: str, reason: str) -> None:
        super().__init__(f"{wiki} refused the request: {reason} ({code})")
        self.code = code
        self.reason = reason
