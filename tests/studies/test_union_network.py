"""The recorded results of chapter 7, against a new run on the real closes."""

import numpy as np
import pytest

import fts
from studies.external import closes, union_network


def assert_agree(new, stored, columns):
    """Training amplifies rounding, so on another processor a few fits may end elsewhere."""
    assert new.drop(columns=columns).equals(stored.drop(columns=columns))
    close = np.isclose(new[columns], stored[columns], rtol=0.01)
    assert close.mean() >= 0.9


@pytest.mark.parametrize("name", union_network.SERIES)
def test_the_windows_are_the_papers(external, name):
    file, days, _ = union_network.SERIES[name]
    dates = closes(external, file).index.strftime("%d.%m.%Y")
    if name == "TAIFEX":
        assert (len(dates), dates[0], dates[-days]) == (47, "03.08.1998", "10.09.1998")
    else:
        assert (dates[0], dates[-1], days) == ("01.10.2010", "23.12.2010", 15)


def test_the_reported_settings_lose_to_naive(external):
    new = union_network.reported_settings(external)
    assert_agree(new, fts.datasets.recorded("union-settings"), ["test"])
    assert (new["test"] > new["naive"]).all()


def test_only_a_search_on_the_test_days_beats_naive(external):
    new = union_network.search(external, seeds=[0])  # the other four take a minute more
    stored = fts.datasets.recorded("union-search").query("seed == 0")
    assert_agree(new, stored, ["validation", "test"])
    errors = closes(external, "taifex-1998").diff().iloc[-16:]
    taifex = new.loc["TAIFEX"].sort_values("validation")["test"]
    assert taifex.min() < np.sqrt(np.mean(errors**2)) < taifex.iloc[0]
