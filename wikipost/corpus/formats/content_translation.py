"""Records from Content Translation, the tool in which Wikipedians already post-edit."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import TYPE_CHECKING, Any

from lxml import etree

from omegat_bridge import xml_safe
from wikipost.corpus.alignment import aligned_sentences
from wikipost.corpus.intake import Intake
from wikipost.corpus.records import Record, plain
from wikipost.errors import WikipostError

if TYPE_CHECKING:
    from wikipost.wiki.api import Api

# A translator may start from a copy of the source, or from nothing.
_NO_ENGINE = {"source", "scratch"}
_FOOTNOTE_MARK = re.compile(r"\[\d+\]|[\u200b\ufeff]")
_NOT_PROSE = ("style", "script", "math")
_BLOCKS = ("p", "div", "li", "dd", "dt", "td", "th", "br", "figcaption", "caption")
_ARTICLES_A_REQUEST = 500


def dump_records(entry: dict[str, Any], intake: Intake) -> Iterator[Record]:
    codes = (str(entry["sourceLanguage"]), str(entry.get("targetLanguage")))
    if (sides := intake.sides(codes)) == (0, 1):
        article = "cx/" + str(entry.get("id", "")).partition("/")[0]
        yield from _section(entry, "target", intake, article=article)
    elif sides:
        intake.skipped["translated in the other direction"] += 1


def reply_records(query: dict[str, Any], intake: Intake, **details: Any) -> Iterator[Record]:
    """From the `query` part of a reply to list=contenttranslationcorpora."""
    match query:
        case {"contenttranslationcorpora": {"sections": dict() | [] as sections}}:
            for section in dict(sections).values():
                yield from _section(section, "user", intake, **details)
        case _:
            raise ValueError("this is not a reply from Content Translation")


def fetch(
    api: "Api", codes: tuple[str, str], intake: Intake, limit: int | None
) -> Iterator[Record]:
    """The published translations from one edition to another, an article at a time."""
    for done, translation in enumerate(islice(_published(api, codes), limit)):
        intake.progress("Fetching articles", done, limit or 0)
        number = translation["translationId"]
        article = translation.get("sourceTitle") or f"cx/{number}"
        revision = int(translation.get("sourceRevisionId") or 0) or None
        for query in api.query(list="contenttranslationcorpora", translationid=number):
            yield from reply_records(query, intake, article=article, revision=revision)


def section_records(
    intake: Intake, source: str, mt: str | None, target: str, **details: Any
) -> Iterator[Record]:
    """A paragraph's sentences. Those that the translator added or left out are only counted."""
    texts = _prose(source), _prose(mt or ""), _prose(target)
    for ours, raw, theirs in aligned_sentences(*texts, intake.pair):
        if ours and theirs:
            yield Record(ours, raw or None, theirs, **details)
        else:
            intake.skipped["with no counterpart"] += 1


def _published(api: "Api", codes: tuple[str, str]) -> Iterator[dict[str, Any]]:
    wanted = {"list": "cxpublishedtranslations", "from": codes[0], "to": codes[1]}
    offset = 0
    while True:
        reply = api.get("query", **wanted, limit=_ARTICLES_A_REQUEST, offset=offset)
        if "result" not in reply:
            raise WikipostError(f"{api.name} does not have Content Translation")
        if not (page := reply["result"]["translations"]):
            return
        yield from page
        offset += len(page)


def _section(section: object, final: str, intake: Intake, **details: Any) -> Iterator[Record]:
    source, mt, target = (_field(section, side, "content") for side in ("source", "mt", final))
    engine = _field(section, "mt", "engine")
    if engine in _NO_ENGINE:
        mt = engine = ""
    if not (source and target):
        intake.skipped["empty"] += 1
    elif not engine.casefold().startswith(intake.engine.casefold()):
        intake.skipped["from another engine"] += 1
    else:
        yield from section_records(intake, source, mt, target, engine=engine, **details)


def _field(section: object, side: str, name: str) -> str:
    part = section.get(side) if isinstance(section, dict) else None
    value = part.get(name) if isinstance(part, dict) else None
    return value if isinstance(value, str) else ""


def _prose(content: str) -> str:
    """The text of a section in HTML or not, without its footnote marks."""
    content = content.strip()
    if content.startswith("<") and content.endswith(">"):
        with suppress(etree.LxmlError, ValueError):
            if (tree := etree.HTML(xml_safe(content))) is not None:
                for element in tree.iter():
                    if element.tag in _BLOCKS:
                        element.tail = f"\n{element.tail or ''}"
                    elif "mw:Extension/ref" in (element.get("typeof") or ""):
                        element.tag = _NOT_PROSE[0]
                etree.strip_elements(tree, *_NOT_PROSE, with_tail=False)
                content = etree.tostring(tree, method="text", encoding="unicode")
    return plain(_FOOTNOTE_MARK.sub("", content))
