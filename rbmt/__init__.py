"""Rule-based machine translation engines behind one interface: Apertium, APy or any command."""

from rbmt.apertium.debian import install_advice, pair_packages
from rbmt.apertium.engine import ApertiumEngine
from rbmt.apertium.modes import installed_pairs, missing_programs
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
from rbmt.translation import Rewording, Translation, WordLink
from rbmt.wikipedia_codes import code_names, with_wikipedia_codes, without_second_names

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
    "Rewording",
    "SegmentError",
    "Translation",
    "UnknownPair",
    "WordLink",
    "code_names",
    "install_advice",
    "installed_pairs",
    "match_pair",
    "missing_programs",
    "pair_packages",
    "with_wikipedia_codes",
    "without_second_names",
]
