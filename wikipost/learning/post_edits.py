"""Makes the post-edits of a prepared article, alike whether they were saved or collected."""

from wikipost.preparation.prepared import Prepared
from wikipost.store.post_edit import PostEdit


def post_edit_of(prepared: Prepared, index: int, text: str) -> PostEdit:
    """`text` as the translation of the segment at `index`. It does not yet say who made it."""
    draft = prepared.drafts[index]
    return PostEdit(
        pair=prepared.pair,
        source=str(prepared.document.segments[index].source),
        text=text,
        raw=str(draft.raw) if draft else None,
        suggestion=str(draft.suggestion) if draft else None,
        engine=prepared.engine,
        model=prepared.model,
        article=prepared.title,
        revision=prepared.revision,
        place=prepared.places[index],
    )
