"""What every model shares: checked input, labelled output and explanations.

A model supplies `_fit`, `_predict` and `_explain`, which see plain arrays, and says through
`_lags` and `_memory` how much history it needs and uses.
"""

import inspect
import warnings
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any, Self

import numpy as np
import pandas as pd

from fts.errors import NotFittedError, OutsideUniverseWarning, check_count
from fts.series import Floats, SeriesLike, as_series, future_index, show

MOST_STEPS = 100_000


class Explanation(str):
    """Text that a notebook shows as it would be printed."""

    def __repr__(self) -> str:
        return str(self)


class Model(ABC):
    """A forecaster. Settings go to the constructor; what `fit` learns ends in an underscore.

    A training series that never changes has nothing to teach, so its constant is the forecast.
    """

    has_band = False
    y_: pd.Series
    constant_: float | None
    universe_: tuple[float, float] | None

    _needs_variation = True
    _outside_advice = "For a series with a trend, forecast its changes: fts.Differenced(model)."

    @property
    def _lags(self) -> int:
        """How many values come before the first one that can be forecast."""
        return 1

    @property
    def _memory(self) -> int | None:
        """How many recent values a forecast depends on; None means all of them."""
        return self._lags

    @property
    def _min_length(self) -> int:
        return self._lags + 1

    @abstractmethod
    def _fit(self, values: Floats) -> None:
        """Learn from the training values. A model with fuzzy sets also sets `universe_`."""

    @abstractmethod
    def _predict(self, values: Floats) -> Floats:
        """Forecast position t from `values[:t]`, for t from `_lags` to `len(values)` inclusive."""

    @abstractmethod
    def _explain(self, history: Floats) -> list[str]:
        """The lines of reasoning that lead from `history` to the next forecast."""

    def _forecast(self, values: Floats, steps: int) -> Floats:
        """Several steps ahead: treat each forecast as the next observation."""
        path = np.concatenate([values, np.empty(steps)])
        for t in range(len(values), len(path)):
            start = 0 if self._memory is None else max(0, t - self._memory)
            path[t] = self._predict(path[start:t])[-1]
        return path[len(values) :]

    def fit(self, y: SeriesLike) -> Self:
        """Learn from the training series, forgetting any earlier fit, and return the model."""
        series = self._check(y)
        if len(series) < self._min_length:
            raise ValueError(
                f"{self!r} needs at least {self._min_length} observations; y has {len(series)}. "
                "Give it a longer series or simpler settings."
            )
        for name in [name for name in vars(self) if name.endswith("_")]:
            delattr(self, name)
        values = series.to_numpy()
        flat = self._needs_variation and np.ptp(values) <= 1e-13 * abs(values[-1])
        self.constant_ = float(values[-1]) if flat else None
        self.universe_ = None
        if not flat:
            self._fit(values)
        self.y_ = series
        self._warn_outside(series)
        return self

    def predict(self, y: SeriesLike | None = None) -> pd.Series:
        """Forecast each period of `y` from the periods before it, without fitting again.

        The result has the index of `y`, with NaN where there is too little history.
        With no argument, `y` is the training series.
        """
        series = self._observed(y)
        result = np.full(len(series), np.nan)
        if len(series) > self._lags:
            result[self._lags :] = self._one_step(series.to_numpy()[:-1])
        return pd.Series(result, index=series.index, name=series.name, copy=False)

    def forecast(self, steps: int = 1) -> pd.Series:
        """Forecast the `steps` periods after the training series."""
        index = self._future(steps)
        if self.constant_ is not None:
            return pd.Series(self.constant_, index=index, name=self.y_.name)
        return pd.Series(self._forecast(self.y_.to_numpy(), steps), index=index, name=self.y_.name)

    def explain(self, label: Any = None, y: SeriesLike | None = None) -> Explanation:
        """Show the reasoning behind the one-step forecast for the period `label`.

        The period is one of `y` (by default the training series) or the one just after it,
        which is also the default.
        """
        series = self._observed(y)
        index = series.index.append(future_index(series.index, 1))
        position = len(series) if label is None else _position(index, label)
        if position < self._lags:
            raise ValueError(
                f"There is no forecast for {show(index[position])}: {self!r} needs "
                f"{self._lags} earlier value(s). Choose a later period."
            )
        history = series.to_numpy()[:position]
        lines = [*self._reasons(history), f"Forecast: {self._one_step(history)[-1]:.7g}"]
        if position < len(series):
            lines[-1] += f" (actual: {series.iloc[position]:.7g})"
        return Explanation("\n  ".join([f"{self!r}, forecast for {show(index[position])}", *lines]))

    def _check(self, y: SeriesLike) -> pd.Series:
        return as_series(y)

    def _one_step(self, values: Floats) -> Floats:
        if self.constant_ is not None:
            return np.full(len(values) - self._lags + 1, self.constant_)
        return self._predict(values)

    def _reasons(self, history: Floats) -> list[str]:
        if self.constant_ is not None:
            return ["The training series is constant, so the fallback is that constant."]
        return self._explain(history)

    def _observed(self, y: SeriesLike | None) -> pd.Series:
        training = self.y_  # raises if the model is not fitted
        if y is None:
            return training
        series = self._check(y)
        self._warn_outside(series, stacklevel=4)
        return series

    def _future(self, steps: int) -> pd.Index:
        return future_index(self.y_.index, check_count("steps", steps, most=MOST_STEPS))

    def _inputs(self, series: pd.Series) -> pd.Series:
        """The values that the model's fuzzy sets have to cover."""
        return series

    def _warn_outside(self, series: pd.Series, stacklevel: int = 3) -> None:
        if self.universe_ is None:
            return
        (low, high), inputs = self.universe_, self._inputs(series)
        values = inputs.to_numpy()
        outside = (values < low) | (values > high)
        if outside.any():
            warnings.warn(
                f"{outside.sum()} value(s) outside the universe [{low:g}, {high:g}], the first at "
                f"{show(inputs.index[outside.argmax()])}, count as the nearest end set. "
                + self._outside_advice,
                OutsideUniverseWarning,
                stacklevel=stacklevel,
            )

    def __repr__(self) -> str:
        settings = [
            f"{name}={getattr(self, name)!r}"
            for name, parameter in inspect.signature(type(self)).parameters.items()
            if repr(getattr(self, name, parameter.default)) != repr(parameter.default)
        ]
        return f"{type(self).__name__}({', '.join(settings)})"

    if not TYPE_CHECKING:  # hidden so that mypy still reports misspelled attributes

        def __getattr__(self, name: str) -> Any:
            model = type(self).__name__
            if name.endswith("_") and not name.startswith("_"):
                if "y_" not in vars(self):
                    raise NotFittedError(f"This {model} is not fitted. Call fit(y) first.")
                if self.constant_ is not None:
                    raise NotFittedError(f"{model} has no {name}: its training series is constant.")
            raise AttributeError(f"{model!r} object has no attribute {name!r}")


class BandModel(Model):
    """A model that also gives a lower and an upper bound."""

    has_band = True

    @abstractmethod
    def _predict_band(self, values: Floats) -> Floats:
        """Like `_predict`, with the columns lower, center and upper."""

    @abstractmethod
    def _forecast_band(self, values: Floats, steps: int) -> Floats:
        """Like `_forecast`, with the columns lower, center and upper."""

    def predict_interval(self, y: SeriesLike | None = None) -> pd.DataFrame:
        """Like `predict`, with the columns `lower`, `center` and `upper`."""
        series = self._observed(y)
        band = np.full((len(series), 3), np.nan)
        if len(series) > self._lags:
            band[self._lags :] = self._one_step_band(series.to_numpy()[:-1])
        return _band_frame(band, series.index)

    def forecast_interval(self, steps: int = 1) -> pd.DataFrame:
        """Like `forecast`, with the columns `lower`, `center` and `upper`."""
        index = self._future(steps)
        if self.constant_ is not None:
            return _band_frame(np.full((steps, 3), self.constant_), index)
        return _band_frame(self._forecast_band(self.y_.to_numpy(), steps), index)

    def _one_step_band(self, values: Floats) -> Floats:
        if self.constant_ is not None:
            return np.full((len(values) - self._lags + 1, 3), self.constant_)
        return self._predict_band(values)


def check_model(name: str, model: object) -> None:
    """Refuse anything but a model; the usual slip is a class without its parentheses."""
    if not isinstance(model, Model):
        raise ValueError(f"{name} must be a model, such as fts.Chen(); got {model!r}.")


def _band_frame(band: Floats, index: pd.Index) -> pd.DataFrame:
    return pd.DataFrame(band, index=index, columns=["lower", "center", "upper"])


def _position(index: pd.Index, label: Any) -> int:
    try:
        found = np.atleast_1d(np.arange(len(index))[index.get_loc(label)])
    except (KeyError, TypeError, pd.errors.InvalidIndexError):
        found = np.array([])
    if len(found) != 1:
        raise ValueError(
            f"{label!r} does not name one period from {show(index[0])} to {show(index[-1])}. "
            "To explain a later period, also pass a series that reaches it: explain(label, y)."
        )
    return int(found[0])
