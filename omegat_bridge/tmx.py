"""Reads and writes TMX as OmegaT does, with tags as shortcuts."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from lxml import etree

from omegat_bridge.errors import BrokenTmx
from omegat_bridge.tags import SHORTCUT
from omegat_bridge.xml_stream import stream_elements
from omegat_bridge.xml_text import xml_safe

_XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w.-]+)")


@dataclass(frozen=True)
class Variant:
    """A unit's text in one language, with who last changed it and when."""

    language: str
    text: str
    author: str = ""
    changed: datetime | None = None
    origin: str = ""
    """Content Translation says here whether the text is "source", "mt" or "user"."""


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
    language, units = "", []
    for element in _elements([_decode(path, decode)], str(path), ("header", "tu")):
        if etree.QName(element).localname == "header":
            language = element.get("srclang", "")
        else:
            units.append(_unit(element))
    return Tmx("" if language == "*all*" else language, tuple(units))


def stream_units(chunks: Iterable[str], name: str) -> Iterator[TmxUnit]:
    """The units of a file of any size, given as decoded text. Errors cite `name`."""
    return map(_unit, _elements(chunks, name, ("tu",)))


def _elements(chunks: Iterable[str], name: str, tags: tuple[str, ...]) -> Iterator[etree._Element]:
    return stream_elements(chunks, name, "tmx", tags, BrokenTmx)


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
            _properties(tuv).get("origin", "") if len(tuv) > 1 else "",
        )
        for tuv in tu.iterchildren("{*}tuv")
        if (seg := next(tuv.iterchildren("{*}seg"), None)) is not None
    )
    return TmxUnit(variants, _properties(tu))


def _properties(element: etree._Element) -> dict[str, str]:
    return {prop.get("type", ""): prop.text or "" for prop in element.iterchildren("{*}prop")}


def _latest(tu: etree._Element, tuv: etree._Element, suffix: str) -> str:
    change, creation = "change" + suffix, "creation" + suffix
    return tuv.get(change) or tu.get(change) or tuv.get(creation) or tu.get(creation, "")


def _date(stamp: str) -> datetime | None:
    try:
        moment = datetime.fromisoformat(stamp)
        return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None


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
    dates = changed or {}
    units = (
        TmxUnit(
            (
                Variant(source_language, source),
                Variant(target_language, text, changed=dates.get(source)),
            )
        )
        for source, text in pairs
    )
    return "".join(write_units(units, source_language)).encode()


def write_units(units: Iterable[TmxUnit], source_language: str) -> Iterator[str]:
    """The text of a TMX 1.4 file, a unit at a time. It is to be saved as UTF-8."""
    header = {
        "creationtool": "Wikipost",
        "creationtoolversion": "1",
        "o-tmf": "Wikipost",
        "adminlang": "en",
        "datatype": "plaintext",
        "segtype": "paragraph",
        "srclang": source_language,
    }
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
    yield etree.tostring(etree.Element("header", header), encoding="unicode") + "\n<body>\n"
    for unit in units:
        tu = etree.Element("tu")
        for kind, value in unit.properties.items():
            etree.SubElement(tu, "prop", type=kind).text = xml_safe(value)
        for variant in unit.variants:
            tuv = etree.SubElement(tu, "tuv", {_XML_LANG: variant.language})
            etree.SubElement(tuv, "seg").text = xml_safe(variant.text)
            if variant.changed:
                tuv.set("changedate", f"{variant.changed.astimezone(UTC):%Y%m%dT%H%M%SZ}")
        yield etree.tostring(tu, encoding="unicode", pretty_print=True)
    yield "</body>\n</tmx>\n"
