"""Max-min composition and defuzzification."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from fts.series import Floats


def compose(memberships: ArrayLike, relation: ArrayLike) -> Floats:
    """Max-min composition of a fuzzy set, or of one set to a row, with a relation.

    >>> compose([1, 0.5], [[0.2, 0.8], [0.9, 0.1]])
    array([0.5, 0.8])
    """
    left, right = np.asarray(memberships, dtype=float), np.asarray(relation, dtype=float)
    if right.ndim != 2 or left.shape[-1:] != right.shape[:1]:
        raise ValueError(
            f"Cannot compose shapes {left.shape} and {right.shape}: "
            "the relation needs one row for each membership."
        )
    result = np.zeros(left.shape[:-1] + right.shape[1:])
    for i, row in enumerate(right):
        np.maximum(result, np.minimum(left[..., i, None], row), out=result)
    return result


def defuzzify(memberships: ArrayLike, centers: ArrayLike) -> Floats:
    """Turn a fuzzy set, or one set to a row, into a number by Song and Chissom's three rules.

    One maximum gives its center, and adjacent maxima give the mean of their centers. Separate
    maxima give the membership-weighted mean of all centers. An empty set gives NaN.

    >>> defuzzify([[0.5, 1, 0], [1, 1, 0.5], [1, 0, 1]], [10, 20, 40])
    array([20., 15., 25.])
    """
    mu, points = np.asarray(memberships, dtype=float), np.asarray(centers, dtype=float)
    if mu.shape[-1:] != points.shape:
        raise ValueError(
            f"Cannot defuzzify shape {mu.shape} with centers of shape {points.shape}: "
            "give one center for each membership."
        )
    peaks, adjacent = _peaks(mu)
    weights = np.where(adjacent[..., None], peaks & (mu > 0), mu)
    total = weights.sum(axis=-1)
    return weights @ points / np.where(total > 0, total, np.nan)


def describe_defuzzification(memberships: Floats, centers: Floats) -> str:
    """Say which of the three rules applies to one non-empty fuzzy set, with its arithmetic."""
    peaks, adjacent = _peaks(memberships)
    if peaks.sum() == 1:
        return f"One maximum, so take its center: {centers[peaks][0]:g}"
    if adjacent:
        terms = " + ".join(f"{center:g}" for center in centers[peaks])
        return f"Adjacent maxima, so average their centers: ({terms}) / {peaks.sum()}"
    terms = " + ".join(f"{m:.4g} * {c:g}" for m, c in zip(memberships, centers, strict=True) if m)
    return f"Separate maxima, so weight all centers: ({terms}) / {memberships.sum():.4g}"


def _peaks(mu: Floats) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
    """Where each set is largest, and whether those places form one unbroken run."""
    peaks = mu == mu.max(axis=-1, keepdims=True)
    runs = peaks[..., 0] + (peaks[..., 1:] & ~peaks[..., :-1]).sum(axis=-1)
    return peaks, np.asarray(runs == 1)
