"""Tanaka's possibilistic regression: the narrowest fuzzy coefficients that hold every point."""

from numbers import Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fts.series import Floats

BATCH = 200  # constraints given to the solver at a time
NEGLIGIBLE = 1e-9  # beside the largest of its kind, a number this small is rounding error


def check_h(h: object) -> float:
    """Return the h level as a float, or say what it may be."""
    if isinstance(h, bool) or not isinstance(h, Real) or not 0 <= float(h) < 1:
        raise ValueError(
            f"h must be at least 0 and below 1; got {h!r}. Start with h=0, the narrowest band."
        )
    return float(h)


def unreachable(x: Floats, errors: Floats) -> NDArray[np.bool_]:
    """Mark the rows that no spreads can hold: every input is 0, and the error is not."""
    return ~_significant(x).any(axis=1) & _significant(errors)


def least_spreads(
    x: ArrayLike, errors: ArrayLike, h: float = 0.0, weights: ArrayLike = 1.0
) -> Floats:
    """The spreads s that hold every error of a fitted model: `(1 - h) * abs(x) @ s >= abs(errors)`.

    `x` has one row for each observation. The spreads minimize the total vagueness
    `abs(x).sum(axis=0) @ (weights * s)`.

    >>> least_spreads([[1], [2], [-4]], errors=[0.5, -3, 1]).tolist()
    [1.5]
    """
    inputs, misses = _checked(x, errors)
    h, prices = check_h(h), np.asarray(weights, dtype=float)
    if prices.shape not in [(), inputs.shape[1:]] or not ((prices >= 0) & (prices < np.inf)).all():
        raise ValueError(f"weights needs a number, 0 or more, for each column; got {weights!r}.")
    if (stuck := unreachable(inputs, misses)).any():
        raise ValueError(
            f"The program is infeasible: in row {stuck.argmax()} every input is 0 and the error "
            "is not. Leave that row out, or add a column of ones."
        )
    rows = _significant(misses)
    if not rows.any():
        return np.zeros(inputs.shape[1])
    units, unit = _units(inputs), _units(misses)
    sizes, needs = np.abs(inputs) / units, np.abs(misses[rows]) / unit
    spreads = _solve(prices * sizes.sum(axis=0), sizes[rows], needs, free=0)
    spreads *= (needs / np.maximum(sizes[rows] @ spreads, needs / 2)).max()  # the solver's slack
    return spreads * unit / units / (1 - h)


def possibilistic_regression(x: ArrayLike, y: ArrayLike, h: float = 0.0) -> tuple[Floats, Floats]:
    """Tanaka's whole program, which chooses the centers as well. Returns centers and spreads.

    With a column of ones and a column of times, this is Watada's possibilistic trend.

    >>> centers, spreads = possibilistic_regression([[1], [1], [1]], y=[2, 3, 8])
    >>> centers.round(9).tolist(), spreads.round(9).tolist()
    ([5.0], [3.0])
    """
    inputs, targets = _checked(x, y)
    h, units, count = check_h(h), _units(inputs), inputs.shape[1]
    scaled = inputs / units
    # Solving for a correction to least squares keeps a narrow band on a high level accurate.
    rough = np.linalg.lstsq(scaled, targets)[0]
    errors = targets - scaled @ rough
    unit, sizes = _units(errors), np.abs(scaled)
    solution = _solve(
        np.r_[np.zeros(count), sizes.sum(axis=0)],
        np.block([[scaled, sizes], [-scaled, sizes]]),
        np.r_[errors, -errors] / unit,
        free=count,
    )
    return (rough + solution[:count] * unit) / units, solution[count:] * unit / units / (1 - h)


def _solve(costs: Floats, rows: Floats, needs: Floats, free: int) -> Floats:
    """Minimize `costs @ z` with `rows @ z >= needs`; all but the first `free` are 0 or more.

    Only a few constraints bind. So the solver sees the most violated ones, a batch at a time,
    until none is left, which keeps the time linear in the number of rows.
    """
    from scipy.optimize import linprog

    lengths = _units(rows.T)
    rows, needs = rows / lengths[:, None], needs / lengths
    bounds = [(None, None)] * free + [(0, None)] * (len(costs) - free)
    chosen, solution = np.zeros(len(rows), dtype=bool), np.zeros(len(costs))
    while True:
        shortfall = np.where(chosen, 0, needs - rows @ solution)
        violated = np.flatnonzero(shortfall > 1e-12)
        if not len(violated):
            return solution
        if len(violated) > BATCH:
            violated = violated[np.argpartition(shortfall[violated], -BATCH)[-BATCH:]]
        chosen[violated] = True
        result = linprog(costs / _units(costs), -rows[chosen], -needs[chosen], bounds=bounds)
        if not result.success:
            raise ValueError(
                f"The linear program has no solution. {result.message} "
                "Leave out rows whose inputs are all near 0, or add a column of ones."
            )
        solution = np.r_[result.x[:free], np.maximum(result.x[free:], 0)]


def _checked(x: ArrayLike, y: ArrayLike) -> tuple[Floats, Floats]:
    inputs, targets = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if inputs.ndim != 2 or not inputs.size or targets.shape != inputs.shape[:1]:
        raise ValueError(
            "x must be a table with one row for each observation; "
            f"got shape {inputs.shape} for observations of shape {targets.shape}."
        )
    if not (np.isfinite(inputs).all() and np.isfinite(targets).all()):
        raise ValueError("The data hold a missing or infinite value. Leave those rows out.")
    return inputs, targets


def _units(values: Floats) -> Floats:
    """The largest size in each column, or 1 for a column of zeros."""
    largest = np.abs(values).max(axis=0)
    return np.where(largest > 0, largest, 1.0)


def _significant(values: Floats) -> NDArray[np.bool_]:
    return np.abs(values) > NEGLIGIBLE * _units(values)
