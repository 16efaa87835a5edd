"""Translates tagged segments: the engine, then the post-editor, with tags projected last."""

from wikipost.translation.translator import Draft, Translator

__all__ = ["Draft", "Translator"]
