"""Reads and writes typed records as JSON that carries a format version."""

import json
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from spe_training.io import read_text
from wikipost.errors import Damaged, WikipostError
from wikipost.files import write_file
from wikipost.settings import describe_fault

T = TypeVar("T")
_ADAPTERS: dict[type, TypeAdapter[Any]] = {}


def dump_record(record: object, version: int) -> str:
    data = _adapter(type(record)).dump_python(record, mode="json")
    return json.dumps({"format": version, **data}, ensure_ascii=False) + "\n"


def parse_record(text: str, name: str, kind: type[T], version: int) -> T:
    """Read a record of format `version`, refusing a later one. Errors cite `name`."""
    try:
        data = json.loads(text)
        if not isinstance(data, dict) or not isinstance(data.get("format"), int):
            raise Damaged(f"{name} is damaged: it has no format version")
        if data["format"] > version:
            raise WikipostError(
                f"{name} was written by a newer Wikipost (format {data['format']}): upgrade"
            )
        return _adapter(kind).validate_python(data)
    except json.JSONDecodeError as error:
        raise Damaged(f"{name} is damaged: {error}") from error
    except ValidationError as error:
        raise Damaged(f"{name} is damaged: {describe_fault(error)}") from error


def write_record(path: Path, record: object, version: int) -> None:
    write_file(path, dump_record(record, version))


def read_record(path: Path, kind: type[T], version: int) -> T:
    return parse_record(read_text(path), str(path), kind, version)


def _adapter(kind: type[T]) -> TypeAdapter[T]:
    if kind not in _ADAPTERS:
        _ADAPTERS[kind] = TypeAdapter(kind)
    return _ADAPTERS[kind]
