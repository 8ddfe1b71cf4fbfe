import numpy as np
import pytest
from scipy.optimize import least_squares
from scipy.special import expit

from fts.optimize.network import Network, levenberg_marquardt


def problem(network, rows):
    """Inputs, noisy targets of a true network, and a start near its weights.

    The true weights are large enough to bend the units, so that the data pin each of them down.
    """
    rng = np.random.default_rng(0)
    x, truth = rng.normal(size=(rows, network.inputs)), rng.normal(0, 2, network.size)
    targets = network.run(truth, x) + rng.normal(0, 0.01, (rows, network.outputs))
    return x, targets, truth + rng.normal(0, 0.1, network.size)


def test_the_outputs_by_hand():
    weights = np.array([1, 2, 3, 4, 5, -6, 7.0])
    hidden = expit(1 * 0.5 + 2 * -1 + 3)
    expected = [[expit(4 * hidden + 5), expit(-6 * hidden + 7)]]
    np.testing.assert_allclose(Network(2, 1, 2).run(weights, np.array([[0.5, -1]])), expected)


@pytest.mark.parametrize("network", [Network(1, 1, 1), Network(4, 3, 2), Network(7, 1, 7)])
def test_the_jacobian_agrees_with_finite_differences(network):
    x, _, weights = problem(network, 5)
    moves = [
        (network.run(weights + nudge, x) - network.run(weights - nudge, x)).ravel() / 2e-6
        for nudge in 1e-6 * np.eye(network.size)
    ]
    np.testing.assert_allclose(network.jacobian(weights, x), np.transpose(moves), atol=1e-8)


@pytest.mark.parametrize("rows", [100, 6000])  # the second needs several blocks
def test_training_reaches_the_minimum_that_scipy_finds(rows):
    network = Network(3, 2, 3)
    x, targets, start = problem(network, rows)
    weights, losses = levenberg_marquardt(network, start, x, targets, max_iter=200)
    reference = least_squares(
        lambda w: (targets - network.run(w, x)).ravel(), start, method="lm", ftol=1e-13, xtol=1e-13
    )
    assert reference.success
    assert losses[-1] == pytest.approx(2 * reference.cost, rel=1e-9)
    np.testing.assert_allclose(weights, reference.x, atol=1e-4)
    assert (np.diff(losses) < 0).all() and len(losses) < 200


def test_more_weights_than_errors():
    network = Network(3, 6, 2)
    x, _, start = problem(network, 3)
    targets, kept = np.array([[0.2, 0.9], [0.7, 0.1], [0.5, 0.6]]), start.copy()
    weights, _ = levenberg_marquardt(network, start, x, targets, max_iter=100)
    assert network.size > targets.size
    np.testing.assert_allclose(network.run(weights, x), targets, atol=1e-9)
    np.testing.assert_array_equal(start, kept)


def test_huge_weights_neither_overflow_nor_give_zero():
    outputs = Network(1, 1, 2).run(np.full(6, -1e6), np.ones((1, 1)))
    assert ((outputs > 0) & (outputs < 1e-40)).all()
