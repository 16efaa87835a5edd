"""Finds every citation in the real articles, with the real TemplateData where there is some."""

import json
from functools import cache

import mwparserfromhell

from tests.shared_data import SHARED
from wikipost.wikitext.citations import KnownTemplate, is_citation


@cache
def known(code, name):
    recorded = json.loads((SHARED / "data/templatedata.json").read_text("utf-8")).get(code, {})
    by_name = {title.partition(":")[2].lower(): data for title, data in recorded.items()}
    return KnownTemplate(name, by_name.get(name.lower(), {}), frozenset())


@cache
def real_citations():
    """Each one's edition, template and parameters."""
    data = SHARED / "data"
    articles = [(path.name[:2], path) for path in sorted(data.glob("editions/*.wiki"))]
    articles += [(path.parent.name, path) for path in sorted(data.glob("wikitext/*/*"))]
    found = []
    for code, path in articles:
        page = mwparserfromhell.parse(path.read_text("utf-8"), skip_style_tags=True)
        for call in page.filter_templates():
            template = known(code, str(call.name).strip())
            if is_citation(template, code):
                parameters = [(str(p.name).strip(), str(p.value)) for p in call.params]
                found.append((code, template, parameters))
    return found
