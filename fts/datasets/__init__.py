"""The series that the book ships, and tables of printed and recorded results."""

from importlib.resources import files

import pandas as pd


def _read(folder: str, name: str) -> pd.DataFrame:
    home = files(__name__) / folder
    known = sorted(f.name.removesuffix(".csv") for f in home.iterdir() if f.name.endswith(".csv"))
    if name not in known:
        raise ValueError(f"There is no {folder} table {name!r}. Choose from: {', '.join(known)}.")
    with (home / f"{name}.csv").open(encoding="utf-8") as file:
        notes = sum(line.startswith("#") for line in file)
        file.seek(0)
        return pd.read_csv(file, skiprows=notes, index_col=0)


def _daily(name: str, label: str) -> pd.Series:
    rates = _read("series", name)["value"].rename(label)
    return rates.set_axis(pd.DatetimeIndex(rates.index, name="Date"))


def enrollments() -> pd.Series:
    """Yearly enrollments at the University of Alabama, 1971 to 1992.

    >>> enrollments().loc[1971:1973].tolist()
    [13055.0, 13563.0, 13867.0]
    """
    return _read("series", "enrollments")["value"].astype(float).rename("Enrollment (students)")


def ntd_usd() -> pd.Series:
    """Tseng et al.'s 40 daily rates of the Taiwan dollar, 1 August to 16 September 1996.

    The paper leaves out 17 August. That rate is inferred, and `attrs["inferred"]` lists it.
    """
    rates = _daily("ntd-usd", "Exchange rate (NTD per USD)")
    rates.attrs["inferred"] = (
        rates.index[_read("series", "ntd-usd")["inferred"]].astype(str).tolist()
    )
    return rates


def sbi_rate() -> pd.Series:
    """A stand-in for the Bank Indonesia certificate rate, January 1999 to February 2003.

    Abadi et al. print no data. This is the IMF's monthly discount rate for Indonesia.
    """
    rates = _read("series", "sbi-rate")["value"].rename("Interest rate (%)")
    return rates.set_axis(pd.PeriodIndex(rates.index, freq="M", name="Month"))


def mxn_usd() -> pd.Series:
    """Banco de México's daily FIX exchange rate, 2008 to 2019."""
    return _daily("mxn-usd", "Exchange rate (MXN per USD)")


def printed(name: str) -> pd.DataFrame:
    """A table as a paper prints it, mistakes included. An unknown name lists the known ones."""
    return _read("printed", name)


def recorded(name: str) -> pd.DataFrame:
    """Our results on data that we may not ship. An unknown name lists the known ones."""
    return _read("recorded", name)
