"""Packs nested dataclasses into JSON and plain arrays, and back, without pickle.

Unpacking follows the type hints of the class asked for, so a file can never name code to run.
"""

import io
import json
from collections.abc import Callable, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, get_args, get_origin, get_type_hints

import numpy as np

T = TypeVar("T")
_Arrays = Mapping[str, Any]
_Builder = Callable[[Any, _Arrays], Any]
_STRUCTURE = "structure"


def pack(value: object) -> bytes:
    """An .npz archive: the arrays, and one more that holds everything else as JSON."""
    arrays: dict[str, Any] = {}

    def simplify(part: Any) -> object:
        if isinstance(part, np.ndarray):
            arrays[name := str(len(arrays))] = part
            return name
        return {field.name: getattr(part, field.name) for field in fields(part)}

    structure = json.dumps(value, default=simplify, ensure_ascii=False, separators=(",", ":"))
    arrays[_STRUCTURE] = np.frombuffer(structure.encode(errors="surrogatepass"), np.uint8)
    archive = io.BytesIO()
    np.savez(archive, **arrays)
    return archive.getvalue()


def unpack(kind: type[T], data: bytes) -> T:
    with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
        return from_json(kind, json.loads(arrays[_STRUCTURE].tobytes()), arrays)


def from_json(kind: type[T], value: object, arrays: _Arrays | None = None) -> T:
    hint: Any = kind
    built: T = _builder(hint)(value, arrays or {})
    return built


@cache
def _builder(hint: Any) -> _Builder:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is np.ndarray:
        return lambda name, arrays: arrays[name]
    if is_dataclass(hint) or hasattr(hint, "_fields"):
        return _record_builder(hint)
    if origin is UnionType and NoneType in arguments:
        present = _builder(arguments[0])
        return lambda value, arrays: None if value is None else present(value, arrays)
    if origin in (dict, list) and arguments[-1] in (str, int):
        return lambda value, _: value
    if origin is dict:
        entry = _builder(arguments[1])
        return lambda value, arrays: {key: entry(item, arrays) for key, item in value.items()}
    if origin is list or Ellipsis in arguments:
        element = _builder(arguments[0])
        return lambda value, arrays: origin([element(item, arrays) for item in value])
    if origin is tuple:
        return lambda value, _: tuple(value)
    return lambda value, _: value


def _record_builder(kind: Any) -> _Builder:
    builders = {name: _builder(hint) for name, hint in get_type_hints(kind).items()}

    def build(value: Any, arrays: _Arrays) -> object:
        # JSON writes a named tuple as a list.
        named = value if isinstance(value, dict) else dict(zip(builders, value, strict=True))
        return kind(**{name: builder(named[name], arrays) for name, builder in builders.items()})

    return build
