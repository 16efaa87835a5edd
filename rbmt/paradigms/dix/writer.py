"""Writes entries and dictionaries as lttoolbox's XML."""

import re
from pathlib import Path
from xml.sax.saxutils import quoteattr

from lxml import etree
from lxml.etree import _Element as Element

from atomic_writing import replacing
from rbmt.paradigms.dix.forms import Form, escape
from rbmt.paradigms.dix.monodix import DixEntry, Monodix, Paradigm

_PIECE = re.compile(r"<([^>]*)>|([ +])|\\?(.)", re.DOTALL)
_MARKS = {" ": "b", "+": "j"}


def format_entry(entry: DixEntry, lemma: str = "") -> str:
    element = etree.Element("e", {"lm": lemma} if lemma else {})
    if entry.direction:
        element.set("r", entry.direction)
    for part in entry.parts:
        if isinstance(part, Paradigm):
            etree.SubElement(element, "par", {"n": part.name, **dict(part.parameters)})
        elif escape(part.surface) == part.analysis:
            _write(etree.SubElement(element, "i"), part.analysis)
        else:
            pair = etree.SubElement(element, "p")
            _write(etree.SubElement(pair, "l"), escape(part.surface))
            _write(etree.SubElement(pair, "r"), part.analysis)
    return etree.tostring(element, encoding="unicode")


def write_monodix(monodix: Monodix, path: Path) -> None:
    """Write a dictionary of single words. The file appears whole or not at all."""
    tags = {tag for paradigm in monodix.paradigms for form in paradigm.endings for tag in form.tags}
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<dictionary>", "<alphabet/>", "<sdefs>"]
    lines += (f"<sdef n={quoteattr(tag)}/>" for tag in sorted(tags))
    lines += ["</sdefs>", "<pardefs>"]
    for paradigm in monodix.paradigms:
        lines.append(f"<pardef n={quoteattr(paradigm.name)}>")
        lines += (format_entry(DixEntry((Form(*f[:2]),), f.direction)) for f in paradigm.endings)
        lines.append("</pardef>")
    lines += ["</pardefs>", '<section id="main" type="standard">']
    lines += map(format_entry, monodix.entries)
    lines += ["</section>", "</dictionary>", ""]
    with replacing(path) as draft:
        draft.write_text("\n".join(lines), encoding="utf-8")


def _write(element: Element, analysis: str) -> None:
    last = None
    for tag, mark, letter in _PIECE.findall(analysis):
        if tag:
            last = etree.SubElement(element, "s", n=tag)
        elif mark:
            last = etree.SubElement(element, _MARKS[mark])
        elif last is None:
            element.text = (element.text or "") + letter
        else:
            last.tail = (last.tail or "") + letter
