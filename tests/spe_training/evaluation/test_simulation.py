import pytest

from spe_training import Example, read_examples
from spe_training.evaluation.simulation.active import Supervision
from spe_training.evaluation.simulation.baseline import resume
from spe_training.evaluation.simulation.replay import area_under_curve, post_edit, replay
from spe_training.evaluation.simulation.study import Study
from spe_training.evaluation.simulation.translator import Effort, translate
from spe_training.interactive import Learner, RandomSampler
from tests.shared_data import SHARED, needs_shared
from tests.spe_training import made_up


def test_the_session_in_the_papers_first_figure():
    replies = {
        "": "To view the resources list",
        "To view a": " list of resources",
        "To view a listi": "ng resources",
        "To view a listing o": "f resources",
    }
    effort = translate("To view a listing of resources", replies.__getitem__)
    assert effort == Effort(keystrokes=3, mouse_actions=4, in_place=0, characters=30)
    assert effort.ksmr == 7 / 30


def test_what_is_right_costs_one_action_and_what_is_too_long_a_keystroke_more():
    assert translate("abc", lambda _: "abc") == Effort(0, 1, 0, 3)
    assert translate("abc", lambda _: "abc de") == Effort(1, 2, 0, 3)


def test_with_no_help_every_character_is_typed():
    effort = translate("abcd", lambda _: "")
    assert (effort.keystrokes, effort.ksmr, effort.ksmr_moves_only) == (4, 9 / 4, 5 / 4)


@pytest.mark.parametrize(
    ("prefix", "rest"),
    [("the b", "ig house"), ("the p", "ig house"), ("a big h", "ouse"), ("the big house now", "")],
)
def test_raw_mt_is_resumed_by_edit_distance(prefix, rest):
    assert resume("the big house", prefix) == rest


def test_area_under_curve():
    assert area_under_curve([(0.9, True), (0.5, True), (0.5, False), (0.1, False)]) == 3.5 / 4
    assert area_under_curve([(0.9, True)]) is None


def test_a_segment_is_predicted_before_it_is_learned():
    example = Example("Un ordinador té memòria.", "Un computador té memòria.", "Un ordenador")
    once, twice = replay([example]), replay([example, example])
    assert once["online"] == once["static"]
    assert twice["online"].effort.keystrokes == once["online"].effort.keystrokes > 0
    assert twice["static"].effort.keystrokes == 2 * once["static"].effort.keystrokes


class Recorder(RandomSampler):
    def __init__(self):
        super().__init__()
        self.learned, self.blocks = [], []

    def rank(self, candidates):
        self.blocks.append((len(candidates), len(self.learned)))
        return super().rank(candidates)

    def learn(self, example):
        self.learned.append(example)


def test_each_block_is_sampled_after_the_last_was_learned_and_within_the_budget():
    stream = [Example(f"a{n} b c d", f"a{n} x c d", "one two three four") for n in range(50)]
    ran, taught = Recorder(), Recorder()
    curves = Supervision(stream, 0.2, 20).run(Learner(), ran)
    Supervision(stream, 0.2, 20).teach(Learner(), taught)
    assert ran.blocks == [(20, 0), (20, 4), (10, 8)]
    assert len(ran.learned) == 10
    assert taught.learned == ran.learned
    assert curves.block_bleu[0] < curves.block_bleu[2]


def test_supervision_trades_effort_for_quality():
    study = Study(made_up.examples(40), test=made_up.examples(20, seed=1), block=20, seeds=2)
    none, some, whole, unlearned = (
        *study.trials(["random"], [0, 0.5, 1], with_curves=True),
        *study.trials(["no-learning"], [1], with_curves=True),
    )
    assert 0 == none.curves.ksmr < some.curves.ksmr < whole.curves.ksmr < unlearned.curves.ksmr
    assert none.curves.final_bleu < some.curves.final_bleu < whole.curves.final_bleu
    assert whole.curves.final_bleu == pytest.approx(100)
    assert len(whole.test_ter) == 2
    assert max(whole.test_ter) < min(none.test_ter) == unlearned.test_ter[0]


@pytest.fixture(scope="module")
def real():
    folder = SHARED / "data" / "postedits" / "ru-be"
    return read_examples(folder / "train.mt", folder / "train.pe", folder / "train.src")


@needs_shared
def test_real_post_edits_get_easier_as_they_are_learned(real):
    """The same unseen segments are typed each time, so only what was learned differs."""

    def ksmr_after(learned):
        learner = Learner()
        for index, example in enumerate(real[:learned]):
            learner.learn(str(index), example)
        efforts = (post_edit(learner.session(e.raw, e.source), e.post_edit) for e in real[160:240])
        return sum(efforts, Effort()).ksmr

    none, some, more = map(ksmr_after, (0, 80, 160))
    assert more < some < none
    assert more < 0.9 * none


@needs_shared
@pytest.mark.parametrize(("segments", "percent"), [(80, 9), (160, 15)])
def test_learning_from_nothing_brings_ksmr_this_far_below_raw_mt(real, segments, percent):
    outcomes = replay(real[:segments])
    assert outcomes["online"].effort.ksmr < (1 - percent / 100) * outcomes["raw"].effort.ksmr
    assert outcomes["online"].effort.ksmr < outcomes["static"].effort.ksmr
    assert outcomes["online"].ter < outcomes["static"].ter
    assert outcomes["online"].auc > 0.7
