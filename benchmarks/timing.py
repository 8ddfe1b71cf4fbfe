"""The stopwatch that fts and its peers share."""

import time
from collections.abc import Callable
from typing import Any


def best_time(work: Callable[[], Any]) -> tuple[float, Any]:
    """The least processor time of at least three runs and one second, and the last result."""
    times: list[float] = []
    while len(times) < 3 or sum(times) < 1:
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return min(times), result
