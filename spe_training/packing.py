"""Packs nested dataclasses into JSON and plain arrays, and back, without pickle.

Unpacking follows the type hints of the class asked for, so a file can never name code to run,
and a value of any other kind is refused.
"""

import io
import json
import zlib
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from itertools import repeat
from types import NoneType, UnionType
from typing import Annotated, Any, TypeVar, Union, get_args, get_origin, get_type_hints
from zipfile import BadZipFile, ZipFile

import numpy as np

T = TypeVar("T")
_Arrays = Mapping[str, Any]
_Builder = Callable[[Any, _Arrays], Any]
_STRUCTURE = "structure"
_JSON_KINDS: dict[type, str] = {
    str: "text",
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    NoneType: "null",
    list: "a list",
    dict: "an object",
}
_SCALARS = (str, int, float, bool, NoneType)


@dataclass(frozen=True)
class ArrayOf:
    """Marks a hint as an array that may be stored: `Annotated[NDArray[X], ArrayOf(X)]`.

    What `NDArray` is at run time is NumPy's own affair, and differs between its releases.
    """

    dtype: type[np.generic]


class Misfit(ValueError):
    """A stored value is not what its field holds. `path` leads to it from the outermost record."""

    def __init__(self, fault: str, path: str = "") -> None:
        super().__init__(f"{path.removeprefix('.')} {fault}".lstrip())
        self.fault, self.path = fault, path

    def within(self, step: str) -> "Misfit":
        return Misfit(self.fault, step + self.path)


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
    """Raises ValueError if `data` is not a packed `kind`."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            arrays = {
                name.removesuffix(".npy"): _read(archive, name) for name in archive.namelist()
            }
    except (BadZipFile, EOFError, zlib.error) as error:
        raise Misfit(f"is not an archive of arrays: {error}", "the data file") from error
    if _STRUCTURE not in arrays:
        raise Misfit("is missing", _STRUCTURE)
    return from_json(kind, json.loads(arrays.pop(_STRUCTURE).tobytes()), arrays)


def from_json(kind: type[T], value: object, arrays: _Arrays | None = None) -> T:
    """Raises Misfit for a value of the wrong kind, and TypeError for a hint that is not known."""
    hint: Any = kind
    build = _builder(hint)
    try:
        built: T = build(value, arrays or {})
    except Misfit as misfit:
        raise misfit.within(kind.__name__) from None
    return built


def _read(archive: ZipFile, name: str) -> Any:
    with archive.open(name) as file:
        return np.lib.format.read_array(file, allow_pickle=False)


@cache
def _builder(hint: Any) -> _Builder:
    origin, arguments = get_origin(hint), get_args(hint)
    if allowed := _scalar_types(hint):
        return _scalar_builder(allowed)
    if origin is Annotated and isinstance(arguments[-1], ArrayOf):
        return _array_builder(arguments[-1].dtype)
    if origin in (Union, UnionType) and len(arguments) == 2 and NoneType in arguments:
        present = _builder(next(each for each in arguments if each is not NoneType))
        return lambda value, arrays: None if value is None else present(value, arrays)
    if origin is dict and len(arguments) == 2 and arguments[0] is str:
        return _dict_builder(arguments[1])
    if (origin is list and len(arguments) == 1) or (origin is tuple and arguments[1:] == (...,)):
        return _sequence_builder(origin, arguments[0])
    if origin is tuple and arguments:
        return _tuple_builder(arguments)
    if origin is None and isinstance(hint, type):
        if is_dataclass(hint):
            return _record_builder(hint, [field.name for field in fields(hint)])
        if issubclass(hint, tuple) and (names := getattr(hint, "_fields", None)):
            return _record_builder(hint, names)
    raise TypeError(f"a field of type {hint} cannot be unpacked")


def _scalar_types(hint: Any) -> frozenset[type]:
    """The exact types that JSON may give for a scalar, or a union of them; else empty."""
    members = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    if not all(member in _SCALARS for member in members):
        return frozenset()
    return frozenset([*members, int] if float in members else members)


def _scalar_builder(allowed: frozenset[type]) -> _Builder:
    named = allowed - {int} if float in allowed else allowed
    wanted = " or ".join(name for kind, name in _JSON_KINDS.items() if kind in named)

    def build(value: Any, _: _Arrays) -> object:
        if type(value) not in allowed:
            raise _unlike(wanted, value)
        return value

    return build


def _array_builder(dtype: type[np.generic]) -> _Builder:
    wanted = f"an array of {dtype.__name__}"

    def build(name: Any, arrays: _Arrays) -> object:
        if type(name) is not str or name not in arrays:
            raise _unlike(wanted, name)
        array = arrays[name]
        if not array.ndim:
            raise Misfit(f"should be {wanted}, not a single value")
        if not np.issubdtype(array.dtype, dtype):
            raise Misfit(f"should be {wanted}, not of {array.dtype}")
        return array

    return build


def _dict_builder(hint: Any) -> _Builder:
    entry, plain = _builder(hint), _scalar_types(hint)

    def build(value: Any, arrays: _Arrays) -> object:
        if type(value) is not dict:
            raise _unlike("an object", value)
        if plain.issuperset(map(type, value.values())):
            return value
        # Nearly every file is sound, so the place of a misfit is sought only once there is one.
        with suppress(Misfit):
            return dict(zip(value, map(entry, value.values(), repeat(arrays)), strict=True))
        built = _each(repeat(entry), value.items(), arrays)
        return dict(zip(value, built, strict=True))

    return build


def _sequence_builder(kind: type, hint: Any) -> _Builder:
    element, plain = _builder(hint), _scalar_types(hint)

    def build(value: Any, arrays: _Arrays) -> object:
        if type(value) is not list:
            raise _unlike("a list", value)
        if plain.issuperset(map(type, value)):
            return kind(value)
        with suppress(Misfit):
            return kind(map(element, value, repeat(arrays)))
        return kind(_each(repeat(element), enumerate(value), arrays))

    return build


def _tuple_builder(hints: tuple[Any, ...]) -> _Builder:
    builders = [_builder(hint) for hint in hints]

    def build(value: Any, arrays: _Arrays) -> object:
        # Most of a model's values are in tuples of scalars, so those take a short cut.
        if type(value) is list and tuple(map(type, value)) == hints:
            return tuple(value)
        _check_length(value, len(hints))
        return tuple(_each(builders, enumerate(value), arrays))

    return build


def _record_builder(kind: type, names: Iterable[str]) -> _Builder:
    hints = get_type_hints(kind, include_extras=True)
    builders = {name: _builder(hints[name]) for name in names}
    is_tuple = issubclass(kind, tuple)
    # A file that is older than such a field leaves it at its default.
    later = {f.name for f in fields(kind) if "added later" in f.metadata} if not is_tuple else ()

    def build(value: Any, arrays: _Arrays) -> object:
        if is_tuple:
            _check_length(value, len(builders))
            value = dict(zip(builders, value, strict=True))
        elif type(value) is not dict:
            raise _unlike("an object", value)
        built = {}
        for name, builder in builders.items():
            if name not in value:
                if name in later:
                    continue
                raise Misfit("is missing", f".{name}")
            try:
                built[name] = builder(value[name], arrays)
            except Misfit as misfit:
                raise misfit.within(f".{name}") from None
        return kind(**built)

    return build


def _each(
    builders: Iterable[_Builder], items: Iterable[tuple[object, Any]], arrays: _Arrays
) -> list[Any]:
    built = []
    for build, (key, item) in zip(builders, items, strict=False):
        try:
            built.append(build(item, arrays))
        except Misfit as misfit:
            raise misfit.within(f"[{key!r}]") from None
    return built


def _check_length(value: object, length: int) -> None:
    if not isinstance(value, list):
        raise _unlike("a list", value)
    if len(value) != length:
        raise Misfit(f"should have {length} items, not {len(value)}")


def _unlike(wanted: str, value: object) -> Misfit:
    return Misfit(f"should be {wanted}, not {_JSON_KINDS.get(type(value), type(value).__name__)}")
