"""Translates tagged segments: the engine, then the post-editor, with tags projected last."""

from wikipost.translation.translator import Change, Draft, Translator, apply_edits

__all__ = ["Change", "Draft", "Translator", "apply_edits"]
