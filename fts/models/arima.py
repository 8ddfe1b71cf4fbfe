"""The statistical baseline: ARIMA by maximum likelihood, from statsmodels."""

import warnings
from numbers import Real
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from fts.models.base import BandModel
from fts.optimize.arma import Order, Terms, least_squares
from fts.series import Floats

MOST_ITERATIONS = 500
LONG = 10_000


def check_level(level: object) -> float:
    """Return the probability of a band as a float, or say what it may be."""
    if not isinstance(level, Real) or not 0 < float(level) < 1:
        raise ValueError(f"level must lie between 0 and 1, such as 0.95; got {level!r}.")
    return float(level)


def normal_band(center: Floats, deviation: Floats, level: float) -> Floats:
    """The columns lower, center and upper that hold `level` of a normal distribution."""
    half = -NormalDist().inv_cdf((1 - level) / 2) * deviation
    return np.column_stack([center - half, center, center + half])


class ARIMA(BandModel):
    """ARIMA by exact maximum likelihood, with a band meant to hold the share `level` of values.

    `order` is (p, d, q), where p and q may be lists of lags. `constant=None` includes a constant
    when d is 0; with d = 1, `constant=True` is a drift. The likelihood can have several peaks, so
    the search starts from the best of several least-squares fits. Beyond 10,000 values the two
    methods hardly differ, and a stationary least-squares fit is kept. The band assumes normal
    errors and takes the coefficients as known. Fitting gives `coefficients_`, by term, the errors'
    standard deviation `sigma_`, and `log_likelihood_`.

    >>> from fts.datasets import ntd_usd
    >>> ARIMA((2, 0, 0)).fit(ntd_usd().iloc[:30]).coefficients_.iloc[1:].round(2).to_dict()
    {'ar1': 0.51, 'ar2': -0.52}
    """

    def __init__(
        self, order: Order = (1, 1, 1), constant: bool | None = None, level: float = 0.95
    ) -> None:
        self._terms = Terms.of(order, constant)
        self.order = order
        self.constant = constant
        self.level = check_level(level)

    @property
    def _lags(self) -> int:
        return max(1, self._terms.d + self._terms.p)

    @property
    def _memory(self) -> int | None:
        return None if self._terms.ma else self._lags

    @property
    def _min_length(self) -> int:
        return self._lags + max(self._terms.count, self._terms.q) + 1

    def _sarimax(self, z: Floats, d: int, **options: Any) -> Any:
        from statsmodels.tsa.statespace.sarimax import SARIMAX

        terms = self._terms
        # statsmodels can constrain only a polynomial that skips no lag
        whole_ar, whole_ma = len(terms.ar) == terms.p, len(terms.ma) == terms.q
        return SARIMAX(
            z,
            order=(terms.p if whole_ar else terms.ar, d, terms.q if whole_ma else terms.ma),
            trend="c" if terms.constant else "n",
            enforce_stationarity=whole_ar,
            enforce_invertibility=whole_ma,
            **options,
        )

    def _fit(self, values: Floats) -> None:
        terms, first = self._terms, int(not self._terms.constant)
        # statsmodels sees numbers near 1, whatever the units
        self._origin = values.mean() if terms.constant or terms.d else 0.0
        w = np.diff(values - self._origin, terms.d)
        self._unit = np.abs(w).mean() or np.ptp(values)
        z = w / self._unit
        rough = least_squares(z, terms)
        found = terms.damped(rough, ar_too=True)
        found[0] = terms.constant * z.mean() * terms.polynomials(found)[0].sum()
        errors = terms.residuals(z, found)
        if terms.count and np.abs(errors).max() > 1e-9:
            model = self._sarimax(z, 0, concentrate_scale=True)
            if len(z) <= LONG or not np.allclose(found[1:], rough[1:]):
                found[first:] = _maximize(model, found[first:])
            result = model.filter(found[first:], return_ssm=True)
            variance, likelihood = result.scale, result.llf
        else:  # nothing to estimate, or a perfect fit, whose likelihood has no peak
            variance = max(float(np.mean(errors**2)), 1e-30)
            likelihood = -len(z) / 2 * (1 + np.log(2 * np.pi * variance))
        self._parameters = np.r_[found[first:], 1.0]
        self.sigma_ = float(np.sqrt(variance) * self._unit)
        self.log_likelihood_ = float(likelihood - len(z) * np.log(self._unit))
        level = 0 if terms.d else self._origin * terms.polynomials(found)[0].sum()
        found[0] = found[0] * self._unit + level
        self.coefficients_ = pd.Series(found, terms.names, name="coefficient")

    def _filtered(self, values: Floats, steps: int) -> Floats:
        """The Kalman filter's band for each value, and for `steps` more."""
        z = np.r_[(values - self._origin) / self._unit, np.full(steps, np.nan)]
        model = self._sarimax(z, self._terms.d, use_exact_diffuse=True)
        result = model.filter(self._parameters, return_ssm=True)
        center = self._origin + self._unit * result.forecasts[0]
        deviation = self.sigma_ * np.sqrt(np.abs(result.forecasts_error_cov[0, 0]))
        if not np.isfinite([center, deviation]).all():
            raise ValueError("The forecast overflows. Ask for fewer steps, or use d=1 in order.")
        return normal_band(center, deviation, self.level)

    def _predict_band(self, values: Floats) -> Floats:
        return self._filtered(values, 1)[self._lags :]

    def _forecast_band(self, values: Floats, steps: int) -> Floats:
        return self._filtered(values, steps)[len(values) :]

    def _predict(self, values: Floats) -> Floats:
        return self._predict_band(values)[:, 1]

    def _forecast(self, values: Floats, steps: int) -> Floats:
        return self._forecast_band(values, steps)[:, 1]

    def _explain(self, history: Floats) -> list[str]:
        lower, _, upper = self._predict_band(history)[-1]
        terms = ", ".join(f"{name} {value:g}" for name, value in self.coefficients_.items())
        return [
            f"Coefficients, after differencing {self._terms.d} time(s): {terms}",
            f"The Kalman filter applies them to the {len(history)} earlier value(s).",
            f"{100 * self.level:g}% band: {lower:g} to {upper:g}",
        ]


def _maximize(model: Any, start: Floats) -> Floats:
    """Climb the likelihood by its slope; where that stalls, as on a ridge, try without slopes."""
    for method in ("lbfgs", "powell"):
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            try:
                result = model.fit(
                    start, method=method, maxiter=MOST_ITERATIONS, disp=False, cov_type="none"
                )
            except np.linalg.LinAlgError:
                continue
            # Next to a unit root the filter can break down and report a likelihood of 0.
            sound = np.isfinite(result.llf) and (result.forecasts_error_cov > 0).all()
        if result.mle_retvals["converged"] and sound:
            return result.params
    raise ValueError(
        "The maximum-likelihood fit did not converge. Use a smaller order or a longer series, "
        "and difference a series that has a trend (d=1 in order)."
    )
