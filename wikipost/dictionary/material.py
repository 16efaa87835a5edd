"""Gathers what proposals are mined from: post-edits, other bitext, and pairs of terms."""

from dataclasses import dataclass
from pathlib import Path

import sqlalchemy as sa

from omegat_bridge import TaggedText
from rbmt import Pair
from rbmt.mending import Segment
from spe_training import Progress
from spe_training.io import only_member, read_lines, read_parallel
from wikipost.corpus import read_corpus
from wikipost.corpus.formats.localisations import joined
from wikipost.corpus.intake import Intake
from wikipost.editing.work import stored_prepared
from wikipost.errors import WikipostError
from wikipost.preparation.mappings import read_terms
from wikipost.store.schema import articles
from wikipost.wiki.listing import list_category
from wikipost.wikitext.links import visible_text
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class Material:
    origin: str
    """Mining the same origin again replaces what it proposed before."""
    segments: list[Segment]
    terms: list[Segment]
    is_bitext: bool = True
    """If not, the segments serve only to count the terms in, and to try them on."""


def post_edits(workspace: Workspace, pair: Pair) -> list[Segment]:
    edits = workspace.store.latest(str(pair), workspace.settings.train_on_latest)
    return [_segment(edit.source, edit.text, edit.article) for edit in edits]


def from_campaigns(workspace: Workspace, pair: Pair) -> Material:
    """The stored post-edits, and the target wiki's titles for the links in claimed articles."""
    with workspace.database.transaction() as connection:
        numbers = connection.scalars(sa.select(articles.c.id).where(articles.c.pair == str(pair)))
        claimed = filter(None, (stored_prepared(connection, number) for number in numbers.all()))
        titles = [_title(*each, a.title) for a in claimed for each in a.link_titles.items()]
    return Material("post-edits", post_edits(workspace, pair), titles)


def from_tmx(path: Path, pair: Pair) -> Material:
    records = read_corpus([path], pair)
    return Material(path.name, [_segment(r.source, r.target, path.name) for r in records], [])


def from_parallel(source: Path, target: Path) -> Material:
    lines = read_parallel(source, target)
    return Material(target.name, [Segment(one, other, target.name) for one, other in lines], [])


def from_glossary(workspace: Workspace, path: Path, pair: Pair) -> Material:
    terms = [Segment(term.source, term.target, path.name) for term in read_terms(path, pair)]
    return Material(path.name, post_edits(workspace, pair), terms, is_bitext=False)


def from_localisation(workspace: Workspace, pair: Pair, source: Path, target: Path) -> Material:
    """One program's messages in the two languages, joined by the text or key that they share."""
    records = joined(only_member(source), only_member(target), Intake(pair))
    terms = [Segment(record.source, record.target, target.name) for record in records]
    if not terms:
        raise WikipostError(f"{source} and {target} have no translated message in common")
    return Material(
        f"{target.parent.name}/{target.name}", post_edits(workspace, pair), terms, is_bitext=False
    )


def from_category(
    workspace: Workspace, pair: Pair, name: str, depth: int, progress: Progress
) -> Material:
    """The titles that a category's articles have in the two wikis."""
    codes = workspace.edition_codes(pair, workspace.settings.campaign(pair))
    wiki = workspace.wikis.edition(codes[0])
    listing = list_category(
        wiki, name, depth=depth, target=codes[1], follow_redirects=False, progress=progress
    )
    titles = wiki.counterparts((entry.title for entry in listing.entries), codes[1])
    terms = [_title(ours, theirs, listing.category) for ours, theirs in titles.items()]
    return Material(listing.category, post_edits(workspace, pair), terms, is_bitext=False)


def read_clusters(path: Path) -> dict[str, str]:
    """Lines of cluster, word and perhaps a count, as Brown clustering writes them."""
    clusters = {}
    for number, line in enumerate(read_lines(path), 1):
        if len(cells := line.split()) == 1:
            raise WikipostError(f"{path}, line {number}: expected a cluster and then a word")
        if cells:
            clusters[cells[1].lower()] = cells[0]
    return clusters


def _segment(source: str, text: str, document: str) -> Segment:
    return Segment(TaggedText.parse(source).text, visible_text(TaggedText.parse(text)), document)


def _title(source: str, target: str, document: str) -> Segment:
    """Every title starts with a capital, so only a label shows whether a word does."""
    if source[:1].islower():
        target = target[:1].lower() + target[1:]
    return Segment(source, target, document)
