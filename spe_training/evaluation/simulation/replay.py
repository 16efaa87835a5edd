"""Replays a corpus three ways: with raw MT, with a static model, and learning as it goes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial

from spe_training.evaluation.simulation.baseline import resume
from spe_training.evaluation.simulation.in_place import InPlace, edit_in_place, unhelped
from spe_training.evaluation.simulation.scoring import score
from spe_training.evaluation.simulation.translator import Effort, translate
from spe_training.examples import Example
from spe_training.interactive.learner import Learner, StaticEditor
from spe_training.interactive.online.changes import survivors
from spe_training.interactive.session import Session
from spe_training.progress import Progress, silent
from spe_training.text.tokens import tokenise


@dataclass(frozen=True)
class Outcome:
    """TER and BLEU are of the first text shown. `auc` says how well confidence foresaw changes."""

    effort: Effort
    ter: float
    bleu: float
    auc: float | None = None
    in_place: InPlace = field(default_factory=InPlace)


def replay(
    stream: Sequence[Example],
    editor: StaticEditor | None = None,
    trained: Sequence[Example] = (),
    documents: Sequence[str] | None = None,
    progress: Progress = silent,
) -> dict[str, Outcome]:
    """The outcomes "raw", "static" and "online". `trained` is what `editor` was trained on."""
    raws = [example.raw for example in stream]
    effort = sum((translate(e.post_edit, partial(resume, e.raw)) for e in stream), Effort())
    in_place = sum((unhelped(e.raw, e.post_edit) for e in stream), InPlace())
    quality = score("ter", raws, stream), score("bleu", raws, stream)
    outcomes = {"raw": Outcome(effort, *quality, in_place=in_place)}
    for name in ("static", "online"):
        learner = primed(editor, trained)
        texts, effort, in_place, verdicts = [], Effort(), InPlace(), list[tuple[float, bool]]()
        for index, example in enumerate(stream):
            progress(f"Replaying, {name}", index, len(stream))
            document = documents[index] if documents else ""
            session = learner.session(example.raw, example.source, document=document)
            texts.append(session.suggestion.text)
            verdicts += _verdicts(session, example.post_edit)
            effort += post_edit(session, example.post_edit)
            in_place += edit_in_place(session, example.post_edit)
            if name == "online":
                learner.learn(str(index), example, document=document, time=index)
        quality = score("ter", texts, stream), score("bleu", texts, stream)
        outcomes[name] = Outcome(effort, *quality, area_under_curve(verdicts), in_place)
    return outcomes


def primed(editor: StaticEditor | None, trained: Iterable[Example]) -> Learner:
    learner = Learner(editor)
    for index, example in enumerate(trained):
        learner.learn(f"trained {index}", example, trained=True)
    return learner


def post_edit(session: Session, reference: str) -> Effort:
    return translate(reference, lambda prefix: session.complete(prefix, limit=1)[0])


def area_under_curve(verdicts: Sequence[tuple[float, bool]]) -> float | None:
    """The chance that a word that was kept had more confidence than one that was changed."""
    kept = [value for value, was_kept in verdicts if was_kept]
    changed = sorted(value for value, was_kept in verdicts if not was_kept)
    wins = sum(bisect_left(changed, value) + bisect_right(changed, value) for value in kept) / 2
    return wins / (len(kept) * len(changed)) if kept and changed else None


def _verdicts(session: Session, reference: str) -> Iterable[tuple[float, bool]]:
    kept = survivors(tokenise(session.suggestion.text).tokens, tokenise(reference).tokens)
    return zip((word.value for word in session.confidence.words), kept, strict=True)
