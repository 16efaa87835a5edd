"""Counts what the simulated translators of `wikipost spe simulate` do on each set.

The first edits in place, and may use completion or the menu. The second retypes from the first
wrong character. With --primed, the learner also starts with the counts of the training files.
"""

from dataclasses import astuple

from benchmarks.arguments import add_sets, command_line
from benchmarks.data_folder import dictionary
from benchmarks.tables import heading, show
from spe_training import simulate, train
from spe_training.evaluation.simulation.results import Results
from spe_training.evaluation.simulation.translator import Effort, translate

SETS = ("ru-be", "af-nl", "es-ca")


def show_results(name: str, results: Results) -> None:
    raw = results.outcomes["raw"]
    characters, whole = raw.effort.characters, raw.in_place.typing
    for system, outcome in results.outcomes.items():
        cells = [
            f"{100 * count / characters:.1f}, {1 - count / whole:.1%} fewer"
            for count in astuple(outcome.in_place)
        ]
        auc = "" if outcome.auc is None else f"{outcome.auc:.2f}"
        show(f"{name}, {system}", *cells, f"{outcome.effort.ksmr:.1%}", f"{outcome.ter:.2f}", auc)


def main() -> None:
    parser = command_line(__doc__)
    add_sets(parser)
    parser.add_argument("--primed", action="store_true", help="as `spe simulate --trained-on`")
    arguments = parser.parse_args()
    names = arguments.data.sets(SETS, arguments.sets)
    helps = "Typing", "With completion", "With the menu", "Both"
    heading("Actions for 100 characters", *helps, "KSMR", "TER", "Confidence AUC")
    for name in names:
        examples, test = (arguments.data.read(f"{name}/{part}") for part in ("train", "test"))
        editor = train(examples, spelling=dictionary(name))
        show_results(name, simulate(test, editor, trained_on=examples if arguments.primed else ()))
        unaided = sum((translate(each.post_edit, lambda _: "") for each in test), Effort())
        show(f"{name}, from nothing", *[""] * len(helps), f"{unaided.ksmr:.0%}", "", "")


if __name__ == "__main__":
    main()
