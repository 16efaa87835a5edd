"""One segment of a corpus, and its form in JSON."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, fields
from datetime import datetime
from functools import cache
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

from omegat_bridge import strip_tags
from spe_training import Example
from wikipost.settings import describe_fault

SIDES = ("source", "mt", "target")
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Record:
    """Plain text in NFC, with what is known of how it came to be. `mt` is None if there is none."""

    source: str
    mt: str | None
    target: str
    simulated: bool = False
    """Whether the target was written without sight of the MT."""
    pair: str = ""
    """Set by an export, so that it cannot be taken for another pair's."""
    article: str = ""
    revision: Annotated[int, Field(ge=0, lt=2**31)] | None = None
    engine: str = ""
    model: str = ""
    suggestion: str | None = None
    volunteer: str = ""
    edited_at: datetime | None = None
    seconds: Annotated[float, Field(ge=0, allow_inf_nan=False)] | None = None
    place: str = ""
    exact: Mapping[str, str] | None = None
    """By side, a campaign's text where it is more than the plain one, as it is with tags."""

    def example(self) -> Example:
        """What the post-editor learns from. Training sets aside one that has no MT."""
        return Example(self.mt or "", self.target, self.source)


_DETAILS = {each.name: each.default for each in fields(Record) if each.name not in SIDES}
DETAILS = _DETAILS.keys()


def plain(text: str) -> str:
    """Without OmegaT's tags or outer spaces, and with accents composed."""
    if "<" in text:
        text = strip_tags(text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", _HALF_A_CHARACTER.sub("\ufffd", text))
    return text.strip()


def make_record(source: str, mt: str | None, target: str, **details: Any) -> Record:
    return Record(plain(source), plain(mt or "") or None, plain(target), **details)


def details_of(record: Record) -> dict[str, Any]:
    """As JSON values, and only those that are set."""
    found = {
        name: value for name, unset in _DETAILS.items() if (value := getattr(record, name)) != unset
    }
    return found | {"edited_at": record.edited_at.isoformat()} if record.edited_at else found


def to_json(record: Record) -> dict[str, Any]:
    return {"source": record.source, "mt": record.mt, "target": record.target} | details_of(record)


def from_json(values: Mapping[str, Any]) -> Record:
    """Raises ValueError, naming the field, for a value of the wrong kind."""
    for side in SIDES:
        if not isinstance(values.get(side), str | None):
            raise ValueError(f"{side} should be text")
    source, mt, target = (plain(values.get(side) or "") for side in SIDES)
    details = {
        name: values[name] for name in values if name in DETAILS and values[name] is not None
    }
    if not details:
        return Record(source, mt or None, target)
    if isinstance(details.get("article"), int):
        details["article"] = str(details["article"])
    try:
        sides = {"source": source, "mt": mt or None, "target": target}
        return _checker().validate_python(sides | details)
    except ValidationError as error:
        raise ValueError(describe_fault(error)) from error


@cache
def _checker() -> TypeAdapter[Record]:
    return TypeAdapter(Record)
