import numpy as np
import pytest

import fts

Y = [1, 2, 1, 2, 1, 3, 1, 3]
MODELS = {"Chen": fts.Chen(fts.Partition.equal(0.5, 3.5, 3))}


@pytest.mark.parametrize(
    ("options", "chen", "naive"),
    [
        ({}, [2, 3, 2], [1, 3, 1]),
        ({"refit": True}, [2, 3, 2.5], [1, 3, 1]),
        ({"multi_step": True}, [2, 1, 2], [1, 1, 1]),
    ],
)
def test_the_three_protocols_by_hand(options, chen, naive):
    forecasts = fts.backtest_forecasts(MODELS, Y, 3, **options)
    assert forecasts.to_dict("list") == {"Chen": chen, "Naive": naive}
    assert not hasattr(MODELS["Chen"], "y_")


def test_scores_by_hand():
    scores = fts.backtest({}, Y, 3).loc["Naive"]
    assert scores[["MSE", "RMSE", "MAE", "MASE", "direction"]].tolist() == pytest.approx(
        [4, 2, 2, 2, 0]
    )


def test_a_failure_is_listed_and_the_others_go_on():
    table = fts.backtest({"Long": fts.Chen(order=9), "Short": fts.Chen()}, Y, 3)
    assert table.index.tolist() == ["Long", "Short", "Naive"]
    assert "needs at least 10 observations" in table.loc["Long", "note"]
    assert table.loc["Short", "note"] == "left its universe"
    assert table["MAE"].isna().tolist() == [True, False, False]


def test_a_zero_spoils_only_mape():
    scores = fts.backtest({}, [1, 2, 0], 1).loc["Naive"]
    assert np.isnan(scores["MAPE"]) and scores.drop("MAPE").notna().all()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((MODELS, Y, 8), "leaves none"),
        ((MODELS, Y, 0.2), "whole number"),
        ((MODELS, Y, 2, True, True), "exclude each other"),
        (([fts.Chen()], Y, 2), "map names to models"),
        (({"Chen": fts.Chen}, Y, 2), r"such as fts.Chen\(\)"),
        (({"Naive": fts.Chen()}, Y, 2), "kept for the naive"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        fts.backtest(*arguments)
