import numpy as np
import pytest
from scipy.special import logit

import fts

ZIGZAG = [10, 20, 30, 40, 50, 40, 30, 20] * 5


def test_outputs_are_scaled_and_weight_the_centers():
    model = fts.UnionNetwork(3, order=1).fit([10, 20, 30] * 3)
    biases = logit([0.87, 0.23, 0.02])  # the paper's example
    model.weights_ = np.r_[np.zeros(4), np.column_stack([np.zeros(3), biases]).ravel()]
    assert model.forecast(1).iloc[0] == pytest.approx((8.7 + 4.6 + 0.6) / 1.12)
    assert "Scaled to sum to 1: 0.78 0.21 0.02" in model.explain()


def test_the_union_by_hand():
    model = fts.UnionNetwork(2).fit([10, 20] * 4)
    assert "Their union: 0.94 0.69" in model.explain(y=[12, 16])


def test_a_cycle_is_learned_and_aligned():
    y = [10, 20, 30, 40] * 8
    model = fts.UnionNetwork(4, order=2, hidden=3).fit(y)
    np.testing.assert_allclose(model.predict().iloc[2:], y[2:], atol=0.01)


def test_a_rise_and_a_fall_get_the_same_forecast():
    model = fts.UnionNetwork(5, hidden=5).fit(ZIGZAG)
    rise, fall = (model.predict([*pair, 30]).iloc[-1] for pair in ([20, 30], [30, 20]))
    assert rise == fall
    assert rise == pytest.approx((5 * 40 + 4 * 10) / 9, abs=0.01)  # five rises, four falls


@pytest.mark.parametrize(("settings", "count"), [((12, 2, 1), 13 + 24), ((7, 5, 1), 8 + 14)])
def test_the_number_of_weights_does_not_depend_on_the_order(settings, count):
    assert fts.UnionNetwork(*settings, max_iter=1).fit(ZIGZAG).weights_.size == count


def test_a_value_outside_counts_as_the_nearest_end():
    model = fts.UnionNetwork(3, order=1, hidden=2).fit([10, 20, 30] * 5)
    with pytest.warns(fts.OutsideUniverseWarning):
        predicted = model.predict([1e6, -1e6, 20])
    np.testing.assert_allclose(predicted.iloc[1:], [10, 20], atol=0.01)


def test_one_example_and_fewer_values_than_sets():
    assert fts.UnionNetwork().fit([1, 2, 3]).predict().iloc[-1] == pytest.approx(3, abs=0.01)


def test_the_seed_matters():
    first, second = (fts.UnionNetwork(seed=seed, max_iter=2).fit(ZIGZAG) for seed in (0, 1))
    assert not np.allclose(first.weights_, second.weights_)


def test_a_huge_network_is_refused():
    with pytest.raises(ValueError, match="limit of 2,000"):
        fts.UnionNetwork(n_sets=100, hidden=100)
