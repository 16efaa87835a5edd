"""The trained post-editor, as the rest of the world uses it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, dataclass
from functools import cached_property, partial
from os import PathLike
from pathlib import Path
from typing import Self

from spe_training import modelfolder, neural
from spe_training.errors import InputError, ModelError
from spe_training.menu.guesses import WordList
from spe_training.menu.ranking import menus, word_list
from spe_training.packing import from_json, pack
from spe_training.progress import Progress, silent
from spe_training.spelling import Speller
from spe_training.statistical.model import Model
from spe_training.suggesting import Backend, RankedEdits, rank_edits
from spe_training.suggestion import Edit, Suggestion
from spe_training.summary import Summary

_BATCH = 1000
_MENU_BATCH = 200


@dataclass(frozen=True, eq=False, repr=False)
class PostEditor:
    """Made by `train` or `load`, and safe to share between threads.

    With no `model` it leaves all text alone, and `summary` says why.
    """

    summary: Summary
    model: Backend | None = None
    speller: Speller | None = None

    def suggest(self, raw: str, source: str = "") -> Suggestion:
        """Correct one segment of raw MT. Its source helps, but may be left out."""
        return self.suggest_many([raw], [source])[0]

    def suggest_many(
        self,
        raws: Iterable[str],
        sources: Iterable[str] | None = None,
        *,
        progress: Progress | None = None,
    ) -> list[Suggestion]:
        """The same as `suggest` on each segment, and many times faster."""
        raws, sources = _paired(raws, sources)
        if self.model is None:
            return [Suggestion(raw) for raw in raws]
        ranked = _ranked_edits(
            self.model, self.speller, raws, sources, progress or silent, with_rivals=False
        )
        return [each.suggestion for each in ranked]

    def options(
        self, raws: Iterable[str], sources: Iterable[str] | None = None
    ) -> list[tuple[Suggestion, tuple[Edit, ...]]]:
        """For each segment its suggestion, and the alternatives to it, the best first.

        Those are edits of the raw text, each written as if it were the only one, so they may
        overlap. One that writes the raw text again takes back an edit of the suggestion.
        `evidence.gain` is the typing that each is expected to spare, in words, and
        `evidence.rule` is its reason. A neural model offers only the edits that it scored.
        """
        raws, sources = _paired(raws, sources)
        if not isinstance(self.model, Model):
            return [
                (made, tuple(sorted(others, key=lambda edit: -edit.evidence.gain)))
                for made, others in lazy_options(self, raws, sources)
            ]
        batches = (slice(start, start + _MENU_BATCH) for start in range(0, len(raws), _MENU_BATCH))
        menu = partial(menus, self.model, self.speller, self._words)
        return [each for batch in batches for each in menu(raws[batch], sources[batch])]

    @cached_property
    def _words(self) -> WordList:
        return word_list(self.model) if isinstance(self.model, Model) else WordList({})

    @staticmethod
    def check_writable(folder: str | PathLike[str]) -> None:
        """Raise now, before a long training, if `save` would refuse the folder."""
        modelfolder.check_writable(Path(folder))

    def save(self, folder: str | PathLike[str]) -> None:
        """Write the model, with a copy of its dictionary, to a new folder or over another model."""
        data = {} if self.model is None else {".npz": pack(self.model)}
        if self.speller is not None:
            data |= self.speller.files
        backend = "statistical" if isinstance(self.model, Model | None) else "neural"
        details = {"backend": backend, "summary": asdict(self.summary)}
        modelfolder.write(Path(folder), details, data)

    @classmethod
    def load(cls, folder: str | PathLike[str]) -> Self:
        folder = Path(folder)
        stored = modelfolder.read(folder)
        read = _model_reader(stored.manifest.get("backend"), folder)
        try:
            summary = from_json(Summary, stored.manifest.get("summary"))
            model = read(stored.data[".npz"]) if ".npz" in stored.data else None
        except ValueError as error:
            raise modelfolder.damaged(folder, f"unexpected contents: {error}") from error
        if model is None and not summary.idle_reason:
            raise modelfolder.damaged(folder, "its data file is not listed")
        speller = Speller(stored.paths[".dic"]) if ".dic" in stored.paths else None
        return cls(summary, model, speller)


def lazy_options(
    editor: PostEditor, raws: Iterable[str], sources: Iterable[str] | None
) -> list[tuple[Suggestion, Iterable[Edit]]]:
    """Quicker than `PostEditor.options`: only the edits that the model scored and did not make.

    They are written out only if they are read, and their gain is in word edits saved.
    """
    raws, sources = _paired(raws, sources)
    if editor.model is None:
        return [(Suggestion(raw), ()) for raw in raws]
    ranked = [*_ranked_edits(editor.model, editor.speller, raws, sources, silent, with_rivals=True)]
    for each, raw, source in zip(ranked, raws, sources, strict=True):
        each.menu = partial(_menu, editor, raw, source)
    return [(each.suggestion, each) for each in ranked]


def _menu(editor: PostEditor, raw: str, source: str) -> tuple[Edit, ...]:
    return editor.options([raw], [source])[0][1]


def _ranked_edits(
    model: Backend,
    speller: Speller | None,
    raws: list[str],
    sources: list[str],
    progress: Progress,
    *,
    with_rivals: bool,
) -> Iterator[RankedEdits]:
    for start in range(0, len(raws), _BATCH):
        progress("Post-editing", start, len(raws))
        batch = slice(start, start + _BATCH)
        yield from rank_edits(model, speller, raws[batch], sources[batch], with_rivals=with_rivals)


def _model_reader(backend: object, folder: Path) -> Callable[[bytes], Backend]:
    if backend == "statistical":
        return Model.unpack
    if backend != "neural":
        raise ModelError(f"the model in {folder} needs the {backend} back end, which is absent")
    neural.require()
    from spe_training.neural.model import NeuralModel

    return NeuralModel.unpack


def _paired(raws: Iterable[str], sources: Iterable[str] | None) -> tuple[list[str], list[str]]:
    raws = list(raws)
    sources = [""] * len(raws) if sources is None else list(sources)
    if len(sources) != len(raws):
        raise InputError(f"there are {len(raws)} raw segments but {len(sources)} sources")
    return raws, sources
