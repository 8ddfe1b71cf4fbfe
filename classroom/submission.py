"""Read a submitted notebook, and put back every cell that was not the student's to change."""

import json
import re
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

from nbformat import NotebookNode
from nbgrader.utils import compute_checksum

from classroom.course import same_id
from classroom.masters import FORMAT, METADATA, Master, cell_name, role

MOST_CELLS = 500
IDENTITY_LINE = re.compile(r"""^(STUDENT_ID|COURSE_KEY) *=(?!=) *["']?([^"'#\n]{0,60}).*""", re.M)
# Left in from setting up Colab, such a line would install into the grader's own environment.
SHELL_LINE = re.compile(r"^([ \t]*)(?:!(?!=)|%(?:pip|conda|mamba|uv)\b).*", re.M)


@dataclass(frozen=True)
class Cell:
    """A cell as it was handed in, or a step to run. A student's own cell has the role "own"."""

    name: str
    role: str
    source: str
    checksum: str = ""


@dataclass
class Submission:
    """The steps to run, the written answers, and what was wrong with the notebook."""

    steps: list[Cell] = field(default_factory=list)
    written: dict[str, str] = field(default_factory=dict)
    flags: list[str] = field(default_factory=list)

    def write(self, name: str, text: str) -> None:
        """Add text to a written answer."""
        if text.strip():
            self.written[name] = f"{self.written.get(name, '')}\n\n{text}".strip()

    @property
    def code(self) -> list[str]:
        """What the student wrote."""
        return [step.source for step in self.steps if step.role in ("answer", "own")]


def read_cells(data: bytes) -> list[Cell]:
    """The cells of a notebook, with their type as their role. Stored outputs are never read."""
    try:
        notebook = json.loads(data)
        version = notebook.get("metadata", {}).get(METADATA, {}).get("format", FORMAT)
        newer, cells = version > FORMAT, [_cell(cell) for cell in notebook["cells"]]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError("corrupt notebook: the file cannot be read as one") from None
    if newer:
        raise ValueError(f"newer format: this grader reads up to format {FORMAT}, so update it")
    if len(cells) > MOST_CELLS:
        raise ValueError(f"too long: over {MOST_CELLS} cells")
    return cells


def _cell(cell: dict[str, Any]) -> Cell:
    marks = cell.get("metadata", {}).get("nbgrader") or {}
    name = marks.get("grade_id") or cell.get("id", "")  # some editors drop one of the two
    source = "".join(cell["source"]).replace("\r\n", "\n").encode(errors="replace").decode()
    return Cell(str(name), str(cell["cell_type"]), source, str(marks.get("checksum", "")))


def held_assignment(cells: list[Cell]) -> str:
    """The assignment that most of the cells belong to, such as "hw3"."""
    found = Counter(match[1] for cell in cells if (match := re.match(r"(hw\d+)-", cell.name)))
    return max(found, key=found.__getitem__, default="")


def identity(student_id: str, key: str) -> str:
    """The code that selects a student's data."""
    return f"STUDENT_ID = {student_id!r}\nCOURSE_KEY = {key!r}"


def restore(cells: list[Cell], master: Master, student_id: str, key: str) -> Submission:
    """Weave the student's cells, in their order, between the master's given cells and checks."""
    blank = {cell_name(c): c for c in master.student_copy(key).cells if role(c) != "text"}
    blank.pop("", None)
    submission = Submission(flags=_changes(cells, blank) + _identity_flags(cells, student_id, key))
    waiting, last = list(blank), list(blank)[-1]

    def catch_up(name: str) -> None:
        while name in waiting:
            cell = blank[waiting.pop(0)]
            source = identity(student_id, key) if role(cell) == "identity" else cell.source
            if role(cell) in ("identity", "given", "check"):
                submission.steps.append(Cell(cell_name(cell), role(cell), source))

    for number, cell in enumerate(cells, start=1):
        kind = role(blank[cell.name]) if cell.name in blank else "own"
        catch_up(cell.name)
        if kind == "written" and cell.source.strip() not in ("", blank[cell.name].source):
            submission.write(cell.name, cell.source)
        elif kind in ("answer", "own", "identity") and cell.role == "code":
            code = SHELL_LINE.sub(r"\1pass", IDENTITY_LINE.sub("", cell.source))
            if kind == "answer":
                submission.steps.append(Cell(cell.name, kind, code))
            elif code.strip():
                submission.steps.append(Cell(f"cell {number}", "own", code))
        elif cell.role == "markdown" and not cell.name.startswith(f"{master.short}-"):
            ahead = [name for name in waiting if role(blank[name]) != "written"]
            if not ahead and role(blank[last]) == "written":  # the answer runs on in a new cell
                submission.write(last, cell.source)
    catch_up(last)
    return submission


def _changes(cells: list[Cell], blank: dict[str, NotebookNode]) -> list[str]:
    found: dict[str, list[str]] = {}
    for name, original in blank.items():
        copies = [cell for cell in cells if cell.name == name]
        if role(original) != "figure" and not copies:
            found.setdefault("deleted cells", []).append(name)
        for cell in copies if role(original) in ("given", "check") else []:
            if (cell.role, cell.source.strip()) != ("code", original.source):
                as_issued = compute_checksum(NotebookNode({**original, "source": cell.source}))
                untouched = cell.role == "code" and as_issued == cell.checksum
                label = "cells from another edition" if untouched else "edited cells"
                found.setdefault(label, []).append(name)
    return [f"{label}: {', '.join(dict.fromkeys(names))}" for label, names in found.items()]


def _identity_flags(cells: list[Cell], student_id: str, key: str) -> list[str]:
    code = "\n".join(cell.source for cell in cells if cell.role == "code")
    typed = {name: value.strip() for name, value in IDENTITY_LINE.findall(code)}
    flags = []
    if same_id(typed.get("STUDENT_ID", "")) != same_id(student_id):
        flags.append(f"other ID: the notebook says {typed.get('STUDENT_ID', '')!r}")
    if typed.get("COURSE_KEY") != key:
        flags.append(f"other course key: the notebook says {typed.get('COURSE_KEY', '')!r}")
    return flags
