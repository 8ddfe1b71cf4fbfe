import numpy as np
import pandas as pd

import fts


def test_the_taiwan_dollar_is_the_printed_tables_and_one_inferred_day():
    tables = [fts.datasets.printed(f"fuzzy-arima-table{k}")["actual"] for k in (1, 2)]
    printed, rates = pd.concat(tables), fts.datasets.ntd_usd()
    assert rates.attrs["inferred"] == ["1996-08-17"]
    known = rates.drop(pd.Timestamp("1996-08-17"))
    assert known.index.astype(str).tolist() == printed.index.tolist()
    assert known.tolist() == printed.tolist()


def test_only_the_inferred_rate_returns_equation_19():
    rates, matches = fts.datasets.ntd_usd().iloc[:30].copy(), []
    for cents in range(2748, 2761):
        rates["1996-08-17"] = cents / 100
        y = rates.to_numpy()
        slopes = np.linalg.lstsq(np.column_stack([y[2:] ** 0, y[1:-1], y[:-2]]), y[2:])[0][1:]
        if np.allclose(slopes, [0.499, -0.519], atol=0.0005):
            matches.append(cents / 100)
    assert matches == [fts.datasets.ntd_usd()["1996-08-17"]]


def test_the_peso_agrees_with_a_download_from_its_source(external):
    download = fts.read_series(external / "downloads" / "banxico_sf43718.csv").loc["2008":"2019"]
    rates = fts.datasets.mxn_usd()
    assert rates.index.tolist() == download.index.tolist()
    assert rates.tolist() == download.tolist()
