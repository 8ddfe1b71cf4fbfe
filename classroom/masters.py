"""Read an nbgrader master, and make its student copy."""

import ast
import re
from copy import deepcopy
from functools import cached_property
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbgrader import preprocessors, utils
from nbgrader.nbgraderformat import MetadataValidator, ValidationError

ASSIGNMENTS = Path(__file__).parents[1] / "book" / "assignments"

# The layout of a student copy: this metadata, and cells named "hwN-..." in nbgrader's schema 3.
# Raise it when that layout changes, and keep reading the earlier ones.
FORMAT = 1
METADATA = "fts_book"

HIDDEN = re.compile(r"BEGIN HIDDEN TESTS[^\n]*\n(.*?)^[^\n]*END HIDDEN TESTS", re.S | re.M)
ANSWER_STUB = "# Replace each None above. Add any lines that you need."


def cell_name(cell: NotebookNode) -> str:
    """The name that nbgrader knows a cell by; text that nobody grades has none."""
    return cell.metadata.get("nbgrader", {}).get("grade_id", "")


def role(cell: NotebookNode) -> str:
    """One of: text, identity, given, figure, answer, check, written."""
    if cell.cell_type != "code":
        return "written" if utils.is_solution(cell) else "text"
    if utils.is_solution(cell):
        return "answer"
    if utils.is_grade(cell):
        return "check"
    if cell_name(cell).endswith("-identity"):
        return "identity"
    return "given" if utils.is_locked(cell) and "figure" not in cell_name(cell) else "figure"


def points(cell: NotebookNode) -> float:
    """What a cell is worth."""
    return float(cell.metadata.nbgrader.points) if utils.is_grade(cell) else 0.0


def hidden_code(cell: NotebookNode) -> str:
    """The part of a master's check that students never see."""
    return "\n".join(HIDDEN.findall(cell.source))


class Master:
    """One assignment, with its solutions and hidden checks."""

    def __init__(self, path: Path) -> None:
        self.name, self.short = path.stem, path.stem.split("-")[0]
        try:
            self.notebook = nbformat.read(path, as_version=4)
            MetadataValidator().validate_nb(self.notebook)
            self._blank = self._strip()
            self._check_layout()
        except (ValueError, RuntimeError, ValidationError) as error:
            raise ValueError(f"The master {path} cannot be used: {error}") from None

    def _check_layout(self) -> None:
        if not re.fullmatch(r"hw\d+", self.short) or len(self.cells("identity")) != 1:
            raise ValueError("name it hwN-title.ipynb, and give it one cell named hwN-identity.")
        for cell in self.notebook.cells:
            name = cell_name(cell)
            if name and not name.startswith(f"{self.short}-"):
                raise ValueError(f"the name of the cell {name} must start with {self.short}-.")
            if role(cell) == "check" and not hidden_code(cell).strip():
                raise ValueError(f"the check {name} needs hidden tests, which decide its points.")

    def _strip(self) -> NotebookNode:
        notebook, resources = deepcopy(self.notebook), {"language": "python"}
        in_function = preprocessors.ClearSolutions()
        at_top = preprocessors.ClearSolutions(code_stub={"python": ANSWER_STUB})
        for index, cell in enumerate(notebook.cells):
            clear = at_top if re.search(r"^#+ BEGIN SOLUTION", cell.source, re.M) else in_function
            clear.preprocess_cell(cell, resources, index)
        for step in ["ClearOutput", "ClearHiddenTests", "ClearMarkScheme", "LockCells"]:
            notebook, _ = getattr(preprocessors, step)().preprocess(notebook, resources)
        for cell in notebook.cells:
            cell.source = cell.source.strip()
            cell.metadata.pop("execution", None)
        notebook.cells = [cell for cell in notebook.cells if cell.source or points(cell)]
        notebook.metadata = {
            "kernelspec": notebook.metadata.get("kernelspec", {}),
            "language_info": {"name": "python", "pygments_lexer": "ipython3"},
            "mystnb": {"execution_mode": "off"},
            METADATA: {"format": FORMAT, "assignment": self.name},
        }
        return preprocessors.ComputeChecksums().preprocess(notebook, resources)[0]

    def cells(self, kind: str) -> list[NotebookNode]:
        """The master's cells that have this role."""
        return [cell for cell in self.notebook.cells if role(cell) == kind]

    def worth(self, kind: str) -> float:
        """The points of all checks, or of all written answers."""
        return sum(points(cell) for cell in self.cells(kind))

    @cached_property
    def asked_for(self) -> dict[str, bool]:
        """The names that a student must define, and whether each is a function."""
        names = {}
        for cell in self._blank.cells:
            for node in ast.parse(cell.source).body if role(cell) == "answer" else []:
                if isinstance(node, ast.FunctionDef):
                    names[node.name] = True
                elif isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
                    names[node.targets[0].id] = False
        return names

    def student_copy(self, key: str) -> NotebookNode:
        """The notebook without solutions and hidden checks, with the course key filled in."""
        notebook = deepcopy(self._blank)
        for cell in notebook.cells:
            if role(cell) == "identity":
                cell.source = re.sub(r'(?<=COURSE_KEY = ")[^"]*', key, cell.source)
        return notebook


def read_masters(folder: Path = ASSIGNMENTS) -> dict[str, Master]:
    """Every master under `folder`, by its short name, such as "hw3"."""
    masters = [Master(path) for path in sorted((folder / "masters").glob("*.ipynb"))]
    if not masters:
        raise ValueError(f"There are no masters in {folder / 'masters'}.")
    if len({master.short for master in masters}) < len(masters):
        raise ValueError(f"Two masters in {folder / 'masters'} share a number. Remove one.")
    return {master.short: master for master in masters}
