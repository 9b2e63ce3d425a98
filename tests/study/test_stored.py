"""The stored studies are whole and fresh, and reach the project's targets."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest

from mbwoa_edu import run_study
from mbwoa_edu.problems import PAPER_PROBLEMS
from mbwoa_edu.study import (
    RIVALS,
    beside_paper,
    protocol,
    spot_check,
    stored,
    study_file,
)
from mbwoa_edu.study.plan import plan
from mbwoa_edu.study.protocols import STUDIES
from mbwoa_edu.study.scores import INDICATORS

load_study = cache(stored.load_study)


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
    assert keys(study_file.read_rows(stored.stored_path(name))) == keys(planned)


def test_mbwoa_matches_the_paper_on_new_seeds():
    rows = run_study(PAPER_PROBLEMS, "MBWOA", seed=2000, progress=False)
    igd, hv = beside_paper(rows, 4), beside_paper(rows, 2)
    assert (igd["median"] <= 1.5 * igd.paper).sum() >= 13
    assert (igd["mean"] <= 1.5 * igd.paper).sum() >= 12
    assert (hv["mean"] >= hv.paper - 0.02).sum() >= 12


@pytest.mark.parametrize("rival", RIVALS)
def test_each_rival_matches_its_column(rival):
    cells = beside_paper(load_study("paper"), 4)
    assert cells.xs(rival, level="algorithm").reproduced.sum() >= 13


def test_mbwoa_r_reaches_its_targets():
    igd = medians("repair")
    moved, original = igd.drop(list(PAPER_PROBLEMS)), igd.loc[list(PAPER_PROBLEMS)]
    ratios = moved["MBWOA-R"] / moved["NSGA-II"]
    assert ratios.max() <= 1.25
    assert np.exp(np.log(ratios).mean()) <= 1 / 3
    assert (original["MBWOA-R"] <= 1.5 * original["MBWOA"]).sum() >= 11
    hv = medians("constrained", "HV")
    assert (hv["MBWOA-R"] >= 0.97 * hv["NSGA-II"]).all()


def test_a_spot_check_notices_a_changed_algorithm(monkeypatch):
    whole = protocol("paper")
    assert spot_check("paper", ["ZDT1"], ["MBWOA"]).agrees.all()
    changed = whole._replace(algorithms={"MBWOA": "SMPSO"})
    monkeypatch.setitem(STUDIES, "paper", lambda: changed)
    assert not spot_check("paper", ["ZDT1"], ["MBWOA"]).agrees.any()


def test_the_readmes_figures_are_those_of_the_stored_studies():
    readme = " ".join(
        (Path(__file__).parents[2] / "README.md").read_text("utf-8").split()
    )
    rows, igd = load_study("paper"), medians("repair")
    comparison = sum(beside_paper(rows, n).reproduced.sum() for n in (2, 3, 4))
    ablation = sum(beside_paper(rows, 6, name).reproduced.sum() for name in INDICATORS)
    assert f"{comparison} of the 225" in readme
    assert f"{ablation} of the 180" in readme
    assert f"{igd.MBWOA['ZDT1']:.3f} to {igd.MBWOA['ZDT1 mirrored']:.2f}" in readme
    moved = igd.drop(list(PAPER_PROBLEMS))
    gain = np.exp(np.log(moved["NSGA-II"] / moved["MBWOA-R"]).mean())
    assert f"{gain:.1f} times better" in readme
