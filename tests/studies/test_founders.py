import numpy as np
import pytest

import fts
from studies.external import founders


@pytest.fixture(scope="module")
def forecasts(external):
    return founders.run(external)["bist-founders"]


@pytest.mark.parametrize(
    ("column", "tables", "count"),
    [
        ("chen", [7, 8, 9, 10], 44),
        ("huarng_distribution", [7, 8, 9, 10], 44),
        ("huarng_average", [7, 8, 9, 10], 44),
        ("song_chissom", [9, 10], 22),
    ],
)
def test_the_printed_bist_forecasts(forecasts, column, tables, count):
    printed = np.concatenate([fts.datasets.printed(f"arma-pso-table{k}")[column] for k in tables])
    assert len(printed) == count
    ours = forecasts.loc[forecasts["table"].isin(tables), column]
    np.testing.assert_allclose(ours, printed, atol=0.5, rtol=0)


def test_the_recorded_table_is_current(forecasts):
    np.testing.assert_allclose(fts.datasets.recorded("bist-founders"), forecasts)
