"""Score one method on one series. A fit that fails is counted, and the naive forecast stands in."""

import time
import warnings
from collections.abc import Sequence
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd

import fts
from fts.series import LARGEST, Floats
from studies.m3.data import Case, book_series
from studies.m3.methods import METHODS

# The models import these on first use, which must not count as the cost of one fit.
LIBRARIES = ["scipy.optimize", "scipy.signal", "statsmodels.tsa.api"]


def score(method: str, cases: Sequence[Case]) -> pd.DataFrame:
    """Fit on each training part and forecast its whole test part: one row for each series."""
    for library in LIBRARIES:
        import_module(library)
    with warnings.catch_warnings(action="ignore"):
        return pd.DataFrame([_row(method, case) for case in cases])


def _row(method: str, case: Case) -> dict[str, Any]:
    model, steps = METHODS[method](case.period), len(case.test)
    started, failure, band = time.process_time(), "", None
    try:
        forecast = _usable(model.fit(case.train).forecast(steps))
        seconds = time.process_time() - started
        band = _usable(model.forecast_interval(steps)) if model.has_band else None
    except (ValueError, ArithmeticError) as error:
        seconds, failure = time.process_time() - started, _reason(error)
        stand_in = METHODS["Adjusted naive"](case.period).fit(case.train)
        forecast = stand_in.forecast(steps).to_numpy()
    # As in `fts.metrics`, whose checks would take longer than most of these fits.
    errors, size = np.abs(case.test - forecast), np.abs(case.test) + np.abs(forecast)
    unit = np.abs(case.train[case.period :] - case.train[: -case.period]).mean()
    row = {
        "method": method,
        "series": case.name,
        "frequency": case.frequency,
        "sMAPE": 200 * np.mean(errors / np.where(size > 0, size, 1)),
        "MASE": errors.mean() / unit,
        "coverage": 0.0 if model.has_band else np.nan,  # a band that fails holds nothing
        "width": np.nan,
        "ms": 1000 * seconds,
        "failure": failure,
    }
    if band is not None:
        lower, _, upper = band.T
        row["coverage"] = np.mean((lower <= case.test) & (case.test <= upper))
        row["width"] = np.mean(upper - lower) / unit
    return row


def one_step(method: str, names: Sequence[str]) -> pd.DataFrame:
    """Fit once on each of the book's series, and give each held-out period's one-step error."""
    tables, series = [], book_series()
    for name in names:
        y, held_out = series[name]
        with warnings.catch_warnings(action="ignore"):
            models = {method: METHODS[method](1)} if method != "Naive" else {}
            forecasts = fts.backtest_forecasts(models, y, held_out)
        failed = forecasts[method].isna().any()
        errors = y.iloc[-held_out:] - forecasts["Naive" if failed else method]
        failure = _reason(forecasts.attrs["notes"][method]) if failed else ""
        rows = {"method": method, "series": name, "step": np.arange(1, held_out + 1)}
        tables.append(pd.DataFrame(rows | {"error": errors.to_numpy(), "failure": failure}))
    return pd.concat(tables, ignore_index=True)


def _usable(forecast: pd.Series | pd.DataFrame) -> Floats:
    if not (np.abs(forecast.to_numpy()) <= LARGEST).all():
        raise ValueError("The forecast is not finite.")
    return forecast.to_numpy()


def _reason(error: object) -> str:
    return str(error).removeprefix("failed: ").split(". ")[0][:80] or type(error).__name__
