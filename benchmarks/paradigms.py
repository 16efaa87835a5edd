"""Measures the monodix reader beside `lt-expand`, and the questions under harder conditions."""

import gzip
import re
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from benchmarks.arguments import command_line, existing_file
from rbmt.paradigms import Answer, Frequencies, Interview, Monodix, Morphology, Reply, read_monodix
from rbmt.paradigms.evaluation import commonest_form, run_trial, spread_sample, summarise, without
from rbmt.paradigms.lexicon import Lexicon, Word
from rbmt.paradigms.speaker import Speaker
from spe_training.io.textfiles import read_lines

OPPOSITE = {Reply.YES: Reply.NO, Reply.NO: Reply.YES}
# How lt-expand writes each direction.
ARROWS = {"": ":", "LR": ":>:", "RL": ":<:"}

Result = TypeVar("Result")


def timed(function: Callable[..., Result], *arguments: object) -> tuple[Result, float]:
    start = time.process_time()
    return function(*arguments), time.process_time() - start


def report_reader(dix: Path) -> Monodix:
    monodix, seconds = timed(read_monodix, dix)
    with tempfile.NamedTemporaryFile() as plain:
        plain.write(gzip.decompress(dix.read_bytes()) if dix.suffix == ".gz" else dix.read_bytes())
        plain.flush()
        printed = subprocess.check_output(["lt-expand", plain.name], encoding="utf-8")
    peer = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    # Escapes and the post-generator's mark are lt-expand's notation, not part of a form.
    lines = re.sub(r"[\\~]", "", printed).splitlines()
    theirs = {line for line in lines if "__REGEXP__" not in line}
    forms = (form for entry in monodix.entries for form in entry.expand())
    ours = {(f.surface + ARROWS[f.direction] + f.analysis).replace("\\", "") for f in forms}
    print(f"forms: {len(ours)}; in only one of ours and lt-expand's: {len(ours ^ theirs)}")
    print(f"reading: {seconds:.1f} CPU s, {seconds / peer:.1f} times lt-expand's")
    return monodix


def report_companions(morphology: Morphology, monodix: Monodix, sample: dict[Word, str]) -> None:
    entries = {entry.parts for entry in monodix.entries}
    right = [
        ((stem, word.stem, ""), paradigm) in entries
        for word in sample
        for stem, paradigm in morphology.companions.of(word)
    ]
    print(f"companion entries proposed: {len(right)}; as in the dictionary: {sum(right)}")


def report_recovery(morphology: Morphology, sample: dict[Word, str]) -> None:
    """Turn the first reply round. The speaker then rejects a result that is not the word's."""
    unaided, confirmed, starts, steps = [], [], [], []
    for word, given in sample.items():
        interview, seconds = timed(Interview, morphology, given)
        starts.append(seconds)
        speaker = Speaker(word, morphology.determiners)
        answers, results = list[Answer](), list[bool]()
        while len(results) < 3 and True not in results:
            step, seconds = timed(interview.step, answers)
            steps.append(seconds)
            if step.question:
                reply = speaker.reply(step.question)
                reply = reply if answers else OPPOSITE.get(reply, reply)
                answers.append(Answer(step.question.key, reply))
            elif step.entry:
                results.append(
                    (step.entry.stem, step.entry.paradigm) == (word.stem, word.paradigm.name)
                )
                answers.append(Answer(step.entry.confirmation.key, Reply.NO))
            else:
                results.append(False)
        unaided.append(results[0])
        confirmed.append(results[-1])
    print(f"first answer wrong: {statistics.mean(unaided):.1%} right at once, ", end="")
    print(f"{statistics.mean(confirmed):.1%} within two rejections")
    for name, times in ("starting a word", starts), ("a step", steps):
        print(
            f"{name}: median {statistics.median(times) * 1e3:.0f} ms, most {max(times) * 1e3:.0f}"
        )


def main() -> None:
    parser = command_line(__doc__, data=False)
    parser.add_argument("dix", type=existing_file, help="a monolingual dictionary")
    parser.add_argument("words", type=existing_file, help="a word, a tab and its count a line")
    arguments = parser.parse_args()
    monodix = report_reader(arguments.dix)
    frequencies = Frequencies.from_list(read_lines(arguments.words), str(arguments.words))
    words = spread_sample(Lexicon(monodix).words, seed=0)
    sample = {word: commonest_form(word, frequencies) for word in words}
    rest = without(monodix, sample)
    morphology, seconds = timed(Morphology.learn, rest, frequencies)
    print(f"learning: {seconds:.1f} CPU s")
    report_companions(morphology, monodix, sample)
    report_recovery(morphology, sample)
    unlisted = Morphology.learn(rest)
    print("no word list:", summarise([run_trial(unlisted, *each, 0, 0) for each in sample.items()]))


if __name__ == "__main__":
    main()
