"""Reads and writes TMX as OmegaT does, with tags as shortcuts."""

import codecs
import re
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from lxml import etree

from omegat_bridge.errors import BrokenTmx
from omegat_bridge.tags import SHORTCUT
from omegat_bridge.xml_text import serialise, xml_safe

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARATION = re.compile(r"\A[\ufeff\s]*(<\?xml[^>]*\?>)?")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


@dataclass(frozen=True)
class Variant:
    """A unit's text in one language, with who last changed it and when."""

    language: str
    text: str
    author: str = ""
    changed: datetime | None = None


@dataclass(frozen=True)
class TmxUnit:
    """The same segment in several languages."""

    variants: tuple[Variant, ...]
    properties: dict[str, str] = field(default_factory=dict)
    """OmegaT gives `file` and `id` here for a translation that is meant for one place only."""


@dataclass(frozen=True)
class Tmx:
    """A translation memory. `source_language` is empty if the file names none."""

    source_language: str
    units: tuple[TmxUnit, ...]


def read_tmx(path: Path, decode: Callable[[bytes, str], str] | None = None) -> Tmx:
    """Read a TMX file.

    `decode(data, name)` is asked for a file that is neither Unicode nor what it declares.
    """
    text = _DECLARATION.sub("", _decode(path, decode), count=1)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True)
    try:
        root = etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError as error:
        raise BrokenTmx(f"{path} is not a readable TMX file: {error.msg}") from error
    if (name := etree.QName(root).localname) != "tmx":
        raise BrokenTmx(f"{path} is not a TMX file: it opens with <{name}>")
    for entity in root.iter(etree.Entity):
        raise BrokenTmx(f"{path}, line {entity.sourceline}: {entity.text} is a custom entity")
    header = root.find("{*}header")
    language = "" if header is None else header.get("srclang", "")
    units = tuple(map(_unit, root.iterfind(".//{*}tu")))
    return Tmx("" if language == "*all*" else language, units)


def _decode(path: Path, fallback: Callable[[bytes, str], str] | None) -> str:
    # Editors convert a file and leave its declaration, so the bytes are believed first.
    data = path.read_bytes()
    encodings = ["utf-8"]
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encodings = ["utf-32"]
    elif data.startswith((codecs.BOM_UTF16_LE, b"<\0")):
        encodings = ["utf-16-le"]
    elif data.startswith((codecs.BOM_UTF16_BE, b"\0<")):
        encodings = ["utf-16-be"]
    elif (declared := _DECLARED_ENCODING.match(data)) and b"utf" not in declared[1].lower():
        encodings.append(declared[1].decode())
    for encoding in encodings:
        with suppress(UnicodeError, LookupError):
            return data.decode(encoding)
    if fallback is None:
        raise BrokenTmx(f"{path} is not valid {encodings[-1]} text: save it as UTF-8")
    return fallback(data, str(path))


def _unit(tu: etree._Element) -> TmxUnit:
    variants = tuple(
        Variant(
            tuv.get(_XML_LANG) or tuv.get("lang") or "",
            _text(seg),
            _latest(tu, tuv, "id"),
            _date(_latest(tu, tuv, "date")),
        )
        for tuv in tu.iterfind("{*}tuv")
        if (seg := tuv.find("{*}seg")) is not None
    )
    properties = {prop.get("type", ""): prop.text or "" for prop in tu.iterfind("{*}prop")}
    return TmxUnit(variants, properties)


def _latest(tu: etree._Element, tuv: etree._Element, suffix: str) -> str:
    found = (node.get(event + suffix) for event in ("change", "creation") for node in (tuv, tu))
    return next(filter(None, found), "")


def _date(stamp: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(stamp)
    except ValueError:
        return None
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


def _text(element: etree._Element) -> str:
    parts = [element.text or ""]
    for child in element:
        if isinstance(child.tag, str):
            name = etree.QName(child).localname
            parts.append(_text(child) if name == "hi" else _shortcut(name, child))
        parts.append(child.tail or "")
    return "".join(parts)


def _shortcut(name: str, code: etree._Element) -> str:
    """An inline code as a shortcut: OmegaT's own, or one made up for another tool's markup."""
    if SHORTCUT.fullmatch(code.text or ""):
        return code.text or ""
    number = re.sub(r"[^0-9]", "", code.get("i") or code.get("x") or "")[:4] or "0"
    return {"bpt": f"<g{number}>", "ept": f"</g{number}>"}.get(name, f"<x{number}/>")


def format_tmx(
    pairs: Iterable[tuple[str, str]],
    source_language: str,
    target_language: str,
    *,
    changed: Mapping[str, datetime] | None = None,
) -> bytes:
    """A TMX 1.4 file of (source, translation) pairs. `changed` dates them, by source."""
    root = etree.Element("tmx", version="1.4")
    header = {
        "creationtool": "Wikipost",
        "creationtoolversion": "1",
        "o-tmf": "Wikipost",
        "adminlang": "en",
        "datatype": "plaintext",
        "segtype": "paragraph",
        "srclang": source_language,
    }
    etree.SubElement(root, "header", header)
    body = etree.SubElement(root, "body")
    for pair in pairs:
        tu = etree.SubElement(body, "tu")
        for language, text in zip((source_language, target_language), pair, strict=True):
            tuv = etree.SubElement(tu, "tuv", {_XML_LANG: language})
            etree.SubElement(tuv, "seg").text = xml_safe(text)
        if changed and pair[0] in changed:
            tuv.set("changedate", f"{changed[pair[0]].astimezone(UTC):%Y%m%dT%H%M%SZ}")
    return serialise(root)
