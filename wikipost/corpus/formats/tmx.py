"""Records to and from TMX. What TMX has no place for goes in properties named x-wikipost-*."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from omegat_bridge import TmxUnit, Variant, stream_units, write_units, xml_safe
from rbmt import Pair
from spe_training.io import Member
from wikipost.corpus.formats.content_translation import section_records
from wikipost.corpus.intake import Intake
from wikipost.corpus.languages import language_of
from wikipost.corpus.records import Record, from_json, to_json
from wikipost.errors import WikipostError

_PREFIX = "x-wikipost-"
_IN_JSON = "json"
# OmegaT's filters also make tags with longer names than a campaign's, such as <br0/>.
_TAG = re.compile(r"</?[a-zA-Z]+[0-9]+/?>")


def read(member: Member, intake: Intake) -> Iterator[Record]:
    for number, unit in enumerate(stream_units(intake.text(member), member.name), 1):
        people = [variant for variant in unit.variants if variant.origin != "mt"]
        if not (sides := intake.sides(tuple(variant.language for variant in people))):
            continue
        source, target = people[sides[0]], people[sides[1]]
        if source.origin == "source":
            mt = next((variant.text for variant in unit.variants if variant.origin == "mt"), None)
            yield from section_records(intake, source.text, mt, target.text)
            continue
        try:
            values = _values(unit) if unit.properties else {}
            # The MT and its history belong to one direction, and the file may be read in the other.
            is_reversed = language_of(unit.variants[0].language) != language_of(source.language)
            texts = {"source": _TAG.sub("", source.text), "target": _TAG.sub("", target.text)}
            yield from_json(texts if is_reversed else texts | values)
        except (TypeError, ValueError) as error:
            raise WikipostError(f"{member.name}, unit {number}: {error}") from error


def write(records: Iterable[Record], pair: Pair) -> Iterator[str]:
    codes = pair.source.tag, pair.target.tag
    return write_units((_unit(record, *codes) for record in records), codes[0])


def _values(unit: TmxUnit) -> dict[str, Any]:
    ours = {
        kind.removeprefix(_PREFIX): text
        for kind, text in unit.properties.items()
        if kind.startswith(_PREFIX)
    }
    return ours | dict(json.loads(ours.get(_IN_JSON, "{}")))


def _is_fit(name: str, text: str) -> bool:
    """Whether the text would be read back as it is."""
    return text == xml_safe(text) and not (name in ("source", "target") and _TAG.search(text))


def _unit(record: Record, source: str, target: str) -> TmxUnit:
    values = {name: value for name, value in to_json(record).items() if value is not None}
    fit = {name: v for name, v in values.items() if isinstance(v, str) and _is_fit(name, v)}
    if unfit := {name: value for name, value in values.items() if name not in fit}:
        fit[_IN_JSON] = json.dumps(unfit)
    return TmxUnit(
        (Variant(source, record.source), Variant(target, record.target, changed=record.edited_at)),
        {_PREFIX + name: text for name, text in fit.items() if name not in ("source", "target")},
    )
