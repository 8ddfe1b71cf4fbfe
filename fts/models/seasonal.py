"""Run any model on a series with its season taken out, and put the season back."""

import numpy as np
import pandas as pd

from fts.errors import check_count
from fts.models.base import MOST_STEPS, Model
from fts.models.wrapper import Wrapper
from fts.series import Floats, SeriesLike, future_index, show

FADING = 0.85  # the weight of a cycle, relative to the one after it
OLDEST = 1000  # cycles; earlier ones fade no further, since weights that underflow are slow
CAUTION = 2.0  # a pattern vanishes unless its variance is this many times that of its noise
SMALLEST_FACTOR = 0.1  # in a series with zeros; dividing by less would magnify the noise


def seasonal_pattern(
    values: Floats, period: int, fading: float = FADING, caution: float = CAUTION
) -> tuple[Floats, bool]:
    """One number for each season, and whether they are factors (or else terms to add).

    With `fading=1` and `caution=0` this is the classical decomposition.

    >>> seasonal_pattern(np.array([10.0, 30, 10, 30, 10, 30]), 2)
    (array([0.5, 1.5]), True)
    """
    n = len(values)
    if period == 1 or n < 2 * period or np.ptp(values) == 0:
        return np.ones(period), True
    window = np.ones(period) if period % 2 else np.r_[0.5, np.ones(period - 1), 0.5]
    trend = np.convolve(values, window / period, "valid")
    times = period // 2 + np.arange(len(trend))
    if n < 3 * period:  # too short to lose half a cycle at each end, so the trend is a line
        times, trend = np.arange(n), np.polyval(np.polyfit(times, trend, 1), np.arange(n))
    seasons, weights = times % period, fading ** np.minimum((n - times) / period, OLDEST)
    totals = np.bincount(seasons, weights)

    def shrunk(gaps: Floats, factors: bool) -> Floats:
        means = np.bincount(seasons, weights * gaps) / totals
        pattern = means / means.mean() - 1 if factors else means - means.mean()
        size = np.abs(pattern).max()
        if size == 0:
            return pattern
        scatter = (gaps - (np.bincount(seasons, gaps) / np.bincount(seasons))[seasons]) / size
        variance = scatter @ scatter / (len(gaps) - period)
        noise = variance * np.mean(np.bincount(seasons, weights**2) / totals**2)
        return pattern * max(0, 1 - caution * noise / np.var(pattern / size, ddof=1))

    if values.min() >= 0 and trend.min() > 0 and (weights * values[times]).any():
        factors = 1 + shrunk(values[times] / trend, factors=True)
        if factors.min() > (1e-6 if values.min() > 0 else SMALLEST_FACTOR):
            return factors, True
    return shrunk(values[times] - trend, factors=False), False


class Seasonal(Wrapper):
    """Fit a copy of `model` to a series without its season, which repeats every `period` values.

    Each value is compared with the mean of the cycle around it, and the gaps are averaged by
    season. Recent cycles count for more, and a pattern shrinks toward none as far as noise could
    explain it. Less than two cycles give no pattern. `pattern_` starts at the first training
    value. It holds factors if `multiplies_` is true, and terms to add if the series has negative
    values or a season of zeros; those never take a series below zero for the first time.

    Seasons are counted by row, so no row may be missing. `predict` finds the season of a series'
    first value by its label. The fitted copy is `model_`. If it has a band, so has this model.

    >>> from fts import Naive
    >>> Seasonal(Naive(), 2).fit([10, 30, 10, 30, 10, 30]).forecast(3).round(9).tolist()
    [10.0, 30.0, 10.0]
    """

    _start = 0  # the position, counted from the start of training, of the series being predicted

    def __init__(self, model: Model, period: int) -> None:
        super().__init__(model)
        self.period = check_count("period", period, most=MOST_STEPS)

    @property
    def _lags(self) -> int:
        return self.model._lags

    @property
    def _memory(self) -> int | None:
        return None

    @property
    def _min_length(self) -> int:
        return self.model._min_length

    def _check(self, y: SeriesLike) -> pd.Series:
        return self.model._check(y)

    def _observed(self, y: SeriesLike | None) -> pd.Series:
        training, self._start = self.y_, 0
        if y is None:
            return training
        series = self._check(y)
        if isinstance(y, pd.Series | pd.DataFrame) and np.ptp(self.pattern_) > 0:
            self._start = _offset(training.index, series.index)
        self._warn_outside(series, stacklevel=4)
        return series

    def _season(self, first: int, count: int) -> Floats:
        return self.pattern_[(first + np.arange(count)) % self.period]

    def _remove(self, values: Floats) -> Floats:
        season = self._season(self._start, len(values))
        return values / season if self.multiplies_ else values - season

    def _restore(self, forecasts: Floats, first: int, lowest: Floats | float) -> Floats:
        season = self._season(first, forecasts.shape[-1])
        if self.multiplies_:
            return forecasts * season
        return np.maximum(forecasts + season, np.where(lowest >= 0, 0, -np.inf))

    def _inputs(self, series: pd.Series) -> pd.Series:
        return self.model_._inputs(pd.Series(self._remove(series.to_numpy()), series.index))

    def _pattern(self, values: Floats) -> tuple[Floats, bool]:
        return seasonal_pattern(values, self.period)

    def _fit(self, values: Floats) -> None:
        self._start = 0
        self.pattern_, self.multiplies_ = self._pattern(values)
        self._fit_copy(self._remove(values))
        self._outside_advice = self.model_._outside_advice

    def _predict(self, values: Floats) -> Floats:
        lowest = np.minimum.accumulate(values)[self._lags - 1 :]
        forecasts = self.model_._one_step(self._remove(values))
        return self._restore(forecasts, self._start + self._lags, lowest)

    def _forecast(self, values: Floats, steps: int) -> Floats:
        return self._restore(self.model_.forecast(steps).to_numpy(), len(values), values.min())

    def _predict_band(self, values: Floats) -> Floats:
        lowest = np.minimum.accumulate(values)[self._lags - 1 :]
        band = self._banded()._one_step_band(self._remove(values))
        return self._restore(band.T, self._start + self._lags, lowest).T

    def _forecast_band(self, values: Floats, steps: int) -> Floats:
        band = self._banded().forecast_interval(steps).to_numpy()
        return self._restore(band.T, len(values), values.min()).T

    def _explain(self, history: Floats) -> list[str]:
        adjusted = self._remove(history)
        forecast = self.model_._one_step(adjusted)[-1]
        season = self._season(self._start + len(history), 1)[0]
        return [
            f"Without its season, the last value is {adjusted[-1]:g}.",
            *self.model_._reasons(adjusted),
            f"The season put back: {forecast:g} {'*' if self.multiplies_ else '+'} {season:g}",
        ]


def _offset(training: pd.Index, index: pd.Index) -> int:
    """How many periods after the start of `training` does `index` start?"""
    if index[0] in training:
        return int(training.get_indexer(index[:1])[0])
    if training[0] in index:
        return -int(index.get_indexer(training[:1])[0])
    if future_index(training, 1)[0] == index[0]:
        return len(training)
    raise ValueError(
        f"y starts at {show(index[0])}, so its season is unknown. Pass a series that overlaps "
        f"the training series, {show(training[0])} to {show(training[-1])}, or follows it directly."
    )
