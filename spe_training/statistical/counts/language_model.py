"""An interpolated Kneser-Ney n-gram model over hashed words, word endings or characters."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from spe_training.statistical.table import Table
from spe_training.text.arrays import Floats, Keys, Rows, previous

_DISCOUNT = 0.8
_UNSEEN = 1e-6


@dataclass(frozen=True)
class LanguageModel:
    """For each order, an n-gram's discounted probability and the share it keeps as a history."""

    orders: tuple[Table, ...]

    @classmethod
    def learn(cls, rows: Rows, keys: Keys, order: int) -> Self:
        ngrams = list(rows.ngrams(keys, order))
        tables = [Table.tally(grams[fits]) for grams, fits in ngrams]
        found = [table.find(grams) for table, (grams, _) in zip(tables, ngrams, strict=True)]
        for n, table in enumerate(tables):
            counts = table.values[:, 0].astype(np.float64)
            if n + 1 < order:
                # Below the top order an n-gram counts once for each word that precedes it.
                # One that opens its row has none, and keeps its plain count.
                extended = ngrams[n + 1][1]
                shorter = np.full(len(tables[n + 1].keys), len(counts) - 1)
                shorter[found[n + 1][extended]] = found[n][extended]
                preceded = np.bincount(shorter[:-1], minlength=len(counts))
                counts = np.where(preceded > 0, preceded, counts)
            history = np.zeros(len(counts), np.int64)
            if n:
                fits = ngrams[n][1]
                history[found[n][fits]] = previous(found[n - 1])[fits]
            totals = np.maximum(np.bincount(history, counts), 1)
            values = np.zeros((len(counts), 2), np.float32)
            values[:, 0] = np.maximum(counts - _DISCOUNT, 0) / totals[history]
            if n:
                tables[n - 1].values[: len(totals), 1] = np.bincount(history, values[:, 0])
            tables[n] = Table(table.keys, values)
        return cls(tuple(tables))

    def score(self, rows: Rows, keys: Keys) -> tuple[Floats, Floats]:
        """At each item: its log probability, and the length of the longest known n-gram."""
        probability: Floats = np.full(len(keys), _UNSEEN, np.float32)
        matched = np.zeros(len(keys), np.float32)
        kept_by_history = np.zeros(len(keys), np.float32)
        ngrams = rows.ngrams(keys, len(self.orders))
        for table, (grams, fits) in zip(self.orders, ngrams, strict=True):
            own, kept = table[grams]
            probability = np.where(fits, own + (1 - kept_by_history) * probability, probability)
            matched += fits & (own > 0)
            kept_by_history = previous(kept)
        return np.log(probability), matched
