"""Unpacking gives back what was packed, and refuses any other kind of value or of hint."""

import io
from dataclasses import dataclass, make_dataclass, replace
from typing import Annotated, Any, NamedTuple

import numpy as np
import pytest
from numpy.typing import NDArray

from spe_training.packing import ArrayOf, Misfit, from_json, pack, unpack
from spe_training.text.arrays import Floats, Keys


class Rule(NamedTuple):
    parts: tuple[str | int, ...]
    cased: bool


@dataclass(frozen=True)
class Inner:
    rate: float


@dataclass(frozen=True)
class Outer:
    keys: Keys
    weights: dict[str, Floats]
    spare: Floats | None
    count: int
    words: dict[str, int]
    names: list[str]
    endings: dict[str, list[tuple[str, float]]]
    rules: list[Rule]
    inner: Inner | None


SOUND = Outer(
    keys=np.array([1, 2], np.uint64),
    weights={"narrow": np.ones((2, 2), np.float32), "wide": np.ones(1)},
    spare=None,
    count=3,
    words={"gos": 2},
    names=["a", "\ud800"],
    endings={"s": [("es", 0.5), ("os", 1)]},
    rules=[Rule(("el", 0), True)],
    inner=Inner(0.25),
)


def test_what_was_packed_comes_back_with_its_types():
    assert repr(unpack(Outer, pack(SOUND))) == repr(SOUND)


@pytest.mark.parametrize(
    ("field", "value", "message"),
    [
        ("keys", "gos", "keys should be an array of uint64, not text"),
        ("keys", "structure", "keys should be an array of uint64, not text"),
        ("keys", [1, 2], "keys should be an array of uint64, not a list"),
        ("keys", np.array([1], np.int64), "keys should be an array of uint64, not of int64"),
        ("keys", np.array([1], np.uint32), "keys should be an array of uint64, not of uint32"),
        ("keys", np.array(1, np.uint64), "keys should be an array of uint64, not a single value"),
        ("spare", np.array(["1"]), "spare should be an array of floating, not of <U1"),
        ("weights", {"w": 1.5}, "weights['w'] should be an array of floating, not a number"),
        ("count", "3", "count should be a whole number, not text"),
        ("count", 3.5, "count should be a whole number, not a number"),
        ("count", True, "count should be a whole number, not true or false"),
        ("count", None, "count should be a whole number, not null"),
        ("words", ["gos"], "words should be an object, not a list"),
        ("words", {"a": 1, "b": "2"}, "words['b'] should be a whole number, not text"),
        ("names", "ab", "names should be a list, not text"),
        ("names", ["a", 1], "names[1] should be text, not a whole number"),
        ("endings", {"s": [("es",)]}, "endings['s'][0] should have 2 items, not 1"),
        ("endings", {"s": ["es"]}, "endings['s'][0] should be a list, not text"),
        ("endings", {"s": [("es", "1")]}, "endings['s'][0][1] should be a number, not text"),
        ("rules", [((), True, 1)], "rules[0] should have 2 items, not 3"),
        ("rules", [((), 1)], "rules[0].cased should be true or false, not a whole number"),
        (
            "rules",
            [((None,), True)],
            "rules[0].parts[0] should be text or a whole number, not null",
        ),
        ("inner", [0.25], "inner should be an object, not a list"),
        ("inner", {}, "inner.rate is missing"),
    ],
)
def test_a_value_of_the_wrong_kind_is_refused_by_its_place(field, value, message):
    with pytest.raises(Misfit) as caught:
        unpack(Outer, pack(replace(SOUND, **{field: value})))
    assert str(caught.value) == f"Outer.{message}"


def archive(**arrays):
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "not an archive"),
        (pack(SOUND)[:-30], "not an archive"),
        (archive(other=np.ones(1)), "structure is missing"),
        (archive(structure=np.array([{}], object)), "pickle"),
    ],
    ids=["empty", "cut short", "another's", "pickled"],
)
def test_other_bytes_are_refused(data, message):
    with pytest.raises(ValueError, match=message):
        unpack(Outer, data)


@pytest.mark.parametrize(
    "hint",
    [
        NDArray[np.int64],
        np.ndarray,
        Annotated[int, "note"],
        Any,
        bytes,
        list,
        set[str],
        dict[int, str],
        list[Any],
        Inner | Rule,
        Inner | Rule | None,
    ],
    ids=str,
)
def test_a_hint_that_is_not_understood_is_an_error_whatever_the_value(hint):
    with pytest.raises(TypeError, match="cannot be unpacked"):
        from_json(make_dataclass("Record", [("field", hint)]), {"field": None})


def test_an_array_is_known_by_its_mark_whatever_numpy_makes_of_its_hint():
    record = make_dataclass("Record", [("field", Annotated[object, ArrayOf(np.int64)])])
    assert unpack(record, pack(record(np.arange(3)))).field.tolist() == [0, 1, 2]
