"""Learns from each confirmed segment at once, completes as people type, and picks their work.

learner = Learner(editor)
learner.learn("segment 1", Example(raw, post_edit, source), document="Compilador")
learner.session(next_raw, next_source, document="Compilador").complete("El comp")
"""

from spe_training.editor import lazy_options
from spe_training.interactive.confidence import Confidence, WordConfidence
from spe_training.interactive.hints import Hints
from spe_training.interactive.learner import Learner
from spe_training.interactive.online.edit_choice import StaticOptions
from spe_training.interactive.sampling.coverage import CoverageSampler
from spe_training.interactive.sampling.lexicon import ConfidenceSampler, Lexicon
from spe_training.interactive.sampling.sampler import Candidate, RandomSampler, Sampler
from spe_training.interactive.sampling.usefulness import UsefulnessSampler, training_values
from spe_training.interactive.session import Session

__all__ = [
    "Candidate",
    "Confidence",
    "ConfidenceSampler",
    "CoverageSampler",
    "Hints",
    "Learner",
    "Lexicon",
    "RandomSampler",
    "Sampler",
    "Session",
    "StaticOptions",
    "UsefulnessSampler",
    "WordConfidence",
    "lazy_options",
    "training_values",
]
