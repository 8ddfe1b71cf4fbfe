import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from skfuzzy import maxmin_composition

import fts

grades = st.floats(0, 1)


@given(arrays(float, (3, 4), elements=grades), arrays(float, (4, 5), elements=grades))
def test_composition_agrees_with_scikit_fuzzy(left, right):
    np.testing.assert_array_equal(fts.compose(left, right), maxmin_composition(left, right))


@pytest.mark.parametrize(
    ("memberships", "expected"),
    [
        ([1, 0.5, 0, 0], 10),
        ([0.2, 0.7, 0.7, 0.7], 30),
        ([1, 0.5, 1, 0], 20),
        ([0.5, 0.5, 0, 0.5], 70 / 3),
        ([0, 0, 0, 0], np.nan),
    ],
)
def test_the_three_defuzzification_rules(memberships, expected):
    np.testing.assert_allclose(fts.defuzzify(memberships, [10, 20, 30, 40]), expected)


def test_shapes_that_do_not_fit():
    with pytest.raises(ValueError, match="one row for each membership"):
        fts.compose([1, 0], np.eye(3))
    with pytest.raises(ValueError, match="one center for each membership"):
        fts.defuzzify([1, 0], [1, 2, 3])


def test_a_triangle_without_spread_is_a_crisp_number():
    assert fts.triangular([1, 2, 3], 2, 0).tolist() == [0, 1, 0]
    with pytest.raises(ValueError, match="spread"):
        fts.triangular(1, 2, -1)
