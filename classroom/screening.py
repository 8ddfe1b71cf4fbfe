"""Point the instructor to work that deserves a look. These flags never change a mark."""

import ast
import re
from collections import defaultdict
from collections.abc import Collection, Mapping
from contextlib import suppress

from classroom.submission import Submission

# No assignment needs these, and reading the masters or the grader would take one of them.
REACHES_OUT = re.compile(
    r"\b(?:import|from)\s+(?:[\w.]+\s*,\s*)*(os|sys|subprocess|socket|shutil|pathlib|glob|inspect"
    r"|ctypes|importlib|urllib|requests|nbformat|classroom|_grader)\b"
    r"|(?<![\w.])(open|exec|eval|get_ipython|__import__)\s*\("
    r"|^\s*(%run|%load|%%bash|%%sh|%%script|%sx|%system)\b",
    re.M,
)
FEWEST_WORDS = 15


def reaches_out(submission: Submission) -> list[str]:
    """A flag if the code plainly uses files, other programs or the network."""
    found = {"".join(match) for code in submission.code for match in REACHES_OUT.findall(code)}
    return [f"reaches outside the notebook: {', '.join(sorted(found))}"] if found else []


def shared_work(submissions: Mapping[str, Submission]) -> dict[str, list[str]]:
    """Flags, by student, for one assignment's functions or written answers that are the same."""
    flags = defaultdict(list)
    for label, signature in [("same functions as", _functions), ("same text as", _prose)]:
        groups: dict[Collection[str], list[str]] = defaultdict(list)
        for student, submission in submissions.items():
            if found := signature(submission):
                groups[found].append(student)
        for group in groups.values():
            for student in group if len(group) > 1 else []:
                others = [other for other in group if other != student]
                more = f" and {len(others) - 5} more" if len(others) > 5 else ""
                flags[student].append(f"{label}: {', '.join(others[:5])}{more}")
    return flags


def _prose(submission: Submission) -> tuple[str, ...]:
    words = re.findall(r"[^\W\d]+", " ".join(submission.written.values()).casefold())
    return tuple(words) if len(words) >= FEWEST_WORDS else ()


def _functions(submission: Submission) -> frozenset[str]:
    """The functions without their comments, layout and choice of names. One alone is too few."""
    shapes = set()
    for step in submission.steps:
        with suppress(SyntaxError, ValueError, RecursionError, MemoryError):
            for node in ast.parse(step.source).body if step.role == "answer" else []:
                if isinstance(node, ast.FunctionDef) and "NotImplemented" not in ast.dump(node):
                    shapes.add(_shape(node))
    return frozenset(shapes if len(shapes) > 1 else ())


def _shape(function: ast.FunctionDef) -> str:
    body = ast.Module(function.body[bool(ast.get_docstring(function)) :], [])
    numbers: dict[str, int] = {}
    for node in ast.walk(body):
        if isinstance(node, ast.Name):
            node.id = f"v{numbers.setdefault(node.id, len(numbers))}"
    return ast.dump(body)
