"""Machine-translates a whole article in one go, with no project and no volunteer."""

from dataclasses import replace

from rbmt import Pair
from wikipost.preparation.adapt import adapt, adapt_offline
from wikipost.translation import TranslatedSegment, Translator
from wikipost.translation.clues import Clues
from wikipost.translation.texts import Translated, mostly_unknown, wrong_script
from wikipost.wikitext import write_wikitext
from wikipost.workspace import Workspace


def translate_wikitext(
    workspace: Workspace, translator: Translator, pair: Pair, wikitext: str, *, offline: bool
) -> Translated:

    campaign = workspace.settings.campaign(pair)
    adapted = (
        adapt_offline(wikitext, pair) if offline else adapt(workspace, pair, campaign, wikitext)
    )
    sources = [segment.source for segment in adapted.document.segments]
    if translator.clues:
        translator = replace(translator, clues=Clues.of(adapted.document.segments, adapted.names))
    drafts = dict(enumerate(translator.translate_many(sources)))
    done = {
        index: draft.suggestion
        for index, draft in drafts.items()
        if isinstance(draft, TranslatedSegment)
    }
    failures = (f"“{sources[i].text}”: {error}" for i, error in drafts.items() if i not in done)
    whole = wrong_script(translator, [source.text for source in sources])
    return Translated(
        write_wikitext(adapted.document, done, adapted.dialect),
        tuple(filter(None, (whole, *failures))),
        (
            *(note.message for note in adapted.notes if not offline),
            *mostly_unknown(drafts.values()),
        ),
    )
