"""Suggests and completes with all that has been learned up to this moment."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from omegat_bridge import TaggedText
from rbmt import Pair
from wikipost.models.online import ArticleEditor
from wikipost.translation import Change, TranslatedSegment, Translator
from wikipost.translation.clues import Clues
from wikipost.translation.deletions import Deletion, find_deletions
from wikipost.translation.edits import suggest_with
from wikipost.translation.marks import UnsureWord, unsure_words, untranslated_words
from wikipost.workspace import Workspace


@dataclass(frozen=True)
class RatedSuggestion:
    """A suggestion. Its changes and words count characters of `text` without the tags."""

    text: str
    model: str
    changes: tuple[Change, ...]
    unknown: tuple[str, ...]
    confidence: float | None = None
    """The share of its words that is expected to stay."""
    unsure: tuple[UnsureWord, ...] = ()
    untranslated: tuple[str, ...] = ()
    """Those of the `unknown` words that are worth a mark. The rest are mostly names."""
    deletions: tuple[Deletion, ...] = ()


def live_translator(
    workspace: Workspace, pair: Pair, article: str = "", clues: Clues | None = None
) -> Translator:
    """The pair's engine with its online learner. `article` is the title being translated."""
    engine = workspace.engine(pair)
    synced = workspace.learners.current(workspace.resolve(pair))
    return Translator(engine, ArticleEditor(synced, article), synced.name, clues or Clues())


def rated_suggestions(
    workspace: Workspace,
    pair: Pair,
    article: str,
    segments: Sequence[tuple[TaggedText, TranslatedSegment]],
    *,
    rated: bool,
) -> list[RatedSuggestion]:
    """A suggestion for each source and its raw MT, with its confidence if `rated`."""
    synced = workspace.learners.current(pair)
    raws, sources = [d.start.text for _, d in segments], [source.text for source, _ in segments]
    learner, made = synced.learner, []
    for (_, old), session in zip(segments, synced.sessions(raws, sources, article), strict=True):
        draft = suggest_with(old, synced.edits_of(session))
        text, confidence = draft.suggestion, session.confidence if rated else None
        # An edit beside a tag may have been left out, and the words would then be out of place.
        in_place = confidence and text.text == session.suggestion.text
        made.append(
            RatedSuggestion(
                str(text),
                synced.name,
                draft.changes,
                draft.unknown,
                round(confidence.segment, 2) if confidence else None,
                unsure_words(learner, text.text, confidence) if confidence and in_place else (),
                untranslated_words(learner, draft.unknown),
                tuple(find_deletions(text.text, draft.changes)),
            )
        )
    return made


def complete(
    workspace: Workspace,
    pair: Pair,
    source: TaggedText,
    prefix: str,
    article: str = "",
    find_clues: Callable[[], Clues | None] = Clues,
) -> list[str]:
    """Ways to go on from the plain text `prefix` to the end of the segment, the best first.

    It runs on every keystroke, so `find_clues` is called only if the segment must be translated.
    """
    engine = workspace.engine(pair)
    synced = workspace.learners.current(workspace.resolve(pair))
    session = synced.kept_session(source.text, article)
    if session is None:
        start = Translator(engine, clues=find_clues() or Clues()).translate(source).start
        (session,) = synced.sessions([start.text], [source.text], article)
    return [rest for rest in session.complete(prefix) if rest]
