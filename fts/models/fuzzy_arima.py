"""Tseng, Tzeng, Yu and Yuan (2001): an ARIMA model whose coefficients are triangular numbers."""

import numpy as np
import pandas as pd

from fts.errors import check_choice, check_count
from fts.models.base import BandModel
from fts.optimize.arma import Order, Terms, least_squares
from fts.optimize.possibilistic import check_h, least_spreads, unreachable
from fts.series import Floats


class FuzzyARIMA(BandModel):
    """Fit ARIMA by least squares, then give its coefficients the least spreads that hold the data.

    `order` is (p, d, q), where p and q may be lists of lags. `constant=None` includes a constant
    when d is 0. Every training value gets membership `h` or more, and the band is the whole
    triangle, so it is 1 / (1 - h) times as wide as at h = 0. The "tseng" `objective` weights each
    spread by the PACF or ACF at its lag; "tanaka" does not. `drop` boundary observations are left
    out of the program, one at a time, and listed in `dropped_`. `centers_` and `spreads_` are
    Series by term. MA terms are added, as in statsmodels; the paper subtracts them.

    The paper's constant is crisp. On changes or returns, a miss after lags near 0 then forces huge
    spreads, or makes the program infeasible. `fuzzy_constant=True` gives the constant a spread as
    well, which cures both.

    Several steps ahead, each step adds its own half-width, and the ARIMA equation carries the
    earlier ones forward with the worst signs. A lag not yet observed counts at the size of its
    forecast, or at its mean size in training if that is more. So the band levels off for a
    stationary model and grows linearly when d is 1. `widen=False` is the paper's rule, which
    takes each forecast for an observation and carries nothing forward.

    >>> from fts.datasets import ntd_usd
    >>> model = FuzzyARIMA().fit(ntd_usd().iloc[:30])
    >>> model.centers_.round(3).to_dict()
    {'constant': 28.094, 'ar1': 0.499, 'ar2': -0.519}
    >>> model.forecast_interval(1).round(3).to_numpy().tolist()
    [[27.512, 27.538, 27.565]]
    """

    _skips_unreachable = False

    def __init__(
        self,
        order: Order = (2, 0, 0),
        h: float = 0.0,
        objective: str = "tseng",
        drop: int = 0,
        constant: bool | None = None,
        fuzzy_constant: bool = False,
        widen: bool = True,
    ) -> None:
        self._terms = Terms.of(order, constant)
        check_choice("objective", objective, ("tseng", "tanaka"))
        check_choice("fuzzy_constant", fuzzy_constant, (False, True))
        check_choice("widen", widen, (False, True))
        if not (self._terms.ar or self._terms.ma or fuzzy_constant):
            raise ValueError(
                f"order={order!r} has no coefficient to make fuzzy. "
                "Add a lag, or pass fuzzy_constant=True."
            )
        self.order = order
        self.h = check_h(h)
        self.objective = objective
        self.drop = check_count("drop", drop, least=0)
        self.constant = constant
        self.fuzzy_constant = fuzzy_constant
        self.widen = widen

    @property
    def _lags(self) -> int:
        return max(1, self._terms.d + self._terms.p + self._terms.q)

    @property
    def _memory(self) -> int | None:
        return None if self._terms.ma else self._lags

    @property
    def _min_length(self) -> int:
        return self._lags + self._terms.count + self.drop + 1

    @property
    def dropped_(self) -> pd.Index:
        """The labels of the observations left out of the program, in the order they left."""
        return self.y_.index[self._dropped if self.constant_ is None else []]

    def _rows(self, values: Floats) -> tuple[Floats, Floats]:
        """The inputs of each forecast from `_lags` on, and the errors of all but the last."""
        w, start = np.diff(values, self._terms.d), self._lags - self._terms.d
        errors = self._terms.residuals(w, self.centers_.to_numpy())
        return self._terms.inputs(w, errors, start), errors[start:]

    def _fit(self, values: Floats) -> None:
        w, names = np.diff(values, self._terms.d), self._terms.names
        self.centers_ = pd.Series(least_squares(w, self._terms), names, name="center")  # Phase I
        x, errors = self._rows(values)
        errors[np.abs(errors) <= 1e-13 * np.abs(values).max()] = 0  # rounding, not error
        self._typical = np.abs(x).mean(axis=0)
        x = np.abs(x[:-1])
        x[:, 0] = self.fuzzy_constant
        weights = self._weights(w)

        def solve(without: list[int]) -> Floats:  # Phase II
            needs = errors.copy()
            needs[without] = 0
            return least_spreads(x, needs, self.h, weights)

        dropped = np.flatnonzero(unreachable(x, errors)).tolist()
        if len(dropped) > self.drop and not self._skips_unreachable:
            raise ValueError(
                f"The program is infeasible: at position {dropped[0] + self._lags} of y (counting "
                "from 0) every lag is 0 and the error is not, so no spreads can reach it. Pass "
                f"fuzzy_constant=True, add a lag, or leave out such periods: drop={len(dropped)}."
            )
        spreads, costs = solve(dropped), weights * x.sum(axis=0)
        while len(dropped) < self.drop:  # Phase III: drop the boundary point that helps most
            reach = (1 - self.h) * x @ spreads
            used = np.divide(np.abs(errors), reach, out=np.zeros(len(x)), where=reach > 0)
            used[dropped] = -1
            nearest = np.argsort(-used, kind="stable")[: len(names)].tolist()
            trials = {t: solve([*dropped, t]) for t in nearest if used[t] >= used.max() - 1e-6}
            dropped.append(min(trials, key=lambda t: costs @ trials[t]))
            spreads = trials[dropped[-1]]
        self.spreads_ = pd.Series(spreads, names, name="spread")
        self._dropped = [t + self._lags for t in dropped]

    def _weights(self, w: Floats) -> Floats:
        """Equation (16). It has no weight for a constant, which we price as the cheapest lag."""
        terms = self._terms
        if self.objective == "tanaka" or np.ptp(w) == 0 or not (terms.ar or terms.ma):
            return np.ones(len(terms.names))
        from statsmodels.tsa.stattools import acovf, levinson_durbin

        longest = max(terms.p, terms.q)
        covariances = acovf((w - w.mean()) / np.ptp(w), fft=False, nlag=longest)
        acf, pacf = covariances / covariances[0], levinson_durbin(covariances, longest, True)[2]
        weights = np.abs(np.r_[pacf[list(terms.ar)], acf[list(terms.ma)]])
        return np.r_[weights.min(), weights]

    def _predict(self, values: Floats) -> Floats:
        return self._predict_band(values)[:, 1]

    def _predict_band(self, values: Floats) -> Floats:
        x = self._rows(values)[0]
        center = x @ self.centers_.to_numpy() + self._known_part(values)
        return _band(center, np.abs(x) @ self.spreads_.to_numpy())

    def _known_part(self, values: Floats) -> Floats:
        """What turns a forecast of the d-th difference into a level: for d = 1, the last value."""
        padded, d = np.append(values, 0.0), self._terms.d
        return padded[self._lags :] - np.diff(padded, d)[self._lags - d :]

    def _forecast(self, values: Floats, steps: int) -> Floats:
        return self._path(values, steps)[0]

    def _path(self, values: Floats, steps: int) -> tuple[Floats, Floats]:
        """The centers of the next periods and their inputs, with every future error at 0."""
        terms, centers = self._terms, self.centers_.to_numpy()
        w = np.diff(values, terms.d)
        errors = np.r_[terms.residuals(w, centers), np.zeros(steps)]
        start, w = len(w), np.r_[w, np.zeros(steps)]
        with np.errstate(over="ignore", invalid="ignore"):
            for t in range(start, len(w)):
                w[t] = terms.inputs(w[:t], errors, t)[0] @ centers
            path = w[start:]
            for d in reversed(range(terms.d)):
                path = np.diff(values, d)[-1] + path.cumsum()
        return _finite(path), terms.inputs(w, errors, start)[:-1]

    def _forecast_band(self, values: Floats, steps: int) -> Floats:
        from scipy.signal import lfilter

        terms, (center, x) = self._terms, self._path(values, steps)
        if not self.widen:
            return _band(center, np.abs(x) @ self.spreads_.to_numpy())
        unseen = np.arange(steps)[:, None] >= np.array([0, *terms.ar, *terms.ma])
        sizes = np.maximum(np.abs(x), unseen * self._typical)
        ar, ma = terms.polynomials(self.centers_.to_numpy())
        with np.errstate(over="ignore", invalid="ignore"):
            effects = lfilter(ma, ar, np.eye(1, steps)[0])  # of one error on each later period
            for _ in range(terms.d):
                effects = effects.cumsum()
            half = np.convolve(np.abs(effects), sizes @ self.spreads_.to_numpy())[:steps]
            return _finite(_band(center, half))

    def _explain(self, history: Floats) -> list[str]:
        x, (lower, center, upper) = self._rows(history)[0][-1], self._predict_band(history)[-1]
        lines = [
            f"{name}: <{self.centers_[name]:g}, {self.spreads_[name]:g}> * {value:g}"
            for name, value in zip(self._terms.names, x, strict=True)
        ]
        if self._terms.d:
            lines.append(f"Back to a level: add {self._known_part(history)[-1]:g}")
        return [*lines, f"Sum: <{center:g}, {upper - center:g}>, from {lower:g} to {upper:g}"]


def _band(center: Floats, half: Floats) -> Floats:
    return np.column_stack([center - half, center, center + half])


def _finite(values: Floats) -> Floats:
    if not np.isfinite(values).all():
        raise ValueError(
            "The forecast overflows, because the fitted model is explosive. "
            "Ask for fewer steps, or difference the series (d=1 in order)."
        )
    return values
