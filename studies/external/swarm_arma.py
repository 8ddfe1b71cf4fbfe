"""The protocol of Egrioglu et al. (2013) on BIST 100, as in their Tables 7-11."""

from collections.abc import Iterable
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

import fts
from studies.external import closes
from studies.external.founders import SERIES
from studies.swarm_seeds import SWARMS

REPORTED_SETS = 5  # the paper's choice in all four tables; it states no error interval for them


def printed(table: int) -> pd.Series:
    return fts.datasets.printed(f"arma-pso-table{table}")["proposed"]


def score(model: fts.Model, y: pd.Series, table: int) -> tuple[float, float]:
    """The RMSE of the model and of the naive forecast on a table's test days."""
    test, naive = fts.backtest({"model": model}, y, len(printed(table)))["RMSE"]
    return round(test, 1), round(naive, 1)


def reported_settings(folder: Path, seeds: Iterable[int] = range(20)) -> pd.DataFrame:
    """Five sets, found on the training days, with the paper's swarm and ours from each seed."""
    rows = []
    for table, swarm, seed in product(SERIES, ["paper", "ring"], seeds):
        model = fts.SwarmARMA(REPORTED_SETS, seed=seed, **SWARMS[swarm])
        rows.append((table, swarm, seed, *score(model, closes(folder, SERIES[table]), table)))
    return pd.DataFrame(rows, columns=["table", "swarm", "seed", "test", "naive"]).set_index(
        "table"
    )


def search(folder: Path, counts: Iterable[int] = range(5, 26)) -> pd.DataFrame:
    """The paper's search over the number of sets, with its swarm and seed 0."""
    rows = []
    for table, sets in product(SERIES, counts):
        model = fts.SwarmARMA(sets, **SWARMS["paper"])
        rows.append((table, sets, *score(model, closes(folder, SERIES[table]), table)))
    return pd.DataFrame(rows, columns=["table", "sets", "test", "naive"]).set_index("table")


def clues(folder: Path) -> pd.DataFrame:
    """Each distinct printed forecast, beside the nearest center from two ways of clustering."""
    tables = []
    for table, name in SERIES.items():
        y, forecasts = closes(folder, name), np.unique(printed(table))
        training = y.iloc[: -len(printed(table))]
        frame = pd.DataFrame({"table": table, "printed": forecasts})
        for column, values, sets in [("five_training", training, 5), ("seven_all", y, 7)]:
            centers = fts.cmeans(values, sets, max_iter=5000, tol=1e-10).centers
            frame[column] = centers[np.abs(forecasts[:, None] - centers).argmin(axis=1)].round(2)
        tables.append(frame.assign(above_training=forecasts > training.max()))
    return pd.concat(tables).set_index("table")


def rescaled_range(values: np.ndarray, lags: int) -> float:
    """Lo's modified R/S statistic, divided by the square root of the length."""
    n, deviations = len(values), values - values.mean()
    covariances = np.correlate(deviations, deviations, "full")[n - 1 - lags : n + lags] / n
    variance = covariances @ np.bartlett(2 * lags + 3)[1:-1]
    return float(np.ptp(deviations.cumsum()) / np.sqrt(n * variance))


def ranges(folder: Path) -> pd.DataFrame:
    """R/S for each series, with the whole part of 4 (n / 100)^(1/4) as the number of lags."""
    rows = []
    for name in dict.fromkeys(SERIES.values()):
        values = closes(folder, name).to_numpy()
        lags = int(4 * (len(values) / 100) ** 0.25)
        rows.append((name, len(values), lags, round(rescaled_range(values, lags), 6)))
    return pd.DataFrame(rows, columns=["series", "observations", "lags", "rs"]).set_index("series")


def run(folder: Path) -> dict[str, pd.DataFrame]:
    return {
        "swarm-bist-settings": reported_settings(folder),
        "swarm-bist-search": search(folder),
        "swarm-bist-clues": clues(folder),
        "swarm-bist-ranges": ranges(folder),
    }
