"""Converts large corpora beside a parser that loads them whole, and scores sentence alignment."""

import json
import random
import sys
from itertools import count, cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.sax.saxutils import escape

from benchmarks.arguments import add_parts, command_line
from benchmarks.commands import WIKIPOST, run
from benchmarks.data_folder import DataFolder
from benchmarks.tables import heading, show
from rbmt import Pair
from spe_training import Example
from wikipost.corpus.alignment import aligned_sentences

MEGABYTES = 500
WHOLE = {
    "tmx": "import sys, lxml.etree; lxml.etree.parse(sys.argv[1])",
    "json": "import sys, json; json.load(open(sys.argv[1], encoding='utf-8'))",
}


def tmx_unit(number: int, examples: list[Example]) -> str:
    sides = {"ru": examples[0].source, "be": examples[0].post_edit}
    texts = (f'<tuv xml:lang="{c}"><seg>{escape(t)} {number}</seg></tuv>' for c, t in sides.items())
    return f"<tu>{''.join(texts)}</tu>\n"


def dump_entry(number: int, examples: list[Example]) -> str:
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


def memory(data: DataFolder, megabytes: int) -> None:
    examples = cycle(data.read("ru-be/train"))
    kinds = {"tmx": ("<tmx><body>", tmx_unit, "</body></tmx>"), "json": ("[", dump_entry, "]")}
    heading(f"{megabytes} MB", "Segments", "CPU, s", "Peak, MB", "Loaded whole, MB", "Ratio")
    for kind, (opening, entry, closing) in kinds.items():
        with TemporaryDirectory() as scratch:
            path, out = Path(scratch, f"corpus.{kind}"), Path(scratch, "out.jsonl")
            with path.open("wb") as file:
                file.write(opening.encode())
                for number in count():
                    if file.tell() >= megabytes * 10**6:
                        break
                    file.write(entry(number, list(islice(examples, 3))).encode())
                file.write(closing.encode())
            command = ("corpus", "convert", path, "--pair", "ru-be", "--no-mt", "--out", out)
            ours = run(*WIKIPOST, *command)
            whole = run(sys.executable, "-c", WHOLE[kind], path).megabytes
            with out.open("rb") as lines:
                segments = sum(1 for _ in lines)
            figures = (f"{n:.0f}" for n in (ours.seconds, ours.megabytes, whole))
            show(kind, f"{segments:,}", *figures, f"{ours.megabytes / whole:.2f}")


def alignment(data: DataFolder) -> None:
    """Paragraphs of five known segments, with one translation in ten left out."""
    names = data.sets(("ru-be", "eu-es"))
    heading("Set", "MT", "Precision", "Recall", "Pairing in order: precision")
    for name in names:
        examples = data.read(f"{name}/test")
        for with_mt in (True, False):
            chance, right, made, in_order = random.Random(0), 0, 0, []
            found, wanted = set[Example](), set[Example]()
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


def main() -> None:
    parser = command_line(__doc__)
    add_parts(parser, ("memory", "alignment"))
    parser.add_argument("--megabytes", type=int, default=MEGABYTES, help="the size of each corpus")
    arguments = parser.parse_args()
    if "memory" in arguments.parts:
        memory(arguments.data, arguments.megabytes)
    if "alignment" in arguments.parts:
        alignment(arguments.data)


if __name__ == "__main__":
    main()
