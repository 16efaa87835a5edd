"""An article as it is handed over for publishing, and what becomes of each of its segments."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

import regex

from omegat_bridge import TaggedText
from wikipost.preparation.prepared import Prepared
from wikipost.settings import CampaignSettings
from wikipost.translation import TranslatedSegment
from wikipost.wikitext.assembly.assembling import Manuscript, Passage

_NAME = regex.compile(r"\p{Lu}\S*(( \p{Ll}{1,3}){0,2} \p{Lu}\S*){1,4}")


@dataclass(frozen=True)
class WikitextEdit:
    """A page as its segments made it, and as a volunteer then edited it. This is stored."""

    base: str
    edited: str


@dataclass(frozen=True)
class Rewrite:
    """What the browser's editor made of a segment, where tags alone cannot say it."""

    source: TaggedText
    draft: TranslatedSegment | None
    """Both hold those of the segments that were merged into it."""
    passages: Sequence[Passage]
    lost: Sequence[str] = ()
    """The hints of its references and other atoms that are now nowhere on the page."""


@dataclass(frozen=True)
class Translator:
    name: str
    is_on_wiki: bool
    """Whether the name is known to be their user name there."""


@dataclass(frozen=True)
class Work:
    """An article and its translations by segment index, from a project or from the server."""

    prepared: Prepared
    translations: Mapping[int, TaggedText]
    campaign: CampaignSettings
    left_out: Collection[int] = ()
    """On purpose."""
    drafts: Mapping[int, TranslatedSegment] = field(default_factory=dict)
    """Where the volunteer was shown another suggestion than the prepared one."""
    rewrites: Mapping[int, Rewrite] = field(default_factory=dict)
    merged: Collection[int] = ()
    added: Mapping[int, Sequence[Passage]] = field(default_factory=dict)
    """The volunteer's own sentences, by the segment that they follow."""
    blocks_left_out: Collection[int] = ()
    categories: Sequence[str] | None = None
    wikitext: WikitextEdit | None = None
    is_on_server: bool = False
    """There, unconfirmed text is left out, and a second person can approve the article."""
    is_from_omegat: bool = True
    is_approved: bool = False
    translators: Sequence[Translator] = ()
    """Those whom the summary credits."""
    unfinished: Collection[int] = ()
    """The segments with a split part, or an added sentence, that is not confirmed."""

    def host(self, index: int) -> int:
        """The segment that holds this one's translation: itself, unless it was merged."""
        while index in self.merged:
            index = self.prepared.layout.previous[index]
        return index

    def draft(self, index: int) -> TranslatedSegment | None:
        return self.drafts.get(index, self.prepared.drafts[index])


class Fate(Enum):
    translated = auto()
    settled = auto()
    """There was nothing to translate."""
    as_name = auto()
    """It has no translation and looks like a name, so it stays as it is."""
    untranslated = auto()
    """It stays in the source language."""
    unconfirmed = auto()
    left_out = auto()
    merged = auto()


def fates(work: Work, *, leaves_out: bool) -> dict[int, Fate]:
    """By index, in reading order. `leaves_out` says what to do with unconfirmed text."""
    prepared = work.prepared
    blocks = (block for block in prepared.layout.blocks if block.number in work.blocks_left_out)
    left_out = {*work.left_out, *(index for block in blocks for index in block.segments)}
    found: dict[int, Fate] = {}
    hosts = set(map(work.host, work.merged))
    for index in prepared.order:
        source, draft = prepared.document.segments[index].source, work.draft(index)
        is_title = index == prepared.title_index
        # OmegaT does not save a translation that equals its source, so a name looks untouched.
        is_unsaved = work.is_from_omegat and draft and draft.suggestion.text == source.text
        if index in work.merged:
            is_source = found[work.host(index)] is Fate.untranslated
            found[index] = Fate.untranslated if is_source else Fate.merged
        elif index in left_out and not is_title:
            found[index] = Fate.left_out
        elif index in work.translations:
            found[index] = Fate.translated
        elif index in hosts:
            found[index] = Fate.unconfirmed if leaves_out else Fate.untranslated
        elif is_unsaved or (work.is_on_server and index in prepared.settled):
            found[index] = Fate.settled
        elif work.is_from_omegat and _NAME.fullmatch(source.text):
            found[index] = Fate.as_name
        else:
            found[index] = Fate.unconfirmed if leaves_out and not is_title else Fate.untranslated
    return found


def manuscript_of(work: Work, decided: Mapping[int, Fate]) -> Manuscript:
    prepared = work.prepared
    passages: dict[int, list[Passage]] = {}
    for index, fate in decided.items():
        source = prepared.document.segments[index].source
        own: Sequence[Passage] = ()
        if fate is Fate.translated:
            rewrite = work.rewrites.get(index)
            own = rewrite.passages if rewrite else [Passage(work.translations[index])]
        elif fate in (Fate.settled, Fate.as_name):
            text = prepared.settled.get(index, source) if work.is_on_server else source
            own = [Passage(text, is_quiet=True)]
        elif fate is Fate.untranslated:
            own = [Passage(source)]
        passages[index] = [*own, *work.added.get(index, ())]
    return Manuscript(passages, work.merged, work.blocks_left_out, work.categories)
