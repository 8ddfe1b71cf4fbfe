"""On awkward series, every model gives finite forecasts or a clear error, and no stray warning."""

import traceback
import warnings
from contextlib import contextmanager
from copy import deepcopy
from pathlib import Path

import numpy as np
import pytest

import fts
from tests.models.roster import MODELS

SEEDS = range(3)


def walk(rng, n):
    return 10 + rng.normal(size=n).cumsum()


def one_jump(rng, n):
    return np.where(np.arange(n) == rng.integers(n), 9.0, 2.0)


SERIES = {
    "short": lambda rng, n: walk(rng, 2 + n % 8),
    "constant": lambda rng, n: np.full(n, rng.choice([0, -2.5, 1e140, 1e-300])),
    "almost constant": lambda rng, n: 1 + rng.integers(3, size=n) * 10.0 ** -rng.integers(10, 16),
    "tied": lambda rng, n: rng.integers(rng.integers(2, 4), size=n).astype(float),
    "stepped": lambda rng, n: np.repeat(walk(rng, n), 8)[:n].round(),
    "one jump": one_jump,
    "straight": lambda rng, n: rng.normal() * np.arange(n),
    "alternating": lambda rng, n: rng.normal() * (-1.0) ** np.arange(n),
    "huge": lambda rng, n: walk(rng, n) * 10.0 ** rng.choice([18, 100, 148]),
    "tiny": lambda rng, n: walk(rng, n) * 10.0 ** -rng.choice([18, 170, 300]),
    "huge and tiny": lambda rng, n: rng.normal(size=n) * 10.0 ** rng.integers(-100, 100, size=n),
    "negative": lambda rng, n: -50 - walk(rng, n),
    "around zero": lambda rng, n: rng.normal(size=n).round(1),
}
# Nothing about these should defeat a model, so an error does not count as a pass.
ORDINARY = {"constant", "huge", "tiny", "negative"}


@contextmanager
def clear_errors_only(allowed):
    """Let through a ValueError that fts itself raises with a cause and a remedy."""
    try:
        yield
    except ValueError as error:
        origin = traceback.extract_tb(error.__traceback__)[-1]
        ours = Path(origin.filename).is_relative_to(Path(fts.__file__).parent)
        if not (allowed and ours and origin.line.startswith("raise") and ". " in str(error)):
            raise


def check_forecasts(model, y, split):
    model.fit(y[:split])
    predicted = model.predict(y).to_numpy()
    assert np.isfinite(predicted[split:]).all()
    assert np.isfinite(predicted[np.isnan(predicted).argmin() :]).all()
    assert np.isfinite(model.forecast(5)).all()
    assert not {"nan", "inf", "-inf"} & set(model.explain().replace(",", " ").split())
    if model.has_band:
        for band in (model.predict_interval(y).iloc[split:], model.forecast_interval(5)):
            assert np.isfinite(band).all(axis=None)
            assert (np.diff(band, axis=1) >= 0).all()


@pytest.mark.parametrize("kind", SERIES)
@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_finite_forecasts_or_a_clear_error(model, kind):
    for seed in SEEDS:
        rng = np.random.default_rng([seed, list(SERIES).index(kind)])
        y = SERIES[kind](rng, int(rng.integers(30, 60)))
        with warnings.catch_warnings(action="error"), clear_errors_only(kind not in ORDINARY):
            warnings.simplefilter("ignore", fts.OutsideUniverseWarning)
            check_forecasts(deepcopy(model), y, split=max(1, len(y) * 4 // 5))


@pytest.mark.parametrize("model", MODELS, ids=repr)
def test_every_short_length(model):
    y = walk(np.random.default_rng(0), 12)
    for n in range(1, len(y)):
        with warnings.catch_warnings(action="error"), clear_errors_only(allowed=True):
            warnings.simplefilter("ignore", fts.OutsideUniverseWarning)
            check_forecasts(deepcopy(model), y, split=n)


def test_an_error_from_a_library_is_not_a_clear_one():
    with pytest.raises(ValueError), clear_errors_only(allowed=True):
        np.linalg.inv(np.zeros((2, 2)))
    with pytest.raises(ValueError), clear_errors_only(allowed=False):
        fts.Chen().fit([1])
