"""Converts short citations, which name an author and a year and point to the bibliography."""

import re
import zlib
from collections.abc import Mapping, Sequence

from wikipost.wikitext.citations import markup, plain
from wikipost.wikitext.citations.fitting import Fitting
from wikipost.wikitext.citations.people import take_people
from wikipost.wikitext.citations.reading import Citation
from wikipost.wikitext.citations.records import Converted
from wikipost.wikitext.citations.vocabulary import Vocabulary

KINDS = ("footnote", "short", "bracketed", "narrative")
"""A footnote makes its own <ref>. The others read "A 2001", "(A 2001)" and "A (2001)"."""

_YEAR = re.compile(r"\d{3,4}[a-z]?([-–/]\d{2,4})?|[ns]\. ?[df]\.")
_OF_SEVERAL = re.compile(r"(\d\d?)(a\d|y|pp?|loc|ps)")


def convert_short(
    citation: Citation,
    kind: str,
    code: str,
    counterpart: Vocabulary | None,
    available: Sequence[Vocabulary],
    renamings: Mapping[str, str],
) -> Converted:
    if citation.get("pages").isalnum():
        citation.move("pages", "page")
    unnamed = [e.parameter for _, e in citation.unknown() if e.parameter.isdecimal()]
    for target in filter(None, (counterpart, *available)):
        described = target.description.kind if target.description else None
        is_vouched = target is counterpart and (renamings or target.named(["1"]))
        if not unnamed or not (described == kind or (described is None and is_vouched)):
            continue
        if target.named(["1"]) and not all(map(target.may_take, unnamed)):
            continue
        fitting = Fitting(citation, target, code)
        fitting.rename({name: name for name in unnamed})
        fitting.rename(renamings if target is counterpart else {})
        fitting.fill_directly()
        if not fitting.citation.left_out() and not fitting.citation.get("group"):
            return Converted(fitting.call(), target.template.name, ())
    text = _write(citation, kind, code)
    if kind == "footnote" and text:
        text = _footnote(plain.sentences([text]), citation.take("group"))
    return Converted(markup.contained(text), None, citation.left_out())


def _write(citation: Citation, kind: str, code: str) -> str:
    numbered = {
        int(entry.parameter): citation.take(*key)
        for key, entry in citation.unknown()
        if entry.parameter.isdecimal()
    }
    words = [person.last or person.name for person in take_people(citation, "author")]
    words += [numbered[number] for number in sorted(numbered)] + citation.take_all("year")
    # Something like "in press" may stand where the year does.
    last = max(1, len(words) - 1)
    at = next((i for i, word in enumerate(words) if _YEAR.fullmatch(word)), last)
    authors = f"{words[0]} et al." if at > 3 else ", ".join(words[:at])
    year, where = " ".join(words[at : at + 1]), words[at + 1 :]
    where += [plain.labelled("quoted", text, code) for text in citation.take_all("chapter")]
    where += plain.locators(citation, code)
    if kind == "narrative":
        inside = ", ".join(filter(None, (year, *where)))
        text = f"{authors} ({inside})" if inside else authors
    else:
        text = ", ".join(filter(None, (f"{authors} {year}".strip(), *where)))
    text = "; ".join(filter(None, (text, *_several(citation, code))))
    for quotation in citation.take_all("quote"):
        if re.search(r"\w", quotation) and quotation != "none":
            text += quotation if quotation[0] in ".,:;" else f": {quotation}"
    return f"({text})" if kind == "bracketed" and text else text


def _several(citation: Citation, code: str) -> list[str]:
    """The sources of a footnote that has several, in parameters such as `2a1`, `2y` and `2p`."""
    sources: dict[int, dict[str, str]] = {}
    for key, entry in citation.unknown():
        if match := _OF_SEVERAL.fullmatch(entry.parameter):
            sources.setdefault(int(match[1]), {})[match[2]] = citation.take(*key)
    written = []
    for _, parts in sorted(sources.items()):
        authors = ", ".join(parts.pop(key) for key in sorted(parts) if key.startswith("a"))
        head = f"{authors} {parts.pop('y', '')}".strip()
        labels = {"p": "page", "pp": "pages"}
        where = (plain.labelled(labels.get(key, key), text, code) for key, text in parts.items())
        written.append(", ".join((head, *where)))
    return written


def _footnote(text: str, group: str) -> str:
    """Named after its text, so that equal footnotes are listed once, as the template does."""
    stem = "-".join(re.findall(r"\w+", markup.unlinked(text))[:2])
    attributes = f'name="{stem}-{zlib.crc32(text.encode()):08x}"'
    if group := re.sub('["<>]', "", group):
        attributes += f' group="{group}"'
    return f"<ref {attributes}>{text}</ref>"
