"""What can go wrong in mending an engine."""

from rbmt.errors import RbmtError


class CannotMend(RbmtError):
    """The engine is not one that can be mended, or a tool for it is missing or failed."""


class BadChange(RbmtError, ValueError):
    """A change, or the words given for one, cannot go into a dictionary or a rule."""
