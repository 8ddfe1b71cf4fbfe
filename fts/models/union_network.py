"""Bas, Yolcu, Egrioglu and Aladag (2015): c-means, the union of lags, and a neural network."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fts.errors import check_count
from fts.fuzzy.cmeans import cmeans, memberships
from fts.models.base import Model
from fts.optimize.network import Network, levenberg_marquardt
from fts.series import Floats

HIGHEST_ORDER = 100
MOST_WEIGHTS = 2_000  # each training step solves a system with this many unknowns


class UnionNetwork(Model):
    """Forecast the next memberships from the union of the last `order` membership vectors.

    Fuzzy c-means places `n_sets` sets. A logistic network with `hidden` units starts from random
    weights, drawn with `seed`, and takes up to `max_iter` Levenberg-Marquardt steps. Its outputs,
    scaled to sum to 1, weight the centers, so every input has a forecast and no fallback is needed.
    A value beyond the training range counts as the nearest end of that range.

    The fitted model has `centers_`, `weights_`, and `losses_`, the squared error after each step.

    >>> model = UnionNetwork(n_sets=3, order=1, hidden=2).fit([10, 20, 30] * 5)
    >>> model.centers_
    array([10., 20., 30.])
    >>> model.forecast(3).round(1).tolist()
    [10.0, 20.0, 30.0]
    """

    def __init__(
        self, n_sets: int = 7, order: int = 2, hidden: int = 1, seed: int = 0, max_iter: int = 50
    ) -> None:
        self.n_sets = check_count("n_sets", n_sets, least=2)
        self.order = check_count("order", order, most=HIGHEST_ORDER)
        self.hidden = check_count("hidden", hidden)
        self.seed = check_count("seed", seed, least=0)
        self.max_iter = check_count("max_iter", max_iter)
        if self._network.size > MOST_WEIGHTS:
            raise ValueError(
                f"n_sets={n_sets} and hidden={hidden} need {self._network.size:,} weights, over "
                f"the limit of {MOST_WEIGHTS:,}. Choose fewer sets or fewer hidden units."
            )

    @property
    def _lags(self) -> int:
        return self.order

    @property
    def _network(self) -> Network:
        return Network(self.n_sets, self.hidden, self.n_sets)

    def _fit(self, values: Floats) -> None:
        self.universe_ = (values.min(), values.max())
        self.centers_, grades, _ = cmeans(values, self.n_sets)
        start = np.random.default_rng(self.seed).uniform(-0.5, 0.5, self._network.size)
        self.weights_, self.losses_ = levenberg_marquardt(
            self._network, start, self._union(grades[:-1]), grades[self.order :], self.max_iter
        )

    def _fuzzify(self, values: Floats) -> Floats:
        # Far from all centers the memberships become equal, and high would look like low.
        assert self.universe_ is not None
        return memberships(np.clip(values, *self.universe_), self.centers_)

    def _union(self, grades: Floats) -> Floats:
        return sliding_window_view(grades, self.order, axis=0).max(axis=2)

    def _predict(self, values: Floats) -> Floats:
        outputs = self._network.run(self.weights_, self._union(self._fuzzify(values)))
        return outputs / outputs.sum(axis=1, keepdims=True) @ self.centers_

    def _explain(self, history: Floats) -> list[str]:
        recent = history[-self.order :]
        grades = self._fuzzify(recent)
        union = self._union(grades)
        outputs = self._network.run(self.weights_, union)[0]
        return [
            *(f"Memberships of {x:g}: {_write(g)}" for x, g in zip(recent, grades, strict=True)),
            f"Their union: {_write(union[0])}",
            f"The network's outputs: {_write(outputs)}",
            f"Scaled to sum to 1: {_write(outputs / outputs.sum())}",
            f"These weight the centers: {', '.join(f'{center:g}' for center in self.centers_)}",
        ]


def _write(grades: Floats) -> str:
    return " ".join(f"{grade:.2f}" for grade in grades)
