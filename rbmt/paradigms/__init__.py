"""Finds the paradigm of a new word by asking a speaker, after Esplà-Gomis et al. (2011)."""

from rbmt.paradigms.dix.forms import Direction, Form
from rbmt.paradigms.dix.induction import installed_monodix
from rbmt.paradigms.dix.monodix import Monodix
from rbmt.paradigms.dix.reader import read_monodix
from rbmt.paradigms.errors import BadDictionary, BadWordList, NoParadigm, UnknownQuestion
from rbmt.paradigms.evaluation import Evaluation, evaluate
from rbmt.paradigms.frequencies import Frequencies
from rbmt.paradigms.interview import CloudWord, Interview, Step
from rbmt.paradigms.morphology import Morphology
from rbmt.paradigms.newentry import NewEntry
from rbmt.paradigms.questions import Answer, Kind, Question, Reply

__all__ = [
    "Answer",
    "BadDictionary",
    "BadWordList",
    "CloudWord",
    "Direction",
    "Evaluation",
    "Form",
    "Frequencies",
    "Interview",
    "Kind",
    "Monodix",
    "Morphology",
    "NewEntry",
    "NoParadigm",
    "Question",
    "Reply",
    "Step",
    "UnknownQuestion",
    "evaluate",
    "installed_monodix",
    "read_monodix",
]
