"""Wang's table lookup, and its generalization by Abadi, Subanar, Widodo and Saleh."""

import warnings
from copy import copy
from numbers import Real
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view

from fts.errors import OutsideUniverseWarning, check_choice, check_count
from fts.fuzzy import rules
from fts.fuzzy.sets import set_names
from fts.models.base import Explanation, Model
from fts.models.factors import as_factors
from fts.series import LARGEST, Floats, SeriesLike, as_series, show

HIGHEST_ORDER, MOST_SETS, MOST_RULES = 100, 10_000, 200_000
SHOWN = 4  # rules that `explain` writes out


class WangMendel(Model):
    """Forecast a weighted mean of IF-THEN rules on the last `order` values.

    `n_sets` Gaussian sets are centered evenly from one end of `universe` to the other; by default
    that is the training range. `width` is their σ and `input_width` is the width of the fuzzified
    input, both in gaps between centers. Wang's method (`generalized=False`) keeps the best rule for
    each state that occurred. The generalized method has a rule for every state, up to a limit of
    200,000. In an unseen state the fallback is the nearest rules, however far away they are.

    `fit`, `predict`, `forecast` and `explain` take further factors as `X`, one to a column. Each
    gets `n_sets` sets over its training range, and the rules use its last `order` values too.

    >>> model = WangMendel(n_sets=3, order=1, width=0.1, input_width=0).fit([10, 20, 30, 10])
    >>> model.rules_
    {(0,): 1, (1,): 2, (2,): 0}
    >>> model.forecast(2).tolist()
    [20.0, 30.0]
    """

    def __init__(
        self,
        n_sets: int = 7,
        order: int = 2,
        universe: tuple[float, float] | None = None,
        generalized: bool = True,
        width: float = 0.5,
        input_width: float = 0.5,
    ) -> None:
        self.n_sets = check_count("n_sets", n_sets, least=2, most=MOST_SETS)
        self.order = check_count("order", order, most=HIGHEST_ORDER)
        self.universe = _check_universe(universe)
        check_choice("generalized", generalized, (False, True))
        self.generalized = generalized
        self.width = _check_width("width", width, least=1e-6)
        self.input_width = _check_width("input_width", input_width, least=0)
        self._check_size(factors=1)

    def _check_size(self, factors: int) -> None:
        inputs = self.order * factors
        if self.generalized and self.n_sets**inputs > MOST_RULES:
            raise ValueError(
                f"n_sets={self.n_sets} at order={self.order} with {factors} factor(s) needs "
                f"{self.n_sets}**{inputs} rules, over the limit of {MOST_RULES:,}. Choose fewer "
                "sets or a lower order, or keep only the observed rules with generalized=False."
            )

    def fit(self, y: SeriesLike, X: SeriesLike | None = None) -> Self:
        """Learn the rules from `y` and, if given, the further factors `X` in the same periods."""
        factors = None if X is None else as_factors(X, as_series(y).index)
        if factors is not None:
            self._check_size(factors=1 + factors.shape[1])
            if (flat := factors.nunique() == 1).any() and len(factors) > 1:
                raise ValueError(f"X[{flat.idxmax()!r}] never changes. Leave that factor out.")
        super().fit(y)
        self.X_ = factors
        if self.constant_ is None:
            self._learn()
        return self

    def predict(self, y: SeriesLike | None = None, X: SeriesLike | None = None) -> pd.Series:
        """Forecast each period of `y` from the earlier values of `y` and `X`."""
        return Model.predict(self._observing(y, X), y)

    def forecast(self, steps: int = 1, X: SeriesLike | None = None) -> pd.Series:
        """Forecast `steps` periods ahead. `X` holds the factors in all of them but the last."""
        index = self._future(steps)[:-1]
        if index.empty and self.X_ is not None:
            return super().forecast(steps)
        view, future = copy(self), self._factors(X, index)
        view.X_ = None if future is None else pd.concat([self.X_, future])
        return Model.forecast(view, steps)

    def explain(
        self, label: Any = None, y: SeriesLike | None = None, X: SeriesLike | None = None
    ) -> Explanation:
        """Show the rules that weigh most in the one-step forecast for the period `label`."""
        return Model.explain(self._observing(y, X), label, y)

    @property
    def rules_(self) -> dict[tuple[int, ...], int]:
        """Each rule's sets, counted from 0: the oldest period first, and in it `y` before `X`."""
        left, right = self.base_
        return dict(zip(map(tuple, left.tolist()), right.tolist(), strict=True))

    @property
    def _lags(self) -> int:
        return self.order

    @property
    def _blur(self) -> float:
        return self.input_width**2 + self.width**2

    def _fit(self, values: Floats) -> None:
        self.universe_ = self.universe or (values.min(), values.max())
        self.centers_ = np.linspace(*self.universe_, self.n_sets)

    def _learn(self) -> None:
        self._low, self._high = self.centers_[:1], self.centers_[-1:]
        if self.X_ is not None:
            self._low = np.r_[self._low, self.X_.min()]
            self._high = np.r_[self._high, self.X_.max()]
        grid = self._on_grid(self.y_.to_numpy())
        examples = self._lagged(grid[:-1]), grid[self.order :, 0]
        if self.generalized:
            self.base_ = rules.generalized_rules(*examples, self.n_sets)
        else:
            self.base_ = rules.wang_rules(*examples)

    def _table(self, values: Floats, start: int = 0) -> Floats:
        """`values`, which begin at position `start`, with the further factors beside them."""
        if self.X_ is None:
            return values[:, None]
        return np.column_stack([values, self.X_.to_numpy()[start : start + len(values)]])

    def _on_grid(self, values: Floats, start: int = 0) -> Floats:
        inside = np.clip(self._table(values, start), self._low, self._high)
        return (inside - self._low) / (self._high - self._low) * (self.n_sets - 1)

    def _lagged(self, grid: Floats) -> Floats:
        factors = grid.shape[1]
        return sliding_window_view(grid.ravel(), self.order * factors)[::factors]

    def _predict(self, values: Floats, start: int = 0) -> Floats:
        inputs = self._lagged(self._on_grid(values, start))
        position = rules.center_average(self.base_, inputs, self._blur)
        return np.interp(position, np.arange(self.n_sets), self.centers_)

    def _forecast(self, values: Floats, steps: int) -> Floats:
        path = np.concatenate([values, np.empty(steps)])
        for t in range(len(values), len(path)):
            path[t] = self._predict(path[t - self.order : t], start=t - self.order)[0]
        return path[len(values) :]

    def _explain(self, history: Floats) -> list[str]:
        inputs, (left, right) = self._lagged(self._on_grid(history))[-1:], self.base_
        state, shares = rules.strongest(inputs[0]), rules.shares(self.base_, inputs, self._blur)[0]
        recent = ", ".join(f"{value:g}" for value in self._table(history)[-self.order :].flat)
        others = "" if self.X_ is None else " (y, then X, in each period)"
        lines = [f"Strongest sets of {recent}{others}: {set_names(state)}"]
        if not (left == state).all(axis=1).any():
            lines.append("No rule starts there, so the fallback is the nearest rules.")
        heaviest = np.argsort(-shares.round(12), kind="stable")
        for j in heaviest[:SHOWN]:
            rule = f"{set_names(left[j])} -> {set_names(right[j])}"
            lines.append(f"Rule {rule}: weight {shares[j]:.3f} on {self.centers_[right[j]]:g}")
        if len(rest := heaviest[SHOWN:]):
            lines.append(f"The other {len(rest)} rule(s): weight {shares[rest].sum():.3f}")
        return lines

    def _observing(self, y: SeriesLike | None, X: SeriesLike | None) -> Self:
        """A copy of the fitted model that holds the factors which go with `y`."""
        if X is None and (self.X_ is None or y is None):
            return self
        view = copy(self)
        view.X_ = self._factors(X, (self.y_ if y is None else as_series(y)).index, stacklevel=4)
        return view

    def _factors(
        self, X: SeriesLike | None, index: pd.Index, stacklevel: int = 3
    ) -> pd.DataFrame | None:
        if self.X_ is None:
            if X is not None:
                raise ValueError("This model was fitted without X. Leave X out, or fit(y, X=X).")
            return None
        if X is None:
            raise ValueError(
                f"This model was fitted with X, so it needs the factors {list(self.X_)} from "
                f"{show(index[0])} to {show(index[-1])}. Pass them as X=."
            )
        factors = as_factors(X, index, self.X_.columns)
        outside = ((factors < self.X_.min()) | (factors > self.X_.max())).any(axis=1)
        if outside.any():
            warnings.warn(
                f"X leaves its training range in {outside.sum()} period(s), the first at "
                f"{show(outside.idxmax())}; such values count as the nearest end set. For a factor "
                "with a trend, pass its changes, as fts.Differenced does for y.",
                OutsideUniverseWarning,
                stacklevel=stacklevel,
            )
        return factors

    def _warn_outside(self, series: pd.Series, stacklevel: int = 3) -> None:
        super()._warn_outside(series, stacklevel + 2)  # this method, and the one that takes X


def _check_universe(universe: Any) -> tuple[float, float] | None:
    if universe is None:
        return None
    ends = list(universe) if np.iterable(universe) else []
    numbers = len(ends) == 2 and all(isinstance(end, Real) for end in ends)
    if not numbers or not -LARGEST <= ends[0] < ends[1] <= LARGEST:
        raise ValueError(f"universe must be two finite numbers, low then high; got {universe!r}.")
    return (float(ends[0]), float(ends[1]))


def _check_width(name: str, value: Any, least: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not least <= float(value) <= 1e6:
        raise ValueError(f"{name} must be a number from {least:g} to 1e6; got {value!r}.")
    return float(value)
