"""Varies the tags of a word, one at a time, in the ways that an engine most often gets wrong."""

import re
from collections.abc import Iterator

_INFLECTED = re.compile(r"[^<*@]+<(?:n|adj|det|predet|vb\w+|vaux|prn|rel)>")
_NEVER_MEANT = re.compile(r"[^<]+<v|prpers<|clitic<|free<", re.IGNORECASE)
# The likeliest mistakes come first.
_AXES = (
    ("nom", "gen", "acc", "prp", "loc", "ins", "dat"),
    ("m", "f", "nt"),
    ("sg", "pl"),
    ("pri", "ifi", "pii", "prs"),
    ("pres", "past"),
    ("ind", "def"),
)


def other_forms(unit: str) -> Iterator[str]:
    """Lexical units for the generator, which may lack some of them."""
    for axis in _AXES if _INFLECTED.match(unit) else ():
        for own in axis:
            # A determiner is definite or not in all its forms.
            if f"<{own}>" in unit and not (own in ("ind", "def") and "<det>" in unit):
                yield from (unit.replace(f"<{own}>", f"<{tag}>", 1) for tag in axis if tag != own)


def is_missing(unit: str, written: str) -> bool:
    """A form that the generator lacks comes out as the lemma. A noun's is a form all the same."""
    lemma = unit.partition("<")[0].partition("#")[0].lower()
    return bool(_NEVER_MEANT.match(unit)) and lemma in re.split(r"[ '’-]", written.lower())
