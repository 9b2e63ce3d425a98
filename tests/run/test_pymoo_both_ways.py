import numpy as np
import pytest
from pymoo.algorithms.moo.dnsga2 import DNSGA2
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.algorithms.moo.rvea import RVEA
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.core.evaluator import Evaluator
from pymoo.core.population import Population
from pymoo.core.termination import TerminateIfAny, Termination
from pymoo.optimize import minimize
from pymoo.termination import get_termination

from mbwoa_edu import MBWOA, as_pymoo, get_problem, make_problem, optimize
from mbwoa_edu.algorithms import BY_NAME
from mbwoa_edu.algorithms.operators import weight_vectors
from mbwoa_edu.pareto import rank

ZDT1 = get_problem("ZDT1")


def same_points(A, B):
    return np.array_equal(np.unique(A, axis=0), np.unique(B, axis=0))


@pytest.mark.parametrize("name", BY_NAME)
def test_minimize_and_optimize_agree(name):
    theirs = minimize(ZDT1, as_pymoo(name), ("n_eval", 650), seed=1)
    ours = optimize(ZDT1, name, evaluations=650, seed=1)
    assert same_points(theirs.F, ours.F)
    assert theirs.algorithm.evaluator.n_eval == ours.evaluations <= 650


def test_generations_callbacks_and_history(capsys):
    sizes = []
    result = minimize(
        ZDT1,
        as_pymoo(MBWOA(20)),
        ("n_gen", 6),
        seed=1,
        callback=lambda algorithm: sizes.append(len(algorithm.pop)),
        save_history=True,
        verbose=True,
    )
    ours = optimize(ZDT1, MBWOA(20), evaluations=120, seed=1, record=True)
    assert sizes == [20] * 6
    assert "igd" in capsys.readouterr().out
    for theirs, generation in zip(result.history, ours.history, strict=True):
        assert same_points(theirs.opt.get("F"), generation.archive.F)


class AfterTen(Termination):
    def _update(self, algorithm):
        return algorithm.n_gen / 10


def test_the_schedule_starts_again_if_the_length_is_unknown():
    next_t = []
    algorithm = as_pymoo(MBWOA(10), schedule=50)
    minimize(ZDT1, algorithm, AfterTen(), callback=lambda a: next_t.append(a.inner.t))
    assert next_t == [1, 2, 3, 4, 1, 2, 3, 4, 1, 2]


def test_termination_by_time():
    result = minimize(ZDT1, as_pymoo(MBWOA()), ("time", 0.05), seed=1)
    assert result.algorithm.inner.maxgen == 99
    assert np.array_equal(result.F, ZDT1.evaluate(result.X))


def test_a_budget_among_other_criteria_is_kept():
    either = TerminateIfAny(
        get_termination("time", 999), get_termination("n_eval", 450)
    )
    algorithm = minimize(ZDT1, as_pymoo(MBWOA()), either).algorithm
    assert (algorithm.evaluator.n_eval, algorithm.inner.maxgen) == (400, 3)


def test_constraints_and_failures_inside_pymoo():
    problem = make_problem(
        lambda x: None if x[1] > 0.6 else [x[0], 1 - x[0] - x[1]],
        *([0, 0], [1, 1]),
        constraints=lambda x: 0.5 - x[0],
    )
    with pytest.warns(RuntimeWarning, match="NaN"):
        result = minimize(problem, as_pymoo(MBWOA(20)), ("n_gen", 10), seed=0)
    assert (result.G <= 0).all()
    assert (result.X[:, 1] <= 0.6).all()


def test_minimize_refuses_a_budget_below_one_population():
    with pytest.raises(ValueError, match="less than one population"):
        minimize(ZDT1, as_pymoo(MBWOA()), ("n_eval", 50))


W = weight_vectors(20, 2)
PYMOOS = [NSGA2(20), SPEA2(20), SMSEMOA(20), NSGA3(W), RVEA(W), MOEAD(W)]


@pytest.mark.parametrize(
    ("name", "algorithm"), [*(("ZDT1", a) for a in PYMOOS), ("SRN", NSGA2(20))]
)
def test_pymoos_algorithms_run_as_they_do_in_pymoo(name, algorithm):
    theirs = minimize(get_problem(name), algorithm, ("n_eval", 300), seed=2)
    ours = optimize(name, algorithm, evaluations=300, seed=2, record=True)
    spent = theirs.algorithm.evaluator.n_eval  # minimize stops RVEA a generation early
    (then,) = [g for g in ours.history if g.evaluations == spent]
    assert same_points(then.archive.F, theirs.F[rank(theirs.F) == 1])


def by_hand(name, change, evaluations=400):
    algorithm = as_pymoo(name)
    algorithm.setup(ZDT1, termination=("n_eval", evaluations), seed=1)
    while algorithm.has_next():
        algorithm.tell(infills=change(algorithm.ask()))
    return algorithm.result()


def evaluated(X):
    return Evaluator().eval(ZDT1, Population.new(X=X))


@pytest.mark.parametrize("name", BY_NAME)
def test_tell_takes_the_points_in_any_order_and_repaired(name):
    backwards = by_hand(name, lambda points: evaluated(points.get("X")[::-1]))
    assert same_points(backwards.F, optimize(ZDT1, name, evaluations=400, seed=1).F)
    rounded = by_hand(name, lambda points: evaluated(points.get("X")[::-1].round(1)))
    assert np.array_equal(rounded.X, rounded.X.round(1))
    assert np.array_equal(rounded.F, ZDT1.evaluate(rounded.X))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda points: evaluated(points.get("X")[:7]), "needs the 100 points"),
        (lambda points: points, "Evaluate the points"),
        (lambda points: evaluated(points.get("X") + 1), "outside the bounds"),
    ],
)
def test_tell_refuses_what_it_cannot_use(change, message):
    with pytest.raises(ValueError, match=message):
        by_hand("MBWOA", change)


def test_a_finished_run_goes_on_with_a_schedule_of_the_new_length():
    next_t, algorithm = [], as_pymoo(MBWOA())
    note = {"callback": lambda a: next_t.append((a.inner.t, a.inner.maxgen))}
    minimize(ZDT1, algorithm, ("n_eval", 300), seed=1, copy_algorithm=False, **note)
    for budget, spent in [(350, 300), (650, 600)]:
        algorithm.termination = get_termination("n_eval", budget)
        minimize(ZDT1, algorithm, copy_algorithm=False)
        assert algorithm.evaluator.n_eval == spent
    assert next_t[3:] == [(4, 5), (5, 5), (1, 5)]


def test_inside_pymoo_too_a_point_outside_the_box_is_refused():
    class Stray(MBWOA):
        def ask(self):
            return super().ask() + 2

    with pytest.raises(ValueError, match=r"Stray.ask\(\) returned a point"):
        minimize(ZDT1, as_pymoo(Stray()), ("n_eval", 300))


def test_a_pymoo_algorithm_does_not_stop_early_in_silence():
    with pytest.raises(ValueError, match="DNSGA2 evaluates points by itself"):
        optimize(ZDT1, DNSGA2(), evaluations=500)
    single_point = make_problem(lambda x: (x[0], x[0]), [1], [1])
    with pytest.warns(RuntimeWarning, match="NSGA2 stopped after 1 of 50"):
        optimize(single_point, NSGA2(5), evaluations=50)
