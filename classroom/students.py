"""Tell from a file's name whose it is.

The learning platform writes that name, so it is trusted over the ID typed in the notebook.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from classroom.course import same_id
from classroom.tables import read_table

# Moodle's number belongs to the submission, so it says nothing about the student.
MOODLE = re.compile(r"(?P<name>.+?)_\d+_assignsubmission_")
BLACKBOARD = re.compile(r".+?_(?P<id>[^_]+)_attempt_\d{4}(?:-\d\d){5}")
NAME_AND_ID = re.compile(
    r"(?:(?P<name>.*?)_)??(?:LATE_)?(?!hw|homework)(?P<id>[a-z]{0,4}\d{2,}[a-z]?)(?=[_. ]|$)", re.I
)
ASSIGNMENT = re.compile(r"(?<![a-z])(?:hw|homework)[ _-]?0*(\d{1,2})(?!\d)", re.I)


@dataclass(frozen=True)
class Student:
    """`alias` is the number or login that the platform uses, if that is not the ID."""

    id: str
    name: str = ""
    alias: str = ""


def read_roster(path: Path) -> list[Student]:
    """A CSV with the column id, and optionally name and alias."""
    rows = [{key.lower(): value.strip() for key, value in row.items()} for row in read_table(path)]
    if not rows or not all(row.get("id") for row in rows):
        raise ValueError(f"{path} needs a column headed id, filled in for every student.")
    if len({same_id(row["id"]) for row in rows}) < len(rows):
        raise ValueError(f"{path} lists an id twice. Keep one row for each student.")
    return [Student(row["id"], row.get("name", ""), row.get("alias", "")) for row in rows]


def named_assignment(path: str) -> str:
    """The assignment that a path names, such as "hw3"; the mention nearest the end counts."""
    numbers = ASSIGNMENT.findall(path)
    return f"hw{numbers[-1]}" if numbers else ""


def whose(path: str, roster: Sequence[Student] = (), alone_in_zip: bool = False) -> Student:
    """The owner of a file, or a ValueError that says why there is none.

    Students choose the names inside their own zip, so there the name of the zip comes first.
    """
    parts = path.split("/")
    for part in parts:
        if found := MOODLE.match(part):
            if not roster:
                raise ValueError("Moodle's names hold no student ID: pass a roster with names")
            return _on_roster("", found["name"], roster)
        if found := BLACKBOARD.match(part):
            return _on_roster(found["id"], "", roster)
    zips = [part for part in parts if alone_in_zip and part.lower().endswith(".zip")]
    for part in [*zips[-1:], parts[-1], *parts[-2:-1]]:
        if found := NAME_AND_ID.match(part):
            return _on_roster(found["id"], (found["name"] or "").replace("_", " "), roster)
    if not roster:
        raise ValueError("no student ID in the name: rename it like lastname_12345_hw3.ipynb")
    start = ASSIGNMENT.split(parts[-1].removesuffix(".ipynb"))[0].strip("_- ")
    return _on_roster(start.split("_")[-1], start, roster, by_name=True)


def _on_roster(code: str, name: str, roster: Sequence[Student], by_name: bool = False) -> Student:
    if not roster:
        return Student(code, name.strip())
    matches = [s for s in roster if code and same_id(code) == same_id(s.alias or s.id)]
    matches = matches or [s for s in roster if code and same_id(code) == same_id(s.id)]
    if not matches and (by_name or not code):
        matches = [s for s in roster if _words(name) and _words(name) == _words(s.name)]
    if len(matches) != 1:
        raise ValueError(f"{code or name!r} fits {len(matches) or 'no'} students on the roster")
    return matches[0]


def _words(name: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", name.casefold())
    return sorted(re.findall(r"[^\W_]+", "".join(c for c in plain if not unicodedata.combining(c))))
