"""The errors of the OmegaT bridge."""


class BridgeError(Exception):
    """Something that OmegaT sent or wrote cannot be used. The message says why."""


class BrokenTmx(BridgeError):
    """A translation memory cannot be read."""
