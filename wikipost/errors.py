"""The root of the application's errors."""


class WikipostError(Exception):
    """A failure that the user can act on. Its message names the place and the cause."""
