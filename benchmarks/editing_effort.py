"""Counts the actions of editing each suggestion in place, beside those of editing raw MT.

Changing a word takes a click, and a key for each new character, or one key if it only deletes.
Words that are added or deleted together take one click. Confirming a segment takes one key.
The last column is for comparison with `wikipost spe simulate`, which counts in another way.
"""

from collections.abc import Iterator

from rapidfuzz.distance import Levenshtein, Postfix, Prefix

from benchmarks.arguments import add_sets, command_line
from benchmarks.data_folder import dictionary
from benchmarks.post_editor import MAIN_SETS
from benchmarks.tables import heading, show
from spe_training import Example, train
from spe_training.evaluation.simulation.translator import Effort, translate
from spe_training.interactive import Learner


def changes(shown: list[str], wanted: list[str]) -> Iterator[tuple[str, str]]:
    for step in Levenshtein.opcodes(shown, wanted):
        old, new = shown[step.src_start : step.src_end], wanted[step.dest_start : step.dest_end]
        if step.tag == "replace":
            yield from zip(old, new, strict=True)
        elif step.tag != "equal":
            yield " ".join(old), " ".join(new)


def actions(shown: str, post_edit: str) -> int:
    total = 1
    for old, new in changes(shown.split(), post_edit.split()):
        kept = min(Prefix.similarity(old, new) + Postfix.similarity(old, new), len(old))
        total += 1 + max(len(new) - kept, 1)
    return total


def online_suggestions(learner: Learner, stream: list[Example]) -> Iterator[str]:
    for index, example in enumerate(stream):
        yield learner.session(example.raw, example.source).suggestion.text
        learner.learn(str(index), example, time=index)


def main() -> None:
    parser = command_line(__doc__)
    add_sets(parser)
    arguments = parser.parse_args()
    names = arguments.data.sets(MAIN_SETS, arguments.sets)
    heading("Actions for 100 characters", "Raw MT", "Static", "Online", "KSMR with no help")
    for name in names:
        test = arguments.data.read(f"{name}/test")
        editor = train(arguments.data.read(f"{name}/train"), spelling=dictionary(name))
        raws, wanted = [each.raw for each in test], [each.post_edit for each in test]
        static = [each.text for each in editor.suggest_many(raws, [e.source for e in test])]
        raw, *edited = (
            100 * sum(map(actions, texts, wanted)) / sum(map(len, wanted))
            for texts in (raws, static, online_suggestions(Learner(editor), test))
        )
        savings = (f"{cost:.1f}, {1 - cost / raw:.0%} fewer" for cost in edited)
        unaided = sum((translate(text, lambda _: "") for text in wanted), Effort())
        show(name, f"{raw:.1f}", *savings, f"{unaided.ksmr:.0%}")


if __name__ == "__main__":
    main()
