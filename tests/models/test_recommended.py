import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fts
from fts.models.recommended import FuzzySmoother, smooth

periods = st.sampled_from([1, 2, 4, 7, 12])
whole_numbers = st.lists(st.integers(-3, 3) | st.integers(-(10**9), 10**9), min_size=2, max_size=40)
counts = st.lists(st.just(0) | st.integers(0, 1000), min_size=2, max_size=40)


@pytest.mark.parametrize("rate", [0.05, 0.4, 1])
def test_smoothing_is_that_of_pandas(rate):
    y = fts.datasets.enrollments()
    np.testing.assert_allclose(smooth(y.to_numpy(), rate), y.ewm(alpha=rate).mean())


@pytest.mark.parametrize("rate", [0.05, 0.4, 1])
def test_smoothing_is_that_of_pandas_long_after_the_start(rate):
    y = fts.datasets.mxn_usd()
    np.testing.assert_allclose(smooth(y.to_numpy(), rate), y.ewm(alpha=rate).mean(), rtol=1e-12)


def test_two_values_by_hand():
    # The roots are 2 and 3. Every rate misses by 1, so all six weigh the same. The series is fully
    # steady, its changes 0 and 1 have the running mean 1 / 1.7, and one error teaches no rule.
    level = 2 + np.mean([1 / (2 - rate) for rate in (0.05, 0.1, 0.2, 0.4, 0.7, 1)])
    expected = (level + np.array([1, 1.95]) / 1.7) ** 2
    np.testing.assert_allclose(fts.recommended().fit([4, 9]).forecast(2), expected)


def test_steadiness_counts_moves_and_ignores_their_size():
    assert FuzzySmoother().fit([1, 2, 3, 4, 3.5, 5, 6, 7, 8, 9, 10]).steady_ == pytest.approx(5 / 7)
    after_a_jump = FuzzySmoother().fit([10] * 40 + [50])
    assert after_a_jump.steady_ == 0
    assert after_a_jump.forecast(20).between(10, 50).all()


def test_the_rules_learn_what_smoothing_cannot():
    chaos = [0.3]
    for _ in range(299):
        chaos.append(3.9 * chaos[-1] * (1 - chaos[-1]))
    error = fts.backtest({"Recipe": fts.recommended()}, chaos, 100).loc["Recipe", "RMSE"]
    line = np.polyval(np.polyfit(chaos[199:-1], chaos[200:], 1), chaos[199:-1])
    assert error < fts.metrics.rmse(chaos[200:], line)  # the best line, even with hindsight


def test_a_random_walk_is_forecast_about_as_well_as_naive():
    walk = np.random.default_rng(0).normal(size=3000).cumsum()
    errors = fts.backtest({"Recipe": fts.recommended()}, walk, 1000)["RMSE"]
    assert errors["Recipe"] < 1.02 * errors["Naive"]


@given(whole_numbers, periods)
def test_any_series_gets_finite_forecasts_that_agree(values, period):
    model = fts.recommended(period).fit(values)
    ahead, predicted = model.forecast(15), model.predict([*values, 0])
    assert np.isfinite(ahead).all() and np.isfinite(predicted.iloc[1:]).all()
    assert ahead.iloc[0] == pytest.approx(predicted.iloc[-1], rel=1e-9, abs=1e-9)


@given(counts, periods)
def test_counts_are_never_forecast_below_zero(values, period):
    model = fts.recommended(period).fit(values)
    assert model.forecast(30).min() >= 0 and model.predict().min() >= 0


@pytest.mark.parametrize("scale", [1e-200, 1e140])
@pytest.mark.parametrize("shift", [0, -20])
def test_units_do_not_matter(scale, shift):
    y = fts.datasets.sbi_rate() + shift
    scaled = fts.recommended(12).fit(y * scale).forecast(12) / scale
    pd.testing.assert_series_equal(scaled, fts.recommended(12).fit(y).forecast(12), rtol=1e-9)


@pytest.mark.parametrize("period", [0, -4, 2.5, "12", True, None, 10**9])
def test_a_bad_period_is_named(period):
    with pytest.raises(ValueError, match="period"):
        fts.recommended(period)
