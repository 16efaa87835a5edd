"""Lays environment variables such as WIKIPOST_WIKIS__EU__API over the settings from a file."""

import tomllib
from collections.abc import Mapping
from contextlib import suppress
from difflib import get_close_matches
from types import UnionType
from typing import Any, Union, get_args, get_origin

from pydantic import BaseModel

from rbmt import Pair, RbmtError
from wikipost.errors import WikipostError

PREFIX = "WIKIPOST_"
_KEYED_BY_PAIR = ("engines", "campaigns")


def apply_variables(
    data: dict[str, Any], record: type[BaseModel], environment: Mapping[str, str]
) -> dict[str, tuple[str, ...]]:
    """Change `data`, and return the place that each variable set."""
    places = {}
    # A whole table sorts before its keys, which therefore win.
    for name in sorted(environment):
        first, *rest = name.removeprefix(PREFIX).lower().split("__")
        if name.startswith(PREFIX) and first in _names(record):
            place, kind = _find(name, record, [first, *rest])
            value: object = environment[name]
            if _is_table(kind) or get_origin(kind) is tuple:
                value = _parse(name, environment[name])
            for step in reversed(place):
                value = {step: value}
            assert isinstance(value, dict)
            _merge(_with_usual_pairs(data), _with_usual_pairs(value))
            places[name] = place
    return places


def misspelt_variables(record: type[BaseModel], environment: Mapping[str, str]) -> dict[str, str]:
    """Those that set nothing, each with the one that it resembles.

    They are no error, as Kubernetes names variables of its own after a service.
    """
    known = _names(record)
    for name, field in record.model_fields.items():
        if _is_record(kind := _plain(field.annotation)):
            known += [f"{name}__{key}" for key in kind.model_fields]
    found = {}
    for name in environment:
        short = name.removeprefix(PREFIX).lower()
        if name.startswith(PREFIX) and short.partition("__")[0] not in known:
            for close in get_close_matches(short, known, 1, 0.85):
                found[name] = PREFIX + close.upper()
    return found


def _names(record: type[BaseModel]) -> list[str]:
    # The version is that of the file, and an image may well set WIKIPOST_VERSION to a release.
    return [name for name in record.model_fields if name != "version"]


def _find(name: str, kind: Any, steps: list[str]) -> tuple[tuple[str, ...], Any]:
    place: list[str] = []
    for step in steps:
        if get_origin(kind) is dict:
            by_pair = place[-1] in _KEYED_BY_PAIR
            step = _usual(step.replace("_", "-", 1)) if by_pair else step.replace("_", "-")
            kind = get_args(kind)[1]
        elif _is_record(kind) and step in kind.model_fields:
            kind = _plain(kind.model_fields[step].annotation)
        else:
            raise WikipostError(f"{name}: {'.'.join([*place, step])}: no such setting")
        place.append(step)
    return tuple(place), kind


def _plain(kind: Any) -> Any:
    return get_args(kind)[0] if get_origin(kind) in (Union, UnionType) else kind


def _is_record(kind: Any) -> bool:
    return get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel)


def _is_table(kind: Any) -> bool:
    return get_origin(kind) is dict or _is_record(kind)


def _parse(name: str, text: str) -> object:
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        raise WikipostError(
            f'{name} should be written as in TOML: ["a", "b"] for a list, {{key = "a"}} for a table'
        ) from None


def _usual(pair: str) -> str:
    with suppress(RbmtError):  # It is reported when the settings are checked.
        return str(Pair.parse(pair))
    return pair


def _with_usual_pairs(data: dict[str, Any]) -> dict[str, Any]:
    """So that a variable for ES_CA adds to the file's table for spa-cat."""
    for name in _KEYED_BY_PAIR:
        if isinstance(tables := data.get(name), dict):
            data[name] = {_usual(pair): table for pair, table in tables.items()}
    return data


def _merge(table: dict[str, Any], changes: dict[str, Any]) -> None:
    for key, value in changes.items():
        if isinstance(value, dict) and isinstance(table.get(key), dict):
            _merge(table[key], value)
        else:
            table[key] = value
