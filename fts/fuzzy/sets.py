"""Membership functions."""

import numpy as np
from numpy.typing import ArrayLike

from fts.series import Floats


def triangular(x: ArrayLike, center: float, spread: float) -> Floats:
    """Membership of `x` in the symmetric triangular number with this center and spread.

    >>> triangular([8, 9, 10, 11.5], center=10, spread=2)
    array([0.  , 0.5 , 1.  , 0.25])
    """
    if not spread >= 0:
        raise ValueError(f"spread must be 0 or more; got {spread!r}.")
    distance = np.abs(np.asarray(x, dtype=float) - center)
    if spread == 0:
        return (distance == 0).astype(float)
    return np.maximum(0, 1 - distance / spread)


def neighbor_sets(n_sets: int) -> Floats:
    """Song and Chissom's sets, one to a row: 1 on its own interval and 0.5 on its neighbors.

    >>> neighbor_sets(3)
    array([[1. , 0.5, 0. ],
           [0.5, 1. , 0.5],
           [0. , 0.5, 1. ]])
    """
    return np.eye(n_sets) + 0.5 * (np.eye(n_sets, k=1) + np.eye(n_sets, k=-1))


def set_names(numbers: ArrayLike) -> str:
    """Name sets as the papers do, counting from 1: positions 0 and 2 are "A1, A3"."""
    return ", ".join(f"A{number + 1}" for number in np.atleast_1d(numbers))
