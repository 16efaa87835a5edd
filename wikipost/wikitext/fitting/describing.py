"""Reads what a template takes from its TemplateData and its source."""

import re
from collections.abc import Mapping
from typing import Any

from wikipost.wikitext.citations import KnownTemplate
from wikipost.wikitext.fitting.records import Described

_NOT_INCLUDED = re.compile(r"<noinclude>.*?(</noinclude>|\Z)|<!--.*?-->", re.S | re.I)
_PARAMETER = re.compile(r"\{\{\{([^{}|<>\n#]+)(?:\||\}\}\})")
_MODULE = re.compile(r"#\s*(invo[kcq]\w+|вызвать|выклікаць)\s*:", re.I)
_WIKIDATA = re.compile(
    r"#\s*(propert|propie|propri|statements|свойство)|wikida[td]|[vw]iquidad", re.I
)
_BANNER = re.compile(r"\b(ambox|asbox)\b", re.I)


def describe(name: str, source: str = "", data: Mapping[str, Any] | None = None) -> Described:
    data = data or {}
    included = _NOT_INCLUDED.sub("", source)
    read = dict.fromkeys(found.strip() for found in _PARAMETER.findall(included))
    declared = data.get("params") or {}
    aliases = {alias for entry in declared.values() for alias in entry.get("aliases") or ()}
    order = (*(data.get("paramOrder") or declared), *(key for key in read if key not in aliases))
    # Many infoboxes take only a picture or a website from Wikidata, and need all the rest.
    asks = len(_WIKIDATA.findall(included))
    says_so = bool(_WIKIDATA.search(str(data.get("description"))))
    return Described(
        KnownTemplate(name, data, frozenset(read)),
        tuple(dict.fromkeys(order)),
        is_opaque=not declared and (not source or bool(_MODULE.search(included))),
        reads_wikidata=says_so or (asks > 0 and 2 * asks >= len(read)),
    )


def is_banner(source: str) -> bool:
    """Whether a template is built on the message box or the stub box that most editions copied."""
    return bool(_BANNER.search(_NOT_INCLUDED.sub("", source)))
