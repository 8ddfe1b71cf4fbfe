import numpy as np
import pytest
from arch import arch_model

import fts
from fts.models import garch

RETURNS = 100 * np.log(fts.datasets.mxn_usd()).diff().dropna()
TRAIN = RETURNS.loc[:"2017"]
KINDS = ["GARCH", "EGARCH", "APARCH"]


def deviation(band):
    return (band["upper"] - band["center"]) / 1.959964


@pytest.mark.parametrize("kind", KINDS)
def test_agrees_with_plain_arch(kind):
    settings = {"vol": kind, "o": int(kind != "GARCH")}
    fitted = arch_model(TRAIN, **settings).fit(disp="off")
    expected = arch_model(RETURNS, **settings).fix(fitted.params).conditional_volatility
    model = fts.GARCH(kind).fit(TRAIN / 100)
    assert 100 * model.mean_ == pytest.approx(fitted.params["mu"], abs=0.001)
    found = 100 * deviation(model.predict_interval(RETURNS / 100))
    np.testing.assert_allclose(found.loc["2018":], expected.loc["2018":], rtol=0.01)


def test_later_steps_follow_the_recursion():
    model = fts.GARCH().fit(TRAIN)
    _, omega, a, b = model.parameters_
    variance = deviation(model.forecast_interval(20)).to_numpy() ** 2 / TRAIN.var(ddof=0)
    np.testing.assert_allclose(variance[1:], omega + (a + b) * variance[:-1], rtol=1e-6)


@pytest.mark.parametrize("kind", KINDS[1:])
def test_simulated_steps(kind):
    first, again, other = (fts.GARCH(kind, seed=s).fit(TRAIN) for s in (0, 0, 1))
    band = first.forecast_interval(5)
    assert band.equals(again.forecast_interval(5))
    assert not band.equals(other.forecast_interval(5))
    # Variance is persistent, so five days on it is still near the first day's.
    np.testing.assert_allclose(deviation(band), deviation(band).iloc[0], rtol=0.1)
    with pytest.raises(ValueError, match="limit of 1,000"):
        first.forecast_interval(1001)


@pytest.mark.parametrize("kind", KINDS)
def test_the_start_of_the_variance_does_not_look_ahead(kind):
    model, y = fts.GARCH(kind).fit(TRAIN), TRAIN.iloc[:60]
    changed = y.where(np.arange(60) < 5, 1e4)
    assert model.predict_interval(y)[:6].equals(model.predict_interval(changed)[:6])


def test_no_convergence_says_what_to_do(monkeypatch):
    monkeypatch.setattr(garch, "MOST_ITERATIONS", 1)
    with pytest.raises(ValueError, match="did not converge.*more data"):
        fts.GARCH().fit(TRAIN)
