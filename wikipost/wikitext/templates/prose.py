"""Tells a template's prose from its data."""

import re
from collections.abc import Mapping

from wikipost.wikitext.names import FILE_NAME, valued_parameters
from wikipost.wikitext.syntax import NODE, Fragment, Template, WikiLink
from wikipost.wikitext.templates.kinds import holds
from wikipost.wikitext.templates.plan import Reading

COLOUR = re.compile(
    r"""
      \#([0-9a-f]{3}){1,2} | (?=.*\d)[0-9a-f]{6}(?<!\d{6}) | rgba?\(.*\)
    | (light|dark)?(red|green|blue|yellow|orange|purple|pink|brown|black|white|gr[ae]y|gold|silver)
    """,
    re.X | re.I,
)
_NOT_PROSE = re.compile(
    r"""
      ([a-z-]+:[^:;]+;\s*)+([a-z-]+:[^:;]+)? | [a-z-]+:\S+   # a style
    | [\d.]+\s*(px|em|pt|%) | www\.\S+
    """,
    re.X | re.I | re.S,
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_LIST_LINE = re.compile(r"^\s*[*#]\s*[^\s0-9a-fA-F]|\n[*#]", re.M)
_PUNCTUATED = re.compile(r"[,;]\s|[.!?…»”\"]\Z")
_PARTICLE = re.compile(
    r"d[aeiou]s?|de(l|ll[ao]?|ls|gli|n|r)|l[aeo]s?|el|[yie]|v[ao]n|te[nr]|zu|a[fvlp]|b[ie]n|ibn|bint"
    r"|д[аеиу]|дель|ла|ле|фон|ван|дер|ибн|бен|аль|[dl]"
)
_PARAMETERS_OF_A_BOX = 4
_WORDS_IN_A_PHRASE = 5
_MOST_WORDS_IN_A_TITLE = 10
_WITHOUT_PROSE = frozenset(
    {
        *("citation", "literal", "flag", "foreign", "foreign link", "date", "lifespan", "sort key"),
        *("main article", "see also", "other uses", "navigation", "maintenance"),
        *("commons", "commons category", "wikispecies", "sister project", "sister projects"),
    }
)
_WRAPPING = ("inline", "wrapper", "quotation", "note")
_OF_A_PUBLICATION = re.compile(
    r"is[bs]n|doi|pmid|oclc|publisher|journal|éditeur|périodique|editorial|editora?|verlag|forlag"
    r"|издательство|видавництво|выдавецтва|uitgever|wydawca|access-?date|fechaacceso|consulté le"
)
_TITLE = re.compile(r"t[ií]t(le|re|ulo|ol|olo|t?el)\b.*|tytuł|заглавие|загаловак|назва")


def read_template(node: Template, name: str, kind: str, known: Mapping[str, bool]) -> Reading:
    """`known` holds the parameters that are known to be prose, or known not to be."""
    values = valued_parameters(node)
    kind = kind or kind_by_parameters(values)
    prose = [key for key in values if known.get(key, _is_prose(kind, key, values))]
    unnamed = [key for key in values if key.isdigit()]
    wraps = None
    if kind == "inline" and prose:
        wraps = prose[-1]
    elif not kind and len(unnamed) == 1 and known.get(unnamed[0], True):
        wraps = unnamed[0] if _is_part_of_a_sentence(values[unnamed[0]]) else None
    return Reading(kind, {key: f"{name}: {key}" for key in prose}, wraps)


def has_common_word(value: Fragment) -> bool:
    """Whether a value has a word that is neither a name nor as short as a unit or a code."""
    text = value.text.strip()
    return not is_code(text) and any(w.islower() and len(w) > 3 for w in _WORD.findall(text))


def is_running_text(value: Fragment) -> bool:
    """Whether a value is a list or a sentence, and not a mere label."""
    text = value.text.strip()
    words = _WORD.findall(text)
    if _LIST_LINE.search(value.text):
        return True
    if len(words) < _WORDS_IN_A_PHRASE or sum(not word[0].isupper() for word in words) < 2:
        return False
    # The title of a page has a capital and no punctuation.
    return (
        bool(_PUNCTUATED.search(text)) or text[0].islower() or len(words) > _MOST_WORDS_IN_A_TITLE
    )


def is_laid_out_as_box(node: Template) -> bool:
    named = sum(not key.isdigit() for key in valued_parameters(node))
    return "\n" in node.raw and named >= _PARAMETERS_OF_A_BOX


def kind_by_parameters(values: Mapping[str, Fragment]) -> str:
    keys = [key.lower() for key in values]
    titles = [key for key in keys if holds("title", key)]
    if sum(key[-1:].isdigit() for key in titles) > 1 and any(
        re.fullmatch(r"\d+:\d\d", value.text.strip()) for value in values.values()
    ):
        return "work"
    is_box = any(FILE_NAME.fullmatch(value.text.strip()) for value in values.values())
    cites = any(map(_OF_A_PUBLICATION.fullmatch, keys)) and any(map(_TITLE.fullmatch, keys))
    if cites and not is_box:
        return "citation"
    return "wrapper" if "1" in values and COLOUR.fullmatch(values["1"].text.strip()) else ""


def is_code(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in (FILE_NAME, _NOT_PROSE, COLOUR))


def _is_prose(kind: str, key: str, values: Mapping[str, Fragment]) -> bool:
    value = values[key]
    text = value.text.strip()
    if kind in _WITHOUT_PROSE or is_code(text) or holds("original", key):
        return False
    if any(isinstance(node, WikiLink) for node in value.nodes.values()):
        return True
    if kind == "work" and holds("title", key):
        return False
    if holds("prose", key) or _is_common_name(key, values):
        return True
    if holds("technical", key):
        return False
    if key.isdigit():
        if kind == "inline":
            is_last = key == max(filter(str.isdigit, values), key=int)
            return is_last and (len(values) == 1 or has_common_word(value))
        return kind in _WRAPPING or is_running_text(value)
    # Names, which are best left alone, have a capital in every word. Keywords are single words.
    has_common = any(not word[0].isupper() for word in _WORD.findall(text))
    return has_common and len(text.split()) > 1 and not _names_people(key, text)


def _is_common_name(key: str, values: Mapping[str, Fragment]) -> bool:
    """Whether a living thing's box is headed by something other than a scientific name."""
    if not holds("name", key):
        return False
    scientific = [str(value) for other, value in values.items() if holds("taxon", other)]
    first, *_ = _WORD.findall(values[key].text) or [""]
    return bool(scientific) and not any(first in s for s in scientific)


def _names_people(key: str, text: str) -> bool:
    """Whether the only words without a capital are particles inside a name, as in `van Gogh`."""
    is_person = holds("person", key)
    if holds("descriptive", key) and not is_person:
        return False
    names = (re.findall(r"[^\W\d_]+", name) for name in re.split(f"[,;()\n{NODE}]", text))
    return all(
        words[0][0].isupper()
        and words[-1][0].isupper()
        and all(
            word[0].isupper() or _PARTICLE.fullmatch(word) or (is_person and len(word) <= 3)
            for word in words
        )
        for words in names
        if words
    )


def _is_part_of_a_sentence(value: Fragment) -> bool:
    words = value.text.split()
    return len(words) > 1 and not words[0][0].isupper() and has_common_word(value)
