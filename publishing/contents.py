"""The book's pages, as the table of contents lists them."""

from pathlib import Path

import yaml

ROOT = Path(__file__).parents[1]


def pages() -> list[Path]:
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    files = [chapter["file"] for part in toc["parts"] for chapter in part["chapters"]]
    return [ROOT / file for file in [toc["root"], *files]]


def chapters() -> list[Path]:
    """The notebooks that are run. Assignments are left for students to complete."""
    return [page for page in pages() if page.suffix == ".ipynb" and page.parent.name == "book"]
