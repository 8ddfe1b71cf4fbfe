"""Check the further factors, `X`, that go with a series."""

from typing import Any

import numpy as np
import pandas as pd

from fts.series import SeriesLike, as_series, show


def as_factors(X: SeriesLike, index: pd.Index, names: pd.Index | None = None) -> pd.DataFrame:
    """Return a checked copy of `X`, with a column for each factor and a row for each of `index`.

    A Series or DataFrame is matched by label and may hold other periods too; anything else is
    matched by position. `names` are the columns that a fitted model expects.
    """
    if isinstance(X, pd.Series | pd.DataFrame):
        frame = _by_label(pd.DataFrame(X), index)
    else:
        array = X if isinstance(X, np.ndarray) else np.array(X, dtype=object)
        if array.ndim not in (1, 2) or len(array) != len(index):
            raise ValueError(
                f"X must have a row for each of the {len(index)} period(s) from {show(index[0])} "
                f"and a column for each factor; got shape {array.shape}."
            )
        frame = pd.DataFrame(array, index=index).infer_objects()
    if frame.columns.empty or not frame.columns.is_unique:
        raise ValueError(f"X needs one or more columns with distinct names; got {list(frame)}.")
    if names is not None:
        frame = _in_order(frame, names, labelled=isinstance(X, pd.DataFrame))
    return pd.DataFrame({name: as_series(frame[name], f"X[{name!r}]") for name in frame.columns})


def _by_label(frame: pd.DataFrame, index: pd.Index) -> pd.DataFrame:
    if not frame.index.is_unique:
        repeated: Any = frame.index[frame.index.duplicated()][0]
        raise ValueError(f"The index of X repeats {show(repeated)}. Keep one row for each period.")
    rows = frame.index.get_indexer(index)
    if (rows < 0).any():
        raise ValueError(
            f"X has no row for {show(index[rows.argmin()])}. Add that period, or pass "
            "X.to_numpy() to match rows by position."
        )
    return frame.iloc[rows].set_axis(index)


def _in_order(frame: pd.DataFrame, names: pd.Index, labelled: bool) -> pd.DataFrame:
    if set(frame.columns) == set(names):
        return frame[names]
    if len(frame.columns) == len(names) and (not labelled or isinstance(names, pd.RangeIndex)):
        return frame.set_axis(names, axis=1)
    raise ValueError(f"X has the columns {list(frame)}. Pass those given to fit: {list(names)}.")
