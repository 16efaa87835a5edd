"""Turns post-edits into changes to a local Apertium pair, proves them, and puts them in service."""

from rbmt.mending.changes import (
    Agreement,
    Change,
    Clue,
    Entry,
    Form,
    FunctionWord,
    SelectionModel,
    SelectionRule,
    Slot,
    Word,
    WordOrder,
)
from rbmt.mending.editing import complete, entry_of, retarget
from rbmt.mending.errors import BadChange, CannotMend
from rbmt.mending.faults import Fault
from rbmt.mending.installed import InstalledPair
from rbmt.mending.mining.bitext import mine
from rbmt.mending.mining.terms import mine_terms
from rbmt.mending.overlay.build import build_overlay
from rbmt.mending.overlay.export import export_patches, glossary_terms
from rbmt.mending.proposals import Example, Proposal, ProposalType
from rbmt.mending.refinement.actions import Action, ErrorClass
from rbmt.mending.refinement.blame import (
    BlamedRule,
    Correction,
    Diagnosis,
    DictionaryEntry,
    diagnose,
)
from rbmt.mending.refinement.refine import refine
from rbmt.mending.refinement.rules import TransferRule
from rbmt.mending.replaying import Effect, Verdict, replay
from rbmt.mending.selection import SelectionScore, evaluate_selection, learn_selection
from rbmt.mending.study.records import Segment, Study
from rbmt.mending.workbench import Workbench

__all__ = [
    "Action",
    "Agreement",
    "BadChange",
    "BlamedRule",
    "CannotMend",
    "Change",
    "Clue",
    "Correction",
    "Diagnosis",
    "DictionaryEntry",
    "Effect",
    "Entry",
    "ErrorClass",
    "Example",
    "Fault",
    "Form",
    "FunctionWord",
    "InstalledPair",
    "Proposal",
    "ProposalType",
    "Segment",
    "SelectionModel",
    "SelectionRule",
    "SelectionScore",
    "Slot",
    "Study",
    "TransferRule",
    "Verdict",
    "Word",
    "WordOrder",
    "Workbench",
    "build_overlay",
    "complete",
    "diagnose",
    "entry_of",
    "evaluate_selection",
    "export_patches",
    "glossary_terms",
    "learn_selection",
    "mine",
    "mine_terms",
    "refine",
    "replay",
    "retarget",
]
