"""Asks the static model about a whole corpus once, since nothing learned online changes it."""

from collections.abc import Iterable, Sequence

from spe_training.examples import Example
from spe_training.interactive.learner import StaticEditor
from spe_training.interactive.online.edit_choice import StaticOptions


class Prefetched:
    """Stands for `editor` on the segments of `examples`."""

    def __init__(self, editor: StaticEditor, examples: Iterable[Example]) -> None:
        self.summary = editor.summary
        segments = list(dict.fromkeys((example.raw, example.source) for example in examples))
        options = editor.options([raw for raw, _ in segments], [source for _, source in segments])
        self._options = dict(zip(segments, options, strict=True))

    def options(self, raws: Iterable[str], sources: Iterable[str]) -> Sequence[StaticOptions]:
        return [self._options[segment] for segment in zip(raws, sources, strict=True)]
