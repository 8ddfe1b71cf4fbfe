import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fts

Y = fts.datasets.enrollments()


def test_the_published_forecasts_except_after_a4():
    ours = fts.SongChissom(fts.Partition.equal(13000, 20000, 7)).fit(Y).predict()
    published = fts.datasets.printed("song-chissom-forecasts")["forecast"]
    after_a4 = [1980, 1981, 1982, 1988]
    assert ours.loc[:1991].dropna().drop(after_a4).tolist() == published.drop(after_a4).tolist()
    # (0.5 * 14500 + 15500 + 16500 + 0.5 * 17500 + 18500 + 0.5 * 19500) / 4.5
    np.testing.assert_allclose(ours[after_a4], 76250 / 4.5)
    assert round(fts.metrics.mse(Y, published)) == 412499


def by_the_definition(history, state):
    sets = [[{0: 1, 1: 0.5}.get(abs(i - j), 0) for j in range(9)] for i in range(9)]
    pairs = list(zip(history, history[1:], strict=False))
    output = [
        max(min(sets[state][k], sets[i][k], sets[j][to]) for i, j in pairs for k in range(9))
        for to in range(9)
    ]
    peaks = [to for to in range(9) if output[to] == max(output)]
    if not any(output):
        return state
    if peaks[-1] - peaks[0] == len(peaks) - 1:
        return np.mean(peaks)
    return np.average(range(9), weights=output)


@given(st.lists(st.integers(0, 8), min_size=8, max_size=15), st.sampled_from([None, 1, 3]))
def test_agrees_with_the_definition(states, window):
    states = [0, 8, *states]
    model = fts.SongChissom(fts.Partition.equal(-0.5, 8.5, 9), window).fit(states[:6])
    for t, forecast in model.predict(states).dropna().items():
        history = states[t - window - 1 : t] if window else states[:6]
        assert forecast == pytest.approx(by_the_definition(history, states[t - 1]))


def test_an_empty_output_falls_back_on_the_midpoint():
    model = fts.SongChissom(fts.Partition.equal(0, 100, 10)).fit([5, 15, 5, 92])
    assert model.forecast(1).tolist() == [95]
    assert "fallback" in model.explain()


def test_too_many_sets_are_refused():
    with pytest.raises(ValueError, match="limit of 500"):
        fts.SongChissom(5000)


def test_a_long_series_has_no_seams():
    states = np.random.default_rng(0).integers(0, 9, 4200).tolist()
    ours = fts.SongChissom(fts.Partition.equal(-0.5, 8.5, 9), 3).fit(states).predict()
    for t in range(4090, 4110):
        assert ours[t] == pytest.approx(by_the_definition(states[t - 4 : t], states[t - 1]))
