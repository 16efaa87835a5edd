"""Machine-translates lines of text, or a whole article."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from omegat_bridge import TaggedText
from rbmt import Pair, SegmentError
from wikipost.translation import Draft, Translator
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Translated:
    """A translation in which the segments that the engine failed on are left as their source."""

    text: str
    failures: tuple[str, ...]
    notes: tuple[str, ...] = ()


def open_translator(
    workspace: Workspace, pair: Pair, *, model: Path | None = None, raw: bool = False
) -> Translator:
    """The pair's engine with the post-editor in service, the one in `model`, or none if `raw`."""
    engine = workspace.engine(pair)
    if raw:
        return Translator(engine)
    if model:
        from spe_training import PostEditor

        return Translator(engine, PostEditor.load(model), str(model))
    pair = workspace.resolve(pair)
    if number := workspace.models.in_service(pair):
        return Translator(engine, workspace.models.load(pair, number), str(number))
    return Translator(engine)


def translate_lines(translator: Translator, lines: Sequence[str]) -> Translated:
    """One line out for each line in. OmegaT's tags in a line follow their words."""
    drafts = translator.translate_many([TaggedText.parse(line) for line in lines])
    text = "".join(
        f"{draft.suggestion if isinstance(draft, Draft) else line}\n"
        for line, draft in zip(lines, drafts, strict=True)
    )
    failed = ((n, draft) for n, draft in enumerate(drafts, 1) if isinstance(draft, SegmentError))
    return Translated(text, tuple(f"line {number}: {error}" for number, error in failed))


def translate_wikitext(
    workspace: Workspace, translator: Translator, pair: Pair, wikitext: str, *, offline: bool
) -> Translated:
    from wikipost.campaign.adapt import adapt, adapt_offline
    from wikipost.wikitext import write_wikitext

    campaign = workspace.settings.campaign(pair)
    adapted = (
        adapt_offline(wikitext, pair) if offline else adapt(workspace, pair, campaign, wikitext)
    )
    sources = [segment.source for segment in adapted.document.segments]
    drafts = dict(enumerate(translator.translate_many(sources)))
    done = {index: draft.suggestion for index, draft in drafts.items() if isinstance(draft, Draft)}
    return Translated(
        write_wikitext(adapted.document, done, adapted.dialect),
        tuple(f"“{sources[i].text}”: {error}" for i, error in drafts.items() if i not in done),
        () if offline else tuple(note.message for note in adapted.notes),
    )
