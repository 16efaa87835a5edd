"""Gathers what has been done to an article into the work that would be published."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from omegat_bridge import TaggedText
from wikipost.campaign.accounts import User
from wikipost.campaign.articles import Article, State, read_article
from wikipost.campaign.campaigns import get_campaign
from wikipost.editing.credits import translators
from wikipost.editing.page_edits import read_page_edits
from wikipost.editing.saved import SavedSegment, read_text
from wikipost.editing.units import Unit, units_of
from wikipost.editing.work import read_prepared, stored_prepared
from wikipost.preparation.prepared import Prepared
from wikipost.publishing.work import Fate, Rewrite, Work, fates
from wikipost.settings import CampaignSettings
from wikipost.wikitext.assembly.assembling import Passage
from wikipost.wikitext.assembly.content import Run, mark_up
from wikipost.wikitext.assembly.layout import FIRST_BLOCK, plain_text
from wikipost.wikitext.assembly.markers import MARKER, flatten
from wikipost.workspace import Workspace

_HINT_LENGTH = 80


def load_work(workspace: Workspace, number: int, user: User) -> Work:
    with workspace.database.transaction() as connection:
        article = read_article(connection, number)
        prepared = read_prepared(connection, article, user)
        saved = read_text(connection, number)
        categories, wikitext = read_page_edits(connection, number)
        credited = translators(connection, article, user)
    work = work_of(prepared, saved, get_campaign(workspace, article.campaign).settings)
    return replace(
        work,
        categories=categories,
        wikitext=wikitext,
        is_approved=_is_approved(article),
        translators=credited,
    )


def count_confirmed(workspace: Workspace, number: int) -> tuple[int, int]:
    """How many of an article's segments are confirmed, and how many need to be."""
    with workspace.database.transaction() as connection:
        prepared, saved = stored_prepared(connection, number), read_text(connection, number)
    if prepared is None:
        return 0, 0
    work = replace(work_of(prepared, saved, CampaignSettings()), is_from_omegat=False)
    decided = list(fates(work, leaves_out=True).values())
    done = decided.count(Fate.translated)
    return done, done + decided.count(Fate.unconfirmed) + decided.count(Fate.untranslated)


def work_of(
    prepared: Prepared, saved: Mapping[int, SavedSegment], campaign: CampaignSettings
) -> Work:
    units = units_of(prepared, saved)
    placed = {
        run.origin for each in saved.values() if each.counts for run in each.form.content or ()
    }
    texts, rewrites, drafts, left_out = {}, {}, {}, set()
    for unit in units:
        parts, draft = [part for part in unit.parts if part.counts], unit.draft(prepared)
        if draft and not unit.merged:
            drafts[unit.index] = draft
        if not parts:
            left_out |= {unit.index for part in unit.parts if part.form.state == "left-out"}
        elif unit.merged or unit.rests or parts[0].form.content is not None:
            passages = [_passage(prepared, part) for part in parts]
            lost = list(_lost(prepared, unit, placed)) if unit.whole() else []
            rewrites[unit.index] = Rewrite(unit.source(prepared), draft, passages, lost)
            texts[unit.index] = TaggedText(" ".join(each.text.text for each in passages))
        else:
            texts[unit.index] = TaggedText.parse(parts[0].text)
    return Work(
        prepared,
        texts,
        campaign,
        left_out,
        drafts,
        rewrites,
        merged={index for unit in units for index in unit.merged},
        added={unit.index: list(_own_passages(prepared, unit)) for unit in units if unit.own},
        blocks_left_out={n for n, each in saved.items() if n >= FIRST_BLOCK and each.form.state},
        is_on_server=True,
        is_from_omegat=all(each.form.content is None for each in saved.values()),
        unfinished={unit.index for unit in units if unit.is_unfinished},
    )


def _is_approved(article: Article) -> bool:
    """Nobody is their own second person. Earlier releases did not note who approved."""
    has_been_reviewed = article.state is State.reviewed or (
        article.state is State.published and article.approved_by is not None
    )
    return has_been_reviewed and article.approved_by != article.holder


def _passage(prepared: Prepared, saved: SavedSegment) -> Passage:
    if saved.form.content is None and not saved.form.added:
        return Passage(TaggedText.parse(saved.text))
    marked = mark_up(saved.form.content or [Run(saved.text)], prepared.find_markup)
    return Passage(marked.text, marked.markup)


def _own_passages(prepared: Prepared, unit: Unit) -> Iterator[Passage]:
    """If a paragraph's first sentence is not confirmed, its next one starts it."""
    starts = False
    for each in unit.own:
        starts = starts or bool(each.form.added and each.form.added.kind == "paragraph")
        if each.counts:
            yield replace(_passage(prepared, each), starts_paragraph=starts)
            starts = False


def _lost(prepared: Prepared, unit: Unit, placed: set[str]) -> Iterator[str]:
    numbers = prepared.numbers()
    is_tagged = unit.saved is not None and unit.saved.form.content is None
    for index in (unit.index, *unit.merged)[is_tagged:]:
        for name, markup in prepared.markup_of(index).items():
            if markup.kind == "alone" and f"{numbers[index]}:{name}" not in placed:
                wikitext = MARKER.sub("…", flatten(markup.open))
                shown = plain_text(wikitext.replace("<ref", "<span").replace("</ref", "</span"))
                yield (shown or wikitext)[:_HINT_LENGTH]
