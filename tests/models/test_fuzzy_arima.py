import numpy as np
import pandas as pd
import pytest

import fts
from fts import FuzzyARIMA

RATES = fts.datasets.ntd_usd()
TRAIN = RATES.iloc[:30]
WALK = pd.Series(100 + np.random.default_rng(0).normal(0.2, 1, 120).cumsum())


def half(band):
    return (band["upper"] - band["center"]).to_numpy()


def test_defaults_give_equation_19_and_the_forecasts_of_table_1():
    model = FuzzyARIMA().fit(TRAIN)
    np.testing.assert_allclose(model.centers_[["ar1", "ar2"]], [0.499, -0.519], atol=0.0005)
    printed = fts.datasets.printed("fuzzy-arima-table1")["arima"].dropna()
    np.testing.assert_allclose(model.predict()[pd.to_datetime(printed.index)], printed, atol=0.005)


@pytest.mark.parametrize("drop", [0, 1, 2])
def test_the_spread_is_the_largest_remaining_ratio(drop):
    # Lag 1 has the smaller PACF, so it takes the whole spread.
    model = FuzzyARIMA(drop=drop).fit(TRAIN)
    ratios = ((TRAIN - model.predict()).abs() / TRAIN.shift()).nlargest(drop + 1)
    np.testing.assert_allclose(model.spreads_, [0, ratios.iloc[-1], 0], atol=1e-12)
    assert model.dropped_.equals(ratios.index[:drop])


def test_each_objective_is_best_by_its_own_measure():
    tseng, tanaka = (FuzzyARIMA(objective=name).fit(TRAIN) for name in ("tseng", "tanaka"))
    assert np.nansum(half(tanaka.predict_interval())) < np.nansum(half(tseng.predict_interval()))
    pacf = [0, 0.35, 0.4815]  # from the ACF, 0.35 and -0.3
    assert tseng.spreads_ @ pacf < tanaka.spreads_ @ pacf


@pytest.mark.parametrize("order", [(2, 0, 0), (0, 0, 1), (1, 1, 1), ([1, 3], 2, [2]), (0, 1, 2)])
@pytest.mark.parametrize("h", [0, 0.6])
def test_the_least_training_membership_is_h(order, h):
    band = FuzzyARIMA(order, h).fit(WALK).predict_interval().dropna()
    membership = 1 - (WALK[band.index] - band["center"]).abs() / half(band)
    assert membership.min() == pytest.approx(h, abs=1e-9)


@pytest.mark.parametrize("order", [(0, 0, 1), (1, 1, 1), ([1, 3], 2, [2])])
def test_later_steps_treat_forecasts_as_observations(order):
    model = FuzzyARIMA(order, widen=False).fit(WALK)
    extended = pd.concat([WALK, model.forecast(6)])
    np.testing.assert_allclose(model.predict_interval(extended)[-6:], model.forecast_interval(6))


def test_differences_answer_in_levels():
    inside = FuzzyARIMA((1, 1, 1), constant=True).fit(WALK)
    outside = fts.Differenced(FuzzyARIMA((1, 0, 1))).fit(WALK)
    np.testing.assert_allclose(inside.predict_interval(), outside.predict_interval())
    np.testing.assert_allclose(inside.forecast(5), outside.forecast(5))


def test_a_random_walk_band_grows_linearly():
    # Changes 1, -2, 3: the constant's spread is 3.
    model = FuzzyARIMA((0, 1, 0), fuzzy_constant=True).fit([5, 6, 4, 7])
    np.testing.assert_allclose(model.forecast_interval(3), [[4, 7, 10], [1, 7, 13], [-2, 7, 16]])


def test_growth_by_hand():
    # Lags 4, -2, 2 and values -2, 2, -2: center -16/24, spread 1/3, mean size of a lag 10/4.
    band = FuzzyARIMA((1, 0, 0), constant=False).fit([4, -2, 2, -2]).forecast_interval(300)
    np.testing.assert_allclose(band["center"][:2], [4 / 3, -8 / 9])
    np.testing.assert_allclose(half(band)[[0, 1, -1]], [2 / 3, 4 / 9 + 2.5 / 3, 2.5])


def test_an_infeasible_program_names_remedies_that_work():
    with pytest.raises(ValueError, match="infeasible: at position 20.*fuzzy_constant=True.*drop=1"):
        FuzzyARIMA((2, 1, 0)).fit(TRAIN)
    assert FuzzyARIMA((2, 1, 0), drop=1).fit(TRAIN).dropped_.tolist() == [TRAIN.index[20]]
    band = FuzzyARIMA((2, 1, 0), fuzzy_constant=True).fit(TRAIN).predict_interval()
    assert fts.metrics.coverage(TRAIN, band) == 1


def test_a_perfect_fit_has_no_spread():
    model = FuzzyARIMA(drop=2).fit(np.arange(10, 101, 10))
    np.testing.assert_allclose(model.forecast_interval(2), [[110] * 3, [120] * 3])


def test_an_explosive_forecast_is_refused():
    with pytest.raises(ValueError, match="overflows.*fewer steps"):
        FuzzyARIMA((1, 0, 0)).fit(2.0 ** np.arange(12)).forecast(2000)


@pytest.mark.parametrize(
    ("settings", "message"),
    [({"h": 1}, "below 1.*h=0"), ({"drop": -1}, "drop"), ({"order": (0, 1, 0)}, "Add a lag")],
)
def test_bad_settings(settings, message):
    with pytest.raises(ValueError, match=message):
        FuzzyARIMA(**settings)


def test_dropping_more_than_there_is():
    with pytest.raises(ValueError, match="needs at least 36 observations"):
        FuzzyARIMA(drop=30).fit(TRAIN)
