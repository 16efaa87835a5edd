"""Records from XLIFF 1.2 and 2."""

import re
from collections.abc import Iterator

from lxml import etree

from omegat_bridge import BridgeError, stream_elements
from spe_training.io import Member
from wikipost.corpus.intake import Intake
from wikipost.corpus.records import Record, make_record

_HOLD_TEXT = {"g", "mrk", "pc"}
_UNTRANSLATED = {"new", "needs-translation"}
_MACHINE = re.compile(r"\bmt\b|machine|apertium|matxin", re.IGNORECASE)


def read(member: Member, intake: Intake) -> Iterator[Record]:
    tags = ("trans-unit", "unit")
    for unit in stream_elements(intake.text(member), member.name, "xliff", tags, BridgeError):
        codes = (
            _inherited(unit, "source-language", "srcLang") or str(intake.pair.source),
            _inherited(unit, "target-language", "trgLang") or str(intake.pair.target),
        )
        if not (sides := intake.sides(codes)):
            continue
        article = _inherited(unit, "original")
        for source, mt, target in _segments(unit):
            if _inherited(unit, "translate") == "no":
                intake.skipped["not to be translated"] += 1
            elif sides == (0, 1):
                yield make_record(source, mt, target, article=article)
            else:
                yield make_record(target, None, source, article=article)


def _segments(unit: etree._Element) -> Iterator[tuple[str, str | None, str]]:
    """Source, MT and target. A unit's MT counts only if it is for the very segment."""
    mts = {
        each.get("mid") or each.get("ref", "").lstrip("#"): _text(each.find("{*}target"))
        for each in unit.iter("{*}alt-trans", "{*}match")
        if _MACHINE.search(" ".join(each.get(key, "") for key in ("origin", "type", "tool-id")))
    }
    segments = unit.findall("{*}segment") or [unit]
    for segment in segments:
        target = segment.find("{*}target")
        if target is not None and target.get("state") in _UNTRANSLATED:
            target = None
        sources, targets = _marked(segment.find("{*}seg-source")), _marked(target)
        if sources and sources.keys() == targets.keys():
            yield from ((sources[key], mts.get(key), targets[key]) for key in sources)
        else:
            whole = next(iter(mts.values()), None) if len(segments) == 1 else None
            mt = mts.get(segment.get("id", "")) or whole
            yield _text(segment.find("{*}source")), mt, _text(target)


def _marked(element: etree._Element | None) -> dict[str, str]:
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid", ""): _text(mark) for mark in marks if mark.get("mtype") == "seg"}


def _text(element: etree._Element | None) -> str:
    if element is None:
        return ""
    inner = (
        (_text(child) if etree.QName(child).localname in _HOLD_TEXT else "") + (child.tail or "")
        for child in element
    )
    return (element.text or "") + "".join(inner)


def _inherited(element: etree._Element, *names: str) -> str:
    found = (each.get(name) for each in (element, *element.iterancestors()) for name in names)
    return next(filter(None, found), "")
