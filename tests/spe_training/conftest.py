"""One small post-editor, trained once for all the tests that only use it."""

import pytest

import spe_training
from tests.spe_training import made_up


@pytest.fixture(scope="session")
def trained():
    return spe_training.train(made_up.examples(200))
