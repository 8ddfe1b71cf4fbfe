"""What every page must keep to, beyond running."""

import json
import re
import subprocess
import sys

import pytest

import fts
from publishing import ledger
from publishing.contents import ROOT, chapters, pages


@pytest.fixture(params=chapters(), ids=lambda path: path.stem)
def cells(request):
    found = json.loads(request.param.read_text(encoding="utf-8"))["cells"]
    return [cell | {"source": "".join(cell["source"])} for cell in found]


def test_every_page_is_in_the_table_of_contents():
    book = ROOT / "book"
    assert {*book.glob("*.ipynb"), *book.glob("appendix/*"), *book.glob("assignments/hw*")} <= set(
        pages()
    )


def test_without_fts_a_notebook_says_how_to_install_it(cells, monkeypatch):
    monkeypatch.setitem(sys.modules, "fts", None)
    with pytest.raises(ModuleNotFoundError, match="%pip install"):
        exec(next(cell["source"] for cell in cells if cell["cell_type"] == "code"), {})


def test_every_exercise_has_a_folded_solution(cells):
    prose = "\n".join(cell["source"] for cell in cells if cell["cell_type"] == "markdown")
    exercises = re.findall(r"\{exercise\}.*\n:label: (\S+)", prose)
    assert len(exercises) >= 4
    assert re.findall(r"\{solution\} (\S+)\n:class: dropdown", prose) == exercises


def test_stored_outputs_are_clean_and_figures_described(cells):
    for cell in cells:
        for output in cell.get("outputs", []):
            assert output["output_type"] != "error" and output.get("name") != "stderr"
            if "image/png" in output.get("data", {}):
                assert cell["metadata"]["mystnb"]["image"]["alt"]


def test_the_first_forecast_prints_what_the_introduction_shows():
    text = (ROOT / "book" / "intro.md").read_text(encoding="utf-8")
    code, shown = re.search(r"```python\n(.*?)```\n\n```text\n(.*?)```", text, re.S).groups()
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True) == shown


def test_the_reference_lists_every_public_name():
    text = (ROOT / "book" / "appendix" / "reference.md").read_text(encoding="utf-8")
    assert set(fts.__all__) <= set(re.findall(r":: fts\.(?:evaluate\.)?(\w+)$", text, re.M))


def test_the_ledger_is_current_and_covers_the_seven_papers():
    assert [path.name[:2] for path in ledger.collect(chapters())] == [f"0{n}" for n in range(3, 10)]
    for path, text in ledger.documents().items():
        assert path.read_text(encoding="utf-8") == text, "Run `python -m publishing.ledger`."


def test_the_ledger_counts_by_verdict():
    records = {
        name: {"claims": [{"verdict": verdict} for verdict in verdicts]}
        for name, verdicts in {
            "a": ["differs", "reproduced"],
            "b": ["differs", "unchecked"],
        }.items()
    }
    assert re.findall(r"\d+", ledger.totals(records)) == ["4", "1", "0", "2", "1"]
