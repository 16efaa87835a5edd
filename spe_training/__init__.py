"""An automatic post-editor: it learns from corrections of machine translation, and repeats them.

editor = train(read_examples("train.mt", "train.pe", "train.src"))
editor.suggest("raw machine translation").text
"""

from importlib import import_module
from typing import TYPE_CHECKING

from spe_training.errors import InputError, SpeError
from spe_training.examples import Example, read_examples
from spe_training.progress import Progress, silent
from spe_training.suggestion import Edit, Evidence, Suggestion

if TYPE_CHECKING:
    from spe_training.cleaning import example_faults
    from spe_training.editor import PostEditor
    from spe_training.evaluation.comparison import Evaluation, evaluate
    from spe_training.evaluation.editing import Editing, measure_editing
    from spe_training.evaluation.report import html_report
    from spe_training.evaluation.simulation.run import simulate
    from spe_training.spelling import Speller
    from spe_training.text.tokens import metric_tokens
    from spe_training.training import train, train_neural

__all__ = [
    "Edit",
    "Editing",
    "Evaluation",
    "Evidence",
    "Example",
    "InputError",
    "PostEditor",
    "Progress",
    "SpeError",
    "Speller",
    "Suggestion",
    "evaluate",
    "example_faults",
    "html_report",
    "measure_editing",
    "metric_tokens",
    "read_examples",
    "silent",
    "simulate",
    "train",
    "train_neural",
]

# These bring in numpy, LightGBM or sacrebleu, which a command that only reads text can do without.
_HEAVY = {
    "Editing": "evaluation.editing",
    "Evaluation": "evaluation.comparison",
    "PostEditor": "editor",
    "Speller": "spelling",
    "evaluate": "evaluation.comparison",
    "example_faults": "cleaning",
    "html_report": "evaluation.report",
    "measure_editing": "evaluation.editing",
    "metric_tokens": "text.tokens",
    "simulate": "evaluation.simulation.run",
    "train": "training",
    "train_neural": "training",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HEAVY:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_HEAVY[name]}"), name)
