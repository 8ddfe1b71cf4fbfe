from itertools import product

import numpy as np
import pandas as pd
import pytest

import fts


def plain_wang(table, n_sets, order, generalized):
    """The paper's products of memberships, written out: the rules and the fitted values."""
    centers = np.linspace(table.min(axis=0), table.max(axis=0), n_sets)
    sigma = (centers[1] - centers[0]) / 2
    grades = np.exp(-(((table[:, None] - centers) / sigma) ** 2)).transpose(0, 2, 1)
    best = {}
    for t in range(order, len(table)):
        lags, target = np.vstack(grades[t - order : t]), grades[t, 0]
        every = product(range(n_sets), repeat=len(lags))
        for left in every if generalized else [tuple(lags.argmax(axis=1).tolist())]:
            degree = np.prod(lags[np.arange(len(lags)), left]) * target.max()
            if degree > best.get(left, (0, None))[0]:
                best[left] = (degree, int(target.argmax()))
    rules = {left: right for left, (_, right) in best.items()}
    fitted = []
    for t in range(order, len(table)):
        lags = np.sqrt(np.vstack(grades[t - order : t]))  # a = sigma doubles the squared width
        weights = [np.prod(lags[np.arange(len(lags)), left]) for left in rules]
        fitted.append(np.average(centers[list(rules.values()), 0], weights=weights))
    return rules, fitted


@pytest.fixture
def data():
    values = np.random.default_rng(0).normal(size=(40, 3)) * [1, 100, 0.01] + [0, 5, -3]
    return pd.DataFrame(values, index=range(1960, 2000), columns=["y", "a", "b"])


@pytest.fixture
def fitted(data):
    return fts.WangMendel(3).fit(data["y"], X=data[["a", "b"]])


@pytest.mark.parametrize("generalized", [False, True])
@pytest.mark.parametrize(("factors", "order"), [(1, 1), (1, 3), (2, 2), (3, 1)])
def test_agrees_with_the_products_of_memberships(data, factors, order, generalized, monkeypatch):
    monkeypatch.setattr("fts.fuzzy.rules.BLOCK", 200)
    rules, values = plain_wang(data.to_numpy()[:, :factors], 4, order, generalized)
    X = data.iloc[:, 1:factors] if factors > 1 else None
    model = fts.WangMendel(4, order, generalized=generalized).fit(data["y"], X=X)
    assert model.rules_ == rules
    np.testing.assert_allclose(model.predict().dropna(), values, atol=1e-12)


def test_the_printed_rules():
    train = fts.datasets.sbi_rate().loc[:"2001-12"]
    assert len(fts.WangMendel(universe=(10, 40), generalized=False).fit(train).rules_) == 12
    rules = fts.WangMendel(universe=(10, 40)).fit(train).rules_
    printed = fts.datasets.printed("generalized-wang-table1") - 1
    wrong = [n for n, (older, newer, then) in printed.iterrows() if rules[older, newer] != then]
    assert len(printed) == len(rules) == 49 and wrong == [4]


@pytest.mark.parametrize("generalized", [False, True])
@pytest.mark.parametrize("unit", [1, 0.1, 1e-9, 7e11])
def test_ties_go_to_the_lower_set_and_the_earlier_example(generalized, unit):
    model = fts.WangMendel(4, 1, (0, 6 * unit), generalized)
    assert model.fit(np.array([0, 3]) * unit).rules_[0,] == 1
    assert model.fit(np.array([0, 6, 0, 2]) * unit).rules_[0,] == 3


def test_far_from_every_rule_the_nearest_takes_over():
    model = fts.WangMendel(101, 1, (0, 100), False, width=0.01, input_width=0).fit([0, 10, 20])
    assert model.predict([100, 50]).iloc[-1] == 20
    assert "fallback is the nearest rules" in model.explain(y=[100])
    assert "fallback" not in model.explain(y=[10])


def test_too_many_rules_are_refused(data):
    with pytest.raises(ValueError, match=r"30\*\*8 rules, over the limit of 200,000"):
        fts.WangMendel(n_sets=30, order=8)
    with pytest.raises(ValueError, match=r"3 factor.*7\*\*9 rules"):
        fts.WangMendel(order=3).fit(data["y"], X=data[["a", "b"]])
    assert len(fts.WangMendel(30, 8, generalized=False).fit(data["y"]).rules_) == 32


@pytest.mark.parametrize(
    "setting",
    [
        {"universe": (3, 3)},
        {"universe": (0, np.inf)},
        {"universe": 5},
        {"universe": (1, 2, 3)},
        {"width": 0},
        {"input_width": np.nan},
        {"n_sets": 1},
    ],
)
def test_bad_settings(setting):
    with pytest.raises(ValueError, match=next(iter(setting))):
        fts.WangMendel(**setting)


def test_a_leading_factor_is_learned_and_followed_for_several_steps():
    lead = pd.Series(np.random.default_rng(0).choice([0.0, 1, 2], size=104))
    y = 10 * lead.shift(fill_value=0)
    model = fts.WangMendel(3, 1, width=0.1, input_width=0).fit(y.iloc[:100], X=lead)
    np.testing.assert_allclose(model.predict(y, X=lead).iloc[1:], y.iloc[1:], atol=1e-9)
    np.testing.assert_allclose(model.forecast(1), y.iloc[100:101], atol=1e-9)
    for future in (lead, lead.iloc[100:103].tolist()):
        np.testing.assert_allclose(model.forecast(4, X=future), y.iloc[100:], atol=1e-9)
    assert "(y, then X, in each period)" in model.explain(102, y, lead)
    assert len(model.X_) == 100


def test_no_look_ahead_through_the_factors(fitted, data):
    changed = data[["a", "b"]].copy()
    changed.loc[1980:] = changed.loc[:1979].to_numpy()
    before, after = fitted.predict(), fitted.predict(data["y"], X=changed)
    np.testing.assert_array_equal(after.loc[:1980], before.loc[:1980])
    assert after[1981] != before[1981]


def test_factors_match_by_label_or_position_and_are_copied(fitted, data):
    expected, X = fitted.predict(), data[["a", "b"]].to_numpy().copy()
    for same in (data[["b", "a"]].iloc[::-1], X, X.tolist()):
        pd.testing.assert_series_equal(fitted.predict(data["y"], X=same), expected)
    fitted.fit(data["y"], X=X)
    X[:] = 0
    pd.testing.assert_series_equal(fitted.predict(), expected)


def test_a_factor_outside_its_range_warns_at_the_caller(fitted, data):
    X = data[["a", "b"]]
    with pytest.warns(fts.OutsideUniverseWarning, match="X leaves.* 1 period.*1970") as caught:
        far = fitted.predict(X=X.assign(a=X["a"].mask(X.index == 1970, 1e9)))
    assert [warning.filename for warning in caught] == [__file__]
    edge = fitted.predict(X=X.assign(a=X["a"].mask(X.index == 1970, X["a"].max())))
    pd.testing.assert_series_equal(far, edge)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda X: X.drop(1970), "no row for 1970"),
        (lambda X: X.rename({1971: 1970}), "repeats 1970"),
        (lambda X: X.to_numpy()[1:], "each of the 40 period"),
        (lambda X: X.assign(b=X["b"].mask(X.index == 1970)), r"X\['b'\] has a missing.*1970"),
        (lambda X: X.assign(b="text"), "not a number"),
        (lambda X: X.assign(b=4), r"X\['b'\] never changes"),
        (lambda X: X[[]], "one or more columns"),
    ],
)
def test_bad_factors_are_refused_and_the_fit_survives(fitted, data, spoil, message):
    expected = fitted.predict()
    with pytest.raises(ValueError, match=message):
        fitted.fit(data["y"], X=spoil(data[["a", "b"]]))
    pd.testing.assert_series_equal(fitted.predict(), expected)


def test_missing_and_unexpected_factors(fitted, data):
    with pytest.raises(ValueError, match=r"needs the factors \['a', 'b'\] from 1960 to 1999"):
        fitted.predict(data["y"])
    with pytest.raises(ValueError, match="from 2000 to 2001. Pass them as X="):
        fitted.forecast(3)
    with pytest.raises(ValueError, match="Pass those given to fit"):
        fitted.predict(data["y"], X=data[["y", "a"]])
    with pytest.raises(ValueError, match="fitted without X"):
        fitted.fit(data["y"]).predict(data["y"], X=data["a"])
