"""Tells a template's prose from its data."""

import re
import tomllib
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files

from wikipost.wikitext.dialect import normalise_title
from wikipost.wikitext.syntax import Fragment, WikiLink

_NOT_PROSE = re.compile(
    r"""
      .*\.(jpe?g|png|svg|gif|tiff?|webp|pdf|djvu|og[gav]|webm|mp3|wav|mid)   # a file
    | ([a-z-]+:[^:;]+;\s*)+([a-z-]+:[^:;]+)? | [a-z-]+:\S+                   # a style
    | [\d.]+\s*(px|em|pt|%) | www\.\S+
    """,
    re.X | re.I | re.S,
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_WORDS_IN_A_PHRASE = 5


@dataclass(frozen=True)
class TemplatePlan:
    """What becomes of a template and its parameters."""

    name: str | None = None
    """Its new name, if it gets one."""
    parameters: dict[str, str] = field(default_factory=dict)
    """The new names of its parameters."""
    prose: dict[str, bool] = field(default_factory=dict)
    """The parameters that are known to be prose, or known not to be."""


def is_a(kind: str, template: str) -> bool:
    """Whether `templates.toml` lists a template as `kind`."""
    return _listed("templates", kind, template)


def is_prose(template: str, parameter: str, value: Fragment) -> bool:
    """Guess whether a parameter's value is there to be read."""
    text = value.text.strip()
    stem = parameter.rstrip("0123456789_ ")
    if is_a("literal", template) or _NOT_PROSE.fullmatch(text):
        return False
    if any(isinstance(node, WikiLink) for node in value.nodes.values()):
        return True
    if _listed("parameters", "prose", stem):
        return True
    if _listed("parameters", "technical", stem):
        return False
    # Names, which are best left alone, have a capital in every word. Keywords are single words.
    words = _WORD.findall(text)
    common = sum(not word[0].isupper() for word in words)
    if parameter.isdigit():
        return is_a("wrapper", template) or (len(words) >= _WORDS_IN_A_PHRASE and common > 1)
    return common > 0 and len(text.split()) > 1


def _listed(table: str, kind: str, name: str) -> bool:
    return bool(_patterns()[table, kind].fullmatch(normalise_title(name).lower()))


@cache
def _patterns() -> dict[tuple[str, str], re.Pattern[str]]:
    tables = tomllib.loads(files(__package__).joinpath("templates.toml").read_text("utf-8"))
    return {
        (table, kind): re.compile("|".join(names))
        for table, kinds in tables.items()
        for kind, names in kinds.items()
    }
