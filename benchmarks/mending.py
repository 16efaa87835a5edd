"""Mends a pair from a training set with no reviewer, and measures it on a test set.

Usage: python -m benchmarks.mending PAIR FOLDER [--held-out N] [--post-editor] [--top N] [--out DIR]

FOLDER holds train.src, train.pe, test.src and test.pe, one segment a line. With --held-out, the
last N training segments stand in for the test set, which is then never read.
"""

import argparse
import os
import re
from collections import Counter
from pathlib import Path

from pydantic import TypeAdapter
from sacrebleu import TER

from rbmt import ApertiumEngine, Pair, Translation
from rbmt.mending import (
    InstalledPair,
    Proposal,
    ProposalType,
    Segment,
    Workbench,
    evaluate_selection,
    learn_selection,
    mine,
    refine,
    replay,
)

STRUCTURAL = (ProposalType.AGREEMENT, ProposalType.WORD_ORDER)


def read(folder, part):
    sides = (lines(folder / f"{part}.{side}") for side in ("src", "pe"))
    return [Segment(*pair) for pair in zip(*sides, strict=True)]


def lines(path):
    return path.read_text("utf-8").removesuffix("\n").split("\n")


def progress(step):
    print(f"{step}, after {sum(os.times()[:4]):.0f} CPU seconds", flush=True)


def sift(bench, proposals, studies):
    verdicts = replay(bench, [each.changes for each in proposals], studies, cumulative=True)
    accepted = [each for each, verdict in zip(proposals, verdicts, strict=True) if verdict.helps]
    proposed, kept = (Counter(each.type for each in some) for some in (proposals, accepted))
    for kind, count in proposed.most_common():
        print(f"  {kind}: {kept[kind]} of {count}")
    progress(f"replay accepted {len(accepted)} of {len(proposals)}")
    return accepted


def changes_of(proposals):
    return [change for proposal in proposals for change in proposal.changes]


def translate(bench, proposals, segments):
    pair = bench.mended.pair
    with (
        bench.trial(changes_of(proposals)) as folder,
        ApertiumEngine(pair, modes_dirs=[folder]) as engine,
    ):
        outcomes = engine.translate_many(segment.source for segment in segments)
    return [each.text if isinstance(each, Translation) else "" for each in outcomes]


def post_edit(bench, proposals, train, test, raws):
    """The post-editor is trained on what this same engine makes of the training set."""
    from spe_training import Example
    from spe_training import train as train_editor

    drafts = zip(translate(bench, proposals, train), train, strict=True)
    editor = train_editor(Example(raw, segment.final, segment.source) for raw, segment in drafts)
    return [each.text for each in editor.suggest_many(raws, [each.source for each in test])]


def ter(outputs, segments):
    """Case-sensitive, on words and signs, whatever their spacing."""
    sides = (outputs, [segment.final for segment in segments])
    ours, theirs = ([" ".join(re.findall(r"\w+|[^\w\s]", line)) for line in side] for side in sides)
    return TER(case_sensitive=True).corpus_score(ours, [theirs]).score


def report(name, outputs, segments, folder):
    progress(f"TER {ter(outputs, segments):.2f}: {name}")
    if folder:
        text = "".join(f"{line}\n" for line in outputs)
        (folder / re.sub(r"\W+", "-", name)).write_text(text, "utf-8")


def main(options):
    train = read(options.folder, "train")
    if options.held_out:
        train, test = train[: -options.held_out], train[-options.held_out :]
    else:
        test = read(options.folder, "test")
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
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("pair")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--held-out", type=int, default=0)
    parser.add_argument("--post-editor", action="store_true")
    parser.add_argument("--top", type=int, default=0, help="list this many proposals")
    parser.add_argument("--out", type=Path, help="a folder for the proposals and translations")
    main(parser.parse_args())
