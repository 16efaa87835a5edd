"""Recognises the entries of a bibliography that is written without templates."""

import re

from wikipost.wikitext.syntax import NODE, Fragment

_HEADING = re.compile(
    r"""
      .*(bibliogra|библиограф|бібліограф|бібліяграф).* | (further|suggested|additional)\ reading
    | (works|literature)\ cited | sources? | fuentes | font[ei]?s | quellen | kilder | kjelder
    | r[eé]f[eé]r[eéèê]n(ces|cias|cies|ser|sar|ties) | erreferentziak | källor | bronnen | iturriak
    | lit+erat(ur|ura|ure|uur) | л[иі]т[еа]ратура | источники | джерела | крыніцы | izvori | viri
    | le[ci]tur[ae]s?\ (adicional|recomendad|complement|complément|relacionad).* | ouvrages
    """,
    re.X | re.I,
)
_IDENTIFIER = re.compile(r"\b(IS[BS]N[ :-]*\d|doi:\s*10\.)|\{\{\s*IS[BS]N\s*\|", re.I)
_AUTHOR_AND_YEAR = re.compile(
    r"\s*[^\W\d_][\w'’ -]+, [^\W\d_][^()]{0,60}\(\d{4}[a-z]?\)[.,:] *['\"«“]"
)
_YEAR = re.compile(r"\b(1[5-9]|20)\d\d\b")


def is_bibliography(heading: Fragment) -> bool:
    return bool(_HEADING.fullmatch(heading.text.replace(NODE, "").strip(" '")))


def is_entry(item: Fragment, in_bibliography: bool) -> bool:
    """Whether a list item describes a publication, which a reader finds only by its own title."""
    text = str(item)
    if in_bibliography:
        return bool(_YEAR.search(text) or _IDENTIFIER.search(text) or re.search("''|«|“|\"", text))
    outside_references = re.sub(r"<ref\b.*?(</ref>|/>)", "", text, flags=re.S | re.I)
    return bool(_IDENTIFIER.search(outside_references) or _AUTHOR_AND_YEAR.match(item.text))
