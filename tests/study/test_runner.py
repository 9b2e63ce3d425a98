import os
import signal
import subprocess
import sys
import time

import joblib
import nbformat
import numpy as np
import pandas as pd
import pytest
from dask.distributed import Client
from nbclient import NotebookClient
from pymoo.algorithms.moo.nsga2 import NSGA2

from mbwoa_edu import MBWOA, igd, make_problem, optimize, run_study, true_front
from mbwoa_edu.study import read_study, score_pooled

PROBLEMS, ALGORITHMS = ["ZDT1", "F4"], ["MBWOA", "SMPSO"]


def study(problems=PROBLEMS, algorithms=ALGORITHMS, **options):
    defaults = {"runs": 2, "evaluations": 300, "n_jobs": 1, "progress": False}
    return run_study(problems, algorithms, **defaults | options)


def assert_same(a, b):
    a, b = (
        t.drop(columns="seconds").sort_values(["problem", "algorithm", "seed"])
        for t in (a, b)
    )
    pd.testing.assert_frame_equal(a.reset_index(drop=True), b.reset_index(drop=True))


def test_a_row_is_the_run_with_that_seed():
    row = study(seed=5, details=True).iloc[1]
    result = optimize("ZDT1", evaluations=300, seed=6, record=True)
    assert (row.problem, row.algorithm, row.seed) == ("ZDT1", "MBWOA", 6)
    assert np.array_equal(row.front, result.F)
    front = true_front("ZDT1")
    assert row.IGD == igd(result.F, front) == row.curve[-1, 1]
    early = igd(result.history[1].archive.F, front)
    assert dict(row.curve)[210] == early


def test_rows_depend_on_neither_workers_nor_order():
    algorithms = {"ours": MBWOA(20), "pymoo's": NSGA2(20)}
    backwards = dict(reversed(algorithms.items()))
    assert_same(study(PROBLEMS, algorithms), study(PROBLEMS[::-1], backwards, n_jobs=2))


def test_a_dask_cluster_gives_the_same_rows():
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with Client(host="127.0.0.1", **options) as client, joblib.parallel_config("dask"):
        rows = study(n_jobs=-1)
        tasks = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(tasks.values()) >= len(rows)
    assert_same(rows, study())


NOTEBOOK = """
from mbwoa_edu import MBWOA, make_problem, run_study
CENTRE = 2
def bowls(x):
    return x[0] ** 2, (x[0] - CENTRE) ** 2
class Still(MBWOA):
    def follow_pheromone(self, moves):
        return moves
problem = make_problem(bowls, -5, 5, n_var=1)
rows = run_study([problem], [Still(10)], 2, 100, out="runs.csv", n_jobs=2)
assert list(rows.algorithm) == ["Still", "Still"]
"""


def test_what_a_notebook_defines_reaches_the_workers_and_resumes(tmp_path):
    contents = []
    for _ in range(2):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(NOTEBOOK)])
        NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
        contents.append((tmp_path / "runs.csv").read_bytes())
    assert contents[0] == contents[1]


def test_a_script_needs_no_main_guard_where_processes_are_spawned(tmp_path):
    spawn = "import multiprocessing; multiprocessing.set_start_method('spawn', True)"
    (tmp_path / "script.py").write_text(spawn + NOTEBOOK, "utf-8")
    subprocess.run([sys.executable, "script.py"], cwd=tmp_path, check=True)
    assert len(read_study(tmp_path / "runs.csv")) == 2


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_stopped_study_goes_on(tmp_path, stop):
    path = tmp_path / "runs.csv"
    call = f"run_study('ZDT1', 'MBWOA', 5000, 300, out={str(path)!r}, n_jobs=1)"
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    code = f"{listen}; from mbwoa_edu import run_study; {call}"
    child = subprocess.Popen([sys.executable, "-c", code], stderr=subprocess.DEVNULL)
    while not path.exists() or path.read_bytes().count(b"\n") < 4:
        assert child.poll() is None
        time.sleep(0.02)
    child.send_signal(getattr(signal, stop))
    child.wait()
    before = read_study(path)
    runs = len(before) + 2
    after = study("ZDT1", "MBWOA", runs=runs, out=path)
    assert list(after.seconds[: len(before)]) == list(before.seconds)
    assert_same(after, study("ZDT1", "MBWOA", runs=runs))


@pytest.mark.parametrize("lost", [1, 2, 3, 40, 400])
def test_a_line_cut_short_is_run_again(tmp_path, lost):
    path = tmp_path / "runs.csv"
    whole = study(out=path)
    path.write_bytes(path.read_bytes()[:-lost])
    again = study(out=path)
    assert_same(again, whole)
    assert_same(read_study(path), whole)
    assert (again.seconds == whole.seconds).sum() >= len(whole) - 1
    assert list(tmp_path.iterdir()) == [path]


def shifted(by):
    return make_problem(lambda x: (x[0], by - x[0]), 0, 1, n_var=1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"evaluations": 400}, "the budget was 300"),
        ({"algorithms": {"a": MBWOA(Va=0.3), "b": NSGA2(20)}}, r"MBWOA\(Va=0.3\)"),
        ({"algorithms": {"b": NSGA2(30)}}, "the algorithm 'b'"),
        ({"problems": {"p": shifted(2)}}, "the problem 'p'"),
    ],
)
def test_unlike_runs_are_never_mixed(tmp_path, change, message):
    path = tmp_path / "runs.csv"
    first = {
        "problems": {"p": shifted(1)},
        "algorithms": {"a": MBWOA(), "b": NSGA2(20)},
    }
    study(**first, out=path)
    content = path.read_bytes()
    with pytest.raises(ValueError, match=message):
        study(**first | change, out=path)
    assert path.read_bytes() == content


def test_another_file_is_left_alone(tmp_path):
    path = tmp_path / "thesis.csv"
    path.write_bytes(b"a,b\n1,2")
    with pytest.raises(ValueError, match="not a study file"):
        study(out=path)
    assert path.read_bytes() == b"a,b\n1,2"


class Brittle(MBWOA):
    def ask(self):
        if self.rng.bit_generator.seed_seq.entropy == 1:
            raise KeyError("thread")
        return super().ask()


def test_one_failing_run_is_named_and_the_others_are_kept(tmp_path):
    with pytest.warns(RuntimeWarning, match="Brittle on ZDT1, seed 1: KeyError"):
        rows = study("ZDT1", [Brittle()], runs=3, out=tmp_path / "runs.csv")
    assert list(rows.seed) == list(read_study(tmp_path / "runs.csv").seed) == [0, 2]
    assert len(rows.attrs["failures"]) == 1


def test_a_problem_without_a_front_is_scored_against_the_pooled_one():
    algorithms = {"many": MBWOA(50), "few": MBWOA(20)}
    rows = study(["TNK", "ZDT1"], algorithms, details=True).set_index("problem")
    assert set(rows.scored["TNK"]) == {"pooled front"}
    assert set(rows.scored["ZDT1"]) == {"true front"}
    runs = rows.loc["TNK"].reset_index()
    assert list(runs.HV) == list(score_pooled(runs).HV) and 0 < runs.HV.max() < 1


@pytest.mark.parametrize("label", ["=1+1", "'quoted", "007", "nan", 'a,"b";c', "蜘蛛"])
def test_a_label_stays_text(tmp_path, label):
    path = tmp_path / "runs.csv"
    study("ZDT1", {label: MBWOA()}, out=path)
    assert list(read_study(path).algorithm) == [label] * 2
    assert pd.read_csv(path, dtype=str, na_filter=False).algorithm[0][0] != "="


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithms": [MBWOA(), MBWOA(50)]}, "both called 'MBWOA'"),
        ({"problems": []}, "at least one problem"),
        ({"runs": 0}, "runs must be"),
        ({"evaluations": 50}, "less than one population"),
        ({"problems": ["TNK"]}, "SMPSO cannot handle constraints"),
    ],
)
def test_bad_arguments_are_refused_before_any_run(tmp_path, options, message):
    with pytest.raises(ValueError, match=message):
        study(**options, out=tmp_path / "runs.csv")
    assert not list(tmp_path.iterdir())
