"""Groups saved segments into units: each is a segment with what was merged, split and added."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from omegat_bridge import TaggedText, strip_tags
from wikipost.editing.saved import SavedSegment, SegmentForm
from wikipost.learning.post_edits import post_edit_of
from wikipost.preparation.prepared import Prepared
from wikipost.store.post_edit import PostEdit
from wikipost.translation import TranslatedSegment


@dataclass
class Unit:
    index: int
    number: int
    saved: SavedSegment | None
    merged: list[int] = field(default_factory=list)
    """The indexes of the segments after it that it translates too."""
    rests: list[SavedSegment] = field(default_factory=list)
    """What was split from it."""
    own: list[SavedSegment] = field(default_factory=list)
    """The volunteer's own sentences after it."""

    @property
    def parts(self) -> list[SavedSegment]:
        """Its translation, in one part or more."""
        return [*filter(None, [self.saved]), *self.rests]

    @property
    def is_unfinished(self) -> bool:
        """Whether an added sentence is not confirmed, or only some of its parts are."""
        parts = self.parts if any(part.counts for part in self.parts) else []
        return any(
            each.text.strip() and not each.confirmed and not each.form.state
            for each in (*parts, *self.own)
        )

    def whole(self) -> SavedSegment | None:
        """Its translation as one segment, if every part is confirmed and goes on the page."""
        if self.saved is None or not all(part.counts for part in self.parts):
            return None
        if not self.merged and not self.rests:
            return self.saved
        text = " ".join(part.text.strip() for part in self.parts)
        return replace(
            self.saved,
            text=strip_tags(text) if self.merged else text,
            seconds=sum(part.seconds for part in self.parts),
            edited_at=max(part.edited_at for part in self.parts if part.edited_at),
            form=SegmentForm(),
        )

    def source(self, prepared: Prepared) -> TaggedText:
        return _joined([prepared.document.segments[i].source for i in (self.index, *self.merged)])

    def draft(self, prepared: Prepared) -> TranslatedSegment | None:
        """Its machine translation, with the suggestion that was really shown."""
        drafts = [draft for i in (self.index, *self.merged) if (draft := prepared.drafts[i])]
        if len(drafts) <= len(self.merged):
            return None
        shown = self.saved and self.saved.suggestion
        return TranslatedSegment(
            _joined([draft.raw for draft in drafts]),
            TaggedText.parse(shown) if shown else _joined([draft.suggestion for draft in drafts]),
            tuple(word for draft in drafts for word in draft.unknown),
        )

    def post_edit(self, prepared: Prepared) -> tuple[SavedSegment, PostEdit] | None:
        """What it teaches: nothing if it was not read, or if a part of it is left out."""
        whole = self.whole()
        if whole is None or whole.is_hasty() or whole.form.repeats:
            return None
        # OmegaT shows the sources apart, so its text may translate only the first of them.
        if self.merged and self.parts[0].form.content is None:
            return None
        edit = post_edit_of(prepared, self.index, whole.text)
        if self.merged:
            draft = self.draft(prepared)
            raw, suggestion = (draft.raw.text, draft.suggestion.text) if draft else (None, None)
            edit = replace(edit, source=self.source(prepared).text, raw=raw, suggestion=suggestion)
            whole = replace(whole, suggestion=suggestion)
        return whole, edit


def units_of(prepared: Prepared, saved: Mapping[int, SavedSegment]) -> list[Unit]:
    """In reading order."""
    following = defaultdict(list)
    added = ((each.form.added, each) for each in saved.values() if each.form.added)
    for addition, each in sorted(added, key=lambda pair: (pair[0].rank, pair[1].segment)):
        if each.form.state != "deleted":
            following[addition.after].append((addition.kind, each))
    units: list[Unit] = []
    hosts: dict[int, Unit] = {}
    for index, number in prepared.numbers().items():
        own = saved.get(number)
        is_merged = own and own.form.state == "merged"
        if is_merged and (host := hosts.get(prepared.layout.previous.get(index, -1))):
            host.merged.append(index)
        else:
            units.append(host := Unit(index, number, own))
        hosts[index] = host
        for kind, each in following[number]:
            (host.rests if kind == "rest" else host.own).append(each)
    return units


def _joined(texts: list[TaggedText]) -> TaggedText:
    """Each segment numbers its tags from 0, so joined ones go without."""
    return texts[0] if len(texts) == 1 else TaggedText(" ".join(each.text for each in texts))
