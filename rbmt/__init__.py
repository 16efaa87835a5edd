"""Rule-based machine translation engines behind one interface: Apertium, APy or any command."""

from rbmt.apertium.engine import ApertiumEngine
from rbmt.apertium.modes import installed_pairs
from rbmt.apy import ApyEngine
from rbmt.command import CommandEngine
from rbmt.engine import Engine
from rbmt.errors import (
    BadLanguageCode,
    EmptyReply,
    EngineCrashed,
    EngineHung,
    EngineUnreachable,
    EngineUnusable,
    RbmtError,
    SegmentError,
    UnknownPair,
)
from rbmt.languages import Language, Pair, match_pair
from rbmt.translation import Translation, WordLink

__all__ = [
    "ApertiumEngine",
    "ApyEngine",
    "BadLanguageCode",
    "CommandEngine",
    "EmptyReply",
    "Engine",
    "EngineCrashed",
    "EngineHung",
    "EngineUnreachable",
    "EngineUnusable",
    "Language",
    "Pair",
    "RbmtError",
    "SegmentError",
    "Translation",
    "UnknownPair",
    "WordLink",
    "installed_pairs",
    "match_pair",
]
