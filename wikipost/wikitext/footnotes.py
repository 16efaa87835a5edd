"""Finds a page's references and their lists, and rewrites nodes at any depth."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace

from wikipost.wikitext.fitting import tree
from wikipost.wikitext.fitting.records import Parts
from wikipost.wikitext.syntax import Extension, Fragment, Node, Parameter, Template, WikiLink, walk

Key = tuple[str, str]
"""A reference's group and name."""


def references_in(fragment: Fragment) -> Iterator[Extension]:
    return (node for node in walk(fragment) if isinstance(node, Extension) and node.name == "ref")


def is_defined(reference: Extension) -> bool:
    return bool(reference.body.text.strip())


def attribute(tag: str, name: str) -> str:
    found = re.search(rf"""\s{name}\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]+?)(?=\s|/?>))""", tag, re.I)
    return (found[1] or found[2] or found[3] or "").strip() if found else ""


def key_of(reference: Extension) -> Key:
    return attribute(reference.open, "group"), attribute(reference.open, "name")


def rewritten(fragment: Fragment, change: Callable[[Node], Parts | None]) -> Fragment:
    """`change` gives a node's replacement, or None to look inside it."""
    parts: Parts = []
    for part in fragment.parts():
        if isinstance(part, str):
            parts.append(part)
        elif (new := change(part)) is not None:
            parts += new
        elif isinstance(part, Extension):
            parts.append(tree.with_body(part, rewritten(part.body, change)))
        elif isinstance(part, WikiLink) and part.label:
            parts.append(tree.link(part.target, rewritten(part.label, change)))
        elif isinstance(part, Template):
            parameters = (Parameter(p.name, rewritten(p.value, change)) for p in part.parameters)
            built = tree.with_parameters(part.name, parameters)
            parts.append(replace(part, raw=built.raw, parameters=built.parameters))
        else:
            parts.append(part)
    return Fragment.of(parts)
