"""A problem is stated, and answered, with the user's names, signs and choices."""

import re
from pathlib import Path

import numpy as np
import pytest
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.mixed import MixedVariableGA
from pymoo.core.problem import ElementwiseProblem, Problem
from pymoo.core.variable import Binary, Choice, Integer, Real
from pymoo.optimize import minimize
from pymoo.problems.single.traveling_salesman import create_random_tsp_problem
from tube import MATERIALS, OBJECTIVES, VARIABLES, tube, tube_problem

from mbwoa_edu import MBWOA, Result, as_pymoo, choose, make_problem, optimize, run_study
from mbwoa_edu.algorithms import BY_NAME
from mbwoa_edu.problems import get_problem, mirror

NAMES = [*VARIABLES, *OBJECTIVES, "too heavy"]


def solve(problem, algorithm="MBWOA-HV", **options):
    return optimize(problem, algorithm, **{"evaluations": 600, "seed": 1} | options)


@pytest.mark.parametrize("algorithm", ["MBWOA", "MBWOA-HV", NSGA2(50)])
def test_each_row_is_what_the_function_gave_and_is_paid_for_once(algorithm):
    calls = []
    result = solve(tube_problem(lambda x: calls.append(x) or tube(x)), algorithm)
    table = result.table()
    assert len(calls) == result.evaluations == 600
    assert list(table) == NAMES and len(table) > 5
    assert {tuple(map(type, x.values())) for x in calls} == {(float, int, str)}
    for design in table.to_dict("records"):
        assert tuple(design.values())[3:] == tube(design)
    assert (result.F[:, 1] == -table["stiffness (N/mm)"]).all()
    assert [list(MATERIALS)[int(k)] for k in result.X[:, 2]] == list(table.material)
    assert (result.X[:, 1:] % 1 == 0).all()


def by_name(x):
    return dict(reversed(list(zip(NAMES[3:], tube(x), strict=True))))


def many(columns):
    rows = zip(*columns.values(), strict=True)
    return np.array([tube(dict(zip(columns, row, strict=True))) for row in rows])


@pytest.mark.parametrize(
    "changes",
    [
        {"f": by_name},
        {"f": many, "vectorized": True},
        {
            "f": lambda X: dict(zip(NAMES[3:], many(X).T, strict=True)),
            "vectorized": True,
        },
        {"f": lambda x: tube(x)[:2], "constraints": lambda x: tube(x)[2]},
        {"objectives": {"cost (€)": "minimize", "stiffness (N/mm)": "Maximize"}},
        {"variables": VARIABLES | {"diameter (mm)": Real(bounds=(20, 80))}},
    ],
)
def test_each_way_to_state_it_gives_the_same_run(changes):
    ours, theirs = solve(tube_problem()), solve(tube_problem(**changes))
    assert np.array_equal(ours.table().values, theirs.table().values)


@pytest.mark.parametrize(
    ("kind", "values"),
    [
        (Integer(bounds=(-2, 1)), [-2, -1, 0, 1]),
        (Integer(bounds=(3, 3)), [3]),
        (Choice(options=["a", (1, 2), None]), ["a", (1, 2), None]),
        (Binary(), [False, True]),
    ],
)
def test_each_value_has_an_equal_share_and_the_walls_are_the_ends(kind, values):
    seen = []
    problem = make_problem(
        lambda x: seen.append(x["v"]) or 0.0, variables={"v": kind}, n_obj=1
    )
    shares = np.r_[0, (np.arange(120) + 0.5) / 120, 1][:, None]
    problem.evaluate(problem.xl + shares * (problem.xu - problem.xl))
    each = [value for value in values for _ in range(120 // len(values))]
    assert seen == [values[0], *each, values[-1]]


@pytest.mark.parametrize("name", BY_NAME)
def test_every_algorithm_takes_whole_numbers(name):
    problem = make_problem(
        lambda x: (x["n"], x["n"]),
        variables={"n": Integer(bounds=(0, 2))},
        objectives={"less": "min", "more": "max"},
    )
    table = solve(problem, name).table()
    assert len(table) and set(table.n) <= {0, 1, 2} and (table.n == table.more).all()


@pytest.mark.parametrize("tolerance", [0.01, 0.1])
def test_an_equality_is_kept_to_its_tolerance_also_inside_pymoo(tolerance):
    problem = make_problem(
        lambda x: (x[0], x[1], 0.2 - x[0], x[0] + x[1] - 1),
        [0, 0],
        [1, 1],
        constraints=["low"],
        equalities=["sum"],
        tolerance=tolerance,
    )
    table = solve(problem, evaluations=3000).table()
    assert list(table) == ["x1", "x2", "f1", "f2", "low", "sum"]
    assert np.array_equal(table["sum"], table.x1 + table.x2 - 1)
    assert tolerance / 2 < table["sum"].abs().max() <= tolerance >= table.low.max()
    inside = minimize(problem, as_pymoo("MBWOA-HV"), ("n_eval", 3000), seed=1)
    assert inside.opt.get("FEAS").all() and np.abs(inside.H).max() > tolerance / 2


def test_the_table_of_a_pymoo_problem_has_its_constraints():
    result = solve("welded_beam")
    G = get_problem("welded_beam").evaluate(result.X)[1]
    assert np.allclose(result.table()[["g1", "g2", "g3", "g4"]], G)


def test_a_moved_problem_keeps_the_objectives_names_and_signs():
    table = solve(mirror(tube_problem())).table()
    assert list(table) == ["x1", "x2", "x3", *NAMES[3:]]
    assert (table["stiffness (N/mm)"] > 0).all()


def test_a_result_made_by_hand_has_a_table():
    result = Result(np.ones((1, 1)), np.zeros((1, 2)), 1, True, [])
    assert result.design(0) == {"x1": 1, "f1": 0, "f2": 0}


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"variables": {"a": ["x", "y"]}}, "'a' has the bounds.*Choice"),
        ({"variables": {"a": Integer((1, 5))}}, "'a' has the bounds.*bounds="),
        ({"variables": {"a": Integer(bounds=(1.5, 5))}}, "whole numbers"),
        ({"variables": {"a": Integer(bounds=(5, 4))}}, "lower one first"),
        ({"variables": {"a": (2, 1)}}, "bounds of 'a'"),
        ({"variables": {"a": Choice(["x"])}}, "'a' needs a list"),
        ({"variables": {"a": Choice(options={"x", "y"})}}, "'a' needs a list"),
        ({"variables": {"a": Choice(options=[1, "1"])}}, "print alike"),
        ({"variables": {"cost (€)": (0, 1)}}, "used twice"),
        ({"variables": {"a\nb": (0, 1)}}, "one line of text"),
        ({"variables": ["a"]}, "must map"),
        ({"lower": 0}, "Leave out lower"),
        ({"objectives": {"a": "best"}}, "Unknown direction"),
        ({"objectives": ["min", "max"]}, "Name each objective"),
        ({"objectives": "cost"}, "list of names"),
        ({"constraints": [tube]}, "a function or a list of names"),
        ({"n_obj": 3}, "n_obj is 3"),
        ({"tolerance": -1}, "tolerance"),
        ({"f": lambda x: (1, 2)}, r"3 values \(cost.*too heavy\).*'material'"),
        ({"f": lambda x: ((1, 2), (3, 4))}, "flat list"),
        ({"f": lambda x: (1, 2, True)}, "True or False"),
        ({"f": lambda x: {"cost": 1}}, "must return the entries"),
        ({"f": by_name, "objectives": None}, "needs the names"),
    ],
)
def test_a_wrong_statement_is_refused_with_its_cause(changes, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        solve(tube_problem(**changes))


class Mixed(ElementwiseProblem):
    def __init__(self):
        kinds = {"on": Binary(), "n": Integer(bounds=(0, 3)), "x": Real(bounds=(0, 1))}
        super().__init__(vars=kinds | {"way": Choice(options=["a", "b"])}, n_obj=2)

    def _evaluate(self, x, out, *args, **kwargs):
        waste = x["on"] + (x["way"] == "a") + (x["x"] > 0.5)
        out["F"] = [x["n"] + waste, 3 - x["n"] + waste]


class Whole(Problem):
    def __init__(self, vtype):
        super().__init__(n_var=3, n_obj=2, xl=0, xu=1, vtype=vtype)

    def _evaluate(self, X, out, *args, **kwargs):
        assert X.dtype == self.vtype
        out["F"] = np.column_stack([X.sum(axis=1), 3 - X.sum(axis=1)])


@pytest.mark.parametrize("problem", [Mixed(), Whole(int), Whole(bool)])
def test_pymoos_discrete_problems_give_their_exact_front(problem):
    front = [[0, 3], [1, 2], [2, 1], [3, 0]]
    assert solve(problem).F.tolist() == front
    inside = minimize(problem, as_pymoo("MBWOA-HV"), ("n_eval", 600), seed=1)
    assert sorted(inside.F.tolist()) == front
    assert np.array_equal(problem.evaluate(inside.X), inside.F)
    assert len(run_study([problem], ["MBWOA"], 1, 200, n_jobs=1, progress=False)) == 1


def test_zdt5_gets_bits():
    assert set(solve("ZDT5").X.flat) == {0, 1}


def test_an_ordering_and_an_algorithm_for_mixed_variables_are_refused():
    with pytest.raises(ValueError, match="permutations"):
        solve(create_random_tsp_problem(5))
    with pytest.raises(ValueError, match="mixed variables"):
        solve(Mixed(), MixedVariableGA())


def test_a_start_is_matched_by_name():
    first = solve(tube_problem())
    other = dict(reversed(VARIABLES.items()))
    other["material"] = Choice(options=list(MATERIALS)[::-1])
    for start in (first, first.table(), [first.design(k) for k in range(len(first.X))]):
        calls = []
        problem = tube_problem(
            lambda x, to=calls: to.append(x) or tube(x), variables=other
        )
        solve(problem, start=start, evaluations=100)
        assert calls[0] == {name: first.design(0)[name] for name in VARIABLES}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"material": "wood"}, "not one of its options"),
        ({"wall (mm)": 9}, "1.0 and 6.0"),
    ],
)
def test_a_start_that_does_not_fit_is_refused(change, cause):
    design = {"diameter (mm)": 30, "wall (mm)": 2, "material": "steel"}
    with pytest.raises(ValueError, match=cause):
        solve(tube_problem(), start=design | change)
    with pytest.raises(ValueError, match="no value for 'wall"):
        solve(tube_problem(), MBWOA(), start={"diameter (mm)": 30})


FRONT = np.array([(30, 100), (50, 60), (70, 36), (130, 20)])


@pytest.mark.parametrize(
    ("preference", "row"),
    [
        ({}, 2),
        ({"weights": [1, 1]}, 2),
        ({"weights": [3, 1]}, 1),
        ({"weights": [1, 0]}, 0),
        ({"weights": {"f2": 1, "f1": 0}}, 3),
        ({"wish": [45, 60]}, 1),
        ({"wish": [140, 22]}, 3),
        ({"wish": [45, 60], "weights": [0, 1]}, 3),
    ],
)
def test_choose_by_hand_and_in_other_units(preference, row):
    assert choose(FRONT, **preference) == row
    assert choose(np.vstack([FRONT, (900, 101)]), **preference) == row
    if "wish" in preference:
        preference |= {"wish": np.multiply(preference["wish"], [1000, 1]) + 7}
    assert choose(FRONT * [1000, 1] + 7, **preference) == row


def test_a_concave_front_has_no_knee_but_weights_reach_its_middle():
    angles = np.linspace(0, np.pi / 2, 11)
    arc = np.column_stack([np.sin(angles), np.cos(angles)])
    with pytest.warns(RuntimeWarning, match="no knee"):
        assert choose(arc) in (0, 10)
    assert choose(arc, weights=[1, 1]) == 5


def test_a_wish_is_in_the_problems_own_signs():
    result = solve(tube_problem())
    for row in range(len(result.X)):
        assert (
            choose(result, wish={k: result.design(row)[k] for k in OBJECTIVES}) == row
        )


@pytest.mark.parametrize(
    ("preference", "cause"),
    [
        ({"weights": [1, -1]}, "0 or more"),
        ({"weights": [0, 0]}, "not all 0"),
        ({"wish": [1]}, "for each of"),
        ({"wish": {"f1": 1, "cost": 2}}, "for each of"),
        ({"wish": [1, np.nan]}, "finite"),
    ],
)
def test_a_wrong_preference_is_refused(preference, cause):
    with pytest.raises(ValueError, match=cause):
        choose(FRONT, **preference)


@pytest.mark.parametrize("page", ["README.md", "book/reference/api.md"])
def test_the_manuals_example_goes_from_statement_to_design(page, tmp_path, monkeypatch):
    text = (Path(__file__).parents[2] / page).read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"(?s)```python(.*?)```", text)[1], names := {})
    (saved,) = tmp_path.iterdir()
    table = Result.load(saved).table()
    assert len(table) > 10 and table.equals(names["result"].table())
