"""Real engines, started once: local Apertium, Debian's APy, and the `apertium` command."""

from functools import cache

import pytest

from rbmt import ApertiumEngine, Pair
from sandbox.apy import running_apy
from tests.rbmt.support import SYSTEM_MODES


@pytest.fixture(scope="package")
def apertium():
    """Gives the warm engine of a pair."""
    started = []

    @cache
    def engine(pair):
        started.append(ApertiumEngine(Pair.parse(pair)))
        return started[-1]

    yield engine
    for each in started:
        each.close()


@pytest.fixture(scope="package")
def apy_url(tmp_path_factory):
    with running_apy(tmp_path_factory.mktemp("apy"), "--timeout", "3", str(SYSTEM_MODES)) as url:
        yield url
