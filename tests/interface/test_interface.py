"""A program that was written against a release keeps working. Never edit a release's file."""

from pathlib import Path

import pytest

from tests.interface.facts import NEEDS, all_facts

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))


@pytest.fixture(scope="module")
def today():
    return all_facts()


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    return set(request.param.read_text("utf-8").splitlines())


def test_nothing_that_was_released_is_gone(released, today):
    assert sorted(fact for fact in released - today if NEEDS not in fact) == []


def test_nothing_that_was_released_needs_more_from_its_caller(released, today):
    new = (fact.partition(NEEDS) for fact in today - released)
    assert sorted("".join(parts) for parts in new if parts[1] and parts[0] in released) == []
