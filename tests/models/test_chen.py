import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fts

Y = fts.datasets.enrollments()
SEVEN = fts.Partition.equal(13000, 20000, 7)


def test_the_published_groups_and_error():
    model = fts.Chen(SEVEN).fit(Y)
    groups = {left + 1: [j + 1 for j in right] for (left,), right in model.groups_.items()}
    assert groups == {1: [1, 2], 2: [3], 3: [3, 4], 4: [3, 4, 6], 6: [6, 7], 7: [6, 7]}
    assert round(fts.metrics.mse(Y, model.predict())) == 407521
    assert round(fts.metrics.mse(Y, model.predict().round())) == 407507
    assert round(fts.metrics.mse(Y, fts.Naive().fit(Y).predict())) == 387844


@pytest.mark.parametrize(("order", "mse"), [(6, 98215), (7, 104056), (8, 102179), (9, 102789)])
def test_the_published_high_orders(order, mse):
    assert round(fts.metrics.mse(Y, fts.Chen(SEVEN, order).fit(Y).predict())) == mse


def test_a_cycle_is_forecast_without_error():
    y = [10, 20, 30] * 5
    model = fts.Chen(fts.Partition.equal(5, 35, 3)).fit(y)
    assert fts.metrics.mse(y, model.predict()) == 0
    assert model.forecast(4).tolist() == [10, 20, 30, 10]


def test_an_unseen_state_falls_back_on_its_midpoint():
    model = fts.Chen(SEVEN).fit(Y)
    assert model.predict([17200, 15000])[1] == 17500
    assert "fallback" in model.explain(1, [17200, 15000])


def test_outside_values_count_as_the_end_sets():
    model = fts.Chen(SEVEN).fit(Y)
    with pytest.warns(fts.OutsideUniverseWarning, match="2 value.*first at 0"):
        assert model.predict([0, 99999, 15000]).tolist()[1:] == [14000, 19000]


@given(st.lists(st.integers(0, 2), min_size=30, max_size=60), st.sampled_from([1, 2, 5, 14]))
def test_agrees_with_a_dictionary_of_groups(states, order):
    """At order 14 the 30 sets make keys that do not fit in 64 bits."""
    states = [0, 29] + [14 * state for state in states]
    train, groups = states[:25], {}
    for t in range(order, len(train)):
        groups.setdefault(tuple(train[t - order : t]), set()).add(train[t])
    expected = [
        np.mean(list(groups.get(tuple(states[t - order : t]), [states[t - 1]])))
        for t in range(order, len(states))
    ]
    model = fts.Chen(fts.Partition.equal(-0.5, 29.5, 30), order).fit(train)
    np.testing.assert_allclose(model.predict(states)[order:], expected, atol=1e-9)
    assert model.groups_ == {left: sorted(right) for left, right in groups.items()}
