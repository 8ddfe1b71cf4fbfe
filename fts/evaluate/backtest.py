"""Score models on periods that they have not seen, always beside the naive forecast."""

import warnings
from collections.abc import Callable, Mapping
from contextlib import suppress
from copy import deepcopy
from functools import partial

import numpy as np
import pandas as pd

from fts.errors import OutsideUniverseWarning, check_count
from fts.evaluate import metrics
from fts.models.base import Model, check_model
from fts.models.naive import Naive
from fts.series import SeriesLike, as_series


def backtest(
    models: Mapping[str, Model],
    y: SeriesLike,
    test_size: int,
    refit: bool = False,
    multi_step: bool = False,
) -> pd.DataFrame:
    """Score copies of `models` on the last `test_size` periods of `y`, one row for each.

    By default a model is fitted once, on the earlier periods, and forecasts one step ahead.
    `refit=True` fits it again before every step (a rolling origin). `multi_step=True` forecasts
    the whole test period from the end of training.

    The last row is always "Naive". MAPE and sMAPE are in percent, and an undefined score is NaN.
    If a model fails or meets values outside its universe, a `note` column says so.

    >>> from fts import Chen
    >>> backtest({"Chen": Chen(3)}, [0, 3, 6] * 4, test_size=3)["MAE"].round(2).to_dict()
    {'Chen': 0.67, 'Naive': 4.0}
    """
    series = as_series(y)
    forecasts = backtest_forecasts(models, series, test_size, refit, multi_step)
    scores: dict[str, Callable[[pd.Series, pd.Series], float]] = {
        "MSE": metrics.mse,
        "RMSE": metrics.rmse,
        "MAE": metrics.mae,
        "MAPE": metrics.mape,
        "sMAPE": metrics.smape,
        "MASE": partial(metrics.mase, train=series.iloc[:-test_size]),
        "direction": metrics.direction_accuracy,
    }
    table = pd.DataFrame(np.nan, index=forecasts.columns, columns=list(scores))
    for name in forecasts.columns:
        for column, score in scores.items():
            with suppress(ValueError):  # an undefined score, or a failed model, stays NaN
                table.loc[name, column] = score(series, forecasts[name])
    if notes := forecasts.attrs["notes"]:
        table["note"] = [notes.get(name, "") for name in table.index]
    return table


def backtest_forecasts(
    models: Mapping[str, Model],
    y: SeriesLike,
    test_size: int,
    refit: bool = False,
    multi_step: bool = False,
) -> pd.DataFrame:
    """The forecasts that `backtest` scores, one column for each model and one for "Naive".

    The column of a model that fails is NaN. `attrs["notes"]` holds the notes, by model.
    """
    series = as_series(y)
    if check_count("test_size", test_size) >= len(series):
        raise ValueError(
            f"test_size={test_size} leaves none of the {len(series)} observations for training. "
            "Choose a smaller test_size."
        )
    if refit and multi_step:
        raise ValueError("refit and multi_step exclude each other. Choose one.")
    table = pd.DataFrame(index=series.index[-test_size:])
    notes = {}
    for name, model in _with_naive(models).items():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", OutsideUniverseWarning)
            try:
                table[name] = _held_out(deepcopy(model), series, test_size, refit, multi_step)
            except ValueError as error:
                table[name], notes[name] = np.nan, f"failed: {error}"
        for warning in caught:
            if warning.category is OutsideUniverseWarning:
                notes.setdefault(name, "left its universe")
            else:
                warnings.warn(warning.message, stacklevel=2)
    table.attrs["notes"] = notes
    return table


def _with_naive(models: Mapping[str, Model]) -> dict[str, Model]:
    if not isinstance(models, Mapping):
        raise ValueError('models must map names to models, as in {"Chen": fts.Chen()}.')
    for name, model in models.items():
        check_model(f"models[{name!r}]", model)
    if not isinstance(models.get("Naive", Naive()), Naive):
        raise ValueError('The name "Naive" is kept for the naive forecast. Choose another.')
    return {name: model for name, model in models.items() if name != "Naive"} | {"Naive": Naive()}


def _held_out(
    model: Model, series: pd.Series, test_size: int, refit: bool, multi_step: bool
) -> list[float]:
    split = len(series) - test_size
    if refit:
        return [model.fit(series.iloc[:t]).forecast(1).iloc[0] for t in range(split, len(series))]
    model.fit(series.iloc[:split])
    return (
        model.forecast(test_size) if multi_step else model.predict(series).iloc[split:]
    ).tolist()
