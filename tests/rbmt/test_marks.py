"""Telling an engine's marks from the same characters in the source."""

import pytest

from rbmt.marks import unmark
from tests.rbmt.support import unknown_words


@pytest.mark.parametrize(
    ("source", "marked", "text", "unknown"),
    [
        ("el Xyz", "el *Xyz", "el Xyz", ["Xyz"]),
        ("de Xyz", "d'*Xyz", "d'Xyz", ["Xyz"]),
        ("3*4 Xyz", "3*4 *Xyz", "3*4 Xyz", ["Xyz"]),
        ("*Xyz", "**Xyz", "*Xyz", ["Xyz"]),
        ("*perro* Xyz", "*gos* *Xyz", "*gos* Xyz", ["Xyz"]),
        ("2*Xyz", "2**Xyz", "2*Xyz", ["Xyz"]),
        ("C# debe", "C# #haver# de", "C# haver de", []),
        ("#1 perro", "#1 #gos", "#1 gos", []),
        ("a@b.es perro", "a@b.es @perro", "a@b.es perro", ["perro"]),
        ("por", "*", "*", []),
    ],
)
def test_unmark(source, marked, text, unknown):
    translation = unmark(source, marked)
    assert (translation.text, unknown_words(translation)) == (text, unknown)
