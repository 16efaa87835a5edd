"""Gives bitext an MT side, so that it can stand in for post-edits."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from rbmt import Pair, Translation
from wikipost.corpus.records import Record, plain
from wikipost.workspace import Workspace

_BATCH = 500


def batches(records: Iterable[Record], size: int = _BATCH) -> Iterator[list[Record]]:
    records = iter(records)
    while batch := list(islice(records, size)):
        yield batch


def simulated(
    records: Iterable[Record], workspace: Workspace, pair: Pair, tally: Counter[str]
) -> Iterator[Record]:
    """The records, with MT where they lacked it. `tally` counts what came of trying.

    One that names its engine and has no MT is one that the engine failed on, and stays as it is.
    """
    has_engine = workspace.resolve(pair) in workspace.pairs()
    for batch in batches(records):
        lacking = [at for at, record in enumerate(batch) if record.mt is None and not record.engine]
        if lacking and has_engine:
            engine = workspace.engine(pair)
            replies = engine.translate_many([batch[at].source for at in lacking])
            for at, reply in zip(lacking, replies, strict=True):
                if isinstance(reply, Translation):
                    mt = plain(reply.text)
                    batch[at] = replace(batch[at], mt=mt, simulated=True, engine=engine.version)
                tally["simulated" if isinstance(reply, Translation) else "failed"] += 1
        else:
            tally["no engine"] += len(lacking)
        yield from batch
