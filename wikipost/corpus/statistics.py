"""Counts what a corpus holds."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from spe_training import metric_tokens
from wikipost.corpus.cleaning import fingerprint
from wikipost.corpus.records import Record


@dataclass(frozen=True)
class Statistics:
    segments: int
    distinct_sources: int
    articles: int
    volunteers: int
    source_words: int
    target_words: int
    with_mt: int
    simulated: int
    unedited: int
    wer: float | None
    """Of the MT against the targets, in percent."""
    engines: dict[str, int]

    def rows(self) -> list[tuple[str, str]]:
        counts = {
            "Segments": self.segments,
            "Distinct sources": self.distinct_sources,
            "Articles": self.articles,
            "Volunteers": self.volunteers,
            "Source words": self.source_words,
            "Target words": self.target_words,
            "Segments with MT": self.with_mt,
            "Simulated post-edits": self.simulated,
            "MT left unedited": self.unedited,
        } | {f"From {engine}": count for engine, count in self.engines.items()}
        rows = [(label, f"{count:,}") for label, count in counts.items()]
        return rows if self.wer is None else [*rows, ("WER of the MT", f"{self.wer:.2f}")]


@dataclass
class ErrorRate:
    """Word error rate as `spe evaluate` computes it, summed a segment at a time."""

    errors: int = 0
    words: int = 0

    def add(self, mt: str, target: str) -> None:
        wanted = metric_tokens(target)
        self.errors += Levenshtein.distance(metric_tokens(mt), wanted)
        self.words += len(wanted)

    @property
    def percent(self) -> float | None:
        return round(100 * self.errors / self.words, 2) if self.words else None


def measure(records: Iterable[Record]) -> Statistics:
    names = ("segments", "source_words", "target_words", "with_mt", "simulated", "unedited")
    counts, rate = dict.fromkeys(names, 0), ErrorRate()
    sources, articles, volunteers = set(), {""}, {""}
    engines: Counter[str] = Counter()
    for record in records:
        sources.add(fingerprint(record.source))
        articles.add(record.article)
        volunteers.add(record.volunteer)
        counts["segments"] += 1
        counts["source_words"] += len(record.source.split())
        counts["target_words"] += len(record.target.split())
        counts["simulated"] += record.simulated
        if record.mt is not None:
            counts["with_mt"] += 1
            counts["unedited"] += record.mt == record.target
            engines[record.engine] += 1
            rate.add(record.mt, record.target)
    return Statistics(
        **counts,
        distinct_sources=len(sources - {fingerprint("")}),
        articles=len(articles) - 1,
        volunteers=len(volunteers) - 1,
        wer=rate.percent,
        engines={engine: count for engine, count in engines.most_common() if engine},
    )
