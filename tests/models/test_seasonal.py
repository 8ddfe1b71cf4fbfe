import warnings

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.seasonal import seasonal_decompose

import fts
from fts.models.seasonal import Seasonal, seasonal_pattern

FACTORS = np.array([0.6, 1.5, 1.1, 0.8])


@pytest.fixture
def sales():
    noise = np.random.default_rng(0).normal(size=43)
    values = (100 + np.arange(43) + noise) * np.resize(FACTORS, 43)
    return pd.Series(values, pd.period_range("2000Q1", periods=43, freq="Q"))


@pytest.mark.parametrize("period", [4, 5, 12])
@pytest.mark.parametrize(("shift", "kind"), [(0, "multiplicative"), (-120, "additive")])
def test_the_plain_pattern_is_the_classical_decomposition(sales, period, shift, kind):
    values = sales.to_numpy() + shift
    pattern, multiplies = seasonal_pattern(values, period, fading=1, caution=0)
    assert multiplies == (kind == "multiplicative")
    expected = seasonal_decompose(values, kind, period=period).seasonal[:period]
    np.testing.assert_allclose(pattern, expected, atol=1e-10)


def test_a_clear_season_is_kept(sales):
    np.testing.assert_allclose(seasonal_pattern(sales.to_numpy(), 4)[0], FACTORS, atol=0.02)


def test_noise_seldom_passes_for_a_season():
    noise = np.random.default_rng(0).uniform(50, 150, size=(100, 72))
    assert sum(np.ptp(seasonal_pattern(row, 12)[0]) > 0 for row in noise) < 15


def test_recent_cycles_count_for_more():
    values = np.array([90.0, 110] * 10 + [50, 150] * 10)
    assert seasonal_pattern(values, 2, fading=1, caution=0)[0][1] == pytest.approx(1.3, abs=0.01)
    assert seasonal_pattern(values, 2, caution=0)[0][1] > 1.4


def test_two_cycles_are_enough_and_fewer_are_not():
    values = np.tile(-10 * FACTORS, 2) + np.arange(8)
    np.testing.assert_allclose(seasonal_pattern(values, 4)[0], [4, -5, -1, 2])
    assert seasonal_pattern(values[:7], 4)[0].tolist() == [1] * 4


def test_a_season_of_zeros_is_added_and_stops_at_zero():
    model = Seasonal(fts.Naive(), 4).fit([0, 0, 8, 12] * 6 + [0, 0, 8, 2])
    assert not model.multiplies_
    assert model.forecast(2).tolist() == [0, 0]


@pytest.mark.parametrize("start", [0, 1, 7, 30])
def test_labels_give_the_season_of_a_later_series(sales, start):
    model = Seasonal(fts.Naive(), 4).fit(sales.iloc[:30])
    ahead, expected = model.forecast(2), model.predict(sales).iloc[start + 1 :]
    pd.testing.assert_series_equal(model.predict(sales.iloc[start:]).iloc[1:], expected)
    assert f"{expected.iloc[0]:.7g}" in model.explain(expected.index[0], sales.iloc[start:])
    pd.testing.assert_series_equal(model.forecast(2), ahead)
    assert fts.metrics.mape(sales, expected) < 2


def test_labels_give_the_season_of_an_earlier_series(sales):
    assert fts.metrics.mape(sales, Seasonal(fts.Naive(), 4).fit(sales.iloc[5:]).predict(sales)) < 2


def test_a_series_whose_season_is_unknown_is_refused(sales):
    with pytest.raises(ValueError, match="starts at 2008Q4, so its season is unknown"):
        Seasonal(fts.Naive(), 4).fit(sales.iloc[:30]).predict(sales.iloc[35:])


def test_a_band_gets_the_season_too(sales):
    model = Seasonal(fts.FuzzyARIMA((1, 1, 0)), 4).fit(sales.iloc[:40])
    band = model.forecast_interval(3)
    np.testing.assert_allclose(band["center"], sales.iloc[40:], rtol=0.05)
    np.testing.assert_allclose(band.iloc[0], model.predict_interval(sales).iloc[40])
    with pytest.raises(ValueError, match="no band"):
        Seasonal(fts.Naive(), 4).fit(sales).forecast_interval()


def test_the_inner_model_warns_once_with_the_callers_labels(sales):
    model = Seasonal(fts.Chen(), 4).fit(sales.iloc[:20])
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        model.predict(sales)
    assert [(w.filename, "first at 2005" in str(w.message)) for w in caught] == [(__file__, True)]
