import numpy as np
import pytest
from scipy.signal import lfilter
from statsmodels.tsa.arima.model import ARIMA as Reference

import fts
from fts.models import arima

ARMA = 5 + lfilter([1, 0.4], [1, -0.6], np.random.default_rng(0).normal(size=220))


@pytest.mark.parametrize(
    ("order", "constant", "trend"),
    [((1, 0, 1), None, "c"), ((1, 1, 1), True, "t"), ((2, 1, 0), None, "n")],
)
def test_agrees_with_plain_statsmodels(order, constant, trend):
    y = ARMA.cumsum() if order[1] else ARMA
    model = fts.ARIMA(order, constant, level=0.8).fit(y[:200])
    fitted = Reference(y[:200], order=order, trend=trend).fit()
    # The two searches stop at slightly different places: allow a hundredth of the noise a step.
    assert model.log_likelihood_ == pytest.approx(fitted.llf, abs=0.01)
    np.testing.assert_allclose(model.predict(y)[5:], fitted.apply(y).predict()[5:], atol=0.01)
    ahead = model.forecast_interval(5)[["lower", "upper"]]
    np.testing.assert_allclose(ahead, fitted.get_forecast(5).conf_int(alpha=0.2), atol=0.05)


def test_a_long_series_keeps_the_least_squares_fit():
    y = lfilter([1], [1, -0.6], np.random.default_rng(1).normal(size=arima.LONG + 1))
    slope = fts.ARIMA((1, 0, 0), constant=False).fit(y).coefficients_["ar1"]
    assert slope == pytest.approx(y[1:] @ y[:-1] / (y[:-1] @ y[:-1]), rel=1e-10)


def test_a_random_walk_by_hand():
    band = fts.ARIMA((0, 1, 0)).fit([1, 3, 1, 3, 5]).forecast_interval(4)
    np.testing.assert_allclose(band["center"], 5)
    np.testing.assert_allclose(band["upper"] - 5, 1.959964 * 2 * np.sqrt([1, 2, 3, 4]), rtol=1e-6)


def test_coefficients_are_in_the_units_of_the_series():
    model = fts.ARIMA((1, 0, 0)).fit(1000 * ARMA)
    constant, slope = model.coefficients_
    assert model.forecast(1).item() == pytest.approx(constant + slope * 1000 * ARMA[-1])


def test_finds_the_peak_of_the_hybrid_paper_unaided():
    returns = np.log(fts.datasets.mxn_usd().loc[:"2017"]).diff().dropna()
    found = fts.ARIMA((4, 0, [1, 4, 6]), constant=False).fit(returns).coefficients_
    printed = fts.datasets.printed("hybrid-table3")["center"]
    np.testing.assert_allclose(found[printed.index], printed, atol=0.01)  # the next peak is 1.3 off


@pytest.mark.parametrize("model", [fts.ARIMA(), fts.ARIMA((0, 2, 1)), fts.ARIMA(constant=True)])
def test_a_straight_line_goes_on(model):
    np.testing.assert_allclose(model.fit(range(10, 101, 10)).forecast(2), [110, 120], atol=0.1)


def test_no_convergence_says_what_to_do(monkeypatch):
    monkeypatch.setattr(arima, "MOST_ITERATIONS", 1)
    with pytest.raises(ValueError, match="did not converge. Use a smaller order"):
        fts.ARIMA((2, 0, 2)).fit(ARMA[:20])


@pytest.mark.parametrize("level", [0, 1, 95, np.nan])
def test_bad_levels(level):
    with pytest.raises(ValueError, match="level must lie between 0 and 1"):
        fts.ARIMA(level=level)
