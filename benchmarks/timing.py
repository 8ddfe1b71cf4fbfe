"""The stopwatch that fts and its peers share."""

import time
from collections.abc import Callable
from typing import Any


def best_times(*works: Callable[[], Any]) -> list[tuple[float, Any]]:
    """Each work's least processor time, and its result, over at least three rounds and 3 seconds.

    The works take turns, so that a slow spell of the machine falls on all of them.
    """
    rounds: list[list[float]] = []
    while len(rounds) < 3 or sum(map(sum, rounds)) < 3:
        times, results = [], []
        for work in works:
            start = time.process_time()
            results.append(work())
            times.append(time.process_time() - start)
        rounds.append(times)
    return list(zip(map(min, zip(*rounds, strict=True)), results, strict=True))


def best_time(work: Callable[[], Any]) -> tuple[float, Any]:
    return best_times(work)[0]
