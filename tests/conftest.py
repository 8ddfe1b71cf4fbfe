import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("book", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("book")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture(scope="session")
def external():
    """The folder of providers' files, with data/ and downloads/ inside."""
    if not os.environ.get("FTS_BOOK_EXTERNAL"):
        pytest.skip("FTS_BOOK_EXTERNAL is not set, and these files may not be shipped")
    return Path(os.environ["FTS_BOOK_EXTERNAL"])
