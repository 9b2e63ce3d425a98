import numpy as np
import pytest

from mbwoa_edu import hypervolume, igd, spread, true_front

INDICATORS = {"IGD": igd, "HV": hypervolume, "Spread": spread}
LINE = [[0, 1], [0.5, 0.5], [1, 0]]


@pytest.mark.parametrize("name", INDICATORS)
@pytest.mark.parametrize("number", range(4))
def test_agrees_with_platemo(platemo, name, number):
    case = platemo["indicators"][number]
    value = INDICATORS[name](case["F"], case["front"])
    assert value == pytest.approx(case[name], abs=1e-10)


def test_eq19_igd_by_hand():
    assert igd([[0, 0]], [[3, 4], [0, 1]]) == 3


def test_eq20_hypervolume_by_hand():
    assert hypervolume([[1, 3], [2, 1], [9, 0]], reference=[4, 4]) == 7
    assert hypervolume([[0.5, 0.5]], LINE) == pytest.approx((0.6 / 1.1) ** 2)


def test_eq21_spread_by_hand():
    assert spread(LINE, LINE) == pytest.approx(0)
    # In units of √2: gaps of 1, 1 and 2, and one end missed by 1.
    assert spread([[0, 4], [1, 3], [3, 1]], [[0, 4], [4, 0]]) == pytest.approx(1)
    assert spread([[0, 5], [2, 3], [5, 0]], [[0, 5], [5, 0]]) == pytest.approx(4 / 7)
    assert spread(LINE[:2], LINE) == 1


def test_a_collapsed_run_scores_as_in_table_6():
    assert igd([[0, 1]], true_front("ZDT2")) == pytest.approx(0.6095, abs=1e-4)
    assert igd([[0, 1]], true_front("F10")) == pytest.approx(0.8403, abs=1e-4)
    assert hypervolume([[0, 1]], true_front("F2")) == pytest.approx(1 / 11)


@pytest.mark.parametrize("indicator", INDICATORS.values())
def test_dominated_points_do_not_count(indicator):
    F = [[0, 0.9], [0.2, 0.3], [0.9, 0]]
    assert indicator([*F, [0.5, 0.5]], LINE) == indicator(F, LINE)


@pytest.mark.parametrize("indicator", INDICATORS.values())
@pytest.mark.parametrize(
    ("F", "message"),
    [
        ([], "F is empty"),
        (np.empty((0, 2)), "F is empty"),
        ([[1, 2, 3]], "3 columns but front has 2"),
        ([1, 2], "a row for each point"),
        ([[0, 1], [np.nan, 0]], "Row 1 of F"),
        ([[0, 1], [2]], "rows of equal length"),
    ],
)
def test_bad_input(indicator, F, message):
    with pytest.raises(ValueError, match=message):
        indicator(F, LINE)


@pytest.mark.parametrize(
    ("F", "options", "message"),
    [
        (LINE, {"front": [1.1, 1.1]}, "single point"),
        (LINE, {"front": [[1.1, 1.1]]}, "single point"),
        (LINE, {}, "either"),
        (LINE, {"front": LINE, "reference": [2, 2]}, "either"),
        (LINE, {"reference": [2, 2, 2]}, "2 finite numbers"),
        (np.eye(11), {"reference": np.full(11, 2)}, "limited to 10"),
    ],
)
def test_hypervolume_refuses(F, options, message):
    with pytest.raises(ValueError, match=message):
        hypervolume(F, **options)
