"""Tries every installed Apertium mode on real sentences, and prints the share translated.

The sentences are MediaWiki's interface messages of five words or more, in the source language.
One counts as translated if the engine gives a reply, knows at least one of its words, keeps at
least half its length, and shows nothing of its stream format.
"""

import logging
import random
import re
import time
from collections import Counter
from collections.abc import Sequence

from benchmarks.arguments import command_line
from rbmt import ApertiumEngine, Language, Pair, RbmtError, Translation, installed_pairs
from rbmt.wikipedia_codes import with_wikipedia_codes, without_second_names
from sandbox.messages import messages

GOAL = 0.95
FEWEST_WORDS = 5
# MediaWiki's names for a language's file, where they are not its code. They differ by release.
FILES = {
    "no": ("nb",),
    "sh": ("sh-latn", "sh"),
    "sr": ("sr-ec", "sr-cyrl"),
    "zlm": ("ms",),
}
WORD = re.compile(r"[^\W\d_]+")
DEBRIS = re.compile(r"[<>^\[\]{}\\]")


class Fallbacks(logging.Handler):
    """Collects the name of each step that the engine says it has done without."""

    def __init__(self) -> None:
        super().__init__()
        self.steps: list[str] = []

    def emit(self, record: logging.LogRecord) -> None:
        if isinstance(record.args, tuple) and record.args:
            self.steps.append(str(record.args[0]))


def sentences(language: Language, count: int) -> list[str]:
    found = max(map(messages, FILES.get(language.code, (language.code,))), key=len)
    long = [text for text in found if len(text.split()) >= FEWEST_WORDS and "$" not in text]
    return random.Random(0).sample(long, min(count, len(long)))


def fault(source: str, outcome: Translation | RbmtError) -> str:
    """Why a sentence does not count as translated. Empty if it does."""
    if isinstance(outcome, RbmtError):
        return str(outcome)[:80]
    if not WORD.search(known_text(outcome)):
        return "no word is known"
    if 2 * len(outcome.text) < len(source):
        return "over half is lost"
    if set(DEBRIS.findall(outcome.text)) - set(source):
        return "stream format shows"
    return ""


def known_text(translation: Translation) -> str:
    text = translation.text
    for start, end in reversed(translation.unknown):
        text = text[:start] + text[end:]
    return text


def measure(pair: Pair, count: int, fallbacks: Fallbacks) -> float:
    """Print the pair's row, and return its share."""
    sources = sentences(pair.source, count)
    if not sources:
        print(f"| {pair} | 0 | | | | | MediaWiki has no messages in this language |")
        return 0
    started = time.monotonic()
    outcomes: Sequence[Translation | RbmtError]
    try:
        with ApertiumEngine(pair) as engine:
            outcomes = engine.translate_many(sources)
    except RbmtError as error:
        outcomes = [error] * len(sources)
    seconds = time.monotonic() - started
    faults = Counter(filter(None, map(fault, sources, outcomes)))
    done = [each for each in outcomes if isinstance(each, Translation)]
    words = sum(len(WORD.findall(each.text)) for each in done) or 1
    known = sum(len(WORD.findall(known_text(each))) for each in done)
    linked = sum(bool(each.provenance) for each in done)
    share = 1 - faults.total() / len(sources)
    notes = [f"fallback for {step}" for step in fallbacks.steps]
    notes += [f"{cause} ({times})" for cause, times in faults.most_common(2)]
    fallbacks.steps.clear()
    print(
        f"| {pair} | {len(sources)} | {share:.1%} | {known / words:.0%} "
        f"| {linked / len(sources):.0%} | {seconds:.1f} | {'; '.join(notes)} |",
        flush=True,
    )
    return share


def main() -> None:
    parser = command_line(__doc__, data=False)
    parser.add_argument("pairs", nargs="*", type=Pair.parse, help="default: all that are installed")
    parser.add_argument("--sentences", type=int, default=300, help="for each pair")
    arguments = parser.parse_args()
    names = with_wikipedia_codes(dict.fromkeys(installed_pairs()))
    pairs = arguments.pairs or sorted(without_second_names(names))
    logging.getLogger("rbmt").addHandler(fallbacks := Fallbacks())
    print("| Pair | Sentences | Translated | Words known | With provenance | Seconds | Notes |")
    print("|---|---:|---:|---:|---:|---:|---|")
    shares = {pair: measure(pair, arguments.sentences, fallbacks) for pair in pairs}
    short = [str(pair) for pair, share in shares.items() if share < GOAL]
    print(f"\n{len(pairs) - len(short)} of {len(pairs)} pairs reach {GOAL:.0%}.", *short)


if __name__ == "__main__":
    main()
