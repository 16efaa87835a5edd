"""Mends a pair from a training set with no reviewer, and measures it on a test set.

The set has the name of its pair. Only its sources and human texts are used.
"""

import os
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from pydantic import TypeAdapter

from benchmarks.arguments import command_line
from benchmarks.data_folder import DataFolder
from benchmarks.scoring import score
from rbmt import ApertiumEngine, Pair, Translation
from rbmt.mending import (
    Change,
    InstalledPair,
    Proposal,
    ProposalType,
    Segment,
    Study,
    Workbench,
    evaluate_selection,
    learn_selection,
    mine,
    refine,
    replay,
)
from spe_training import Example
from spe_training import train as train_editor

STRUCTURAL = (ProposalType.AGREEMENT, ProposalType.WORD_ORDER)


def read(data: DataFolder, part: str) -> list[Segment]:
    return [Segment(each.source, each.post_edit) for each in data.read(part)]


def progress(step: str) -> None:
    print(f"{step}, after {sum(os.times()[:4]):.0f} CPU seconds", flush=True)


def sift(
    bench: Workbench, proposals: Sequence[Proposal], studies: Sequence[Study]
) -> list[Proposal]:
    verdicts = replay(bench, [each.changes for each in proposals], studies, cumulative=True)
    accepted = [each for each, verdict in zip(proposals, verdicts, strict=True) if verdict.helps]
    proposed, kept = (Counter(each.type for each in some) for some in (proposals, accepted))
    for kind, count in proposed.most_common():
        print(f"  {kind}: {kept[kind]} of {count}")
    progress(f"replay accepted {len(accepted)} of {len(proposals)}")
    return accepted


def changes_of(proposals: list[Proposal]) -> list[Change]:
    return [change for proposal in proposals for change in proposal.changes]


def translate(bench: Workbench, proposals: list[Proposal], segments: list[Segment]) -> list[str]:
    pair = bench.mended.pair
    with (
        bench.trial(changes_of(proposals)) as folder,
        ApertiumEngine(pair, modes_dirs=[folder]) as engine,
    ):
        outcomes = engine.translate_many(segment.source for segment in segments)
    return [each.text if isinstance(each, Translation) else "" for each in outcomes]


def post_edit(
    bench: Workbench,
    proposals: list[Proposal],
    train: list[Segment],
    test: list[Segment],
    raws: list[str],
) -> list[str]:
    """The post-editor is trained on what this same engine makes of the training set."""
    drafts = zip(translate(bench, proposals, train), train, strict=True)
    editor = train_editor(Example(raw, segment.final, segment.source) for raw, segment in drafts)
    return [each.text for each in editor.suggest_many(raws, [each.source for each in test])]


def report(name: str, outputs: list[str], segments: list[Segment], folder: Path | None) -> None:
    progress(f"TER {score('ter', outputs, [each.final for each in segments]):.2f}: {name}")
    if folder:
        text = "".join(f"{line}\n" for line in outputs)
        (folder / re.sub(r"\W+", "-", name)).write_text(text, "utf-8")


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("pair", nargs="?", default="es-ca", help="by default, es-ca")
    advice = "test on the last N training segments, and never read the test files"
    parser.add_argument("--held-out", type=int, default=0, metavar="N", help=advice)
    parser.add_argument("--post-editor", action="store_true", help="also train a post-editor")
    parser.add_argument("--top", type=int, default=0, metavar="N", help="list N proposals")
    parser.add_argument("--out", type=Path, help="a folder for the proposals and translations")
    options = parser.parse_args()
    if options.out:
        options.out.mkdir(parents=True, exist_ok=True)
    train = read(options.data, f"{options.pair}/train")
    if options.held_out:
        train, test = train[: -options.held_out], train[-options.held_out :]
    else:
        test = read(options.data, f"{options.pair}/test")
    installed = InstalledPair.find(Pair.parse(options.pair))
    with Workbench(installed) as bench:
        studies = bench.study(train)
        progress(f"studied {len(studies)} segments")
        mined = mine(bench, studies)
        for each in mined[: options.top]:
            print("", each.support, each.type, each.source, each.target, each.context, sep="\t")
        refined = refine(bench, studies, least_support=2)
        progress("mined and refined")
        entries = sift(
            bench, mined + [each for each in refined if each.type in STRUCTURAL], studies
        )
        print("as installed:", evaluate_selection(studies, bench.study(test)))
        with Workbench(installed, changes_of(entries)) as mended:
            studies = mended.study(train)
            print("with the mined senses:", evaluate_selection(studies, mended.study(test)))
            models = sift(mended, learn_selection(studies), studies)
        systems = {
            "engine": [],
            "overlay, no set phrases or models": [
                each for each in entries if each.type is not ProposalType.PHRASE
            ],
            "overlay, no models": entries,
            "overlay": entries + models,
        }
        outputs = {name: translate(bench, each, test) for name, each in systems.items()}
        for name, output in outputs.items():
            report(name, output, test, options.out)
        if options.out:
            stored = TypeAdapter(list[Proposal]).dump_json(systems["overlay"])
            (options.out / "accepted.json").write_bytes(stored)
        for name in ("engine", "overlay") if options.post_editor else ():
            edited = post_edit(bench, systems[name], train, test, outputs[name])
            report(f"{name} and post-editor", edited, test, options.out)
    progress("done")


if __name__ == "__main__":
    main()
