"""Chooses the target's template for a full citation, or else writes it as plain text."""

from collections.abc import Iterator, Mapping, Sequence

from wikipost.wikitext.citations import markup, plain
from wikipost.wikitext.citations.descriptions import CITING
from wikipost.wikitext.citations.fields import IDENTIFIERS, Field
from wikipost.wikitext.citations.fitting import Fitting
from wikipost.wikitext.citations.reading import Citation, consolidate
from wikipost.wikitext.citations.records import Converted
from wikipost.wikitext.citations.vocabulary import Vocabulary
from wikipost.wikitext.escaping import escape

_SUITED = {
    "web": ("web", "any"),
    "news": ("news", "any", "web", "journal"),
    "journal": ("journal", "any", "news", "web"),
    "book": ("book", "any", "web"),
}
_ESSENTIAL = ("title", "script_title", "chapter", "work", "url", "archive_url", *IDENTIFIERS)


def convert_full(
    citation: Citation,
    source: Vocabulary,
    code: str,
    counterpart: Vocabulary | None,
    available: Sequence[Vocabulary],
    renamings: Mapping[str, str],
) -> Converted:
    stated = source.description.kind if source.description else "any"
    kind = stated if stated in _SUITED else _guess_kind(citation)
    if not any(map(citation.get, _ESSENTIAL)) and not renamings:
        return _convert_fixed_source(citation, source, code, counterpart)
    for target in _candidates(counterpart, available, (kind, _guess_kind(citation))):
        fitting = Fitting(citation, target, code)
        is_chosen = target is counterpart and bool(renamings)
        fitting.fill(
            kind == "book",
            {old: new for old, new in renamings.items() if is_chosen or _takes(target, new)},
        )
        fitting.match_names(source)
        if _is_complete(fitting, is_chosen):
            return fitting.finished()
    return _plain(citation, source, code, kind == "book")


def _takes(target: Vocabulary, parameter: str) -> bool:
    return bool(target.named([parameter])) or parameter in target.slots.values()


def _candidates(
    counterpart: Vocabulary | None, available: Sequence[Vocabulary], kinds: Sequence[str]
) -> Iterator[Vocabulary]:
    if counterpart:
        yield counterpart
    for kind in dict.fromkeys(suited for own in kinds for suited in _SUITED[own]):
        yield from (t for t in available if t.description and t.description.kind == kind)


def _guess_kind(citation: Citation) -> str:
    if citation.get("isbn") or citation.get("chapter"):
        return "book"
    if citation.get("work") and any(map(citation.get, ("volume", "issue", "doi", "issn"))):
        return "journal"
    if citation.get("url") or citation.get("archive_url"):
        return "web"
    return "news" if citation.get("work") else "book"


def _is_complete(fitting: Fitting, is_chosen: bool) -> bool:
    """Whether the template would show the source, and no error."""
    target = fitting.target
    if not fitting.has("title"):
        needs_title = Field("title") in target.slots or fitting.citation.get("title")
        return is_chosen and bool(fitting.written) and not needs_title
    is_web = target.description is not None and target.description.kind == "web"
    needs_url = is_web or target.is_required(target.slots.get(Field("url"), ""))
    return fitting.has("url") or not needs_url


def _convert_fixed_source(
    citation: Citation, source: Vocabulary, code: str, counterpart: Vocabulary | None
) -> Converted:
    """A call with no title: the template itself names the work, as one for a dictionary does."""
    if counterpart and Field("title") not in counterpart.slots:
        fitting = Fitting(citation, counterpart, code)
        unnamed = [e.parameter for _, e in citation.unknown() if e.parameter.isdecimal()]
        fitting.fill(True, {name: name for name in unnamed if counterpart.may_take(name)})
        fitting.match_names(source)
        if not list(fitting.citation.unknown()):
            return fitting.finished()
    return _plain(citation, source, code, is_book=True)


def _plain(citation: Citation, source: Vocabulary, code: str, is_book: bool) -> Converted:
    consolidate(citation, is_book)
    is_untitled = not citation.get("title")
    # Without a title, any value might be what tells a reader which source is meant.
    clues = [citation.take(*key) for key, _ in citation.unknown() if is_untitled]
    reference = plain.write_reference(citation, code, is_book)
    if is_untitled and (source.description is None or not (clues or reference)):
        clues.insert(0, markup.italic(escape(CITING.sub("", source.template.name))))
    wikitext = f"{plain.sentences(clues)} {reference}".strip()
    return Converted(wikitext, None, citation.left_out())
