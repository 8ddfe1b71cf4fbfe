"""Time the peers on the arrays in one .npz file, and save their times and answers in another."""

import sys

import numpy as np
import skfuzzy
from ferrifuzz.fts import FuzzyTimeSeries

from benchmarks.timing import best_time


def main(source: str, target: str) -> None:
    given = np.load(source)
    y, start = given["y"], given["memberships"].T
    # ferrifuzz takes lists, and its universe runs from the first midpoint to the last.
    half = np.ptp(y) / 35 / 2
    values, universe = y.tolist(), (float(y.min() + half), float(y.max() - half))

    def chen(order: int) -> list[float]:
        return FuzzyTimeSeries(35, order, universe=universe).fit(values).forecast(values)

    def centers() -> np.ndarray:
        return np.sort(skfuzzy.cmeans(y[None], 7, 2, error=0, maxiter=50, init=start)[0].ravel())

    results = {}
    for name, work in {
        "chen1": lambda: chen(1),
        "chen3": lambda: chen(3),
        "cmeans": centers,
    }.items():
        results[f"{name}_time"], results[name] = best_time(work)
    np.savez(target, **results)


if __name__ == "__main__":
    main(*sys.argv[1:])
