"""Translates tagged segments: the engine, then the post-editor, with tags projected last."""

from wikipost.translation.edits import apply_edits
from wikipost.translation.segments import Change, TranslatedSegment
from wikipost.translation.translator import Translator

Draft = TranslatedSegment
"""Its name in version 0.1."""

__all__ = ["Change", "Draft", "TranslatedSegment", "Translator", "apply_edits"]
