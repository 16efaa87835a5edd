"""Everything that can go wrong with an engine, as one small tree."""


class RbmtError(Exception):
    """Root of the tree. The message is fit to show to a user."""


class BadLanguageCode(RbmtError, ValueError):
    """The text cannot be read as a language, or as a pair of them."""


class UnknownPair(RbmtError):
    """The engine does not translate between these languages."""


class EngineUnusable(RbmtError):
    """The engine can translate nothing: it is missing, set up wrongly, or closed."""


class SegmentError(RbmtError):
    """One segment failed. The engine remains usable for the others."""


class EngineCrashed(SegmentError):
    """The engine died, or reported a failure of its own."""


class EngineHung(SegmentError):
    """The engine did not reply in time."""


class EmptyReply(SegmentError):
    """The engine reported no failure, but gave no translation."""


class EngineUnreachable(SegmentError):
    """A remote engine could not be reached, or turned the request away."""
