"""A Sphinx extension that keeps tables and solutions whole in the PDF."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

LINE = 95  # about this many characters fit across the page


class ShowSolutions(SphinxPostTransform):
    """Paper cannot unfold, so print the code of the solutions."""

    formats = ("latex",)
    default_priority = 300  # before the folded cells are removed

    def run(self, **kwargs: Any) -> None:
        for cell in self.document.findall(nodes.container):
            if "tag_hide-cell" in cell["classes"]:
                cell["classes"].remove("tag_hide-cell")


class WrapTables(SphinxPostTransform):
    """Let a wide table wrap its text and run over several pages."""

    formats = ("latex",)
    default_priority = 800

    def run(self, **kwargs: Any) -> None:
        for table in self.document.findall(nodes.table):
            rows = [[cell.astext() for cell in row.children] for row in table.findall(nodes.row)]
            columns = list(zip(*rows, strict=True))
            if sum(max(map(len, column)) + 3 for column in columns) > LINE:
                table["classes"] += ["longtable", "colwidths-given"]
                for spec, column in zip(table.findall(nodes.colspec), columns, strict=True):
                    spec["colwidth"] = _width(column)


def _width(column: tuple[str, ...]) -> int:
    """Room for the longest word, and more for a column that holds much text."""
    words = [len(word) for text in column for word in text.split() if "\\" not in word]
    return 3 + max(*words, min(30, sum(map(len, column)) // len(column)), 1)


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_post_transform(ShowSolutions)
    app.add_post_transform(WrapTables)
    return {"parallel_read_safe": True}
