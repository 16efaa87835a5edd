"""Divides a corpus by article, so that nothing in one part gives away another."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from rbmt import Pair
from wikipost.corpus.cleaning import fingerprint
from wikipost.corpus.reading import read_corpus
from wikipost.corpus.records import Record
from wikipost.corpus.writing import write_corpus, write_part
from wikipost.errors import WikipostError

REPEATED = "left out as repeats"
_NOT_A_WORD = re.compile(r"\W+")


def split(
    records: Iterable[Record],
    pair: Pair,
    form: str,
    folder: Path,
    *,
    shares: dict[str, float],
    seed: int,
) -> dict[str, int]:
    """Write `train` and each part in `shares` to `folder`, and count their segments.

    A held-out segment is left out if an earlier part has its source or its target, give or take
    case and punctuation.
    """
    sizes: Counter[int] = Counter()

    def counted() -> Iterator[Record]:
        for record in records:
            sizes[_group(record, seed)] += 1
            yield record

    with TemporaryDirectory(dir=folder) as scratch:
        write_corpus(counted(), pair, "jsonl", spool := Path(scratch, "all.jsonl"))
        parts = _assign(sizes, shares)
        counts = dict.fromkeys(["train", *shares, REPEATED], 0)
        earlier: set[int] = set()

        def part(name: str) -> Iterator[Record]:
            own: set[int] = set()
            for record in read_corpus([spool], pair):
                if parts.get(_group(record, seed), "train") == name:
                    is_new = earlier.isdisjoint(keys := _keys(record))
                    counts[name if is_new else REPEATED] += 1
                    if is_new:
                        own.update(keys)
                        yield record
            earlier.update(own)

        for name in ("train", *shares):
            write_part(part(name), pair, form, folder, name)
    return counts


def _assign(sizes: Counter[int], shares: dict[str, float]) -> dict[int, str]:
    """The part of each held-out group. Groups come in the order of their hashes."""
    if len(sizes) <= len(shares):
        raise WikipostError(
            f"{len(shares) + 1} parts need as many articles, or segments that name none, "
            f"and this corpus has {len(sizes)}"
        )
    parts, waiting, total = {}, sorted(sizes), sizes.total()
    for parts_after, (name, share) in reversed(list(enumerate(shares.items()))):
        size = 0
        # Another group is taken while that brings the part nearer its share.
        while not size or (
            len(waiting) > parts_after + 1 and size + sizes[waiting[-1]] / 2 <= share * total
        ):
            parts[group := waiting.pop()] = name
            size += sizes[group]
    return parts


def _group(record: Record, seed: int) -> int:
    return fingerprint(f"{seed} {record.article or _keys(record)[0]}")


def _keys(record: Record) -> list[int]:
    texts = (record.source or record.mt or "", record.target)
    bare = (_NOT_A_WORD.sub("", text.casefold()) or text for text in texts)
    return [fingerprint(f"{side} {text}") for side, text in enumerate(bare)]
