import numpy as np
import pytest

from fts import Comparison


@pytest.mark.parametrize(
    ("ours", "verdict"), [([1, 2.6], "reproduced"), ([1, 2.6], "corrected"), ([1, 2.4], "differs")]
)
def test_a_false_verdict_fails(ours, verdict):
    with pytest.raises(AssertionError, match=f"marked '{verdict}'"):
        Comparison("A").check("x", "Table 1", [1, 2], ours, 0.5, verdict, "a cause")


@pytest.mark.parametrize(
    ("ours", "tolerance", "cause"),
    [(np.nan, 1, "c"), ([9, 9], 1, "c"), (9, np.inf, "c"), (9, 1, "")],
)
def test_a_check_that_would_mean_nothing_is_refused(ours, tolerance, cause):
    with pytest.raises(ValueError, match="needs"):
        Comparison("A").check("x", "Table 1", 1, ours, tolerance, "differs", cause)


def test_rows_are_shown_and_recorded_once():
    table = Comparison("A (2000)")
    for _ in range(2):
        table.check("MSE", "Table 1", 1200, 1234.567, 0.5, "differs", "Uses |x|.", "A misprint.")
    table.cannot_check("MAPE", "Table 2", "No data.")
    data, metadata = table._repr_mimebundle_()
    assert data["text/markdown"].splitlines()[2:] == [
        r"| MSE (*Table 1*) | 1,200 | 1,234.6 | 0.5 | **Differs.** Uses \|x\|. |",
        "| MAPE (*Table 2*) |  |  |  | **Cannot be checked.** No data. |",
    ]
    record = metadata["fts_comparison"]
    assert [row["verdict"] for row in record["claims"]] == ["differs", "unchecked"]
    assert record["errata"] == [{"where": "Table 1", "text": "A misprint."}]
