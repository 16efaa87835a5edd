"""What can go wrong in the post-editor, as one small exception tree."""


class SpeError(Exception):
    """A fault that the user can mend; its message says how."""


class InputError(SpeError):
    """A text file, or a set of parallel ones, cannot be read as it stands."""


class ModelError(SpeError):
    """A model folder is missing, damaged or too new, or cannot be written."""


class BackendMissing(SpeError):
    """A back end's libraries are not installed."""


class SpellingError(SpeError):
    """A Hunspell dictionary is missing or unreadable."""
