"""Translates tagged segments: the engine, then the post-editor, with tags projected last."""

from wikipost.translation.translator import Change, TranslatedSegment, Translator, apply_edits

Draft = TranslatedSegment
"""Its name in version 0.1."""

__all__ = ["Change", "Draft", "TranslatedSegment", "Translator", "apply_edits"]
