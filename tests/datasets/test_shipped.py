import pytest

from fts import datasets


@pytest.mark.parametrize(
    ("load", "length", "first"),
    [
        (datasets.enrollments, 22, 13055),
        (datasets.ntd_usd, 40, 27.55),
        (datasets.sbi_rate, 50, 36.43),
        (lambda: datasets.mxn_usd().loc[:"2017"], 2515, 10.8972),
    ],
)
def test_lengths_and_first_values(load, length, first):
    y = load()
    assert (len(y), y.iloc[0]) == (length, first)
    assert y.index.is_monotonic_increasing and y.notna().all()


def test_the_missing_rate_is_marked():
    assert datasets.ntd_usd().attrs["inferred"] == ["1996-08-17"]


def test_an_unknown_table_lists_the_known_ones():
    with pytest.raises(ValueError, match="arma-pso-table7"):
        datasets.printed("table7")
