"""Mark one submission.

The student's cells and the visible checks run in a kernel. The hidden checks run afterwards, here
in the grader, and call the student's functions across to that kernel. So the student's code never
shares a process with the expected values, and all that feedback shows of its output was recorded
before it met any hidden input.
"""

import ast
import time
from dataclasses import dataclass, field
from typing import Any

from nbformat import NotebookNode

from classroom.course import Course
from classroom.kernel import START_SECONDS, Kernel, Outcome, Stopped
from classroom.masters import Master, cell_name, hidden_code, points
from classroom.submission import Submission, identity

MOST_STOPS = 4
NOTEBOOK_TIME = 5  # as a multiple of the time for one cell


@dataclass
class Marks:
    """The points of each check that passed, each step's outcome by position, and the flags."""

    earned: dict[str, float] = field(default_factory=dict)
    verdicts: dict[str, str] = field(default_factory=dict)
    outcomes: dict[int, Outcome] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)


def mark(submission: Submission, master: Master, student_id: str, course: Course) -> Marks:
    """Run a submission. After a stop it starts again without the step that caused it."""
    run = _Run(submission, master, trusted_names(master, student_id, course.key), course)
    for _ in range(MOST_STOPS):
        with Kernel(course.megabytes) as kernel:
            try:
                run.notebook(kernel)
                run.hidden_checks(kernel)
                return run.marks
            except Stopped as reason:
                run.marks.flags.append(f"{reason}: {run.place}")
                run.stopped(str(reason))
        if run.seconds_left <= 0:
            break
    run.marks.flags.append("not finished: the remaining checks were not run")
    return run.marks


def trusted_names(master: Master, student_id: str, key: str) -> dict[str, Any]:
    """The student's true data and the reference solutions, from the master's own cells."""
    names: dict[str, Any] = {"print": lambda *args, **kwargs: None}
    sources = [identity(student_id, key), *(cell.source for cell in master.cells("given"))]
    sources += [hidden_code(cell) for cell in master.cells("check") if not points(cell)]
    for source in sources:
        exec(source, names)
    return names


class _Run:
    """What is known about one submission, kept from one kernel to the next."""

    def __init__(
        self, submission: Submission, master: Master, trusted: dict[str, Any], course: Course
    ) -> None:
        self.steps, self.master, self.trusted = submission.steps, master, trusted
        self.seconds, self.seconds_left = course.seconds, NOTEBOOK_TIME * course.seconds
        self.marks = Marks()
        self.skipped: set[int] = set()
        self.position: int | None = None
        self.place = ""
        self.started = 0.0

    def _begin(self, kernel: Kernel, place: str, position: int | None = None) -> None:
        self.place, self.position, self.started = place, position, time.monotonic()
        kernel.allow(min(self.seconds, self.seconds_left))

    def _end(self) -> None:
        self.seconds_left -= time.monotonic() - self.started

    def stopped(self, reason: str) -> None:
        self._end()
        if self.position is not None:
            self.skipped.add(self.position)
            self.marks.outcomes.setdefault(self.position, Outcome(error=f"Stopped: {reason}"))
        if self.position is None or self.steps[self.position].role == "check":
            self.marks.verdicts.setdefault(self.place, f"Stopped: {reason}.")

    def notebook(self, kernel: Kernel) -> None:
        for position, step in enumerate(self.steps):
            if position in self.skipped:
                continue
            self._begin(kernel, step.name, position)
            if step.role in ("identity", "given"):  # slow imports are not the student's doing
                kernel.allow(START_SECONDS)
            outcome = kernel.run(step.source)
            if step.role not in ("identity", "given"):
                self._end()
            if position in self.marks.outcomes:  # a second run may have seen hidden inputs
                continue
            self.marks.outcomes[position] = outcome
            if step.role == "check" and outcome.error:
                self.marks.verdicts[step.name] = _explain(outcome.error)

    def hidden_checks(self, kernel: Kernel) -> None:
        for cell in self.master.cells("check"):
            name = cell_name(cell)
            if points(cell) and name not in self.marks.verdicts:
                self._begin(kernel, name)
                if self._passes(cell, kernel):
                    self.marks.earned[name], self.marks.verdicts[name] = points(cell), "Correct."
                else:
                    self.marks.verdicts[name] = "Passed the visible check, but not the hidden one."
                self._end()

    def _passes(self, cell: NotebookNode, kernel: Kernel) -> bool:
        tree, names = ast.parse(hidden_code(cell)), dict(self.trusted)
        used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
        try:
            for name, is_function in self.master.asked_for.items():
                if name in used:
                    names[name] = kernel.function(name) if is_function else kernel.value(name)
            exec(compile(tree, cell_name(cell), "exec", optimize=0), names)
        except Stopped:
            raise
        except Exception:  # an answer of the wrong shape can break a check in any way
            return False
        return True


def _explain(error: str) -> str:
    if error.startswith("NotImplementedError"):
        return "Not written yet, or it calls a function that is not."
    return f"The visible check failed. {error.removeprefix('AssertionError: ')}"
