"""Converts 500 MB corpora beside a parser that loads them whole, and scores sentence alignment.

Usage: .venv/bin/python benchmarks/corpora.py [memory] [alignment]
"""

import json
import random
import sys
from itertools import count, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import escape

import postedits
from post_editor import heading, run, show

from rbmt import Pair
from wikipost.corpus.alignment import aligned_sentences

MEGABYTES = 500
WHOLE = {
    "tmx": "import sys, lxml.etree; lxml.etree.parse(sys.argv[1])",
    "json": "import sys, json; json.load(open(sys.argv[1], encoding='utf-8'))",
}


def tmx_unit(number, examples):
    sides = {"ru": examples[0].source, "be": examples[0].post_edit}
    texts = (f'<tuv xml:lang="{c}"><seg>{escape(t)} {number}</seg></tuv>' for c, t in sides.items())
    return f"<tu>{''.join(texts)}</tu>\n"


def dump_entry(number, examples):
    source, mt, target = (
        " ".join(getattr(each, side) for each in examples)
        for side in ("source", "raw", "post_edit")
    )
    entry = {
        "id": f"{number // 10}/{number}",
        "sourceLanguage": "ru",
        "targetLanguage": "be",
        "source": {"content": source},
        "mt": {"engine": "Apertium", "content": mt},
        "target": {"content": target},
    }
    return "," * bool(number) + json.dumps(entry, ensure_ascii=False)


def memory():
    examples = cycle(postedits.read("ru-be/train"))
    kinds = {"tmx": ("<tmx><body>", tmx_unit, "</body></tmx>"), "json": ("[", dump_entry, "]")}
    heading(f"{MEGABYTES} MB", "Segments", "CPU, s", "Peak, MB", "Loaded whole, MB", "Ratio")
    for kind, (opening, entry, closing) in kinds.items():
        with TemporaryDirectory() as scratch:
            path, out = Path(scratch, f"corpus.{kind}"), Path(scratch, "out.jsonl")
            with path.open("wb") as file:
                file.write(opening.encode())
                for number in count():
                    if file.tell() >= MEGABYTES * 10**6:
                        break
                    file.write(entry(number, list(islice(examples, 3))).encode())
                file.write(closing.encode())
            command = ("corpus", "convert", path, "--pair", "ru-be", "--no-mt", "--out", out)
            ours = run(sys.executable, "-m", "wikipost", *command)
            whole = run(sys.executable, "-c", WHOLE[kind], path).megabytes
            with out.open("rb") as file:
                segments = sum(1 for _ in file)
            figures = (f"{n:.0f}" for n in (ours.seconds, ours.megabytes, whole))
            show(kind, f"{segments:,}", *figures, f"{ours.megabytes / whole:.2f}")


def alignment(part="test"):
    """Paragraphs of five known segments, with one translation in ten left out."""
    heading("Set", "MT", "Precision", "Recall", "Pairing in order: precision")
    for name in ("ru-be", "eu-es"):
        examples = postedits.read(f"{name}/{part}")
        for with_mt in (True, False):
            chance, right, made, in_order = random.Random(0), 0, 0, []
            found, wanted = set(), set()
            for start in range(0, len(examples), 5):
                group = examples[start : start + 5]
                kept = [each for each in group if chance.random() > 0.1]
                wanted.update(kept)
                in_order += [a is b for a, b in zip(group, kept, strict=False)]
                source = "\n".join(each.source for each in group)
                mt = "\n".join(each.raw for each in group) * with_mt
                target = "\n".join(each.post_edit for each in kept)
                for ours, _, theirs in aligned_sentences(source, mt, target, Pair.parse(name)):
                    if ours and theirs:
                        true = [e for e in kept if ours in e.source and theirs in e.post_edit]
                        made, right = made + 1, right + bool(true)
                        found.update(true)
            shares = (right / made, len(found) / len(wanted), sum(in_order) / len(in_order))
            show(name, "yes" if with_mt else "no", *(f"{share:.1%}" for share in shares))


if __name__ == "__main__":
    for wanted in sys.argv[1:] or ("memory", "alignment"):
        {"memory": memory, "alignment": alignment}[wanted]()
