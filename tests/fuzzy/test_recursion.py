import tracemalloc

import numpy as np
import pytest

from fts.fuzzy import recursion
from fts.fuzzy.recursion import Recursion, error_states


def plain(memberships, targets, centers, interval, particle):
    """Step 4.2 of the paper, one number at a time."""
    c, state, result = len(centers), 0, []
    r1, r2 = particle.reshape(2, c, c).tolist()
    for grades, target in zip(memberships, targets, strict=True):
        error = [{0: 1, 1: 0.5}.get(abs(i - state), 0) for i in range(c)]
        fuzzy = [
            min(
                max(min(grades[i], r1[i][j]) for i in range(c)),
                max(min(error[i], r2[i][j]) for i in range(c)),
            )
            for j in range(c)
        ]
        peaks = [j for j in range(c) if fuzzy[j] == max(fuzzy)]
        if peaks[-1] - peaks[0] + 1 == len(peaks):
            result.append(sum(centers[j] for j in peaks) / len(peaks))
        else:
            result.append(np.dot(fuzzy, centers) / sum(fuzzy))
        state = min(int(abs(target - result[-1]) / interval), c - 1)
    return np.array(result)


@pytest.mark.parametrize("block", [1, 3000, 10**6])
@pytest.mark.parametrize("c", [2, 3, 7, 20])
def test_a_swarm_agrees_with_plain_loops(monkeypatch, c, block):
    monkeypatch.setattr(recursion, "BLOCK", block)
    rng = np.random.default_rng(c)
    data = rng.dirichlet(np.ones(c) / 3, 25), rng.normal(size=25), np.sort(rng.normal(size=c)), 0.3
    # Smooth, clipped, coarse, sparse and empty relations, so that every rule and tie occurs.
    x = rng.random((8, 2 * c * c))
    swarm = np.vstack([x[:2], np.clip(3 * x[2:4] - 1, 0, 1), (x[4:6] * 2).round() / 2, x[6:] > 0.8])
    swarm = np.vstack([swarm, np.zeros(2 * c * c)])
    expected = np.array([plain(*data, particle) for particle in swarm])
    run = Recursion(*data)
    np.testing.assert_allclose([run.forecasts(p) for p in swarm], expected, atol=1e-6)
    rmse = np.sqrt(((expected - data[1]) ** 2).mean(axis=1))
    np.testing.assert_allclose(run.rmse(swarm), rmse, atol=1e-6)


def test_the_error_intervals_of_equation_25():
    errors = np.array([0, 299.9, 300, 1799.9, 1800, 1e150])
    assert error_states(errors, 300, 7).tolist() == [0, 0, 1, 5, 6, 6]
    assert error_states(errors, 1e-300, 7).tolist() == [0, 6, 6, 6, 6, 6]


def test_scoring_a_long_series_takes_little_memory():
    rng = np.random.default_rng(0)
    run = Recursion(rng.dirichlet(np.ones(7), 6000), rng.random(6000), np.linspace(0, 1, 7), 0.1)
    swarm = rng.random((40, 98))
    tracemalloc.start()
    run.rmse(swarm)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5e6  # all 6000 * 49 * 40 memberships at once would take 47 MB
