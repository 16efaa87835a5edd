import pytest

from rbmt.paradigms import Morphology, read_monodix
from tests.rbmt.paradigms.support import SAMPLE


@pytest.fixture(scope="session")
def monodix():
    return read_monodix(SAMPLE)


@pytest.fixture(scope="session")
def morphology(monodix):
    return Morphology.learn(monodix)
