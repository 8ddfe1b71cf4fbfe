"""Time `fts.read_series` and measure its memory: python -m benchmarks.reading

Each file is simulated, and is read in a new process so that its peak memory stands alone.
"""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

import fts

SIZES = (100_000, 1_000_000)


def prices(rows: int) -> pd.Series:
    walk = np.random.default_rng(0).normal(0, 1e-4, rows).cumsum()
    hours = pd.date_range("1910-01-01", periods=rows, freq="h", name="Date")
    return pd.Series(5000 * np.exp(walk), hours, name="Close").round(2)


def plain(y: pd.Series, path: Path) -> None:
    y.to_csv(path)


def broker(y: pd.Series, path: Path) -> None:
    """Five columns, newest first, with day-first dates and numbers such as 5.000,25."""
    marks = str.maketrans(",.", ".,")
    with path.open("w") as file:
        file.write("Date;Open;High;Low;Close\n")
        for date, value in y.iloc[::-1].items():
            file.write(f"{date:%d.%m.%Y %H:%M}" + f";{value:,.2f}".translate(marks) * 4 + "\n")


def workbook(y: pd.Series, path: Path) -> None:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [("Date", "Close"), *y.items()]:
        sheet.append(row)
    book.save(path)


def peak_megabytes() -> float:
    status = Path("/proc/self/status")
    if status.exists():  # on Linux, getrusage would count the parent's peak as well
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def measure(path: str) -> None:
    read, before, start = fts.read_series, peak_megabytes(), time.process_time()
    try:
        y = read(path)
        result = f"{len(y)}:{y.sum():.0f}"
    except ValueError as error:
        result = "refused" if "over the limit" in str(error) else "failed"
    print(result, time.process_time() - start, peak_megabytes() - before)


def report(name: str, rows: int, path: Path, expected: str) -> None:
    command = [sys.executable, "-m", "benchmarks.reading", str(path)]
    result, seconds, memory = subprocess.check_output(command, text=True).split()
    if result != expected:
        raise SystemExit(f"{name}: expected {expected}, got {result}")
    size = path.stat().st_size / 1e6
    print(f"| {name} | {rows:,} | {size:.0f} | {float(seconds):.2f} | {float(memory):.0f} |")


def main() -> None:
    print("| File | Rows | Size (MB) | Time (s) | Memory (MB) |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "prices")
        for write in (plain, broker, workbook):
            for rows in SIZES:
                write(y := prices(rows), path)
                report(write.__name__, rows, path, f"{rows}:{y.sum():.0f}")
        for name, line in [("too many rows", "1\n"), ("too many bytes", "1" * 50 + "\n")]:
            path.write_text(line * 2_000_001)
            report(name, 2_000_001, path, "refused")


if __name__ == "__main__":
    measure(sys.argv[1]) if sys.argv[1:] else main()
