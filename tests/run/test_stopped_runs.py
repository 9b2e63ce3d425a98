"""However a run ends, its finished work is kept. Workers do as one process does."""

import os
import sys
import tempfile
import warnings
from functools import partial

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem
from tube import tube, tube_problem

from mbwoa_edu import MBWOA, Result, make_problem, optimize, run_study
from mbwoa_edu.algorithms import BY_NAME
from mbwoa_edu.problems import mirror
from mbwoa_edu.run.prepare import as_algorithm

ALGORITHMS = {name: kind(10) for name, kind in BY_NAME.items()} | {"pymoo": NSGA2(10)}
every_algorithm = pytest.mark.parametrize(
    "algorithm", ALGORITHMS.values(), ids=ALGORITHMS
)


def bowl(x):
    return x[0], 1 - x[0] + x[1]


class Simulator:
    """It keeps what it has returned, and fails at one of its calls."""

    def __init__(self, failing=0, error=RuntimeError, f=bowl):
        self.failing, self.error, self.f, self.finished = failing, error, f, []

    def __call__(self, x):
        if len(self.finished) + 1 == self.failing:
            raise self.error
        self.finished.append(self.f(x))
        return self.finished[-1]


def own(f, **options):
    return make_problem(f, 0, 1, n_var=2, n_obj=2, **options)


def covers(F, points):
    return all((point >= F).all(axis=1).any() for point in np.reshape(points, (-1, 2)))


class Watcher:
    """Notes what the algorithm holds after each tell, and how many points it knows."""

    def __init__(self, algorithm, monkeypatch):
        kind = type(as_algorithm(algorithm, False))
        tell = kind.tell

        def watched(swarm, F, violation):
            self.telling = swarm
            tell(swarm, F, violation)
            self.held, self.told = swarm.result().F, self.told + len(F)

        monkeypatch.setattr(kind, "tell", watched)

    def stopped(self, simulator, algorithm, error, tracer=None, **options):
        self.held, self.told, self.telling = [], 0, None
        problem, usual = own(simulator), sys.gettrace()
        with pytest.raises(error) as stop:
            sys.settrace(tracer or usual)
            try:
                optimize(problem, algorithm, evaluations=40, seed=1, **options)
            finally:
                sys.settrace(usual)
        result = stop.value.result
        assert np.array_equal(result.F, np.reshape(list(map(bowl, result.X)), (-1, 2)))
        assert covers(result.F, simulator.finished[self.told : result.evaluations])
        now = self.telling.result().F if self.telling else []  # it may be amid a tell
        assert covers(result.F, self.held) or covers(result.F, now)
        return result


@every_algorithm
@pytest.mark.parametrize("error", [RuntimeError, KeyboardInterrupt, SystemExit])
def test_an_error_in_the_function_at_any_call(algorithm, error, monkeypatch):
    watcher = Watcher(algorithm, monkeypatch)
    for call in (1, 2, 9, 10, 11, 12, 20, 21, 29):
        result = watcher.stopped(Simulator(call, error), algorithm, error)
        assert result.evaluations == call - 1 and result.feasible == (call > 1)


@every_algorithm
def test_an_error_in_the_callback(algorithm, monkeypatch):
    def callback(generation):
        return 1 / (2 - generation.number)

    simulator, watcher = Simulator(), Watcher(algorithm, monkeypatch)
    result = watcher.stopped(
        simulator, algorithm, ZeroDivisionError, callback=callback, record=True
    )
    assert result.evaluations == len(simulator.finished) and len(result.history) == 3


class CtrlC:
    """A tracer that interrupts at one line of ours, counted from the first value."""

    def __init__(self, line, simulator):
        self.line, self.simulator, self.count = line, simulator, 0

    def __call__(self, frame, event, argument):
        if not frame.f_globals.get("__name__", "").startswith("mbwoa_edu"):
            return None
        self.count += event == "line" and bool(self.simulator.finished)
        if self.count == self.line:
            raise KeyboardInterrupt
        return self


@pytest.mark.slow
@every_algorithm
def test_ctrl_c_at_a_hundred_lines_throughout_a_run(algorithm, monkeypatch):
    watcher, whole = Watcher(algorithm, monkeypatch), CtrlC(-1, Simulator())
    watcher.told, usual = 0, sys.gettrace()
    sys.settrace(whole)
    try:
        optimize(own(whole.simulator), algorithm, evaluations=40, seed=1, record=True)
    finally:
        sys.settrace(usual)
    for line in np.linspace(1, whole.count, 100).astype(int):
        simulator = Simulator()
        result = watcher.stopped(
            simulator, algorithm, KeyboardInterrupt, CtrlC(line, simulator), record=True
        )
        assert 0 <= len(simulator.finished) - result.evaluations <= 1


def test_half_a_first_batch_has_its_names_and_constraints():
    with pytest.raises(RuntimeError, match="last_value") as stop:
        optimize(tube_problem(Simulator(90, f=tube)), seed=1)
    designs = stop.value.result.table().to_dict("records")
    assert designs and all(tuple(d.values())[3:] == tube(d) for d in designs)
    assert "'material': " in stop.value.__notes__[0]


class OneByOne(ElementwiseProblem):
    def __init__(self, f, **options):
        super().__init__(n_var=2, n_obj=2, xl=0, xu=5, **options)
        self.f = f

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"] = self.f(x)


@pytest.mark.parametrize(
    "wrap", [OneByOne, partial(OneByOne, vtype=int), lambda f: mirror(own(f))]
)
def test_other_problems_keep_their_points_and_repeat_none(wrap):
    simulator = Simulator(50)
    with pytest.raises(RuntimeError) as stop:
        optimize(wrap(simulator), seed=1)
    assert stop.value.result.evaluations == len(simulator.finished) == 49
    assert covers(stop.value.result.F, simulator.finished)


@pytest.mark.parametrize("call", [1, 10])
def test_a_warm_start_keeps_the_earlier_result(call):
    first = optimize(tube_problem(), evaluations=1000, seed=1)
    with pytest.raises(KeyboardInterrupt) as stop:
        optimize(tube_problem(Simulator(call, KeyboardInterrupt, tube)), start=first)
    assert stop.value.result.table().equals(first.table())


def test_a_warm_start_does_not_pass_off_the_values_of_another_function():
    first = optimize(own(bowl), evaluations=1000, seed=1)
    changed = Simulator(10, f=lambda x: np.add(bowl(x), 1))
    with pytest.raises(RuntimeError) as stop:
        optimize(own(changed), start=first)
    assert np.array_equal(stop.value.result.F, first.F[:9] + 1)


class SolverError(Exception):
    def __init__(self, code, text):
        super().__init__(f"{text} ({code})")
        self.result = code


def test_an_errors_own_result_is_left_alone():
    with pytest.raises(SolverError) as stop:
        optimize(own(Simulator(5, SolverError(7, "diverged"))))
    assert stop.value.result == 7


def outcome(f, n_jobs, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        problem = own(f, n_jobs=n_jobs, **options)
        try:
            result, said = optimize(problem, MBWOA(4), evaluations=80, seed=1), []
        except Exception as error:
            result, said = error.result, [type(error).__name__]
    assert isinstance(result, Result)
    return result.F.tolist(), result.evaluations, said, {str(w.message) for w in caught}


@pytest.mark.parametrize(
    ("f", "options", "sign"),
    [
        (lambda x: bowl(x) if x[0] > 0.2 else 1 / 0, {}, "ZeroDivisionError"),
        (lambda x: bowl(x) if x[0] > 0.2 else (1, 2, 3), {}, "OutputError"),
        (lambda x: warnings.warn("coarse", stacklevel=1) or bowl(x), {}, "coarse"),
        (lambda x: (x[0], np.log(x[1] * 0)), {}, "FloatingPointError"),
        (lambda X: np.array([X[:, 0], X[:, 1]]), {"vectorized": True}, "OutputError"),
    ],
)
def test_workers_give_and_refuse_what_one_process_does(f, options, sign):
    with np.errstate(divide="raise"):
        alone, shared = outcome(f, 1, **options), outcome(f, 2, **options)
    assert alone == shared and sign in [*alone[2], *alone[3]]


def test_an_error_with_its_own_arguments_arrives_from_a_worker_unchanged():
    def f(x):
        raise SolverError(7, "diverged")

    with pytest.raises(SolverError, match=r"^diverged \(7\)\n") as stop:
        optimize(own(f, n_jobs=2))
    assert stop.value.result == 7


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_function_with_temporary_files_keeps_its_workers():
    def f(x):
        with tempfile.TemporaryDirectory():
            return os.getpid(), x[0]

    problem = own(f, n_jobs=2)
    assert os.getpid() not in problem.evaluate(np.zeros((8, 2)))[:, 0]


def test_a_forgotten_return_is_named():
    with pytest.warns(RuntimeWarning, match="return statement"):
        optimize(tube_problem(lambda x: None), evaluations=100)


def noisy():
    noise = partial(lambda rng: rng.random(), np.random.default_rng(0))
    return lambda x: (x[0], noise() - x[0])


def test_workers_do_not_repeat_the_draws_of_a_generator():
    alone, shared = outcome(noisy(), 1), outcome(noisy(), 2)
    assert alone[:3] == shared[:3] and "random generator" in shared[3].pop()


def test_a_studys_workers_give_what_one_process_gives(monkeypatch):
    def fronts(problem, n_jobs):
        options = {"n_jobs": n_jobs, "progress": False, "details": True}
        rows = run_study([problem], [MBWOA(10)], 3, 200, **options)
        return [front.tolist() for front in rows.front]

    assert fronts(own(noisy()), 1) == fronts(own(noisy()), 2)
    monkeypatch.setattr(MBWOA, "follow_pheromone", lambda self, moves: moves)
    assert fronts("ZDT1", 1) == fronts("ZDT1", 2)
