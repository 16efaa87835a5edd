"""Pre-trains a network on synthetic pairs, fine-tunes it on post-edits, and sets its boldness."""

import json
import random
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, field
from hashlib import sha256
from itertools import chain
from pathlib import Path

import numpy as np
import torch

from spe_training.caution.guard import Guard
from spe_training.examples import Example
from spe_training.neural.decoding import propose
from spe_training.neural.model import NeuralModel
from spe_training.neural.network import Network
from spe_training.neural.pieces import Pieces
from spe_training.neural.shape import Shape
from spe_training.neural.synthetic import Lesson, Spoiler, good_text
from spe_training.neural.trainer import Drill, Epoch, Trainer
from spe_training.progress import Progress
from spe_training.spelling import Speller
from spe_training.statistical.counts.vocabulary import Vocabulary, count_words
from spe_training.statistical.training.fast_metrics import Judge
from spe_training.statistical.training.tuning import clearly_helps, tune
from spe_training.summary import HeldOut
from spe_training.text.batch import Batch
from spe_training.text.spacing import Spacing
from spe_training.text.tokens import tokenise

_ONE_HELD_OUT_IN = 10
_HELD_OUT_BOUNDS = (10, 1000)
_WORDS_FOR_EACH_SUBWORD = 40
_SOURCE_HIDDEN = 1 / 12
_FINE_TUNING_SHARE = 0.3


@dataclass(frozen=True)
class Plan:
    """`synthetic` pairs and `monolingual` lines serve only for pre-training."""

    epochs: int
    seed: int
    synthetic: Sequence[Example] = ()
    monolingual: Sequence[str] = ()
    shape: Shape = field(default_factory=Shape)


@dataclass(frozen=True)
class _Sides:
    raw: Batch
    source: Batch
    post_edit: Batch

    @classmethod
    def of(cls, examples: Sequence[Example]) -> "_Sides":
        sides = ([getattr(e, side) for e in examples] for side in ("raw", "source", "post_edit"))
        return cls(*map(Batch.of_texts, sides))

    def lessons(self) -> list[Lesson]:
        return list(map(Lesson.of, self.raw.split(), self.source.split(), self.post_edit.split()))


def fit(
    examples: list[Example],
    plan: Plan,
    speller: Speller | None,
    checkpoint: Path | None,
    progress: Progress,
) -> tuple[NeuralModel, HeldOut] | None:
    """A model and its held-out scores; None if it is not clearly better than nothing."""
    progress("Aligning", 0, 1)
    seen, unseen = hold_out(examples)
    secret = {text for example in unseen for text in (example.raw, example.post_edit)}
    synthetic = [e for e in plan.synthetic if secret.isdisjoint((e.raw, e.post_edit))]
    text = [Example("", line) for line in plan.monolingual if line.strip() and line not in secret]
    real, held_out, simulated, good = map(_Sides.of, (seen, unseen, synthetic, seen + text))

    words = [*real.raw.words, *good.source.words, *good.post_edit.words, *simulated.post_edit.words]
    pieces = Pieces.learn(words, min(plan.shape.subwords, len(words) // _WORDS_FOR_EACH_SUBWORD))
    lessons, others = real.lessons(), simulated.lessons()
    spoiler = Spoiler(lessons, real.post_edit.split())
    texts = good_text(good.post_edit, good.source)

    def drills(lessons: Iterable[Lesson], chance: random.Random | None = None) -> list[Drill]:
        """Some sources are hidden in training, so that the model can also do without them."""
        found = []
        for lesson in lessons:
            source = [] if chance and chance.random() < _SOURCE_HIDDEN else lesson.source
            if encoded := pieces.encode(lesson.raw, source, speller):
                found.append((encoded, pieces.write(lesson.raw, lesson.script)))
        return found

    def made_up(chance: random.Random) -> list[Drill]:
        return drills(chain(others, (spoiler.spoil(each, chance) for each in texts)), chance)

    tuning = max(round(_FINE_TUNING_SHARE * plan.epochs), 1)
    epochs = [Epoch("Pre-training", made_up, may_be_last=False)] * (plan.epochs - tuning)
    epochs += [Epoch("Fine-tuning", lambda c: drills(lessons, c), may_be_last=True)] * tuning
    torch.manual_seed(plan.seed)
    network = Network.on_best_device(plan.shape, len(pieces))
    trainer = Trainer(network, checkpoint, _fingerprint(examples, plan, speller))
    network = trainer.run(epochs, drills(held_out.lessons()), plan.seed, progress)

    progress("Trying edits on held-out examples", 0, 1)
    vocabulary = Vocabulary(count_words(good.post_edit), {}, speller)
    candidates, gains = propose(network, pieces, held_out.raw, held_out.source, vocabulary)
    guard = Guard.learn(seen, real.raw, real.post_edit)
    trial = candidates, guard.temper(candidates, gains)
    judge = Judge([(held_out.raw, held_out.post_edit)])
    settings = ["threshold", "word_bonus", "segment_threshold"] * 2
    decision, scores = tune([trial], judge, settings, [guard.bonds])
    if not clearly_helps(scores):
        return None
    model = NeuralModel(
        shape=plan.shape,
        subwords=np.frombuffer(pieces.model, np.uint8),
        weights={name: each.detach().cpu().numpy() for name, each in network.named_parameters()},
        words=vocabulary.post_edited,
        reads_source=bool(real.source.is_word.any()),
        spacing=Spacing.learn(tokenise(example.post_edit) for example in seen),
        decision=decision,
        guard=guard,
    )
    return model, scores


def hold_out(examples: Sequence[Example]) -> tuple[list[Example], list[Example]]:
    """The last examples are held out, with their repeats, as one article's sentences are alike."""
    raws = list(dict.fromkeys(example.raw for example in examples))
    last = set(raws[-int(np.clip(len(raws) // _ONE_HELD_OUT_IN, *_HELD_OUT_BOUNDS)) :])
    return [e for e in examples if e.raw not in last], [e for e in examples if e.raw in last]


def _fingerprint(examples: Sequence[Example], plan: Plan, speller: Speller | None) -> str:
    described = json.dumps([list(map(astuple, examples)), astuple(plan)]).encode()
    return sha256(described + b"".join(speller.files.values() if speller else ())).hexdigest()
