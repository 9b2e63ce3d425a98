"""What people really pass."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.core.variable import Choice

from mbwoa_edu import MBWOA, make_problem, optimize
from mbwoa_edu.algorithms import BY_NAME

EVERY = [*(kind(11) for kind in BY_NAME.values()), NSGA2(11)]
every_algorithm = pytest.mark.parametrize(
    "algorithm", EVERY, ids=lambda a: type(a).__name__
)


def two(x):
    return x @ x, (x - 1) @ (x - 1)


def solve(problem, algorithm=None):
    return optimize(problem, algorithm or MBWOA(11), evaluations=220, seed=0)


def vandal(x):
    values = two(x)
    x[:] = 99
    return values


AWKWARD = {
    "scalar bounds": (two, -1, 2, 3),
    "tuples": (two, (0, 0), (1, 1), None),
    "integer arrays": (two, np.array([-2, -2]), np.array([3, 3]), None),
    "scalar and list": (two, 0, [1, 2], None),
    "equal bounds": (two, [0, 0.3], [1, 0.3], None),
    "all bounds equal": (two, [2, 2], [2, 2], None),
    "one variable": (two, [-1], [2], None),
    "one objective": (lambda x: x @ x, -1, 1, 2),
    "ten objectives": (lambda x: [(x[0] - k) ** 2 for k in range(10)], 0, 9, 2),
    "alters its argument": (vandal, 0, 1, 2),
    "scales": (
        lambda x: [1e12 * x[0], 1e-12 / x[0] + x[1]],
        [1e-6, 0],
        [1e6, 1e-9],
        None,
    ),
    "constant objective": (lambda x: [x[0], 5], 0, 1, 2),
    "all constant": (lambda x: [0, 0], 0, 1, 2),
}


@every_algorithm
@pytest.mark.parametrize("case", AWKWARD)
@pytest.mark.filterwarnings("error::RuntimeWarning:mbwoa_edu")
def test_awkward_problems_give_true_points_in_the_box(case, algorithm):
    f, lower, upper, n_var = AWKWARD[case]
    problem = make_problem(f, lower, upper, n_var=n_var)
    result = solve(problem, algorithm)
    assert result.feasible
    assert ((problem.xl <= result.X) & (problem.xu >= result.X)).all()
    assert_allclose(result.F, [np.ravel(f(x.copy())) for x in result.X])


def test_vectorized_equals_one_at_a_time():
    single = make_problem(lambda x: (x[0], 1 - x[0] + x[1]), 0, 1, n_var=2)
    many = make_problem(
        lambda X: np.column_stack([X[:, 0], 1 - X[:, 0] + X[:, 1]]),
        *(0, 1),
        n_var=2,
        vectorized=True,
    )
    assert np.array_equal(solve(single).F, solve(many).F)


@every_algorithm
@pytest.mark.parametrize("bad", [None, (np.nan, 0), (-np.inf, 0), (0, None), np.inf])
def test_failed_points_are_counted_once_and_left_out(algorithm, bad):
    failures = []

    def f(x):
        if x[0] <= 0.5:
            failures.append(x)
            return bad
        return two(x)

    problem = make_problem(f, 0, 1, n_var=2)
    failures.clear()
    with pytest.warns(RuntimeWarning) as caught:
        result = solve(problem, algorithm)
    assert [str(w.message).split()[0] for w in caught] == [str(len(failures))]
    assert result.feasible
    assert (result.X[:, 0] > 0.5).all()


@every_algorithm
def test_nothing_finite_is_not_a_front(algorithm):
    with pytest.warns(RuntimeWarning, match="NaN, infinity or None"):
        result = solve(make_problem(lambda x: None, 0, 1, n_var=3, n_obj=2), algorithm)
    assert (result.feasible, result.X.shape, result.F.shape) == (False, (0, 3), (0, 2))


def test_nothing_feasible_is_not_a_front():
    problem = make_problem(two, 0, 1, n_var=2, constraints=lambda x: 3 - x.sum())
    with pytest.warns(RuntimeWarning, match="least violation was 1"):
        result = solve(problem)
    assert (result.feasible, len(result.F)) == (False, 0)


@every_algorithm
def test_constraints_are_kept_or_refused(algorithm):
    problem = make_problem(
        two, 0, 1, n_var=2, constraints=lambda x: [0.8 - x[0], x[1] - 0.5]
    )
    if isinstance(algorithm, MBWOA | NSGA2):
        start = [(1, 0)]  # feasible, so that there is a result
        X = optimize(problem, algorithm, evaluations=220, seed=0, start=start).X
        assert len(X) > 0
        assert ((X[:, 0] >= 0.8) & (X[:, 1] <= 0.5)).all()
    else:
        with pytest.raises(ValueError, match="cannot handle constraints"):
            solve(problem, algorithm)


@pytest.mark.parametrize(
    ("lower", "upper", "n_var", "message"),
    [
        ([0, 2], [1, 1], None, r"x\[1\].*lower one is above"),
        (0, np.inf, 2, "finite"),
        ([0, None], 1, None, r"x\[1\].*finite"),
        (None, 1, 2, "needs a lower and an upper"),
        (0, 1, None, "give n_var"),
        ([0, 0], [1, 1, 1], None, "2 lower bounds, 3 upper"),
        ([0, 0], 1, 3, "n_var=3"),
        ([], [], None, "0 lower bounds"),
        ("low", 1, 2, "real numbers"),
    ],
)
def test_bad_bounds(lower, upper, n_var, message):
    with pytest.raises(ValueError, match=message):
        make_problem(two, lower, upper, n_var=n_var)


@pytest.mark.parametrize(
    ("f", "options", "message"),
    [
        (lambda x: [0, 1] if x[0] < 0.7 else [0, 1, 2], {}, "2 values.*returned 3"),
        (two, {"n_obj": 3}, "3 values.*returned 2"),
        (lambda x: np.eye(2), {}, "flat list"),
        (lambda x: "cheap", {}, "real numbers"),
        (lambda x: [1j, 0], {}, "complex"),
        (lambda x: None, {}, "return statement"),
        (lambda X: X.T, {"vectorized": True}, "transposed"),
        (lambda X: (X[:, 0], X[:, 1]), {"vectorized": True}, "transposed"),
    ],
)
def test_bad_outputs(f, options, message):
    with pytest.raises(ValueError, match=message):
        solve(make_problem(f, 0, 1, n_var=2, **options), MBWOA(100))


@pytest.mark.parametrize("vectorized", [False, True])
def test_an_exception_names_its_point(vectorized):
    def f(x):
        if (x[..., 0] > 0.7).any():
            raise KeyError("mesh")
        return x

    with pytest.raises(KeyError, match="mesh") as caught:
        solve(make_problem(f, 0, 1, n_var=2, vectorized=vectorized), MBWOA(100))
    note = caught.value.__notes__[0]
    assert float(note.split("[")[1].split(",")[0]) > 0.7


class Transposed(Problem):
    def _evaluate(self, X, out):
        out["F"] = X.T


class OnALine(ElementwiseProblem):
    def _evaluate(self, x, out):
        out["F"], out["H"] = [x[0], 1 - x[0]], x[0] - x[1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"xl": 0, "xu": 1}, "transposed"),
        ({}, "needs a lower and an upper"),
        ({"vtype": int}, "needs a lower and an upper"),
        ({"xl": 0, "xu": 5, "vtype": object}, "real, integer or binary"),
        ({"vars": {"wood": Choice()}}, "'wood' needs a list"),
    ],
)
def test_bad_pymoo_problems(options, message):
    with pytest.raises(ValueError, match=message):
        solve(
            Transposed(
                n_obj=2, **({} if "vars" in options else {"n_var": 2}), **options
            )
        )


def test_equality_constraints_hold_within_pymoos_tolerance():
    problem = OnALine(n_var=2, n_obj=2, n_eq_constr=1, xl=0, xu=1)
    start = [(0.2, 0.2), (0.5, 0.50005), (0.8, 0.801)]  # on it, near enough, and not
    X = optimize(problem, MBWOA(11), evaluations=220, seed=0, start=start).X
    assert len(X) > 1
    assert np.abs(X[:, 0] - X[:, 1]).max() <= 1e-4
