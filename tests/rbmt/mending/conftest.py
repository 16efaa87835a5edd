"""The small pair, open for study."""

import pytest

from rbmt.mending import Workbench
from tests.rbmt.mending.support import compile_small_pair


@pytest.fixture(scope="package")
def small(tmp_path_factory):
    return compile_small_pair(tmp_path_factory.mktemp("small pair"))


@pytest.fixture(scope="package")
def bench(small):
    with Workbench(small) as opened:
        yield opened
