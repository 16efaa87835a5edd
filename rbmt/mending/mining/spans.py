"""Finds the final words that stand for a run of source words."""

import re
from collections.abc import Sequence

from rbmt.mending.proposals import Span
from rbmt.mending.study.records import FinalWord, SourceWord, Study, is_same_word

_PLAIN_WORDS = re.compile(r"[^\W\d_]+(?:[ '’·-][^\W\d_]+)*")
_LONGEST_TARGET = 5


def is_plain(text: str) -> bool:
    return bool(_PLAIN_WORDS.fullmatch(text))


def is_whole(study: Study, span: Span) -> bool:
    """Whether these source words are plain ones that split no contraction."""
    return _keeps_whole(study.draft.source, span) and is_plain(study.source_text(*span))


def raw_text(study: Study, span: Span) -> str:
    """What the engine made of these source words."""
    start, end = study.draft.source[span[0]].place[0], study.draft.source[span[1]].place[1]
    raw = study.draft.translation
    places = [link.target for link in raw.provenance if start <= link.source[0] < end]
    return raw.text[min(places)[0] : max(places)[1]] if places else ""


def rewritten_as(study: Study, span: Span) -> Span | None:
    """The final words, if they can be told and were not reached by changing word for word."""
    raw, links = study.draft.raw, study.links
    own = [n for n, word in enumerate(raw) if word.source in range(span[0], span[1] + 1)]
    if not own or any(raw[n].source is not None and n not in own for n in range(own[0], own[-1])):
        return None
    inside = range(own[0], own[-1] + 1)
    linked = [links[n] for n in inside if n in links]
    first = _edge(study, inside, -1, min(linked, default=None))
    last = _edge(study, inside, 1, max(linked, default=None))
    if first is None or last is None or not 0 <= last - first < _LONGEST_TARGET:
        return None
    finals = range(first, last + 1)
    if any((n in inside) != (final in finals) for n, final in links.items()):
        return None
    if linked == list(finals) and len(finals) == len(inside):
        same = all(map(study.is_unchanged, inside))
        if same or len(finals) == span[1] - span[0] + 1:
            return None
    whole = _keeps_whole(study.final, (first, last))
    return (first, last) if whole and is_plain(study.final_text(first, last)) else None


def _edge(study: Study, inside: range, step: int, outermost: int | None) -> int | None:
    """Up to what the neighbour became, unless the run's own word at this end was kept."""
    end = inside[-1] if step > 0 else inside[0]
    links = study.links
    if end in links and is_same_word(study.draft.raw[end], study.final[links[end]]):
        return outermost
    if end + step in links:
        return links[end + step] - step
    if not 0 <= end + step < len(study.draft.raw):
        return len(study.final) - 1 if step > 0 else 0
    return outermost if end in links else None


def _keeps_whole(words: Sequence[SourceWord | FinalWord], span: Span) -> bool:
    first, last = span
    edges = [(n, n + 1) for n in (first - 1, last) if 0 <= n < len(words) - 1]
    return all(words[one].place != words[other].place for one, other in edges)
