"""Run any model on changes and answer in levels."""

import numpy as np
import pandas as pd

from fts.errors import check_choice
from fts.models.base import Model
from fts.models.wrapper import Wrapper
from fts.series import Floats, SeriesLike, show


class Differenced(Wrapper):
    """Fit a copy of `model` to the changes of a series, or to its log returns if `log` is true.

    The fitted copy is `model_`. If it has a band, so has this model: several steps ahead, the
    bounds on the changes add up, which is the worst case and wider than a probability interval.

    >>> from fts import Chen
    >>> Differenced(Chen()).fit(range(10, 101, 10)).forecast(3).tolist()
    [110.0, 120.0, 130.0]
    """

    _outside_advice = "These are changes, as the model is Differenced; a wider universe holds them."

    def __init__(self, model: Model, log: bool = False) -> None:
        super().__init__(model)
        check_choice("log", log, (False, True))
        self.log = log

    @property
    def _lags(self) -> int:
        return self.model._lags + 1

    @property
    def _memory(self) -> int | None:
        return None if self.model._memory is None else self.model._memory + 1

    @property
    def _min_length(self) -> int:
        return self.model._min_length + 1

    def _check(self, y: SeriesLike) -> pd.Series:
        series = super()._check(y)
        if self.log and (series <= 0).any():
            raise ValueError(
                f"log=True needs positive values, but y is {series[series <= 0].iloc[0]:g} at "
                f"{show((series <= 0).idxmax())}. Use log=False."
            )
        return series

    def _changes(self, values: Floats) -> Floats:
        return np.diff(np.log(values) if self.log else values)

    def _levels(self, start: Floats, changes: Floats) -> Floats:
        if not self.log:
            return start + changes
        with np.errstate(over="ignore"):
            levels = start * np.exp(changes)
        if np.isinf(levels).any():
            raise ValueError("The forecast overflows. Ask for fewer steps, or use log=False.")
        return levels

    def _inputs(self, series: pd.Series) -> pd.Series:
        changes = pd.Series(self._changes(series.to_numpy()), index=series.index[1:])
        return self.model_._inputs(changes)

    def _fit(self, values: Floats) -> None:
        self._fit_copy(self._changes(values))

    def _predict(self, values: Floats) -> Floats:
        return self._levels(values[self._lags - 1 :], self.model_._one_step(self._changes(values)))

    def _forecast(self, values: Floats, steps: int) -> Floats:
        return self._levels(values[-1], self.model_.forecast(steps).to_numpy().cumsum())

    def _predict_band(self, values: Floats) -> Floats:
        band = self._banded()._one_step_band(self._changes(values))
        return self._levels(values[self._lags - 1 :, None], band)

    def _forecast_band(self, values: Floats, steps: int) -> Floats:
        band = self._banded().forecast_interval(steps).to_numpy()
        return self._levels(values[-1], band.cumsum(axis=0))

    def _explain(self, history: Floats) -> list[str]:
        changes = self._changes(history)
        change = self.model_._one_step(changes)[-1]
        back = f"{history[-1]:g} * exp({change:g})" if self.log else f"{history[-1]:g} + {change:g}"
        return [
            f"The model sees {'log returns' if self.log else 'changes'}, not levels.",
            *self.model_._reasons(changes),
            f"Back to a level: {back}",
        ]
