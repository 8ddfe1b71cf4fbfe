import numpy as np
import pandas as pd
import pytest

import fts
from fts import metrics

ACTUAL, FORECAST = [10, 12, 11, 15], [np.nan, 11, 13, 12]  # errors 1, -2 and 3


@pytest.mark.parametrize(
    ("metric", "expected"),
    [
        (metrics.mse, 14 / 3),
        (metrics.rmse, (14 / 3) ** 0.5),
        (metrics.mae, 2),
        (metrics.mape, 100 * (1 / 12 + 2 / 11 + 3 / 15) / 3),
        (metrics.smape, 200 * (1 / 23 + 2 / 24 + 3 / 27) / 3),
        (metrics.direction_accuracy, 2 / 3),
    ],
)
def test_by_hand(metric, expected):
    assert metric(ACTUAL, FORECAST) == pytest.approx(expected)


def test_mase_by_hand():
    assert metrics.mase(ACTUAL, FORECAST, train=[0, 4, 1, 6]) == 2 / 4
    assert metrics.mase(ACTUAL, FORECAST, train=[0, 4, 1, 6], period=2) == 2 / 1.5


def test_a_printed_summary_follows_from_its_column():
    table = fts.datasets.printed("arma-pso-table10").reset_index()
    assert metrics.rmse(table["actual"], table["chen"]) == pytest.approx(820.57, abs=0.5)
    assert metrics.direction_accuracy(table["actual"], table["chen"]) == 0.5


def test_series_are_matched_by_label():
    actual = pd.Series([1, 2, 4], [2000, 2001, 2002])
    assert metrics.mae(actual, pd.Series([7], [2002])) == 3
    with pytest.raises(ValueError, match="forecast for 2003 but no actual"):
        metrics.mae(actual, pd.Series([7], [2003]))


def test_bands_by_hand():
    band = pd.DataFrame({"lower": [np.nan, 12, 12, 10], "upper": [np.nan, 14, 13, 13]})
    assert metrics.coverage(ACTUAL, band) == 1 / 3
    assert metrics.interval_score(ACTUAL, band, alpha=0.5) == (2 + 1 + 3 + 4 * (1 + 2)) / 3


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: metrics.mse([1, 2], [1]), "2 values and forecast has 1"),
        (lambda: metrics.mse([1, 2, 3], [1, np.nan, 3]), "forecast has a missing value"),
        (lambda: metrics.mse([1], [np.nan]), "forecast has a missing value"),
        (lambda: metrics.mape([1, 0], [1, 1]), "actual value at 1 is 0"),
        (lambda: metrics.mase([1], [1], [3, 3]), "no change"),
        (lambda: metrics.direction_accuracy([1], [1]), "previous actual"),
        (lambda: metrics.coverage([1], [1]), "lower and upper"),
    ],
)
def test_undefined_scores_are_errors(call, message):
    with pytest.raises(ValueError, match=message):
        call()
