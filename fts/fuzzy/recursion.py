"""The fuzzy ARMA(1, 1) recursion, for a whole swarm of relation pairs at once.

A forecast depends on the last error, so periods must be taken in order. But that error falls in
one of only c sets. So we compute every period's forecast under all c of them in a few large array
operations, and the loop over time is left with one lookup a period.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from fts.fuzzy.sets import neighbor_sets
from fts.series import Floats, Ints

Grades = NDArray[np.float32]  # min and max lose no digits, so single precision is enough
BLOCK = 75_000  # memberships held at a time: few enough to stay in the processor's cache


class Recursion:
    """F(t) = (F(t-1) o R1) and (error(t-1) o R2), along one series.

    Row t of `memberships` is the input for the forecast of `targets[t]`. The first error is 0.
    There may be at most 255 centers.

    >>> run = Recursion(np.eye(2), np.array([20.0, 10.0]), np.array([10.0, 20.0]), interval=5)
    >>> stay, swap, free = np.eye(2), 1 - np.eye(2), np.ones((2, 2))
    >>> run.rmse(np.array([[stay, free], [swap, free]]))
    array([10.,  0.])
    """

    def __init__(
        self, memberships: Floats, targets: Floats, centers: Floats, interval: float
    ) -> None:
        self.memberships = np.ascontiguousarray(memberships.T, dtype=np.float32)
        self.targets, self.centers, self.interval = targets, centers, interval
        c = len(centers)
        self._error_sets = neighbor_sets(c).astype(np.float32)
        self._span = float(np.ptp(centers)) or 1.0
        self._ranks = np.arange(c, dtype=np.uint8)[:, None, None, None]
        self._means = np.zeros((c, c))  # entry (i, j): the mean of centers i to j
        for i in range(c):
            self._means[i, i:] = np.cumsum(centers[i:]) / np.arange(1, c - i + 1)

    def rmse(self, swarm: Floats) -> Floats:
        """Each particle's RMSE. A particle is R1 and then R2, row by row."""
        total = np.zeros(len(swarm))
        for periods, forecasts in self._blocks(swarm):
            total += (((self.targets[periods, None] - forecasts) / self._span) ** 2).sum(axis=0)
        return self._span * np.sqrt(total / len(self.targets))

    def forecasts(self, particle: Floats) -> Floats:
        """One particle's forecast of each target."""
        return np.concatenate([block[:, 0] for _, block in self._blocks(particle[None])])

    def _blocks(self, swarm: Floats) -> Iterator[tuple[slice, Floats]]:
        """Runs of periods, with their forecasts: one row a period and one column a particle."""
        c, count = len(self.centers), len(swarm)
        # Particles go on the last axis and sets on the first, which makes every reduction fast.
        r1, r2 = swarm.reshape(count, 2, c, c).transpose(1, 2, 3, 0).astype(np.float32, order="C")
        by_error = _compose(self._error_sets, r2)
        particles = np.arange(count)
        place = particles  # error set * count + particle
        length = max(1, BLOCK // (c * c * count))
        for start in range(0, len(self.targets), length):
            periods = slice(start, start + length)
            by_value = _compose(self.memberships[:, periods], r1)
            crisp = self._defuzzify(np.minimum(by_value[:, :, None], by_error[:, None]))
            errors = np.abs(self.targets[periods, None, None] - crisp)
            following = error_states(errors, self.interval, c) * count + particles
            path = []
            for row in following.reshape(len(crisp), -1):
                path.append(place)
                place = row.take(place)
            offsets = np.arange(len(crisp))[:, None] * c * count
            yield periods, crisp.take(np.array(path) + offsets)

    def _defuzzify(self, fuzzy: Grades) -> Floats:
        """The three rules, on axes (set, period, error set, particle)."""
        c = len(fuzzy)
        peaks = (fuzzy == fuzzy.max(axis=0)).view(np.uint8)
        first = c - 1 - (peaks * self._ranks[::-1]).max(axis=0)
        last = (peaks * self._ranks).max(axis=0)
        crisp = self._means.take(first.astype(np.uint16) * c + last)
        separate = np.flatnonzero(last - first >= peaks.sum(axis=0, dtype=np.uint8))
        weights = fuzzy.reshape(c, -1).take(separate, axis=1).astype(float)
        weighted = np.einsum("j,jk->k", self.centers, weights)  # BLAS varies with the processor
        crisp.reshape(-1)[separate] = weighted / weights.sum(axis=0)
        return crisp


def error_states(errors: Floats, interval: float, n_sets: int) -> Ints:
    """The position of each absolute error's interval. The last interval has no upper end."""
    with np.errstate(over="ignore"):
        return np.minimum(errors / interval, n_sets - 1).astype(np.int64)


def _compose(sets: Grades, relations: Grades) -> Grades:
    """Compose sets (i, k) with relations (i, j, particle), giving (j, k, particle)."""
    cut = np.minimum(sets[:, :, None, None], relations[:, None])
    return np.ascontiguousarray(cut.max(axis=0).transpose(1, 0, 2))
