"""Measures an engine on a corpus: naive coverage, its commonest unknown words, and WER."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from rbmt import Engine, Translation
from spe_training import Progress, metric_tokens
from wikipost.corpus.records import Record
from wikipost.corpus.simulation import batches
from wikipost.corpus.statistics import ErrorRate


@dataclass(frozen=True)
class EngineReport:
    pair: str
    engine: str
    segments: int
    failed: int
    """Segments that the engine gave an error for. They are in none of the figures."""
    words: int
    unknown_words: int
    coverage: float | None
    """The percentage of running words that the dictionaries have, rightly analysed or not."""
    wer: float | None
    unknown: list[tuple[str, int]]

    def rows(self) -> list[tuple[str, str]]:
        rows = [("Engine", self.engine), ("Segments", f"{self.segments:,}")]
        rows += [("Failed segments", f"{self.failed:,}")] * bool(self.failed)
        rows += [("Words", f"{self.words:,}"), ("Unknown words", f"{self.unknown_words:,}")]
        percentages = {"Naive coverage": self.coverage, "WER": self.wer}
        return rows + [(label, f"{n:.2f}%") for label, n in percentages.items() if n is not None]


def engine_report(
    engine: Engine, records: Iterable[Record], top: int, progress: Progress
) -> EngineReport:
    """The sources are translated afresh. Any record with a target counts towards WER."""
    unknown: Counter[str] = Counter()
    segments, failed, words, rate = 0, 0, 0, ErrorRate()
    for batch in batches(record for record in records if record.source):
        progress("Translating segments", segments, 0)
        segments += len(batch)
        replies = engine.translate_many([record.source for record in batch])
        for record, reply in zip(batch, replies, strict=True):
            if not isinstance(reply, Translation):
                failed += 1
                continue
            words += len(_words(record.source))
            unknown.update(word for a, b in reply.unknown for word in _words(reply.text[a:b]))
            if record.target:
                rate.add(reply.text, record.target)
    return EngineReport(
        pair=str(engine.pair),
        engine=engine.version,
        segments=segments,
        failed=failed,
        words=words,
        unknown_words=unknown.total(),
        coverage=round(100 * (1 - unknown.total() / words), 2) if words else None,
        wer=rate.percent,
        unknown=sorted(unknown.items(), key=lambda entry: (-entry[1], entry[0]))[:top],
    )


def _words(text: str) -> list[str]:
    return [token for token in metric_tokens(text) if any(map(str.isalpha, token))]
