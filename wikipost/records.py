"""Reads and writes typed records as JSON files that carry a format version."""

import json
from pathlib import Path
from typing import TypeVar

from pydantic import TypeAdapter, ValidationError

from spe_training.textfiles import read_text
from wikipost.errors import WikipostError
from wikipost.files import write_file
from wikipost.settings import describe_fault

T = TypeVar("T")


def write_record(path: Path, record: object, version: int) -> None:
    data = TypeAdapter(type(record)).dump_python(record, mode="json")
    write_file(path, json.dumps({"format": version, **data}, ensure_ascii=False) + "\n")


def read_record(path: Path, kind: type[T], version: int) -> T:
    """Read a record of format `version`, refusing a later one."""
    try:
        data = json.loads(read_text(path))
        if not isinstance(data, dict) or not isinstance(data.get("format"), int):
            raise WikipostError(f"{path} is damaged: it has no format version")
        if data["format"] > version:
            raise WikipostError(
                f"{path} was written by a newer Wikipost (format {data['format']}): upgrade"
            )
        return TypeAdapter(kind).validate_python(data)
    except json.JSONDecodeError as error:
        raise WikipostError(f"{path} is damaged: {error}") from error
    except ValidationError as error:
        raise WikipostError(f"{path} is damaged: {describe_fault(error)}") from error
