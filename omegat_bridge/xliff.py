"""Writes the XLIFF 1.2 file that OmegaT translates."""

from collections.abc import Iterable
from dataclasses import dataclass

from lxml import etree

from omegat_bridge.tags import Tag, TaggedText
from omegat_bridge.xml_text import serialise, xml_safe

_NAMESPACE = "urn:oasis:names:tc:xliff:document:1.2"


@dataclass(frozen=True)
class Unit:
    """One segment of a project.

    OmegaT numbers a segment's tags from 0 as they open, whatever their ids, and calls them `g`
    and `x`. Name the tags of `source` that way, or its memory will not match them.
    """

    id: str
    source: TaggedText
    suggestion: TaggedText | None = None
    note: str = ""


def format_xliff(
    name: str, units: Iterable[Unit], source_language: str, target_language: str
) -> bytes:
    root = etree.Element(f"{{{_NAMESPACE}}}xliff", version="1.2", nsmap={None: _NAMESPACE})  # type: ignore[dict-item]
    file = _add(root, "file", original=xml_safe(name), datatype="plaintext")
    file.set("source-language", source_language)
    file.set("target-language", target_language)
    body = _add(file, "body")
    for unit in units:
        element = _add(body, "trans-unit", id=unit.id)
        element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
        _fill(_add(element, "source"), unit.source)
        # OmegaT's classic filter takes the text to translate from the target.
        _fill(_add(element, "target"), unit.source)
        if unit.note:
            _add(element, "note").text = xml_safe(unit.note)
    return serialise(root)


def _add(parent: etree._Element, name: str, **attributes: str) -> etree._Element:
    return etree.SubElement(parent, f"{{{_NAMESPACE}}}{name}", attributes)


def _fill(element: etree._Element, content: TaggedText) -> None:
    element.text = ""  # Any text, even none, keeps the serialiser from indenting inside.
    stack = [element]
    for part in content.parts():
        parent = stack[-1]
        if not isinstance(part, Tag):
            if len(parent):
                parent[-1].tail = xml_safe(part)
            else:
                parent.text = xml_safe(part)
        elif part.kind == "open":
            stack.append(_add(parent, "g", id=part.name))
        elif part.kind == "close":
            stack.pop()
        else:
            _add(parent, "x", id=part.name)
