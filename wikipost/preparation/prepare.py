"""Cuts an article into segments and machine-translates them, ready for post-editing."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from omegat_bridge import TaggedText
from rbmt import Engine, Pair
from spe_training.io import read_text, with_line_feeds
from wikipost.errors import WikipostError
from wikipost.files import require_vacant
from wikipost.languages.alphabets import script_mismatch
from wikipost.preparation.adapt import Adapted, adapt, adapt_offline
from wikipost.preparation.mappings import TemplateMapping
from wikipost.preparation.prepared import Prepared
from wikipost.preparation.project_folder import write_project_folder
from wikipost.settings import CampaignSettings
from wikipost.translation import TranslatedSegment, Translator
from wikipost.translation.clues import Clues
from wikipost.translation.texts import open_translator
from wikipost.wikitext import Segment
from wikipost.wikitext.dialect import CATEGORY, FILE, MAIN, normalise_title
from wikipost.workspace import Workspace


def prepare_project(
    workspace: Workspace,
    pair: Pair,
    out: Path,
    *,
    title: str | None = None,
    file: Path | None = None,
    offline: bool = False,
) -> Prepared:
    """Write an OmegaT project for the wikitext in `file`, or else for the page `title`."""
    require_vacant(out)
    workspace.engine(pair)  # An unknown pair fails before a wiki is asked.
    campaign = workspace.settings.campaign(pair)
    if file:
        text = with_line_feeds(read_text(file))
        adapted = (
            adapt_offline(text, pair) if offline else _try_adapting(workspace, pair, campaign, text)
        )
        name = normalise_title(title or file.name.removesuffix(".gz").rsplit(".", 1)[0])
        prepared = prepare_adapted(workspace, pair, campaign, adapted, name)
    elif title:
        prepared = prepare_page(workspace, pair, campaign, title, offline=offline)
    else:
        raise WikipostError("give the article's title, or --file")
    prepared = with_suggestions_of(
        open_translator(workspace, pair, article=prepared.title), prepared
    )
    write_project_folder(workspace, prepared, campaign, out)
    return prepared


def prepare_page(
    workspace: Workspace,
    pair: Pair,
    campaign: CampaignSettings,
    title: str,
    *,
    offline: bool = False,
    choices: Mapping[str, TemplateMapping] | None = None,
) -> Prepared:
    """A page of the source wiki with its raw MT. If `offline`, links and templates are left."""
    page = workspace.wikis.edition(workspace.edition_codes(pair, campaign)[0]).fetch(title)
    text = page.text
    adapted = (
        adapt_offline(text, pair) if offline else adapt(workspace, pair, campaign, text, choices)
    )
    return prepare_adapted(workspace, pair, campaign, adapted, page.title, page.revision)


def with_suggestions_of(translator: Translator, prepared: Prepared) -> Prepared:
    """The same raw MT, after another post-editor."""
    old = {index: draft for index, draft in enumerate(prepared.drafts) if draft}
    sources = [prepared.document.segments[index].source for index in old]
    new = dict(zip(old, translator.post_edit(sources, list(old.values())), strict=True))
    drafts = tuple(map(new.get, range(len(prepared.drafts))))
    return replace(prepared, drafts=drafts, model=translator.model)


def with_raw_of(engine: Engine, prepared: Prepared) -> Prepared:
    """The same segments with another engine's raw MT. The suggestions that were given stay."""
    segments = prepared.document.segments
    translator = Translator(engine, clues=prepared.clues)
    fresh = translator.translate_many([each.source for each in segments])
    drafts = tuple(
        replace(new, suggestion=(old or new).suggestion)
        if isinstance(new, TranslatedSegment)
        else None
        for old, new in zip(prepared.drafts, fresh, strict=True)
    )
    return replace(prepared, drafts=drafts, engine=engine.version)


def _try_adapting(
    workspace: Workspace, pair: Pair, campaign: CampaignSettings, text: str
) -> Adapted:
    """A file needs no wiki, so one that cannot be reached is only noted."""
    from wikipost.wiki import UnknownEdition, WikiUnreachable

    try:
        return adapt(workspace, pair, campaign, text)
    except (UnknownEdition, WikiUnreachable) as error:
        return adapt_offline(text, pair, str(error))


def prepare_adapted(
    workspace: Workspace,
    pair: Pair,
    campaign: CampaignSettings,
    adapted: Adapted,
    title: str,
    revision: int | None = None,
) -> Prepared:
    if not adapted.document.segments:
        raise WikipostError(f"“{title}” has no prose to translate")
    prose = " ".join(segment.source.text for segment in adapted.document.segments)
    if mismatch := script_mismatch(prose, pair.source):
        raise WikipostError(f"“{title}” {mismatch}. Is {pair} the right pair?")
    segments = (*adapted.document.segments, Segment(TaggedText(title), "title", {}, ()))
    translator = Translator(workspace.engine(pair), clues=Clues.of(segments, adapted.names))
    drafts = translator.translate_many([segment.source for segment in segments])
    if not any(isinstance(draft, TranslatedSegment) for draft in drafts):
        raise WikipostError(f"the engine failed on every segment: {drafts[0]}")
    return Prepared(
        pair=str(workspace.resolve(pair)),
        wikis=workspace.edition_codes(pair, campaign),
        title=title,
        revision=revision,
        engine=translator.engine.version,
        model=translator.model,
        document=replace(adapted.document, segments=segments),
        drafts=tuple(draft if isinstance(draft, TranslatedSegment) else None for draft in drafts),
        notes=adapted.notes,
        link_titles=adapted.titles,
        link_trail=adapted.dialect.trail,
        names=adapted.names,
        namespaces={at: adapted.dialect.namespaces[at][0] for at in (FILE, CATEGORY)},
        case_sensitive=MAIN in adapted.dialect.case_sensitive,
    )
