"""What a caller knows of a template, and what it gets back."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class KnownTemplate:
    name: str
    """Without its namespace."""
    data: Mapping[str, Any]
    """Its TemplateData, with "maps". Empty if it has none."""
    source_parameters: frozenset[str]
    """The names read from the template's source. May be empty."""


@dataclass(frozen=True)
class Converted:
    wikitext: str
    """A template call, or a plain formatted reference."""
    template: str | None
    """The target template used. None for a plain reference."""
    left_out: tuple[str, ...]
    """The parameters that had a value and are no longer shown."""
