"""The shared contract, for the seasonal recipe, which needs an argument and so is not rostered."""

import pytest

import fts
from tests.models.test_contract import *  # noqa: F403


@pytest.fixture
def model():
    return fts.recommended(period=12)
