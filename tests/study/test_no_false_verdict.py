"""Rows that cannot be compared get no verdict, and front files are not misread."""

import numpy as np
import pandas as pd
import pytest

from mbwoa_edu import MBWOA, make_problem, run_study
from mbwoa_edu.study import rank_sum, read_front, read_fronts, score_pooled, summarise
from mbwoa_edu.study.front_reader import load

QUIET = {"n_jobs": 1, "progress": False}


def scores(**samples):
    return pd.DataFrame(
        {"problem": "p", "algorithm": name, "seed": seed, "IGD": value}
        for name, values in samples.items()
        for seed, value in enumerate(values)
    )


def test_the_level_of_significance_can_be_chosen():
    rows = scores(MBWOA=[1, 2, 3, 4], poor=[5, 6, 7, 8])  # p is 2/70
    marks = [
        summarise(rows, "IGD", significance=s).mark["p", "poor"] for s in (0.05, 0.01)
    ]
    assert marks == ["−", "="]
    with pytest.raises(ValueError, match="significance"):
        summarise(rows, "IGD", significance=5)


def test_a_missing_score_gives_no_verdict():
    rows = scores(MBWOA=range(5), good=range(-9, -4), lost=[np.nan, -20, -21, -22, -23])
    with pytest.warns(RuntimeWarning, match="missing"):
        cells = summarise(rows, "IGD").loc["p"]
    assert list(cells.mark) == ["", "+", ""] and not cells.best.any()
    with pytest.raises(ValueError, match="missing"):
        rank_sum([1, np.nan], [2, 3])


def test_a_run_does_not_count_twice():
    rows = scores(MBWOA=[1, 2], poor=[3, 4])
    with pytest.raises(ValueError, match="not independent"):
        summarise(pd.concat([rows] * 5), "IGD")


def test_an_algorithm_that_ignores_the_seed_is_noticed():
    class Stubborn(MBWOA):
        def setup(self, *arguments):
            super().setup(*arguments[:-1], np.random.default_rng(0))

    with pytest.warns(RuntimeWarning, match="Stubborn made the same run on F1 for 3"):
        run_study(["F1"], [Stubborn(10)], 3, 50, **QUIET)


def test_studies_with_their_own_pooled_fronts_must_be_scored_again():
    problem = make_problem(lambda x: (x[0], 1 - x[0] + x[1:].sum()), 0, 1, n_var=10)
    rows = pd.concat(
        run_study([problem], {name: MBWOA(20)}, 6, budget, details=True, **QUIET)
        for name, budget in {"short": 20, "long": 2000}.items()
    )
    with pytest.raises(ValueError, match="score_pooled"):
        summarise(rows, "HV", against="long")
    assert list(summarise(score_pooled(rows), "HV", against="long").mark) == ["−", ""]


POINTS = "0.1,0.9\n0.3,0.6\n"


@pytest.mark.parametrize("word", ["Total", "mean", "Std dev", "Summe:", "合计"])
def test_a_row_of_totals_is_no_point(word, tmp_path):
    path = tmp_path / "front.csv"
    path.write_text(f"name,a,b\nA,0.1,0.9\nB,0.3,0.6\n{word},0.4,1.5\n", "utf-8")
    with pytest.warns(RuntimeWarning, match="Line 4 is a summary"):
        assert read_front(path).tolist() == [[0.1, 0.9], [0.3, 0.6]]


@pytest.mark.parametrize(
    ("top", "names", "first"),
    [
        ("mass,sag\nkg,N/mm²", ["mass (kg)", "sag (N/mm²)"], [0.1, 0.9]),
        ("mass,sag\n[g],(inches)", ["mass (g)", "sag (inches)"], [0.1, 0.9]),
        ("mass,share\nkg,", ["mass (kg)", "share"], [0.1, 0.9]),
        ("f2,f1\ntonnes,metres", ["f1", "f2"], [0.9, 0.1]),
        ("Results,May\nmass,sag", ["mass", "sag"], [0.1, 0.9]),
        ("Results,May\nf2,f1", ["f1", "f2"], [0.9, 0.1]),
    ],
)
def test_a_row_of_units_is_not_the_header(top, names, first, tmp_path):
    (tmp_path / "front.csv").write_text(f"{top}\n{POINTS}", "utf-8")
    file = load(tmp_path / "front.csv", None)
    assert file.names == names and file.points[0].tolist() == first


def test_a_comment_with_a_number_is_not_the_header(tmp_path):
    (tmp_path / "runs.dat").write_text(
        "# seed 1\n0.1 0.9\n0.3 0.6\n# seed 2\n0.6 0.3\n"
    )
    assert [len(F) for F in read_fronts(tmp_path / "runs.dat").values()] == [2, 1]
