"""Write the student copies."""

import hashlib
import json
from itertools import count
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from classroom.masters import ASSIGNMENTS, METADATA, Master, read_masters


def _digest(notebook: NotebookNode) -> str:
    return hashlib.sha256(json.dumps([c.source for c in notebook.cells]).encode()).hexdigest()[:16]


def copy_text(master: Master, key: str) -> str:
    """The file that students get. Its digest shows later whether anyone has worked in it."""
    notebook = master.student_copy(key)
    notebook.metadata[METADATA]["digest"] = _digest(notebook)
    return nbformat.writes(notebook) + "\n"


def _holds_work(path: Path) -> bool:
    try:
        notebook = nbformat.read(path, as_version=4)
        return notebook.metadata[METADATA]["digest"] != _digest(notebook)
    except (ValueError, KeyError, AttributeError, nbformat.ValidationError):
        return True


def write_copies(key: str, folder: Path = ASSIGNMENTS) -> list[str]:
    """Bring every student copy up to date, and say what was done. Edited copies are kept aside."""
    report = []
    for master in read_masters(folder).values():
        path, text = folder / f"{master.name}.ipynb", copy_text(master, key)
        if path.exists() and path.read_bytes() == text.encode():
            report.append(f"{path.name} is up to date.")
            continue
        if path.exists() and _holds_work(path):
            spares = (path.with_suffix(f".edited-{number}.ipynb") for number in count(1))
            spare = path.rename(next(name for name in spares if not name.exists()))
            report.append(f"{path.name} had been edited, and is kept as {spare.name}.")
        path.write_bytes(text.encode())
        report.append(f"Wrote {path.name}.")
    return report
