"""Builds and serialises the XML of Apertium's source files."""

from lxml import etree

Element = etree._Element


def element(name: str, /, *children: Element, **attributes: str) -> Element:
    made = etree.Element(name, attributes)
    made.extend(children)
    return made


def serialise(root: Element) -> bytes:
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
