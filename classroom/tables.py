"""Read and write CSV files that pass through a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

NUMBER = re.compile(r"[+-]?(\d+([.,]\d*)?|[.,]\d+)")
FORMULA = re.compile(r"'*\s*[=+@-]")


def read_table(path: Path) -> list[dict[str, str]]:
    """Rows by column name, whichever separator and encoding the spreadsheet chose."""
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeError:
        text = data.decode("cp1252", errors="replace")
    separator = max(",;\t", key=text.partition("\n")[0].count)
    try:
        header, *lines = [*csv.reader(io.StringIO(text, newline=""), delimiter=separator)] or [[]]
    except csv.Error as error:
        raise ValueError(f"{path} is not a CSV file ({error}). Save it as CSV.") from None
    names = [name.strip() for name in header]
    names += [""] * (max(map(len, lines), default=0) - len(names))
    for i, name in enumerate(names):  # notes under a missing or repeated heading are kept too
        if not name or name in names[:i]:
            names[i] = f"{name or 'column'} {i + 1}"
    return [
        {name: _from_cell(line[i]) if i < len(line) else "" for i, name in enumerate(names)}
        for line in lines
        if any(line)
    ]


def write_table(path: Path, columns: Sequence[str], rows: Iterable[Mapping[str, str]]) -> None:
    """Replace the file in one step. Text that could be read as a formula gets an apostrophe."""
    draft = path.with_name(f".{path.name}.new")
    with draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_ALL)
        writer.writerow(map(_to_cell, columns))
        writer.writerows([_to_cell(row.get(column, "")) for column in columns] for row in rows)
    draft.replace(path)


def _to_cell(text: str) -> str:
    return f"'{text}" if FORMULA.match(text) and not NUMBER.fullmatch(text) else text


def _from_cell(text: str) -> str:
    return text.removeprefix("'") if FORMULA.match(text) else text
