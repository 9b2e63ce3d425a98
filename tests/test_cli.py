import subprocess
import sys

import pandas as pd
import pytest
from PIL import Image

from mbwoa_edu import MBWOA, igd, optimize, true_front
from mbwoa_edu.cli import main
from mbwoa_edu.plots.figure_files import write_report
from mbwoa_edu.study import load_study, protocols, read_study


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def scores(text):
    lines = [line.split() for line in text.splitlines()]
    return {w[0]: w[1:] for w in lines if w[0] in ("IGD", "HV", "Spread")}


def test_run_saves_a_front_that_score_reads(capsys):
    command = "run zdt1 --seed 1 --out front.csv --plot front.png"
    assert main(command.split()) == 0
    printed, result = scores(capsys.readouterr().out), optimize("ZDT1", seed=1)
    assert float(printed["IGD"][0]) == pytest.approx(
        igd(result.F, true_front("ZDT1")), 1e-5
    )
    assert float(printed["IGD"][1]) == pytest.approx(0.0051, abs=5e-5)
    assert pd.read_csv("front.csv").shape == (len(result.F), 32)
    assert len(Image.open("front.png").getcolors(1 << 24)) > 50
    assert main(["score", "front.csv", "--problem", "ZDT1"]) == 0
    assert scores(capsys.readouterr().out) == {k: v[:1] for k, v in printed.items()}
    assert main(["score", "front.csv", "--front", "front.csv"]) == 0
    assert scores(capsys.readouterr().out)["IGD"] == ["0"]


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("run ZDT9", "Choose from F1"),
        ("run ZDT1 --algorithm spider", "Choose from MBWOA"),
        ("run ZDT1 --evaluations 5", "less than one population"),
        ("run ZDT1 --seed -1", "seed must be"),
        ("run ZDT1 --out nowhere/front.csv", "no folder"),
        ("run ZDT1 --plot front.doc", "end it in .png"),
        ("run TNK --algorithm SMPSO", "cannot handle constraints"),
        ("score absent.csv --problem ZDT1", "No file absent.csv"),
        ("score . --problem ZDT1", "is a folder"),
        ("score absent.csv --problem TNK", "not known"),
    ],
)
def test_a_mistake_gets_a_message(capsys, command, message):
    assert main(command.split()) == 2
    assert message in capsys.readouterr().err


def test_python_m_is_the_same_command():
    command = [sys.executable, "-m", "mbwoa_edu", "run", "ZDT9"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert (done.returncode, done.stderr[:22]) == (2, "mbwoa: Unknown problem")


def test_reproduce_goes_on_from_quick_and_stores(monkeypatch, tmp_path):
    tiny = protocols.Protocol(
        {"ZDT1": "ZDT1", "no known front": "TNK"}, {"a": MBWOA(500), "b": MBWOA(400)}, 3
    )
    monkeypatch.setitem(protocols.STUDIES, "tiny", lambda: tiny)
    monkeypatch.setattr("mbwoa_edu.study.stored.DATA", tmp_path)
    command = ["reproduce", "--out", "results", "--study", "tiny", "--jobs", "1"]
    assert main([*command, "--quick"]) == 0
    quick = read_study("results/tiny-runs.csv")
    assert main([*command, "--store"]) == 0
    stored = load_study("tiny")
    assert (len(quick), len(stored)) == (8, 12)
    assert set(stored.scored) == {"true front", "pooled front"}
    assert set(quick.seconds) <= set(stored.seconds)  # they were not run again
    assert sum(len(front) > 0 for front in stored.front) == 2 + 6  # all, if pooled
    again = load_study("tiny", rerun=True)
    for new, old in zip(again.itertuples(), stored.itertuples(), strict=True):
        if old.scored == "true front":
            assert pytest.approx(old.IGD) == new.IGD
        else:  # rounding the stored fronts can change the pool, and so the scores
            assert new.front == pytest.approx(old.front, rel=1e-4) and old.IGD < 1
    assert "ZDT1" in (tmp_path / "results/tiny-IGD.md").read_text("utf-8")


def test_the_papers_report_has_every_table_and_figure(tmp_path):
    names = {path.name for path in write_report("paper", load_study("paper"), tmp_path)}
    tables = ["2", "3", "4", "5", "6-IGD", "6-HV", "6-Spread"]
    assert names >= {
        f"table{n}.{kind}" for n in tables for kind in ("csv", "md", "tex")
    }
    assert names >= {f"figure{n}.png" for n in range(1, 6)}
    assert len(pd.read_csv("table4.csv")) == 75


def test_the_ablations_report_has_table_6_and_figures_4_and_5(tmp_path):
    paths = write_report("ablation", load_study("ablation"), tmp_path)
    tables = {f"table6-{name}" for name in ("IGD", "HV", "Spread")}
    assert {path.stem for path in paths} == tables | {"figure4", "figure5", "agreement"}
    cells = pd.read_csv("table6-IGD.csv")
    assert len(cells) == 60 and (cells.agrees == (cells.gap.abs() <= 3)).all()


def test_an_infeasible_run_says_so_without_quoting_code(capsys):
    command = "run MW1 --evaluations 100 --seed 0 --quiet"
    assert main(command.split()) == 1
    lines = capsys.readouterr().err.splitlines()
    assert [line[:15] for line in lines] == ["mbwoa: No point", "mbwoa: No feasi"]
