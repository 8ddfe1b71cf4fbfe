"""Run every study in this folder, or those named, and store their tables."""

import os
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

HERE = Path(__file__).parent
RECORDED = HERE.parents[1] / "fts" / "datasets" / "recorded"


def main(names: list[str]) -> None:
    folder = Path(os.environ.get("FTS_BOOK_EXTERNAL", ""))
    if not (folder / "data").is_dir():
        sys.exit("Set FTS_BOOK_EXTERNAL to a folder laid out as book/appendix/data.md describes.")
    studies = [module.name for module in pkgutil.iter_modules([HERE]) if module.name[0] != "_"]
    if unknown := set(names) - set(studies):
        sys.exit(f"There is no study {unknown.pop()!r}. Choose from: {', '.join(studies)}.")
    for study in names or studies:
        for name, table in import_module(f"studies.external.{study}").run(folder).items():
            table.to_csv(RECORDED / f"{name}.csv", float_format="%.8g", lineterminator="\n")
            print(f"{study}: recorded {name}")


if __name__ == "__main__":
    main(sys.argv[1:])
