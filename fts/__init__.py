"""The helper package of Fuzzy Time Series, Paper by Paper."""

from importlib import import_module
from typing import Any

from fts import datasets
from fts.errors import NotFittedError, OutsideUniverseWarning
from fts.evaluate import metrics
from fts.evaluate.backtest import backtest, backtest_forecasts
from fts.evaluate.comparison import Comparison
from fts.fuzzy.partition import Partition
from fts.fuzzy.relations import compose, defuzzify
from fts.fuzzy.sets import neighbor_sets, triangular
from fts.models.base import Model
from fts.models.chen import Chen
from fts.models.differenced import Differenced
from fts.models.naive import Naive
from fts.models.song_chissom import SongChissom

__all__ = [
    "Chen",
    "Comparison",
    "Differenced",
    "Model",
    "Naive",
    "NotFittedError",
    "OutsideUniverseWarning",
    "Partition",
    "SongChissom",
    "backtest",
    "backtest_forecasts",
    "compose",
    "datasets",
    "defuzzify",
    "metrics",
    "neighbor_sets",
    "triangular",
]

_LAZY = {
    "ARIMA": "models.arima",
    "FuzzyARIMA": "models.fuzzy_arima",
    "GARCH": "models.garch",
    "HybridFuzzyARIMA": "models.hybrid",
    "SwarmARMA": "models.swarm_arma",
    "UnionNetwork": "models.union_network",
    "WangMendel": "models.wang_mendel",
    "cmeans": "fuzzy.cmeans",
    "read_series": "datasets.reading",
    "recommended": "models.recommended",
    "tune": "evaluate.tuning",
}


def __getattr__(name: str) -> Any:
    if name == "plots":  # matplotlib loads only when a figure is wanted
        return import_module("fts.plots")
    if name in _LAZY:
        return getattr(import_module(f"fts.{_LAZY[name]}"), name)
    raise AttributeError(f"module 'fts' has no attribute {name!r}")
