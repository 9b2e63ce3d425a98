"""Starting from designs, stopping early, Ctrl-C, progress and parallel evaluation."""

import os
import signal
import subprocess
import sys

import joblib
import nbformat
import numpy as np
import pandas as pd
import pytest
from dask.distributed import Client
from nbclient import NotebookClient
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem

from mbwoa_edu import MBWOA, get_problem, make_problem, optimize, run_study
from mbwoa_edu.algorithms import BY_NAME
from mbwoa_edu.algorithms.operators import weight_vectors
from mbwoa_edu.cli import main
from mbwoa_edu.pareto import rank
from mbwoa_edu.problems import pareto_set

ZDT1 = get_problem("ZDT1")


def bowls(x):
    return x[0] ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2


def rows(X):
    return set(map(tuple, X))


class Sampler:
    def setup(self, lower, upper, n_obj, evaluations, rng):
        self.draw = lambda: rng.uniform(lower, upper, (20, len(lower)))

    def ask(self):
        self.X = self.draw()
        return self.X.copy()

    def tell(self, F, violation):
        assert np.array_equal(F, ZDT1.evaluate(self.X))


EVERY_KIND = [kind(20) for kind in BY_NAME.values()]
EVERY_KIND += [NSGA2(20), MOEAD(weight_vectors(20, 2)), Sampler()]


@pytest.mark.parametrize("algorithm", EVERY_KIND, ids=lambda a: type(a).__name__)
def test_a_start_is_filled_up_and_used(algorithm):
    best = pareto_set("ZDT1", 5)
    run = optimize(ZDT1, algorithm, evaluations=60, seed=0, start=best, record=True)
    first = run.history[0].offspring
    assert len(rows(first.X)) == 20 and rows(best) <= rows(first.X)
    assert rows(best) <= rows(run.history[0].archive.X)
    assert np.array_equal(run.F, ZDT1.evaluate(run.X))


def test_too_many_designs_are_paid_for_and_the_best_are_kept(rng):
    best = pareto_set("ZDT1", 10)
    start = np.concatenate([rng.uniform(0.5, 1, (40, 30)), best])
    run = optimize(ZDT1, MBWOA(10), evaluations=100, seed=0, start=start, record=True)
    assert rows(run.history[0].population.X) == rows(best)
    assert [g.evaluations for g in run.history] == [50, 60, 70, 80, 90, 100]
    assert not run.history[-1].moves.delta[run.history[-1].moves.part == 1].any()


def test_an_earlier_result_is_cut_down_at_no_cost():
    before = optimize(ZDT1, evaluations=100, seed=0, start=pareto_set("ZDT1", 40))
    run = optimize(ZDT1, MBWOA(10), evaluations=10, seed=0, start=before)
    assert len(before.X) > 10 == len(run.X) and rows(run.X) <= rows(before.X)
    assert np.array_equal(run.F[[0, -1]], before.F[[0, -1]])


def test_a_start_is_judged_by_todays_problem():
    before = optimize(make_problem(bowls, [-2, -2], [2, 2]), evaluations=500, seed=0)
    changed = make_problem(lambda x: np.add(bowls(x), 5), [-2, -2], [2, 2])
    assert optimize(changed, evaluations=100, seed=0, start=before).F.min() >= 5


@pytest.mark.parametrize(
    ("start", "message"),
    [
        (np.zeros((3, 2)), "each of the 30 variables"),
        (np.full((3, 30), 2), r"Row 0 of start has x\[0\] = 2.0"),
        (np.full(30, np.nan), "= nan"),
        ("front.csv", "start must be real numbers"),
        (np.linspace(np.zeros(30), 1, 201), "start has 201 designs"),
    ],
)
def test_a_bad_start_is_refused(start, message):
    with pytest.raises(ValueError, match=message):
        optimize(ZDT1, evaluations=200, start=start)


def test_an_algorithm_that_cannot_take_a_start_says_so():
    class Forgetful(Sampler):
        def ask(self):
            return self.draw()

    with pytest.raises(ValueError, match="Forgetful cannot take other points"):
        optimize(ZDT1, Forgetful(), start=np.zeros(30))


def test_a_callback_ends_the_run_by_raising_and_not_by_returning():
    def at_three(generation):
        if generation.number == 3:
            raise StopIteration
        return True

    whole = optimize(ZDT1, evaluations=1000, seed=1, record=True)
    run = optimize(ZDT1, evaluations=1000, seed=1, record=True, callback=at_three)
    assert (run.evaluations, len(run.history)) == (400, 4)
    assert rows(run.F) == rows(whole.history[3].archive.F)


def test_a_problems_own_stop_iteration_is_an_error():
    supply = iter(range(150))
    problem = make_problem(lambda x: (next(supply), x[0]), [0], [1])
    with pytest.raises(StopIteration):
        optimize(problem, evaluations=1000)


class Interrupted(ElementwiseProblem):
    def __init__(self, after):
        super().__init__(n_var=2, n_obj=2, xl=-2, xu=2)
        self.after, self.seen = after, []

    def function(self, x):
        if len(self.seen) == self.after:
            raise KeyboardInterrupt
        self.seen.append(bowls(x))
        return self.seen[-1]

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"] = self.function(x)


@pytest.mark.parametrize("algorithm", ["MBWOA", "MOEA/D-DU", NSGA2()])
@pytest.mark.parametrize("wrapped", [False, True])
@pytest.mark.parametrize("after", [0, 30, 100, 150])
def test_ctrl_c_loses_no_evaluation(algorithm, wrapped, after):
    own = Interrupted(after)
    problem = make_problem(own.function, [-2, -2], [2, 2], n_obj=2) if wrapped else own
    with pytest.raises(KeyboardInterrupt) as caught:
        optimize(problem, algorithm, seed=0)
    result, seen = caught.value.result, np.reshape(own.seen, (-1, 2))
    assert result.evaluations == after and result.feasible == (after > 0)
    if after and (algorithm != "MOEA/D-DU" or after <= 100):  # it keeps no archive
        assert rows(result.F) == rows(seen[rank(seen) == 1])


def test_an_interrupted_study_has_its_finished_runs():
    class Impatient(MBWOA):
        def ask(self):
            if self.rng.bit_generator.seed_seq.entropy == 2:
                raise KeyboardInterrupt
            return super().ask()

    with pytest.raises(KeyboardInterrupt) as caught:
        run_study("ZDT1", [Impatient()], 5, 200, n_jobs=1, progress=False)
    assert list(caught.value.result.seed) == [0, 1]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_the_command_writes_what_it_has_on_ctrl_c(tmp_path):
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    code = f"{listen}; from mbwoa_edu.cli import main; raise SystemExit(main())"
    arguments = ["run", "ZDT1", "--evaluations", "999999999", "--out", "front.csv"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(
        [sys.executable, "-c", code, *arguments], cwd=tmp_path, **pipes
    ) as child:
        next(line for line in child.stderr if "00/999999999" in line)
        child.send_signal(signal.SIGINT)
        printed, _ = child.communicate()
    front = pd.read_csv(tmp_path / "front.csv").to_numpy()
    assert child.returncode == 130 and f"{len(front)} solutions" in printed
    assert np.allclose(ZDT1.evaluate(front[:, 2:]), front[:, :2])


def test_progress_is_on_request_from_python_and_by_default_from_the_command(capsys):
    shown = []
    for run in (
        lambda: optimize(ZDT1, evaluations=300),
        lambda: optimize(ZDT1, evaluations=300, progress=True),
        lambda: main(["run", "ZDT1", "--evaluations", "300"]),
        lambda: main(["run", "ZDT1", "--evaluations", "300", "--quiet"]),
    ):
        run()
        shown.append("300/300" in capsys.readouterr().err)
    assert shown == [False, True, True, False]


def design(n_jobs, vectorized=False):
    return make_problem(
        lambda X: np.transpose(bowls(X.T)),
        *([-2, -2], [2, 2]),
        constraints=lambda X: 0.3 - X.T[0],
        vectorized=vectorized,
        n_jobs=n_jobs,
    )


@pytest.mark.parametrize("vectorized", [False, True])
def test_workers_give_exactly_the_serial_result(vectorized):
    one, two = (
        optimize(design(n, vectorized), evaluations=400, seed=1) for n in (1, 2)
    )
    assert np.array_equal(one.X, two.X) and np.array_equal(one.F, two.F)


def test_the_work_is_done_elsewhere_and_an_error_names_its_point():
    where = make_problem(lambda x: (os.getpid(), x[0]), [0], [1], n_jobs=2)
    assert os.getpid() not in where.evaluate(np.zeros((8, 1)))[:, 0]
    faulty = make_problem(lambda x: (1 // int(x[0] < 0.9), 0), [0], [1], n_jobs=2)
    with pytest.raises(ZeroDivisionError, match=r"at the point x = \[0.9"):
        optimize(faulty, seed=0)


@pytest.mark.parametrize("n_jobs", [0, 1.5, "2", None, True])
def test_a_bad_number_of_workers_is_refused(n_jobs):
    with pytest.raises(ValueError, match="n_jobs must be"):
        design(n_jobs)


def test_a_dask_cluster_evaluates_the_function():
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with Client(host="127.0.0.1", **options) as client, joblib.parallel_config("dask"):
        run = optimize(design(-1), MBWOA(20), evaluations=60, seed=1)
        tasks = client.run(lambda dask_worker: dask_worker.state.executed_count)
    serial = optimize(design(1), MBWOA(20), evaluations=60, seed=1)
    assert sum(tasks.values()) >= 3 and np.array_equal(run.X, serial.X)


NOTEBOOK = """
from mbwoa_edu import make_problem, optimize
CENTRE = 2
def bowls(x):
    return x[0] ** 2, (x[0] - CENTRE) ** 2
one, two = (
    optimize(make_problem(bowls, [-5], [5], n_jobs=n), evaluations=300, seed=0, progress=n > 1)
    for n in (1, 2)
)
assert (one.X == two.X).all()
"""  # noqa: E501


def test_workers_and_the_bar_in_a_notebook():
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(NOTEBOOK)])
    NotebookClient(notebook).execute()
    texts = [output.text for output in notebook.cells[0].outputs]
    assert "300/300" in "".join(texts)
