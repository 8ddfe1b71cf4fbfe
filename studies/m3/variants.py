"""The recommended recipe with ingredients left out, or with other constants."""

from typing import Any

import numpy as np

from fts.models.recommended import FuzzySmoother
from fts.models.seasonal import Seasonal, seasonal_pattern
from fts.series import Floats

NEVER_STEADY = (2.0, 3.0)  # steadiness is at most 1
NO_TREND_RULES = {"steady": NEVER_STEADY, "slope_share": 0.7}  # its best share on validation


class Variant(Seasonal):
    """The recipe, with the named constants of `FuzzySmoother` or of its season replaced."""

    def __init__(self, period: int, **constants: Any) -> None:
        self._season_constants = {k: constants.pop(k) for k in {"fading", "caution"} & {*constants}}
        super().__init__(_Smoother(), period)
        for name, value in constants.items():
            if not hasattr(self.model, f"_{name}"):
                raise ValueError(f"The recipe has no constant named {name!r}.")
            setattr(self.model, f"_{name}", value)

    def _pattern(self, values: Floats) -> tuple[Floats, bool]:
        return seasonal_pattern(values, self.period, **self._season_constants)


class _Smoother(FuzzySmoother):
    _fitted_line = True

    def _slope(self, x: Floats) -> float:
        return super()._slope(x) if self._fitted_line else float(np.diff(x).mean())


def _ladder() -> dict[str, dict[str, Any]]:
    """Start from the recipe and take away one ingredient after another."""
    removals: dict[str, dict[str, Any]] = {
        "Square root": NO_TREND_RULES,
        "Smoothing": {"root": False},
        "Damping": {"rates": (1.0,), "fitted_line": False},
        "Averaging": {"damping": 1.0, "slope_share": 1.0},
        "Shrinking": {"set_counts": (7,)},
        "Frequency weights": {"prior": 1e-9},  # not 0, since a set may be empty
    }
    rungs, constants = {}, {}
    for last_ingredient, removal in removals.items():
        rungs[f"+ {last_ingredient}"] = constants = constants | removal
    return dict(reversed(rungs.items()))


LADDER = _ladder()
REMOVALS: dict[str, dict[str, Any]] = {
    "Recipe, no learned rules": {"set_counts": ()},
    "Recipe, no fuzzy rules": {"set_counts": (), **NO_TREND_RULES},
    "Recipe, crisp trend rules": {"steady": (0.65, 0.65 + 1e-9)},
}
# The recipe without rules gets its own best share of the slope. Scored on validation only.
NEIGHBORS: dict[str, dict[str, Any]] = {
    f"No fuzzy rules, share {share}": REMOVALS["Recipe, no fuzzy rules"] | {"slope_share": share}
    for share in (0.6, 0.8)
}
