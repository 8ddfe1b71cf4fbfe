"""Sort an export into one entry for each student and assignment, and a list of the rest."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from classroom.course import same_id
from classroom.masters import Master
from classroom.students import Student, named_assignment, whose
from classroom.submission import Cell, held_assignment, read_cells
from classroom.uploads import Upload


@dataclass
class Entry:
    """One file to grade. If `problem` is set, it cannot be."""

    upload: Upload
    student: Student
    assignment: str
    cells: list[Cell]
    problem: str
    flags: list[str] = field(default_factory=list)


def sort_uploads(
    uploads: Sequence[Upload],
    masters: Mapping[str, Master],
    roster: Sequence[Student] = (),
    assignment: str = "",
) -> tuple[list[Entry], list[tuple[str, str]]]:
    """The entries, and each file that is left out with the reason."""
    candidates, left_out = defaultdict(list), []
    in_zip = Counter(_zip_of(upload) for upload in uploads if upload.is_notebook)
    for upload in uploads:
        try:
            if not upload.is_notebook:
                raise ValueError(upload.problem)
            student = whose(upload.path, roster, alone_in_zip=in_zip[_zip_of(upload)] == 1)
            entry = _entry(upload, student, masters, assignment)
            candidates[entry.assignment, same_id(student.id)].append(entry)
        except ValueError as reason:
            left_out.append((upload.path, str(reason)))
    entries = []
    for _, group in sorted(candidates.items()):
        *others, latest = sorted(group, key=_preference)
        if others:
            latest.flags.append(f"several files: graded the last usable one of {len(group)}")
        left_out += [(e.upload.path, f"set aside for {latest.upload.path}") for e in others]
        entries.append(latest)
    for usual, count in Counter(entry.assignment for entry in entries).most_common(1):
        for entry in entries if count >= 0.75 * len(entries) else []:
            if entry.assignment != usual:
                entry.flags.append(f"unlike the rest: most of these files are {usual}")
    return entries, sorted(left_out)


def _zip_of(upload: Upload) -> str:
    return upload.path.lower().rpartition(".zip/")[0]


def _entry(upload: Upload, student: Student, masters: Mapping[str, Master], wanted: str) -> Entry:
    cells, problem = [], upload.problem and f"corrupt notebook: {upload.problem}"
    try:
        cells = [] if problem else read_cells(upload.data)
    except ValueError as reason:
        problem = str(reason)
    held, named = held_assignment(cells), named_assignment(upload.path)
    wanted = wanted or (named if named in masters else held)
    if wanted not in masters:
        raise ValueError(f"{problem or 'not one of the assignments'}, and its name names none")
    if not problem and held != wanted:
        problem = f"wrong assignment: expected {wanted}, found {held or 'another notebook'}"
    return Entry(upload, student, wanted, cells, problem)


def _preference(entry: Entry) -> tuple[bool, list[str], int, str]:
    """Platforms mark a later upload with its time, with " (2)" or with "-2"."""
    path = entry.upload.path
    copy = re.search(r"(?:\((\d{1,3})\)|-(\d{1,3}))\.ipynb", path)
    times = re.findall(r"_attempt_([\d-]+)", path)[:1]
    return not entry.problem, times, int(copy[1] or copy[2]) if copy else 0, path
