import numpy as np
import pytest
from scipy.optimize import linprog

from fts.optimize.possibilistic import least_spreads, possibilistic_regression

X, ERRORS = [[3, 1], [1, -2], [2, 2]], [3, -4, 2]


def test_the_corner_found_by_hand():
    # 3a + b = 3 and a + 2b = 4 meet at (0.4, 1.8), which costs 11.4 against 15 and 24
    np.testing.assert_allclose(least_spreads(X, ERRORS), [0.4, 1.8])
    np.testing.assert_allclose(least_spreads(X, ERRORS, h=0.75), [1.6, 7.2])


@pytest.mark.parametrize(("weights", "corner"), [([10, 1], [0, 3]), ([1, 10], [4, 0])])
def test_weights_move_the_corner(weights, corner):
    np.testing.assert_allclose(least_spreads(X, ERRORS, weights=weights), corner, atol=1e-12)


@pytest.mark.parametrize("seed", range(3))
def test_batches_agree_with_the_whole_program(seed):
    random = np.random.default_rng(seed)
    x, errors = random.standard_t(3, (3000, 5)), random.standard_t(3, 3000)
    whole = linprog(np.abs(x).sum(axis=0), -np.abs(x), -np.abs(errors))
    spreads = least_spreads(x, errors)
    np.testing.assert_allclose(spreads, whole.x, atol=1e-6)
    assert (np.abs(x) @ spreads >= np.abs(errors) * (1 - 1e-12)).all()


def test_units_do_not_matter():
    spreads = least_spreads(np.multiply(X, [1e-12, 1e15]), np.multiply(ERRORS, 1e-20))
    np.testing.assert_allclose(spreads, [0.4e-8, 1.8e-35])


def test_zero_inputs_are_a_problem_only_under_an_error():
    assert least_spreads([[0], [2]], [0, 1]).tolist() == [0.5]
    assert least_spreads([[0], [2]], [0, 0]).tolist() == [0]
    with pytest.raises(ValueError, match="infeasible: in row 1.*column of ones"):
        least_spreads([[2], [0]], [1, 1])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((X, ERRORS, 1), "h must be"),
        ((X, ERRORS, -0.1), "h must be"),
        ((X, ERRORS, np.nan), "h must be"),
        ((X, ERRORS, 0, [1, -1]), "weights"),
        ((X, ERRORS, 0, [1, 1, 1]), "weights"),
        ((X, [1, 2]), "one row for each"),
        ((X, [1, 2, np.nan]), "missing"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        least_spreads(*arguments)


@pytest.mark.parametrize("level", [0, 1e9])
def test_a_fan_is_recovered_from_its_edges(level):
    t = np.repeat(np.arange(1.0, 301), 2)
    y = level + 5 - 2 * t + np.tile([1, -1], 300) * (3 + 0.5 * t)
    centers, spreads = possibilistic_regression(np.column_stack([t**0, t]), y, h=0.5)
    np.testing.assert_allclose([*(centers - [level, 0]), *spreads], [5, -2, 6, 1], atol=1e-5)
