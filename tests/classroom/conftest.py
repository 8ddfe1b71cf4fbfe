import pytest

from classroom.masters import read_masters


@pytest.fixture(scope="session")
def masters():
    return read_masters()
