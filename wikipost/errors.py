"""The root of the application's errors."""


class WikipostError(Exception):
    """A failure that the user can act on. Its message names the place and the cause."""


class NotFound(WikipostError):
    """There is no such campaign, article, segment or user."""


class NotSignedIn(WikipostError):
    """A key, session or invitation is missing or no longer valid."""


class Forbidden(WikipostError):
    """The user may not do this."""


class Conflict(WikipostError):
    """It cannot be done in the state that things are now in."""


class TooLarge(WikipostError):
    """The input is past a limit."""


class Unavailable(WikipostError):
    """Something that Wikipost relies on has failed. The same request may work later."""


class TooOften(WikipostError):
    """A client has to wait `seconds` before it asks again."""

    def __init__(self, message: str, seconds: int) -> None:
        super().__init__(message)
        self.seconds = seconds


class Damaged(WikipostError):
    """Something that Wikipost stored no longer reads as it was written."""
