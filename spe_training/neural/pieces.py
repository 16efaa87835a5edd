"""Writes segments and scripts in sentencepiece's subwords, and reads scripts back."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

import sentencepiece

from spe_training.neural.scripts import Script
from spe_training.spelling import WordChecker
from spe_training.text.tokens import (
    END,
    MARKS,
    START_CAPITAL,
    START_SMALL,
    fold,
    is_protected,
    is_word,
)

# The first four are where fairseq's dictionaries have them.
BEGIN, PAD, NEXT, UNKNOWN, KEEP, COPY = range(6)
"""A word's script is KEEP, or else pieces and then NEXT. COPY is the piece for the word itself."""
_WHOLE = (START_CAPITAL, START_SMALL, END, fold("0"), fold("$1"))
STARTS = (COPY + 1, COPY + 2)
FIRST_SUBWORD = COPY + 1 + len(_WHOLE)
LONGEST_SIDE = 400
TRAITS = 8
_WORD_START = "▁"
_PASSED_THROUGH, _MISSPELT, _IN_SOURCE = 1, 2, 4


@dataclass(frozen=True)
class Encoded:
    """Raw MT and then its source. The pieces of raw word `i` are `edges[i]:edges[i + 1]`."""

    ids: list[int]
    traits: list[int]
    edges: list[int]
    protected: list[bool]


class Pieces:
    def __init__(self, model: bytes) -> None:
        self.model = model
        self._processor = sentencepiece.SentencePieceProcessor(model_proto=model)
        self._ids = lru_cache(maxsize=1 << 17)(self._split)

    def __len__(self) -> int:
        return int(self._processor.get_piece_size())

    @classmethod
    def learn(cls, words: Iterable[str], size: int) -> Self:
        """`size` subwords, beyond a piece for each character."""
        plain = [word for word in words if word not in MARKS and not is_protected(word)]
        model = io.BytesIO()
        sentencepiece.SentencePieceTrainer.train(
            sentence_iterator=iter([*plain, "."]),
            model_writer=model,
            model_type="bpe",
            vocab_size=FIRST_SUBWORD + len(set("".join(plain))) + size,
            hard_vocab_limit=False,
            character_coverage=1.0,
            normalization_rule_name="identity",
            bos_id=BEGIN,
            pad_id=PAD,
            eos_id=NEXT,
            unk_id=UNKNOWN,
            control_symbols=["<keep>", "<copy>", *_WHOLE],
            num_threads=1,
            minloglevel=2,
        )
        return cls(model.getvalue())

    def encode(
        self, raw: Sequence[str], source: Sequence[str], speller: WordChecker | None
    ) -> Encoded | None:
        """None if the raw text is too long to read."""
        ids: list[int] = []
        traits: list[int] = []
        edges, in_source = [], set(map(fold, source))
        for word in raw:
            edges.append(len(ids))
            ids += self._ids(word)
            misspelt = speller is not None and is_word(word) and not speller.accepts(word)
            trait = _PASSED_THROUGH * (fold(word) in in_source) + _MISSPELT * misspelt
            traits += [trait] * (len(ids) - edges[-1])
        if len(ids) > LONGEST_SIDE:
            return None
        ids += [piece for word in source[1:-1] for piece in self._ids(word)][:LONGEST_SIDE]
        traits += [_IN_SOURCE] * (len(ids) - len(traits))
        return Encoded(ids, traits, edges, list(map(is_protected, raw[:-1])))

    def write(self, raw: Sequence[str], script: Script) -> list[list[int]]:
        """The steps for each word."""
        steps = []
        for word, words in zip(raw, script, strict=False):
            kept = words[:1] == (word,)
            added = [piece for new in words[kept:] for piece in self._ids(new)][:LONGEST_SIDE]
            steps.append([KEEP] if kept and not added else [*[COPY] * kept, *added, NEXT])
        return steps

    def read(self, word: str, steps: Sequence[int]) -> tuple[str, ...]:
        """What the steps make of `word`."""
        if steps[0] in (KEEP, COPY):
            opening, steps = [word], steps[1:]
        elif steps[0] in STARTS:
            opening, steps = [_WHOLE[STARTS.index(steps[0])]], steps[1:]
        else:
            opening = []
        text = "".join(self._processor.id_to_piece(list(steps[:-1])))
        return (*opening, *text.replace(_WORD_START, " ").split())

    def _split(self, word: str) -> list[int]:
        if word in MARKS or is_protected(word):
            return [COPY + 1 + _WHOLE.index(word if word in MARKS else fold(word))]
        return self._processor.encode(word) or [UNKNOWN]
