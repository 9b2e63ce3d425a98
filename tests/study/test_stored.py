"""The stored studies are whole and fresh, and reach the project's targets."""

from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import combine_pvalues

from mbwoa_course import short_rival
from mbwoa_course.stored import stored_runs
from mbwoa_course.verdicts import marks
from mbwoa_edu import run_study
from mbwoa_edu.plots.figure_files import FIGURES_4_AND_5
from mbwoa_edu.problems import PAPER_PROBLEMS
from mbwoa_edu.study import (
    ABLATIONS,
    RIVALS,
    beside_paper,
    protocol,
    rank_sum,
    read_study,
    score_pooled,
    spot_check,
    stored,
    study_file,
    summarise,
)
from mbwoa_edu.study.plan import plan
from mbwoa_edu.study.protocols import STUDIES
from mbwoa_edu.study.scores import INDICATORS

pytestmark = pytest.mark.slow

README = Path(__file__).parents[2] / "README.md"
TABLE_6 = [(6, name) for name in INDICATORS]
KEY = ["problem", "algorithm", "seed"]
load_study = cache(stored.load_study)
read_rows = cache(study_file.read_rows)


@pytest.fixture(autouse=True)
def each_file_is_read_once(monkeypatch):
    monkeypatch.setattr(study_file, "read_rows", read_rows)


def medians(name, indicator="IGD"):
    return (
        load_study(name).groupby(["problem", "algorithm"])[indicator].median().unstack()
    )


@pytest.mark.parametrize("name", STUDIES)
def test_a_stored_study_is_exactly_its_protocol(name):
    def keys(rows):
        return sorted(
            (r["problem"], r["algorithm"], r["seed"], r["budget"]) for r in rows
        )

    planned = [job.row for job in plan(*protocol(name), 10_000, 0)]
    own = [row for row in planned if row["algorithm"] != stored.FROM_PAPER.get(name)]
    assert keys(read_rows(stored.stored_path(name))) == keys(own)


def test_the_ablation_has_the_paper_studys_runs_of_mbwoa():
    rows, paper = load_study("ablation"), load_study("paper")
    planned = pd.DataFrame(job.row for job in plan(*protocol("ablation"), 10_000, 0))
    pd.testing.assert_frame_equal(rows[KEY], planned[KEY])
    pd.testing.assert_frame_equal(
        rows[rows.algorithm == "MBWOA"].reset_index(drop=True),
        paper[paper.algorithm == "MBWOA"].reset_index(drop=True),
    )


def test_storing_the_ablation_makes_no_second_copy_of_mbwoa(monkeypatch, tmp_path):
    path = tmp_path / "runs.csv"
    options = {"out": path, "n_jobs": 1, "progress": False, "details": True}
    rows = run_study("ZDT1", ["BWOA", "MBWOA"], 2, 200, **options)
    monkeypatch.setattr(stored, "DATA", tmp_path)
    monkeypatch.setattr(study_file, "read_rows", read_rows.__wrapped__)
    for name, kept in {"ablation": {"BWOA"}, "paper": {"BWOA", "MBWOA"}}.items():
        stored.store(name, rows, path)
        assert set(read_study(stored.stored_path(name)).algorithm) == kept
    assert list(stored.load_study("ablation").algorithm) == list(rows.algorithm)


def test_the_stored_runs_of_mbwoa_match_the_paper():
    rows = load_study("paper").query("algorithm == 'MBWOA'")
    igd, hv = beside_paper(rows, 4), beside_paper(rows, 2)
    assert (igd["median"] <= 1.5 * igd.paper).sum() >= 13
    assert (igd["mean"] <= 1.5 * igd.paper).sum() >= 12
    assert (hv["mean"] >= hv.paper - 0.02).sum() >= 12


def like_mbwoa(new):
    """By the rank-sum tests of all 15 problems together, for IGD and for HV.

    Luck alone makes each of the two fail at most once in 10,000 times.
    """
    old = load_study("paper").query("algorithm == 'MBWOA'").groupby("problem")
    pairs = [(old.get_group(name), runs) for name, runs in new.groupby("problem")]
    assert len(pairs) == len(PAPER_PROBLEMS)
    return all(
        combine_pvalues([rank_sum(a[k], b[k])[0] for a, b in pairs]).pvalue > 1e-4
        for k in ("IGD", "HV")
    )


def test_new_runs_of_mbwoa_are_like_its_stored_ones():
    new = run_study(PAPER_PROBLEMS, "MBWOA", 3, n_jobs=1, seed=2000, progress=False)
    assert like_mbwoa(new)
    old = load_study("paper").query("algorithm == 'MBWOA'")
    best, worst = new.groupby("problem").IGD.min(), old.groupby("problem").IGD.max()
    assert (best < 1.5 * worst).all()  # a fault may show on one problem alone


def test_three_runs_of_any_other_algorithm_are_unlike_mbwoas():
    few = load_study("paper").query("algorithm != 'MBWOA' and seed < 3")
    assert not [name for name, runs in few.groupby("algorithm") if like_mbwoa(runs)]


@pytest.mark.parametrize(
    ("name", "algorithms"),
    [("paper", ["MOEA/D-DU"]), ("paper", ABLATIONS), ("choices", ["MBWOA-ago, tie 0"])],
    ids=["slowest rival", "default reading", "choices"],
)
def test_what_no_chapter_runs_again_is_fresh(name, algorithms):
    assert spot_check(name, ["F5"], algorithms).agrees.all()


@cache
def beside(study, *table):
    return beside_paper(load_study(study), *table)


@pytest.mark.parametrize("rival", RIVALS)
def test_each_rival_matches_its_column(rival):
    for table in (2, 3, 4):
        assert beside("paper", table).agrees[:, rival].all()


def agreeing(study, tables, algorithms):
    cells = pd.concat([beside(study, *table) for table in tables])
    return cells.query("algorithm in @algorithms").agrees.sum()


def test_the_closer_reading_shows_the_papers_ablation():
    assert list(protocol("ablation").algorithms) == [*ABLATIONS, "MBWOA-ago", "MBWOA"]
    assert agreeing("ablation", TABLE_6, ABLATIONS) >= 95
    four = list(FIGURES_4_AND_5)
    assert (marks(load_study("ablation"), "MBWOA", "MBWOA-ago")[four] == "+").all()


def test_the_signed_smpso_is_far_stronger():
    ratios = medians("paper").SMPSO / medians("signed")["SMPSO, signed"]
    assert (ratios[["F5", "F6", "F10", "ZDT4"]] > 10).all()


def test_mbwoa_r_reaches_its_targets():
    igd = medians("repair")
    moved, original = igd.drop(list(PAPER_PROBLEMS)), igd.loc[list(PAPER_PROBLEMS)]
    ratios = moved["MBWOA-R"] / moved["NSGA-II"]
    assert ratios.max() <= 1.25
    assert np.exp(np.log(ratios).mean()) <= 1 / 3
    assert (original["MBWOA-R"] <= 1.5 * original["MBWOA"]).sum() >= 11
    hv = medians("constrained", "HV")
    assert (hv["MBWOA-R"] >= 0.97 * hv["NSGA-II"]).all()


def test_mbwoa_hv_reaches_its_targets_and_the_readme_says_so():
    three = medians("volume", "HV")[["MBWOA-HV", "SMS-EMOA", "NSGA-II"]]
    places = three.rank(axis=1, ascending=False).mean()
    share = three["MBWOA-HV"] / three.max(axis=1)
    assert places["MBWOA-HV"] <= 1.5 < places[1:].min()
    assert (share >= 0.99).mean() >= 0.8 and share.min() >= 0.9
    hv = medians("constrained", "HV")
    assert (hv["MBWOA-HV"] >= 0.97 * hv["NSGA-II"]).all()
    said = "is {:.2f}, against {:.2f} for SMS-EMOA and {:.2f} for NSGA-II"
    assert said.format(*places) in README.read_text("utf-8")


def test_the_readme_gives_the_score_against_the_short_rival():
    runs = stored_runs("19-short-rival", short_rival.volumes, runs=7)["turned"]
    late = runs.map(lambda volumes: volumes[1]).median().unstack()
    lead = late["MBWOA-HV"] - late["short rival"]
    said = f"({(lead > 0).sum()} won, {(lead < 0).sum()} lost)"
    assert said in README.read_text("utf-8")


def test_new_runs_of_mbwoa_hv_are_like_its_stored_ones_and_unlike_mbwoa_rs():
    name = "sphere/discus/sphere 20"
    problems = {name: protocol("volume").problems[name]}
    options = {"seed": 1000, "n_jobs": 1, "progress": False, "details": True}
    new = run_study(problems, {"new": "MBWOA-HV"}, 3, **options)
    rows = pd.concat([new, load_study("volume").query("problem == @name")])
    hv = score_pooled(rows).groupby("algorithm").HV.median()
    assert abs(hv["new"] / hv["MBWOA-HV"] - 1) < 0.01 < hv["new"] / hv["MBWOA-R"] - 1


def test_a_spot_check_notices_a_changed_algorithm(monkeypatch):
    whole = protocol("paper")
    assert spot_check("paper", ["F10"], ["MBWOA"]).agrees.all()
    changed = whole._replace(algorithms={"MBWOA": "SMPSO"})
    monkeypatch.setitem(STUDIES, "paper", lambda: changed)
    assert not spot_check("paper", ["F10"], ["MBWOA"]).agrees.any()


@pytest.mark.parametrize(
    ("far_off", "agrees"),
    [
        ([[]], [True, True]),
        ([["F1"], []], [True, True]),
        ([["F1"], ["F5"]], [True, True]),
        ([["F1"], ["F1"]], [False, True]),
    ],
)
def test_a_spot_check_disagrees_only_if_further_seeds_do(monkeypatch, far_off, agrees):
    cells = "algorithm == 'MBWOA' and problem in ['F1', 'F5'] and seed < 6"
    rows, seeds = load_study("paper").query(cells), []

    def run_study(*_, seed, **__):
        wrong = rows.problem.isin(far_off[len(seeds)])
        seeds.append(seed)
        return rows.assign(IGD=rows.IGD + wrong)

    monkeypatch.setattr(stored, "run_study", run_study)
    assert list(spot_check("paper", ["F1", "F5"], ["MBWOA"]).agrees) == agrees
    assert seeds == [1000, 1006][: len(far_off)]


def test_the_readmes_figures_are_those_of_the_stored_studies():
    readme = " ".join(README.read_text("utf-8").split())
    rows, igd = load_study("paper"), medians("repair")
    tables = [(2,), (3,), (4,)]
    assert f"all {agreeing('paper', tables, RIVALS)} of their cells" in readme
    assert f"{agreeing('paper', tables, ['MBWOA'])} of its 45" in readme
    assert f"{agreeing('ablation', TABLE_6, ABLATIONS)} of the 135" in readme
    best = [
        summarise(pd.concat([rows[rows.algorithm.isin(five)], extra]), "IGD")
        .best[:, "MBWOA"]
        .sum()
        for five, extra in [
            ([*RIVALS, "MBWOA"], None),
            ([*RIVALS[1:], "MBWOA"], load_study("signed")),
        ]
    ]
    assert "from {} to {}".format(*best) in readme
    assert f"{igd.MBWOA['ZDT1']:.3f} to {igd.MBWOA['ZDT1 mirrored']:.2f}" in readme
    by_igd, by_hv = (
        summarise(load_study("peers"), k, "MBWOA-R")["mark"] for k in ("IGD", "HV")
    )
    assert f"beats NSGA-II on {(by_igd[:, 'NSGA-II'] == '−').sum()} by IGD" in readme
    assert (
        "({−} won, {+} lost)".format_map(by_hv[:, "SMS-EMOA"].value_counts()) in readme
    )
