"""From examples to a post-editor."""

from collections.abc import Callable, Iterable
from os import PathLike
from pathlib import Path

from spe_training import neural
from spe_training.cleaning import clean
from spe_training.editor import PostEditor
from spe_training.errors import InputError
from spe_training.examples import Example
from spe_training.progress import Progress, silent
from spe_training.spelling import Speller
from spe_training.statistical.counts.monolingual import Monolingual
from spe_training.statistical.recipe import Recipe
from spe_training.suggesting import Backend
from spe_training.summary import HeldOut, Summary

FEWEST_EXAMPLES = 20
EPOCHS = 20


def train(
    examples: Iterable[Example],
    *,
    spelling: str | PathLike[str] | None = None,
    monolingual: Iterable[str] = (),
    seed: int = 0,
    progress: Progress | None = None,
) -> PostEditor:
    """Learn from post-edits, best given in document order.

    `spelling` is a Hunspell .dic file and `monolingual` is text, both in the target language.
    The same arguments always give the same model.
    """
    speller = None if spelling is None else Speller(Path(spelling))
    examples = list(examples)
    text = Monolingual.learn(monolingual, [example.post_edit for example in examples])
    return train_by(Recipe(seed=seed), examples, speller, text, progress or silent)


def train_neural(
    examples: Iterable[Example],
    *,
    spelling: str | PathLike[str] | None = None,
    monolingual: Iterable[str] = (),
    synthetic: Iterable[Example] = (),
    epochs: int | None = None,
    checkpoint: str | PathLike[str] | None = None,
    seed: int = 0,
    progress: Progress | None = None,
) -> PostEditor:
    """As `train`, but a Transformer, on a GPU if there is one. It needs `wikipost[neural]`.

    `synthetic` pairs, such as bitext with the engine's MT, join those made up for pre-training.
    The file `checkpoint` is written after each epoch, and the same call again resumes from it.
    """
    neural.require()
    from spe_training.neural.fitting import Plan, fit

    epochs = EPOCHS if epochs is None else epochs
    if epochs < 1:
        raise InputError(f"training needs at least one epoch, not {epochs}")
    speller = None if spelling is None else Speller(Path(spelling))
    plan = Plan(epochs, seed, clean(synthetic)[0], list(monolingual))
    path = None if checkpoint is None else Path(checkpoint)
    return _train(
        examples, speller, lambda kept: fit(kept, plan, speller, path, progress or silent)
    )


def train_by(
    recipe: Recipe,
    examples: Iterable[Example],
    speller: Speller | None = None,
    monolingual: Monolingual | None = None,
    progress: Progress = silent,
) -> PostEditor:
    """Train with resources already loaded, as experiments and learning curves do."""
    from spe_training.statistical.training.fitting import fit

    return _train(examples, speller, lambda kept: fit(kept, recipe, speller, monolingual, progress))


def _train(
    examples: Iterable[Example],
    speller: Speller | None,
    fit: Callable[[list[Example]], tuple[Backend, HeldOut] | None],
) -> PostEditor:
    kept, set_aside = clean(examples)
    if len({example.raw for example in kept}) < FEWEST_EXAMPLES:
        reason = f"too little data, as it needs at least {FEWEST_EXAMPLES} different examples"
        return PostEditor(Summary(len(kept), set_aside, idle_reason=reason))
    fitted = fit(kept)
    if fitted is None:
        reason = "too little data, as no edit that it learned clearly helped on held-out examples"
        return PostEditor(Summary(len(kept), set_aside, idle_reason=reason))
    model, held_out = fitted
    return PostEditor(Summary(len(kept), set_aside, held_out), model, speller)
