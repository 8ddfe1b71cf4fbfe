"""The protocol of Bas et al. (2015) on BIST 100 in 2010 and on TAIFEX in 1998."""

from collections.abc import Iterable
from itertools import product
from pathlib import Path

import pandas as pd

import fts
from studies.external import closes

# File, test days, and the sets, order and hidden units that the paper reports as best.
SERIES = {"BIST 100": ("bist100-2010", 15, (12, 2, 1)), "TAIFEX": ("taifex-1998", 16, (7, 5, 1))}
# The paper tries 5 to 15 sets. It gives no range for the other two, so these hold its choices.
GRID = list(product(range(5, 16), range(2, 6), range(1, 4)))
VALIDATION_DAYS = 10


def held_out_rmse(model: fts.Model, y: pd.Series, days: int) -> float:
    return fts.metrics.rmse(y, fts.backtest_forecasts({"model": model}, y, days)["model"])


def reported_settings(folder: Path, seeds: Iterable[int] = range(20)) -> pd.DataFrame:
    """The test RMSE of the paper's settings from each seed, beside the naive forecast's."""
    rows = []
    for (name, (file, days, settings)), seed in product(SERIES.items(), seeds):
        y = closes(folder, file)
        test = held_out_rmse(fts.UnionNetwork(*settings, seed), y, days)
        rows.append((name, len(y), seed, test, held_out_rmse(fts.Naive(), y, days)))
    table = pd.DataFrame(rows, columns=["series", "observations", "seed", "test", "naive"])
    return table.set_index("series").round(1)


def search(folder: Path, seeds: Iterable[int] = range(5)) -> pd.DataFrame:
    """Every setting's RMSE on the last training days, and on the test days after a new fit."""
    rows = []
    for (name, (file, days, _)), seed in product(SERIES.items(), seeds):
        y = closes(folder, file)
        for settings in GRID:
            model = fts.UnionNetwork(*settings, seed)
            validation = held_out_rmse(model, y.iloc[:-days], VALIDATION_DAYS)
            rows.append((name, seed, *settings, validation, held_out_rmse(model, y, days)))
    columns = ["series", "seed", "sets", "order", "hidden", "validation", "test"]
    return pd.DataFrame(rows, columns=columns).set_index("series").round(1)


def run(folder: Path) -> dict[str, pd.DataFrame]:
    return {"union-settings": reported_settings(folder), "union-search": search(folder)}
