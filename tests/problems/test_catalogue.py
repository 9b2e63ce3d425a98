import urllib.request
import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose

from mbwoa_edu import get_problem, igd, optimize, true_front
from mbwoa_edu.pareto import dominates
from mbwoa_edu.problems import PAPER_PROBLEMS, pareto_set


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
def test_agrees_with_platemo(platemo, name):
    case = platemo["problems"][name]
    F = get_problem(name).evaluate(np.array(case["X"]))
    assert_allclose(F, case["F"], rtol=0, atol=1e-10)


@pytest.mark.parametrize("name", PAPER_PROBLEMS)
def test_the_pareto_set_maps_onto_the_whole_front(name):
    problem = get_problem(name)
    F, front = problem.evaluate(pareto_set(name, 10_000)), true_front(name)
    limit = 0.01 if problem.n_obj == 3 else 0.002
    assert igd(F, front) < limit
    assert igd(front, F) < limit


def test_bounds_and_sizes():
    assert get_problem("f9").xu.tolist() == [1] + [10] * 29
    assert get_problem("zdt4").xl.tolist() == [0] + [-5] * 9
    assert get_problem("F1", n_var=2).n_var == 2
    assert [len(true_front(n)) for n in ("F1", "F4", "ZDT6")] == [10_000, 9870, 10_000]


def test_changing_a_front_does_not_change_the_next():
    true_front("ZDT1")[:] = 7
    assert true_front("ZDT1").max() == 1


@pytest.mark.parametrize(
    "name", ["dtlz5", "dtlz7", "welded_beam", "osy", "tnk", "kursawe", "ctp2"]
)
def test_an_unknown_front_is_an_error_and_never_a_download(name, monkeypatch):
    monkeypatch.setattr(
        urllib.request, "urlretrieve", lambda *_: pytest.fail("fetched")
    )
    with pytest.raises(ValueError, match="not known"):
        true_front(name)


def test_pymoo_computes_other_fronts():
    assert_allclose(np.linalg.norm(true_front("DTLZ2"), axis=1), 1)


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("ZDT7", {}, "Choose from F1"),
        ("F4", {"n_var": 2}, "at least 3"),
        ("ZDT1", {"n_var": 1}, "at least 2"),
        ("F1", {"variables": 3}, "do not fit F1"),
        ("WFG1", {"n_var": None}, "do not fit WFG1"),
    ],
)
def test_bad_names_and_options(name, options, message):
    with pytest.raises(ValueError, match=message):
        get_problem(name, **options)


@pytest.mark.parametrize("name", ["WFG1", "WFG4", "WFG8"])
def test_a_front_that_pymoo_samples_is_the_same_every_time(name):
    first, second = (true_front(get_problem(name, n_var=6, n_obj=2)) for _ in range(2))
    assert np.allclose(first, second, rtol=0, atol=1e-9)


@pytest.mark.parametrize("name", ["convex_dtlz2", "convex_dtlz4", "dtlz1^-1"])
def test_fronts_that_pymoo_fails_to_give(name, rng):
    problem, front = get_problem(name), true_front(name)
    X = np.full((200, problem.n_var), 0.5)
    X[:, :2] = rng.random((200, 2))
    optimal = problem.evaluate(X)
    assert igd(front, optimal) < 0.04
    assert not dominates(optimal[:, None] + 1e-9, front).any()


@pytest.mark.parametrize("name", ["wfg1", "WFG9", "dascmop1", "dascmop9"])
def test_a_name_runs_though_pymoo_has_no_default_options(name):
    with warnings.catch_warnings(action="ignore"):  # it may find nothing feasible
        assert optimize(name, evaluations=200, seed=0).evaluations == 200
