import numpy as np
import pandas as pd
import pytest
import skfuzzy
from hypothesis import given
from hypothesis import strategies as st

import fts
from fts.fuzzy.cmeans import memberships


@pytest.mark.parametrize(("n", "rounds"), [(50, 1), (50, 40), (25_000, 3)])
def test_each_round_agrees_with_scikit_fuzzy(n, rounds):
    x, start = np.random.default_rng(0).normal(size=n), np.linspace(-2, 2, 7)
    closeness = 1 / (x - start[:, None]) ** 2
    init = closeness / closeness.sum(axis=0)
    centers, grades, _, distances, *_ = skfuzzy.cmeans(x[None], 7, 2, 0, rounds, init=init)
    found = fts.cmeans(x, 7, max_iter=rounds, tol=0, start=start)
    np.testing.assert_allclose(found.centers, centers[:, 0], atol=1e-10)
    np.testing.assert_allclose(found.memberships, grades.T, atol=1e-9)
    assert found.objective == pytest.approx(np.sum((grades * distances) ** 2))


def test_the_centers_printed_by_egrioglu_et_al_stay_put():
    printed = [13458.81, 14700.56, 15379.31, 15904.31, 16412.94, 16889.11, 19075.31]
    found = fts.cmeans(fts.datasets.enrollments(), 7, max_iter=1, start=printed)
    np.testing.assert_allclose(found.centers, printed, atol=0.01)


def test_memberships_by_hand():
    expected = [[16 / 17, 1 / 17], [16 / 52, 36 / 52], [1, 0]]
    np.testing.assert_allclose(memberships([12, 16, 10], [10, 20]), expected, atol=1e-15)


def test_from_very_far_all_sets_look_alike():
    np.testing.assert_allclose(memberships([1e150], [0, 1e-200]), [[0.5, 0.5]])


def test_repeated_values_each_count():
    x = np.array([0.0] * 9 + [1, 10, 11])
    repeated, once = fts.cmeans(x, 2), fts.cmeans(np.unique(x), 2)
    np.testing.assert_allclose(repeated.centers, [0.1, 10.5], atol=0.01)
    np.testing.assert_allclose(once.centers, [0.5, 10.5], atol=0.01)


def test_fewer_distinct_values_than_sets():
    found = fts.cmeans([5, 7, 5, 5], 4)
    assert found.centers.tolist() == [5, 5, 7, 7]
    np.testing.assert_allclose(found.memberships[1], [0, 0, 0.5, 0.5], atol=1e-15)
    assert found.objective == pytest.approx(0)
    assert fts.cmeans([3], 2).centers.tolist() == [3, 3]


def test_centers_are_sorted_with_their_memberships_and_the_input_is_kept():
    x, start = np.array([1.0, 2, 11, 12]), np.array([20.0, 0])
    found = fts.cmeans(x, 2, start=start)
    assert found.memberships.argmax(axis=1).tolist() == [0, 0, 1, 1]
    assert x.tolist() == [1, 2, 11, 12] and start.tolist() == [20, 0]


def test_labels_are_ignored():
    assert fts.cmeans(pd.Series([2, 1], index=["b", "a"]), 2).centers.tolist() == [1, 2]


@pytest.mark.parametrize("scale", [-1, 1e-200, 1e140])
def test_any_sign_and_scale(scale):
    x = np.array([1, 2, 3, 11, 12, 13])
    centers = np.sort(fts.cmeans(x * scale, 2).centers / scale)
    np.testing.assert_allclose(centers, fts.cmeans(x, 2).centers, rtol=1e-5)


@given(st.lists(st.integers(-50, 50), min_size=1, max_size=30), st.integers(1, 8))
def test_memberships_sum_to_one_and_the_objective_never_rises(x, n_sets):
    early, late = (fts.cmeans(x, n_sets, max_iter=rounds, tol=0) for rounds in (2, 5))
    np.testing.assert_allclose(late.memberships.sum(axis=1), 1)
    assert late.objective <= early.objective + 1e-9


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"x": np.array([1, np.nan])}, "x has a missing value"),
        ({"x": np.array([])}, "x is empty"),
        ({"x": np.ones((3, 2))}, "one column"),
        ({"n_sets": 0}, "n_sets"),
        ({"n_sets": 10**6}, "limit of 1,000"),
        ({"max_iter": 0}, "max_iter"),
        ({"tol": -1}, "tol"),
        ({"start": [1, 2, 3]}, "each of 2 sets; got 3"),
    ],
)
def test_bad_input(change, message):
    with pytest.raises(ValueError, match=message):
        fts.cmeans(**{"x": [1, 2, 3], "n_sets": 2} | change)
