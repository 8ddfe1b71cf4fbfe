"""Grade an export, and write the marks, the feedback pages and the list of files left out."""

import hashlib
import os
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from classroom import feedback, screening
from classroom.course import Course, same_id
from classroom.gradebook import Gradebook, Row
from classroom.intake import Entry, sort_uploads
from classroom.marking import Marks, mark
from classroom.masters import Master, cell_name, points
from classroom.students import Student
from classroom.submission import Submission, restore
from classroom.tables import write_table
from classroom.uploads import read_uploads

MOST_JOBS = 4  # each may take all the memory that the course allows


@dataclass
class Result:
    """An entry with what came of it."""

    entry: Entry
    submission: Submission = field(default_factory=Submission)
    marks: Marks = field(default_factory=Marks)

    @property
    def notes(self) -> list[str]:
        """The flags that the student may read too."""
        return [*filter(None, [self.entry.problem]), *self.submission.flags, *self.marks.flags]


def grade(
    source: Path,
    out: Path,
    masters: Mapping[str, Master],
    course: Course,
    roster: Sequence[Student] = (),
    assignment: str = "",
    say: Callable[[str], None] = print,
) -> list[Row]:
    """Grade every notebook under `source` into the folder `out`, and return this run's rows."""
    if assignment and assignment not in masters:
        raise ValueError(f"There is no assignment {assignment}. Choose from: {', '.join(masters)}.")
    if out.resolve().is_relative_to(source.resolve()):
        raise ValueError(f"{out} is inside the submissions. Choose another folder for the grades.")
    Gradebook(out / "marks.csv")  # refuse a damaged one before any work is done
    entries, left_out = sort_uploads(read_uploads(source), masters, roster, assignment)
    if not entries and not left_out:
        raise ValueError(f"There are no files in {source}.")
    if not out.exists():
        out.mkdir(parents=True)
        (out / ".gitignore").write_text("# Students' marks stay out of the repository.\n*\n")

    results = []
    pool = ThreadPoolExecutor(min(MOST_JOBS, os.cpu_count() or 1))
    try:
        for result in pool.map(partial(_run, masters=masters, course=course), entries):
            results.append(result)
            say(f"[{len(results)}/{len(entries)}] {result.entry.upload.path}")
    finally:
        pool.shutdown(cancel_futures=True)
    _screen(results)
    rows = _write(results, out, masters)
    left_out += _absent(entries, roster)
    columns = ["file", "reason"]
    listed = [dict(zip(columns, item, strict=True)) for item in left_out]
    write_table(out / "unmatched.csv", columns, listed)

    for row in rows:
        if row["flags"]:
            say(f"Flagged {row['assignment']} of {row['student_id']}: {row['flags']}")
    for path, reason in left_out:
        say(f"Not matched: {path or 'no file'} ({reason})")
    say(f"Wrote {len(rows)} row(s) to {out / 'marks.csv'}, and pages to {out / 'feedback'}.")
    return rows


def _run(entry: Entry, masters: Mapping[str, Master], course: Course) -> Result:
    result, master = Result(entry), masters[entry.assignment]
    if not entry.problem:
        try:
            result.submission = restore(entry.cells, master, entry.student.id, course.key)
            result.marks = mark(result.submission, master, entry.student.id, course)
        except Exception as error:  # whatever one notebook does, the rest are still graded
            entry.problem = "could not be run"
            entry.flags.append(f"grader error: {type(error).__name__}: {str(error)[:200]!r}")
    return result


def _screen(results: list[Result]) -> None:
    for assignment in {result.entry.assignment for result in results}:
        group = {r.entry.student.id: r for r in results if r.entry.assignment == assignment}
        shared = screening.shared_work({name: r.submission for name, r in group.items()})
        for name, result in group.items():
            result.entry.flags += screening.reaches_out(result.submission) + shared.get(name, [])


def _write(results: list[Result], out: Path, masters: Mapping[str, Master]) -> list[Row]:
    book = Gradebook(out / "marks.csv")  # read again: marks may have been typed during the run
    rows = [book.record(_row(result, masters[result.entry.assignment])) for result in results]
    book.save()
    for row, result in zip(rows, results, strict=True):
        master = masters[result.entry.assignment]
        path = out / "feedback" / master.short / feedback.page_name(result.entry.student.id)
        path.parent.mkdir(parents=True, exist_ok=True)
        page = feedback.page(row, master, result.submission, result.marks, result.notes)
        path.write_text(page, encoding="utf-8", errors="replace")
    return rows


def _row(result: Result, master: Master) -> Row:
    entry, earned = result.entry, result.marks.earned
    checks = [
        f"{name.removeprefix(f'{master.short}-check-')} {earned.get(name, 0):g} of {points(cell):g}"
        for cell in master.cells("check")
        if points(cell) and (name := cell_name(cell))
    ]
    checks += [] if result.submission.written else ["no written answer"]
    return {
        "assignment": master.short,
        "student_id": entry.student.id,
        "name": entry.student.name,
        "automatic": "" if entry.problem else f"{sum(earned.values()):g}",
        "out_of": f"{master.worth('check') + master.worth('written'):g}",
        "flags": "; ".join(result.notes + entry.flags),
        "checks": "" if entry.problem else "; ".join(checks),
        "automatic_max": f"{master.worth('check'):g}",
        "written_max": f"{master.worth('written'):g}",
        "file": entry.upload.path,
        "fingerprint": f"sha-{hashlib.sha256(entry.upload.data).hexdigest()[:12]}",
    }


def _absent(entries: list[Entry], roster: Sequence[Student]) -> list[tuple[str, str]]:
    present = {same_id(entry.student.id) for entry in entries}
    absent = [student for student in roster if same_id(student.id) not in present]
    return [("", f"nothing from {student.id} {student.name}".strip()) for student in absent]
