"""Says which records of a corpus are unfit to train or test on, and why."""

import re
from collections.abc import Iterable, Iterator
from hashlib import blake2b

from spe_training import example_faults
from wikipost.corpus.records import Record
from wikipost.corpus.simulation import batches

# Misalignment is judged against chance likeness, which is estimated anew for each batch.
_BATCH = 5000
_MOST_TIMES_LONGER = 3
_LENGTH_ALLOWANCE = 20
_MARKUP = re.compile(r"\{\{|\[\[|</?[a-z]+(?: [^<>]*)?/?>")


def judged(
    records: Iterable[Record], *, longest: int, drop_unedited: bool = False
) -> Iterator[tuple[Record, str | None]]:
    """Each record with the first reason to drop it, or None. `longest` is in characters."""
    seen: set[int] = set()
    for batch in batches(records, _BATCH):
        for record, fault in zip(
            batch, example_faults([each.example() for each in batch]), strict=True
        ):
            key = fingerprint(f"{record.source or record.mt}\0{record.target}")
            reason = "duplicate" if key in seen else _fault(record, longest)
            seen.add(key)
            if not reason and record.mt:
                reason = "unedited" if drop_unedited and record.mt == record.target else fault
            yield record, reason


def fingerprint(text: str) -> int:
    """Stands for a text in a set, in far less memory."""
    return int.from_bytes(blake2b(text.encode(), digest_size=8).digest())


def _fault(record: Record, longest: int) -> str | None:
    shorter, longer = sorted(map(len, (record.source or record.mt or "", record.target)))
    if longer > longest:
        return "too long"
    if not any(map(str.isalpha, record.target)):
        return "no words"
    if longer > _MOST_TIMES_LONGER * shorter + _LENGTH_ALLOWANCE:
        return "unequal lengths"
    if _MARKUP.search(record.source) or _MARKUP.search(record.target):
        return "markup"
    return "copy of the source" if record.target == record.source != record.mt else None
