"""What can go wrong between a dictionary and a new entry."""

from rbmt.errors import RbmtError


class BadDictionary(RbmtError):
    """The file is not a monolingual dictionary that can be used."""


class BadWordList(RbmtError):
    """The file is not a list of words and counts."""


class NoParadigm(RbmtError):
    """No paradigm of the dictionary can give the word."""


class UnknownQuestion(RbmtError):
    """An answer is to a question that does not belong to the word."""
