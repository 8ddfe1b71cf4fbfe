"""What the models that run another model on a transformed series share."""

import warnings
from copy import deepcopy
from typing import Any

from fts.errors import OutsideUniverseWarning
from fts.models.base import BandModel, Model, check_model
from fts.series import Floats


class Wrapper(BandModel):
    """Holds `model`, fits a copy of it as `model_`, and has a band if that has one."""

    _needs_variation = False

    def __init__(self, model: Model) -> None:
        check_model("model", model)
        self.model = model
        self.has_band = model.has_band

    def _fit_copy(self, transformed: Floats) -> None:
        # The wrapper's own `fit` warns once, with the series' labels.
        with warnings.catch_warnings(action="ignore", category=OutsideUniverseWarning):
            self.model_: Any = deepcopy(self.model).fit(transformed)
        self.universe_ = self.model_.universe_

    def _banded(self) -> BandModel:
        if not self.has_band:
            raise ValueError(f"{self.model!r} has no band. Use predict or forecast.")
        return self.model_
