"""Runs a whole simulation: the replay, and any trials of active learning."""

from collections.abc import Sequence

from spe_training.editor import PostEditor
from spe_training.evaluation.simulation.replay import replay
from spe_training.evaluation.simulation.results import Results
from spe_training.evaluation.simulation.static import Prefetched
from spe_training.evaluation.simulation.study import Study
from spe_training.examples import Example
from spe_training.progress import Progress, silent


def simulate(
    stream: Sequence[Example],
    editor: PostEditor | None = None,
    *,
    documents: Sequence[str] | None = None,
    trained_on: Sequence[Example] = (),
    samplers: Sequence[str] = (),
    shares: Sequence[float] = (0.1, 0.2),
    block: int = 500,
    test: Sequence[Example] = (),
    with_curves: bool = True,
    progress: Progress = silent,
) -> Results:
    """Measure a simulated translator's effort, as `wikipost spe simulate` does.

    The result has `describe()`, `as_dict()` and `charts()`. Charts need `with_curves`.
    """
    static = Prefetched(editor, [*stream, *test]) if editor else None
    outcomes = replay(stream, static, trained_on, documents, progress)
    study = Study(stream, static, trained_on, test, block)
    trials = study.trials(samplers, shares, with_curves=with_curves, progress=progress)
    return Results(len(stream), outcomes, list(trials) if samplers else [])
