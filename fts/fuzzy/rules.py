"""Rule bases on a grid of Gaussian sets: Wang's, the generalized one, and what they infer.

Values are in grid units, where the sets are centered on 0, 1, 2 and so on. All sets have one width,
so the largest product of memberships is the smallest sum of squared distances. Working with those
sums, which are logarithms of memberships, nothing underflows.
"""

from typing import NamedTuple

import numpy as np

from fts.series import Floats, Ints

BLOCK = 32_768  # pairs of a rule and a period held at once
DECIMALS = 9  # numbers that agree this far are tied, whatever the series' units


class Rules(NamedTuple):
    """One rule to a row: the sets of its IF part, and the set of its THEN part."""

    antecedents: Ints
    consequents: Ints


def strongest(x: Floats) -> Ints:
    """The set in which each value has its largest membership. A tie goes to the lower set.

    >>> strongest(np.array([0.5, 0.6, 1.5]))
    array([0, 1, 1])
    """
    return np.ceil(x.round(DECIMALS) - 0.5).astype(np.int64)


def wang_rules(inputs: Floats, targets: Floats) -> Rules:
    """One rule from each example. Of rules with one IF part, the highest degree wins.

    >>> wang_rules(np.array([[0.1], [0.4], [2.0]]), np.array([1.0, 2.0, 0.0]))
    Rules(antecedents=array([[0], [2]]), consequents=array([1, 0]))
    """
    left, right = strongest(inputs), strongest(targets)
    misfit = ((inputs - left) ** 2).sum(axis=1) + (targets - right) ** 2
    ranked = np.lexsort([misfit.round(DECIMALS), *left.T[::-1]])  # the earliest wins a tie
    left, right = left[ranked], right[ranked]
    first = np.r_[True, (left[1:] != left[:-1]).any(axis=1)]
    return Rules(left[first], right[first])


def generalized_rules(inputs: Floats, targets: Floats, n_sets: int) -> Rules:
    """A rule for every IF part, from the example that gives it the highest degree.

    >>> generalized_rules(np.array([[0.1], [0.4], [2.0]]), np.array([1.0, 2.0, 0.0]), 3)
    Rules(antecedents=array([[0], [1], [2]]), consequents=array([1, 2, 0]))
    """
    grid = np.indices((n_sets,) * inputs.shape[1]).reshape(inputs.shape[1], -1).T
    right = strongest(targets)
    best, consequents = np.full(len(grid), np.inf), np.zeros(len(grid), dtype=np.int64)
    for rows in _blocks(len(inputs), len(grid)):
        misfit = _squared_distances(inputs[rows], grid)
        misfit += (targets[rows] - right[rows])[:, None] ** 2
        misfit.round(DECIMALS, out=misfit)
        lowest = misfit.min(axis=0)
        better = np.flatnonzero(lowest < best)  # the earliest wins a tie
        best[better] = lowest[better]
        consequents[better] = right[rows][misfit[:, better].argmin(axis=0)]
    return Rules(grid, consequents)


def shares(rules: Rules, inputs: Floats, blur: float) -> Floats:
    """Each rule's share of the forecast, a row for each input; `blur` is a² + σ² in grid units."""
    weights = _squared_distances(inputs, rules.antecedents)
    weights -= weights.min(axis=1, keepdims=True)  # the nearest rule weighs 1, so the sum is not 0
    weights /= -blur
    np.exp(weights, out=weights)
    weights /= weights.sum(axis=1, keepdims=True)
    return weights


def center_average(rules: Rules, inputs: Floats, blur: float) -> Floats:
    """The mean of the rules' THEN centers, weighted by their `shares`."""
    blocks = _blocks(len(inputs), len(rules.consequents))
    return np.concatenate([shares(rules, inputs[b], blur) @ rules.consequents for b in blocks])


def _squared_distances(inputs: Floats, antecedents: Ints) -> Floats:
    total = np.zeros((len(inputs), len(antecedents)))
    for values, centers in zip(inputs.T, antecedents.T, strict=True):
        gaps = values[:, None] - centers.astype(float)
        gaps *= gaps
        total += gaps
    return total


def _blocks(periods: int, rules: int) -> list[slice]:
    size = max(1, BLOCK // rules)
    return [slice(first, first + size) for first in range(0, periods, size)]
