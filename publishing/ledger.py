"""Collect the chapters' comparison tables into the ledger page and the README's totals."""

import json
import re
from collections import Counter
from pathlib import Path
from typing import Any

from fts.evaluate.comparison import VERDICTS, Claim, markdown_table
from publishing.contents import ROOT, chapters

Records = dict[Path, dict[str, Any]]

OPENING = """\
<!-- Written by `make outputs` from the chapters' comparison tables. Do not edit. -->
# Reproduction ledger

Which printed results hold? This page collects the "Does it match the paper?" tables of all the
chapters. A chapter fails to run when one of its verdicts stops being true.

- **Reproduced:** every value is within the stated tolerance of ours.
- **Reproduced after a correction:** the same, once a misprint is mended or an unstated step is
  supplied.
- **Differs:** at least one value is outside the tolerance. We give the likeliest cause.
- **Cannot be checked:** the data, the settings or the result itself is missing.

A row may be one number or a whole table, so the totals count claims and do not grade papers.
A result that reproduces need not be a good forecast: [chapter 10](../10-verdict.ipynb) judges that.
"""


def collect(notebooks: list[Path]) -> Records:
    """The last comparison that each notebook shows, read from its stored outputs."""
    return {
        path: output["metadata"]["fts_comparison"]
        for path in notebooks
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]
        for output in cell.get("outputs", [])
        if "fts_comparison" in output.get("metadata", {})
    }


def count(*records: dict[str, Any]) -> Counter[str]:
    return Counter(claim["verdict"] for record in records for claim in record["claims"])


def totals(records: Records) -> str:
    counts = count(*records.values())
    return (
        f"Of {counts.total()} printed claims, {counts['reproduced']} reproduce, "
        f"{counts['corrected']} reproduce after a correction, {counts['differs']} differ, "
        f"and {counts['unchecked']} cannot be checked."
    )


def page(records: Records) -> str:
    lines = [OPENING, "## Totals", "", totals(records), ""]
    lines += ["| Paper | " + " | ".join(map(str.capitalize, VERDICTS.values())) + " |"]
    lines += ["|:--" + "|--:" * len(VERDICTS) + "|"]
    for path, record in records.items():
        cells = " | ".join(str(count(record)[verdict]) for verdict in VERDICTS)
        lines.append(f"| [{record['paper']}](../{path.name}) | {cells} |")
    for record in records.values():
        claims = [Claim(**claim) for claim in record["claims"]]
        lines += ["", f"## {record['paper']}", "", markdown_table(claims)]
    lines += ["", "## Errata", "", "Mistakes that a reader of the papers should know about."]
    lines += ["They are our reading of the copies that we had; no author has confirmed them."]
    for record in records.values():
        if record["errata"]:
            lines += ["", f"### In {record['paper']}", ""]
            for item in record["errata"]:
                lines.append(
                    f"- **{item['where'][:1].upper()}{item['where'][1:]}.** {item['text']}"
                )
    return "\n".join(lines) + "\n"


def documents() -> dict[Path, str]:
    """The files that carry the ledger, as they should read."""
    records, readme = collect(chapters()), ROOT / "README.md"
    marked = r"(?<=<!-- ledger -->).*(?=<!-- /ledger -->)"
    return {
        ROOT / "book" / "appendix" / "ledger.md": page(records),
        readme: re.sub(marked, totals(records), readme.read_text(encoding="utf-8")),
    }


if __name__ == "__main__":
    for path, text in documents().items():
        path.write_text(text, encoding="utf-8")
