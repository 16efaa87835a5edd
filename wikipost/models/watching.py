"""Tells when suggestions are costing volunteers more editing than raw MT would."""

from collections import OrderedDict
from collections.abc import Sequence
from math import sqrt

from omegat_bridge import TaggedText
from rbmt import Pair
from spe_training import Editing, measure_editing
from wikipost.models.versions import Models
from wikipost.store.post_edit import PostEdit, as_example
from wikipost.store.post_edits import Mark, Store

_SEGMENTS_READ = 2000
_SEGMENTS_WATCHED = 40
_STANDARD_ERRORS = 2


def editing_of(edit: PostEdit) -> Editing:
    """Nothing, if it is not known what the volunteer was shown."""
    example = as_example(edit)
    if example is None or edit.suggestion is None:
        return Editing()
    shown = TaggedText.parse(edit.suggestion).text
    return measure_editing([example.raw], [shown], [example.post_edit])


def is_clearly_more(extra: Sequence[int], errors: float) -> bool:
    """Whether some segments' extra actions add up to more than chance would give."""
    return sum(extra) > errors * sqrt(sum(each * each for each in extra))


class Watch:
    """Follows the latest post-edits whose suggestions one version changed.

    While they lose, nothing is suggested, so the verdict stands until the next training.
    """

    def __init__(self, models: Models, pair: Pair, version: int) -> None:
        self._models, self._pair, self._version = models, pair, str(version)
        self._edits: OrderedDict[str, tuple[int, PostEdit]] = OrderedDict()
        self._extra: dict[int, int] = {}

    def add(self, number: int, key: str, edit: PostEdit) -> None:
        self._edits.pop(key, None)
        is_its = edit.is_own and edit.model.partition("+")[0] == self._version
        if is_its and edit.suggestion not in (None, edit.raw):
            self._edits[key] = number, edit
            if len(self._edits) > _SEGMENTS_WATCHED:
                self._edits.popitem(last=False)

    def clear(self) -> None:
        self._edits.clear()

    def is_losing(self) -> bool:
        if not self._loses(0):
            return False
        versions = self._models.versions(self._pair)
        return self._loses(max((each.last_post_edit for each in versions), default=0))

    def _loses(self, after: int) -> bool:
        """A few segments must lose clearly. Over as many as are watched, any loss counts."""
        self._extra = {n: self._extra_of(n, edit) for n, edit in self._edits.values() if n > after}
        extra = list(self._extra.values())
        return is_clearly_more(extra, _STANDARD_ERRORS * (len(extra) < _SEGMENTS_WATCHED))

    def _extra_of(self, number: int, edit: PostEdit) -> int:
        if number in self._extra:
            return self._extra[number]
        editing = editing_of(edit)
        return editing.actions - editing.raw_actions


def is_losing(store: Store, models: Models, pair: Pair) -> bool:
    """As a server's `Watch` has it, for a process that has none."""
    watch = Watch(models, pair, models.chosen(pair))
    for number, key, edit in store.since(str(pair), Mark(), _SEGMENTS_READ):
        watch.add(number, key, edit)
    return watch.is_losing()
