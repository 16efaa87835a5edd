"""Choose articles for a campaign: those that the target lacks, and what each would take."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import date

from rbmt import Language, Pair, Translation, UnknownPair
from spe_training import Progress
from spe_training.interactive import Learner, training_values
from wikipost.errors import WikipostError
from wikipost.messages import Message
from wikipost.selection.addresses import BadAddress, title_of
from wikipost.selection.effort import measure
from wikipost.wiki import MissingPage, Wiki
from wikipost.wiki.codes import IRREGULAR, edition_code, link_prefixes
from wikipost.wiki.gaps import Gap, Reason, find_gaps, flag_namesakes
from wikipost.wiki.listing import Listing, list_category, list_titles
from wikipost.wiki.pages import batches
from wikipost.wiki.selection import SCORES, Order, Row, Selection
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Query:
    """What to select from: `category`, or else `titles`, each by name or by address.

    Codes are as people write them.
    """

    source: str
    target: str
    references: Sequence[str] = ()
    category: str | None = None
    titles: Sequence[str] = ()
    depth: int = 0
    max_bytes: int = 30_000
    allow: Collection[Reason] = ()
    score: bool = True
    sort: str = "editions"
    reverse: bool = False
    limit: int | None = None
    pair: Pair | None = None
    """The engine to score with, if not that of the two wikis' languages."""
    excluded: Collection[str] = ()


def select(workspace: Workspace, query: Query, progress: Progress = lambda *_: None) -> Selection:
    source, target, references = _editions(workspace, query)
    codes = [wiki.code for wiki in (source, *references)]
    order = Order.parse(query.sort, codes, reverse=query.reverse)
    if order.field in SCORES and not query.score:
        raise WikipostError(f"cannot sort by {order.field} without scoring the articles")
    _check_connected(source, [target, *references])

    listing = _listing(workspace, source, target, query, progress)
    gaps, left_out = find_gaps(
        listing.entries,
        source,
        target,
        references,
        max_bytes=query.max_bytes,
        allow=query.allow,
        progress=progress,
    )
    gaps = [gap for gap in gaps if gap.title not in query.excluded]
    found = len(gaps)
    if order.field not in SCORES:
        # Scoring is the slow part, so rows that the limit will cut are spared it.
        gaps = [row.gap for row in order.apply(map(Row, gaps))[: query.limit]]
    gaps = flag_namesakes(gaps, target, {gap.title: gap.title for gap in gaps}, progress)
    if query.score and gaps:
        pair = query.pair or Pair(_language(source, query.source), _language(target, query.target))
        gaps = flag_namesakes(gaps, target, _translated_titles(workspace, pair, gaps), progress)
        rows = _scored(workspace, pair, source, gaps, progress)
    else:
        rows = [Row(gap) for gap in gaps]

    return Selection(
        source=source.code,
        target=target.code,
        references=codes[1:],
        category=listing.category,
        depth=query.depth,
        max_bytes=query.max_bytes,
        order=order,
        made=date.today(),
        rows=order.apply(rows)[: query.limit],
        found=found,
        left_out=left_out,
        subcategories_not_searched=listing.subcategories_not_searched,
        unknown_titles=listing.unknown_titles,
    )


def _editions(workspace: Workspace, query: Query) -> tuple[Wiki, Wiki, list[Wiki]]:
    written = (query.source, query.target, *query.references)
    source, target, *references = (_edition(workspace, code) for code in written)
    if target in (source, *references):
        raise WikipostError(f"{target.code} is the target, so it cannot be a source or reference")
    return source, target, [wiki for wiki in dict.fromkeys(references) if wiki is not source]


def _edition(workspace: Workspace, code: str) -> Wiki:
    """The edition named by its own code, like "simple", or by a language tag, like "es-ES"."""
    if not workspace.wikis.is_configured(code) and edition_code(code) not in IRREGULAR:
        code = workspace.edition_code(Language.parse(code))
    return workspace.wikis.edition(code)


def _language(wiki: Wiki, written: str) -> Language:
    """The language to ask the engine for: the wiki's own, or the variant of it in `written`."""
    if edition_code(written) == wiki.code:
        return Language.parse(wiki.siteinfo()["general"]["lang"])
    return Language.parse(written)


def _check_connected(source: Wiki, others: Sequence[Wiki]) -> None:
    """Fail before the long part, and before a mistyped target makes every article a gap."""
    prefixes = {entry["prefix"] for entry in source.siteinfo()["interwikimap"]}
    for wiki in others:
        if prefixes.isdisjoint(link_prefixes(wiki.code)):
            raise WikipostError(
                f"{source.api.name} cannot link to {wiki.code}: check the code, "
                "or add the prefix to that wiki's interwiki table"
            )
        wiki.siteinfo()


def _listing(
    workspace: Workspace, source: Wiki, target: Wiki, query: Query, progress: Progress
) -> Listing:
    if query.category is None:
        return list_titles(source, _titles(workspace, source, query.titles), progress)
    return list_category(
        source,
        title_of(workspace, source, query.category),
        depth=query.depth,
        target=target.code,
        follow_redirects=Reason.REDIRECT in query.allow,
        progress=progress,
    )


def _titles(workspace: Workspace, source: Wiki, written: Sequence[str]) -> list[str]:
    """An address that leads to no page stays as it is, to be reported with the unknown titles."""
    titles = []
    for each in written:
        try:
            titles.append(title_of(workspace, source, each))
        except MissingPage:
            titles.append(each)
        except BadAddress as error:
            raise BadAddress(f"{each}: {error}") from None
    return titles


def _translated_titles(workspace: Workspace, pair: Pair, gaps: Sequence[Gap]) -> dict[str, str]:
    """The engine's rendering of each title that it changes."""
    try:
        engine = workspace.engine(pair)
    except UnknownPair:
        return {}
    titles = [gap.title for gap in gaps]
    return {
        title: outcome.text
        for title, outcome in zip(titles, engine.translate_many(titles), strict=True)
        if isinstance(outcome, Translation) and outcome.text != title
    }


def _scored(
    workspace: Workspace, pair: Pair, source: Wiki, gaps: Sequence[Gap], progress: Progress
) -> list[Row]:
    rows, prose = {gap.title: Row(gap) for gap in gaps}, {}
    stage, done = Message("Scoring the articles"), 0
    progress(stage, done, len(gaps))
    for batch in batches(gap.title for gap in gaps):
        # An article that was deleted since it was listed stays unscored.
        texts = {title: article.text for title, article in source.fetch_all(batch)}
        for title, effort in zip(texts, measure(workspace, pair, texts.values()), strict=True):
            rows[title] = Row(rows[title].gap, effort.words, effort.coverage, effort.minutes)
            if effort.coverage is not None:
                prose[title] = effort.prose
            done += 1
            progress(stage, done, len(gaps))
    has_learned = prose and workspace.has_store()
    learner = (
        workspace.learners.current(workspace.resolve(pair)).learner if has_learned else Learner()
    )
    for title, value in zip(prose, training_values(learner, list(prose.values())), strict=True):
        rows[title] = replace(rows[title], training_value=value)
    return list(rows.values())
