import numpy as np
import pandas as pd
import pytest

from fts.series import as_series, future_index, show


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ("2020-01-01 2021-01-01", "2022-01-01 2023-01-01"),
        ("2023-11-30 2023-12-31 2024-01-31", "2024-02-29 2024-03-31"),
        ("2023-06-30 2023-09-30", "2023-12-31 2024-03-31"),
        ("2023-09-15 2023-11-15 2023-12-15 2024-01-15", "2024-02-15 2024-03-15"),
        ("2024-02-23 2024-02-26 2024-02-28 2024-02-29", "2024-03-01 2024-03-04"),
        ("2024-02-29 2024-03-01 2024-03-02", "2024-03-03 2024-03-04"),
        ("2024-01-07 2024-01-14 2024-01-28 2024-02-04", "2024-02-11 2024-02-18"),
        ("2024-01-31 2024-02-29 2024-03-29 2024-04-30", "2024-05-31 2024-06-28"),
        ("2024-04-01 2024-05-01 2024-06-03 2024-07-01", "2024-08-01 2024-09-02"),
        ("2024-01-31 2024-02-29 2024-03-28 2024-04-30", "2024-05-30 2024-06-30"),
    ],
)
def test_dates_continue(dates, expected):
    following = future_index(pd.DatetimeIndex(dates.split()), 2)
    assert " ".join(map(show, following)) == expected


def test_numbers_and_periods_continue_at_their_most_common_gap():
    assert future_index(pd.Index([1990, 1995, 2005, 2010]), 2).tolist() == [2015, 2020]
    quarters = pd.PeriodIndex(["2020Q1", "2020Q3", "2021Q1"], freq="Q")
    assert future_index(quarters, 1)[0] == pd.Period("2021Q3")


def test_hours_and_days_continue_across_a_change_of_clocks():
    days = pd.DatetimeIndex(["2024-03-29", "2024-03-30", "2024-03-31"], tz="Europe/Berlin")
    assert future_index(days, 1)[0] == pd.Timestamp("2024-04-01", tz="Europe/Berlin")
    hours = pd.DatetimeIndex(["2024-01-01 09:00", "2024-01-01 10:00"])
    assert future_index(hours, 1)[0] == pd.Timestamp("2024-01-01 11:00")


@pytest.mark.parametrize(
    ("y", "message"),
    [
        ([1, None, 3], "missing value .* at 1"),
        (pd.Series([1, pd.NA], dtype="Int64"), "missing value .* at 1"),
        (np.ma.array([1, 2], mask=[0, 1]), "missing value .* at 1"),
        (["1", "2"], "'1' at 0"),
        ([1, 2j], "not a number"),
        ([True, False], "not a number"),
        ([1, 1e200], "over the limit"),
        ("rates.csv", "one column of numbers"),
        (np.ones((3, 2)), r"shape \(3, 2\)"),
        (pd.Series([1, 2], ["Jan", "Feb"]), "starts with 'Jan'"),
        (pd.Series([1, 2], pd.DatetimeIndex(["2020", None])), "no label at position 1"),
    ],
)
def test_bad_series(y, message):
    with pytest.raises(ValueError, match=message):
        as_series(y)
