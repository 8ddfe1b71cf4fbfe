"""Medina Reyes, Cruz Aké and Cabrera Llanos (2020): choose one of fuzzy ARIMA's three values."""

import numpy as np
import pandas as pd

from fts.fuzzy.partition import Partition, check_partition, resolve_partition
from fts.fuzzy.sets import set_names
from fts.models.base import Model
from fts.models.fuzzy_arima import FuzzyARIMA
from fts.optimize.arma import Order
from fts.series import Floats, Ints, SeriesLike, as_series

MOST_SETS = 1000  # the possibility matrix has the square of this many cells
CANDIDATES = ["lower", "center", "upper"]
PREFERENCE = np.array([1, 0, 2])  # who wins a tie


def two_stage_partition(y: SeriesLike, universe: tuple[float, float] | None = None) -> Partition:
    """Cut the universe into seven equal intervals, then cut the two fullest into seven again.

    The universe is the range of `y` unless given. Of equally full intervals, the lower is cut.

    >>> two_stage_partition([0, 1, 8, 9, 49]).edges.tolist()[12:]
    [12.0, 13.0, 14.0, 21.0, 28.0, 35.0, 42.0, 49.0]
    """
    values = as_series(y).to_numpy()
    low, high = universe or (values.min(), values.max())
    coarse = Partition.equal(low, high, 7)
    fullest = np.argsort(-np.bincount(coarse.locate(values), minlength=7), kind="stable")[:2]
    fine = [np.linspace(coarse.edges[i], coarse.edges[i + 1], 8) for i in fullest]
    return Partition(np.unique(np.concatenate([coarse.edges, *fine])))


class HybridFuzzyARIMA(FuzzyARIMA):
    """Forecast the lower, center or upper value of `FuzzyARIMA`, whichever is in the likeliest set.

    The likeliest set is the one that most often followed the latest value's set in training.
    `possibility_` holds those shares, a row for each set. Ties go to the center, then to the lower
    value. A bound outside the universe is in no set and is never chosen. If no candidate's set has
    ever followed, the fallback is the center.

    The method is meant for returns, and takes the series as it comes. For prices, use
    `Differenced(HybridFuzzyARIMA(), log=True)`, which is the paper's setup and answers in prices.
    Given levels, it lays its sets on the levels, as `Chen` does, and warns when they leave the
    universe. With d above 0 in `order`, the sets lie on the differences.

    `partition=None` is `two_stage_partition`, with 19 sets; a count or a `Partition` also works.
    The other settings and the band are those of `FuzzyARIMA`, so `center` is the ARIMA forecast.
    On returns that band is usually so wide that the center is chosen; see `fuzzy_constant`.
    A training period whose lags are all 0, as after an unchanged price, has no band to choose
    from: it is left out of the program and listed in `dropped_`. Several steps ahead, each choice
    is taken for an observation, while the band stays around the ARIMA path.

    >>> model = HybridFuzzyARIMA(partition=3).fit([1, 2, 3, 1, 2, 3, 1, 2, 1])
    >>> model.possibility_.round(2).tolist()
    [[0.0, 1.0, 0.0], [0.33, 0.0, 0.67], [1.0, 0.0, 0.0]]
    """

    _skips_unreachable = True

    def __init__(
        self,
        order: Order = (1, 0, 0),
        partition: int | Partition | None = None,
        h: float = 0.0,
        objective: str = "tseng",
        drop: int = 0,
        constant: bool | None = None,
        fuzzy_constant: bool = False,
    ) -> None:
        super().__init__(order, h, objective, drop, constant, fuzzy_constant)
        self.partition = None if partition is None else check_partition(partition, MOST_SETS)

    @property
    def _lags(self) -> int:
        return max(super()._lags, self._terms.d + 1)

    def _inputs(self, series: pd.Series) -> pd.Series:
        d = self._terms.d
        return pd.Series(np.diff(series.to_numpy(), d), index=series.index[d:])

    def _fit(self, values: Floats) -> None:
        super()._fit(values)
        w = np.diff(values, self._terms.d)
        if not isinstance(self.partition, Partition) and np.ptp(w) <= 1e-12 * np.abs(w).max():
            margin = np.abs(w).max() or np.abs(values).max()
            self.partition_ = Partition([w[0] - margin, w[0] + margin])  # equal differences
        elif self.partition is None:
            self.partition_ = two_stage_partition(w)
        else:
            self.partition_ = resolve_partition(self.partition, w)
        self.universe_ = (self.partition_.edges[0], self.partition_.edges[-1])
        states, size = self.partition_.locate(w), len(self.partition_)
        counts = np.bincount(states[:-1] * size + states[1:], minlength=size**2).reshape(size, -1)
        self.possibility_ = counts / np.maximum(counts.sum(axis=1, keepdims=True), 1)

    def _shares(self, values: Floats, band: Floats) -> tuple[Ints, Ints, Floats]:
        """For each forecast: the latest set, the candidates' sets, and how often those followed."""
        d, edges = self._terms.d, self.partition_.edges
        latest = self.partition_.locate(np.diff(values, d)[self._lags - d - 1 :])
        candidates = band - self._known_part(values)[:, None]
        sets = self.partition_.locate(candidates)
        outside = (candidates < edges[0]) | (candidates > edges[-1])
        sets[outside & [True, False, True]] = -1
        return latest, sets, np.where(sets < 0, 0, self.possibility_[latest[:, None], sets])

    def _predict(self, values: Floats) -> Floats:
        band = self._predict_band(values)
        return band[np.arange(len(band)), _choose(self._shares(values, band)[2])]

    def _forecast(self, values: Floats, steps: int) -> Floats:
        self._path(values, steps)  # refuses a horizon at which the ARIMA path overflows
        return Model._forecast(self, values, steps)

    def _explain(self, history: Floats) -> list[str]:
        band = self._predict_band(history)
        latest, sets, shares = (part[-1] for part in self._shares(history, band))
        lines = [*super()._explain(history), f"The latest set is {set_names(latest)}."]
        for name, value, where, share in zip(CANDIDATES, band[-1], sets, shares, strict=True):
            place = "outside the universe" if where < 0 else f"in {set_names(where)}"
            lines.append(f"{name}: {value:g}, {place}, possibility {share:.3f}")
        if not shares.any():
            return [*lines, "None of these sets has followed, so the fallback is the center."]
        return [*lines, f"Chosen: {CANDIDATES[_choose(shares)]}"]


def _choose(shares: Floats) -> Ints:
    return PREFERENCE[shares[..., PREFERENCE].argmax(axis=-1)]
