"""Asks the static model about a whole corpus once, since nothing learned online changes it."""

from collections.abc import Iterable, Sequence
from functools import cache, partial

from spe_training.editor import PostEditor
from spe_training.examples import Example
from spe_training.interactive.learner import StaticEditor, static_options
from spe_training.interactive.online.edit_choice import StaticOptions
from spe_training.suggesting import RankedEdits


class Prefetched:
    """Stands for `editor` on the segments of `examples`."""

    def __init__(self, editor: StaticEditor, examples: Iterable[Example]) -> None:
        self.summary = editor.summary
        segments = list(dict.fromkeys((example.raw, example.source) for example in examples))
        options = static_options(editor, (raw for raw, _ in segments), (src for _, src in segments))
        self._options = dict(zip(segments, options, strict=True))
        if isinstance(editor, PostEditor):
            menus = cache(lambda: editor.options(*zip(*segments, strict=True)))
            for at, (_, rivals) in enumerate(options):
                if isinstance(rivals, RankedEdits):
                    rivals.menu = partial(lambda row: menus()[row][1], at)

    def options(self, raws: Iterable[str], sources: Iterable[str]) -> Sequence[StaticOptions]:
        return [self._options[segment] for segment in zip(raws, sources, strict=True)]
