"""Chooses the engine and the post-editor for a command, and translates lines of text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from omegat_bridge import TaggedText
from rbmt import Pair, SegmentError
from wikipost.errors import WikipostError
from wikipost.languages.alphabets import script_mismatch
from wikipost.translation import TranslatedSegment, Translator
from wikipost.translation.alignment import WORD
from wikipost.translation.clues import Clues
from wikipost.workspace import Workspace

_MOST_NOTES = 3
_FEWEST_WORDS_TO_JUDGE = 30
_MOSTLY = 0.65


@dataclass(frozen=True)
class Translated:
    """A translation in which the segments that the engine failed on are left as their source."""

    text: str
    failures: tuple[str, ...]
    notes: tuple[str, ...] = ()


def open_translator(
    workspace: Workspace,
    pair: Pair,
    *,
    model: Path | None = None,
    raw: bool = False,
    article: str = "",
) -> Translator:
    """The pair's engine with all that has been learned, the model in `model`, or none if `raw`."""
    engine = workspace.engine(pair)
    if raw:
        return Translator(engine)
    if model:
        from spe_training import PostEditor

        return Translator(engine, PostEditor.load(model), str(model), Clues())
    pair = workspace.resolve(pair)
    number = workspace.models.in_service(pair)
    if workspace.has_store() and workspace.store.has_real(str(pair)):
        from wikipost.translation.suggestions import live_translator

        if fault := workspace.learners.current(pair).fault:
            raise WikipostError(fault)
        return live_translator(workspace, pair, article)
    if number:
        return Translator(engine, workspace.models.load(pair, number), str(number), Clues())
    return Translator(engine, clues=Clues())


def translate_lines(translator: Translator, lines: Sequence[str]) -> Translated:
    """One line out for each line in. OmegaT's tags in a line follow their words."""
    sources = [TaggedText.parse(line) for line in lines]
    drafts = translator.translate_many(sources)
    text = "".join(
        f"{draft.suggestion if isinstance(draft, TranslatedSegment) else line}\n"
        for line, draft in zip(lines, drafts, strict=True)
    )
    failed = ((n, draft) for n, draft in enumerate(drafts, 1) if isinstance(draft, SegmentError))
    failures = tuple(f"line {number}: {error}" for number, error in failed)
    language = translator.engine.pair.source
    if whole := wrong_script(translator, [source.text for source in sources]):
        return Translated(text, (whole, *failures))
    strays = (script_mismatch(source.text, language) for source in sources)
    notes = [f"Line {number} {stray}." for number, stray in enumerate(strays, 1) if stray]
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES:] = [f"More lines like these: {len(notes) - _MOST_NOTES}."]
    return Translated(text, failures, (*notes, *mostly_unknown(drafts)))


def wrong_script(translator: Translator, texts: Sequence[str]) -> str:
    pair = translator.engine.pair
    mismatch = script_mismatch(" ".join(texts), pair.source)
    return f"the text {mismatch}. Is {pair} the right pair?" if mismatch else ""


def mostly_unknown(drafts: Iterable[object]) -> tuple[str, ...]:
    """A note, if the engine knows so few of the words that the pair may be the wrong one."""
    done = [draft for draft in drafts if isinstance(draft, TranslatedSegment)]
    words = sum(len(WORD.findall(draft.raw.text)) for draft in done)
    unknown = sum(len(draft.unknown) for draft in done)
    if words < _FEWEST_WORDS_TO_JUDGE or unknown < _MOSTLY * words:
        return ()
    return (
        f"The engine does not know {unknown / words:.0%} of the words. Is this the right pair?",
    )
