"""A file's runs are returned for the same problem and algorithm, and for no other."""

import datetime
import shutil
import threading
from multiprocessing.pool import ThreadPool
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from pymoo.operators.crossover.sbx import SBX
from pymoo.parallelization.starmap import StarmapParallelization
from scipy.interpolate import CubicSpline

from mbwoa_edu import (
    MBWOA,
    get_problem,
    hypervolume,
    make_problem,
    run_study,
    true_front,
)
from mbwoa_edu.study import read_study

DATA = Path(__file__).parents[1] / "data"


def bowls(x):
    return np.array([x[0] ** 2 + x[1] ** 2, (x[0] - 1) ** 2 + x[1] ** 2])


def mine(f=bowls, upper=2, **options):
    return make_problem(f, [-2, -2], [upper, 2], **options)


@pytest.fixture
def study(tmp_path):
    def run(problem, algorithm=None, runs=2, **options):
        options = {"n_jobs": 1, "progress": False, "details": True} | options
        algorithms = {"a": algorithm or MBWOA(10)}
        return run_study({"p": problem}, algorithms, runs, 100, run.path, **options)

    run.path = tmp_path / "runs.csv"
    return run


def shifted(held, use):
    return mine(lambda x: bowls(x) + use(held))


def spline(k):
    return shifted(CubicSpline([0, 1, 2], [k, k, k]), lambda s: s(1))


def narrower():
    problem = get_problem("ZDT1")
    problem.xu[3] = 0.5
    return problem


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (spline(1), spline(1.0001)),
        [shifted(datetime.date(2000, 1, k), lambda day: day.day) for k in (1, 2)],
        [mine(constraints=lambda x, k=k: x[0] - k) for k in (50, 60)],
        (mine(), mine(constraints=lambda x: -1)),
        (mine(), mine(upper=3)),
        (mine(), mine(lambda x: bowls(x) + (bowls(x).sum() < 1.2))),  # near the front
        (mine(), mine(lambda x: bowls(x) if x[0] > 0 else None)),
        (get_problem("ZDT1"), narrower()),
        (get_problem("DTLZ2"), get_problem("DTLZ3")),
    ],
)
def test_another_problem_is_refused(study, first, second):
    study(first)
    content = study.path.read_bytes()
    with pytest.raises(ValueError, match="the problem 'p'"):
        study(second)
    assert study.path.read_bytes() == content


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_other_code_with_the_same_values_resumes(study):
    calls, lock = [], threading.Lock()

    def logged(x):
        with lock:
            calls.append(datetime.datetime.now())
        return list(bowls(x))

    before = study(mine())
    after = study(mine(logged), runs=3)
    assert list(after.seconds[:2]) == list(before.seconds)
    assert 100 < len(calls) < 150


def noisy(shift):
    rng = np.random.default_rng(shift + 1)
    noisy.draws = lambda: rng.normal(0, 0.01, 2)
    return mine(lambda x: bowls(x) + shift + noisy.draws())


def test_a_noisy_problem_resumes_with_a_warning_unless_it_has_clearly_changed(study):
    problem = noisy(0)
    study(problem)
    with pytest.warns(RuntimeWarning, match="The problem 'p' is noisy"):
        assert len(study(problem, runs=3)) == 3
    with pytest.raises(ValueError, match="the problem 'p'"):
        study(noisy(1))


class Late(MBWOA):
    turn = 7

    def follow_pheromone(self, moves):
        moves = super().follow_pheromone(moves)
        if self.t > self.turn:
            moves.X *= 0.9
        return moves


def late(turn):
    return type("Late", (Late,), {"turn": turn})(10)


def patched():
    algorithm = MBWOA(10)
    algorithm.jump = lambda moves, jumping: moves
    return algorithm


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (late(7), late(8)),
        [NSGA2(10, crossover=SBX(eta=eta)) for eta in (15, 20)],
        (MBWOA(10), patched()),
    ],
)
def test_another_algorithm_is_refused(study, first, second):
    study("ZDT1", first)
    assert len(study("ZDT1", first, runs=3)) == 3
    with pytest.raises(ValueError, match="the algorithm 'a'"):
        study("ZDT1", second)


class Pooled(ElementwiseProblem):
    def __init__(self, **options):
        super().__init__(n_var=2, n_obj=2, xl=-2, xu=2, **options)

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"] = bowls(x)


@pytest.mark.parametrize("n_jobs", [1, 2])
def test_a_problem_may_hold_a_pool_or_a_lock(study, n_jobs):
    plain, locked = study(Pooled(), runs=3), Pooled()
    locked.lock = threading.Lock()
    with ThreadPool(2) as pool:
        pooled = Pooled(elementwise_runner=StarmapParallelization(pool.starmap))
        for problem in (pooled, locked):
            study.path.unlink()
            assert list(study(problem, runs=3, n_jobs=n_jobs).IGD) == list(plain.IGD)


def test_another_true_front_is_noticed(study):
    first, second = mine(), mine()
    first._calc_pareto_front = lambda: np.array([[0, 1], [1, 0]])
    second._calc_pareto_front = lambda: np.array([[0, 1], [0.1, 0.1], [1, 0]])
    study(first)
    with pytest.warns(RuntimeWarning, match="another true front"):
        study(second)


@pytest.fixture
def released_seeds(monkeypatch):
    """The samples are known by short runs of their seeds, which must not be shifted."""

    def default_rng(seed=None):
        return np.random.Generator(np.random.PCG64(seed))

    monkeypatch.setattr(np.random, "default_rng", default_rng)


def resume_sample(tmp_path, sample, problem, algorithm, runs):
    path = Path(shutil.copy(DATA / sample, tmp_path))
    problems = {"p": problem, "SRN": "SRN"}
    options = {"n_jobs": 1, "progress": False, "details": True}
    return run_study(problems, {"a": algorithm}, runs, 40, path, **options)


@pytest.mark.usefixtures("released_seeds")
@pytest.mark.parametrize("sample", ["format-1-own.csv", "format-2.csv"])
def test_a_stored_study_of_ones_own_problem_resumes_or_is_refused(tmp_path, sample):
    before = read_study(DATA / sample)
    after = resume_sample(tmp_path, sample, mine(), Late(4), 3)
    assert len(before) == 4 and set(before.seconds) <= set(after.seconds)
    assert len(read_study(tmp_path / sample)) == 6
    for changed in [(spline(1), Late(4)), (mine(), Late(5))]:
        with pytest.raises(ValueError, match="cannot be mixed"):
            resume_sample(tmp_path, sample, *changed, 3)


@pytest.mark.usefixtures("released_seeds")
def test_format_1s_hypervolume_of_negative_objectives_is_corrected(tmp_path):
    sample = "format-1-own.csv"
    resume_sample(tmp_path, sample, mine(), Late(4), 2)
    old, new = (read_study(f / sample, details=True)[1::2] for f in (DATA, tmp_path))
    right = [hypervolume(F, true_front("SRN")) for F in new.front]
    assert list(new.HV) == pytest.approx(right) != list(old.HV)
    assert (tmp_path / f"{sample}.1.bak").read_bytes() == (DATA / sample).read_bytes()


def test_emptied_settings_are_taken_on_trust_and_damaged_ones_are_named(study):
    study(mine())
    table = pd.read_csv(study.path)
    table.assign(settings=table.settings.str[:-9]).to_csv(study.path, index=False)
    with pytest.raises(ValueError, match="line 2: its settings are damaged"):
        study(mine())
    table.assign(settings="").to_csv(study.path, index=False)
    assert len(study(spline(1))) == 2


class Fussy(MBWOA):
    def tell(self, F, violation):
        if F.min() < 5:
            raise ValueError("too small")
        super().tell(F, violation)


def test_an_algorithm_that_fails_on_the_stand_in_runs_with_a_warning(study):
    with pytest.warns(RuntimeWarning, match="Fussy failed.*too small.*may go unseen"):
        rows = study(mine(lambda x: bowls(x) + 5), Fussy(10))
    assert len(rows) == 2


def test_an_edit_to_one_of_our_algorithms_is_noticed(study, monkeypatch):
    study("ZDT1")
    monkeypatch.setattr(MBWOA, "follow_pheromone", lambda self, moves: moves)
    with pytest.warns(RuntimeWarning, match=r"MBWOA\(pop_size=10\) does not repeat"):
        study("ZDT1", runs=3)


def test_an_edit_to_one_of_our_problems_is_refused(study, monkeypatch):
    study("F1")
    monkeypatch.setattr("mbwoa_edu.problems.rm_meda.bowl", lambda u: 1 + u[:, 0] ** 2)
    with pytest.raises(ValueError, match="the problem 'p' gave"):
        study("F1", runs=3)
