import numpy as np
import pytest

import fts


def test_steady_growth_continues_in_logs():
    model = fts.Differenced(fts.Chen(), log=True).fit([1, 2, 4, 8, 16])
    np.testing.assert_allclose(model.forecast(2), [32, 64])


def test_the_forecast_change_is_added_to_the_last_value():
    model = fts.Differenced(fts.Naive()).fit([1, 4, 6, 11])
    np.testing.assert_array_equal(model.predict(), [np.nan, np.nan, 7, 8])
    assert model.forecast(2).tolist() == [16, 21]


def test_differencing_twice_continues_the_squares():
    model = fts.Differenced(fts.Differenced(fts.Chen())).fit(np.arange(8) ** 2)
    assert model.forecast(2).tolist() == [64, 81]


def test_the_wrapped_model_is_left_alone():
    inner = fts.Chen()
    fts.Differenced(inner).fit([1, 3, 2, 6])
    assert not hasattr(inner, "y_")


def test_logs_need_positive_values():
    model = fts.Differenced(fts.Chen(), log=True)
    with pytest.raises(ValueError, match="-2 at 1. Use log=False"):
        model.fit([1, -2, 3, 4])
    with pytest.raises(ValueError, match="0 at 2"):
        model.fit([1, 2, 3, 4]).predict([1, 2, 0])
