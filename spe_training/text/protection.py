"""The last check on a suggestion: it has the numbers, URLs and placeholders that it should."""

from collections.abc import Iterable, Sequence

from spe_training.text.rendering import Change
from spe_training.text.tokens import is_protected, tokenise


def keeps_protected(text: str, tokens: Sequence[str], changes: Iterable[Change]) -> bool:
    """Whether `text`, made from `tokens` by `changes`, shows each protected token whole.

    No change loses such a token, but one may take away what kept two apart, as in 3-4.
    """
    expected = list(tokens)
    for change in reversed([change for change in changes if change.start]):
        expected[change.start - 1 : change.end - 1] = change.words
    return _protected(tokenise(text).tokens) == _protected(expected)


def _protected(tokens: Iterable[str]) -> list[str]:
    return list(filter(is_protected, tokens))
