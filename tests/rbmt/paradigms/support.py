"""The sample dictionary, and ways to make others."""

import subprocess
from pathlib import Path

from rbmt.paradigms import Answer
from rbmt.paradigms.lexicon import Word
from rbmt.paradigms.speaker import Speaker

SAMPLE = Path(__file__).resolve().parents[3] / "corpora" / "dix" / "sample.es.dix"
ARROWS = {"": ":", "LR": ":>:", "RL": ":<:"}


def as_lines(forms):
    return {form.surface + ARROWS[form.direction] + form.analysis for form in forms}


def expanded(monodix):
    return as_lines(form for entry in monodix.entries for form in entry.expand())


def lt_expand(path, *options):
    printed = subprocess.check_output(["lt-expand", *options, path], encoding="utf-8")
    return {line for line in printed.splitlines() if "__REGEXP__" not in line}


def speaker_of(morphology, stem, name):
    paradigm = next(each for each in morphology.lexicon.paradigms if each.name == name)
    return Speaker(Word(stem, paradigm), morphology.determiners)


def converse(interview, speaker, answers=()):
    """The last step, and the answers that led to it."""
    answers = list(answers)
    while question := (step := interview.step(answers)).question:
        answers.append(Answer(question.key, speaker.reply(question)))
    return step, answers
