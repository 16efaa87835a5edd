"""Changes how a number is written, never its digits, and only as people consistently did."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from spe_training.statistical.candidates import Proposal
from spe_training.statistical.corpus import Corpus
from spe_training.text.arrays import where
from spe_training.text.batch import Batch
from spe_training.text.tokens import Kind, kind_of

_DIGITS = re.compile(r"\d+")
_LEAST_COUNT = 4
_LEAST_SHARE = 0.8


@dataclass(frozen=True)
class NumberFormats:
    """From the layout of a raw number to the one it was given, with the share that were."""

    layouts: dict[str, tuple[str, float]]

    @classmethod
    def learn(cls, corpus: Corpus) -> Self:
        raw, post_edit = corpus.inputs.raw, corpus.post_edit
        became: dict[str, Counter[str]] = {}
        for position in where(raw.is_number):
            old, new = raw.words[position], post_edit.words[corpus.partner[position]]
            if _DIGITS.findall(old) == _DIGITS.findall(new) and kind_of(new) is Kind.NUMBER:
                became.setdefault(_layout(old), Counter())[_layout(new)] += 1
        layouts = {}
        for old, found in became.items():
            [(new, count)] = found.most_common(1)
            if new != old and count >= max(_LEAST_COUNT, _LEAST_SHARE * found.total()):
                layouts[old] = (new, count / found.total())
        return cls(layouts)

    def propose(self, raw: Batch) -> Iterator[Proposal]:
        for position in where(raw.is_number) if self.layouts else ():
            number = raw.words[position]
            if found := self.layouts.get(_layout(number)):
                layout, share = found
                pieces = zip(_DIGITS.split(layout), [*_DIGITS.findall(number), ""], strict=True)
                written = "".join(between + digits for between, digits in pieces)
                yield Proposal(position, position + 1, (written,), share)


def _layout(number: str) -> str:
    """Groups of three digits stand apart, since 1.500 and 1.5 use the point differently."""
    first, *others = _DIGITS.split(number)
    groups = [
        "000" if index and len(digits) == 3 else "0"
        for index, digits in enumerate(_DIGITS.findall(number))
    ]
    return first + "".join(group + after for group, after in zip(groups, others, strict=True))
