import copy
import pickle
import random
import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pymoo.algorithms.moo.cmopso import CMOPSO
from pymoo.algorithms.moo.nsga2 import NSGA2

from mbwoa_edu import MBWOA, get_problem, make_problem, optimize, pareto
from mbwoa_edu.algorithms import BY_NAME, Algorithm


@pytest.mark.parametrize("kind", [*BY_NAME.values(), NSGA2])
@settings(max_examples=25)
@given(
    sides=st.lists(
        st.tuples(st.floats(-9, 9), st.floats(0, 9)), min_size=1, max_size=4
    ),
    n_obj=st.integers(1, 4),
    pop_size=st.integers(1, 13),
    budget=st.integers(13, 150),
    seed=st.integers(0, 2**32),
)
def test_invariants(kind, sides, n_obj, pop_size, budget, seed):
    lower, width = np.array(sides).T
    seen = []

    def f(x):
        seen.append(x)
        return [np.sin(k * x).sum() for k in range(1, n_obj + 1)]

    problem = make_problem(f, lower, lower + width, n_obj=n_obj)
    result = optimize(
        problem, kind(pop_size), evaluations=budget, seed=seed, record=True
    )
    assert len(seen) == result.evaluations <= budget
    assert ((lower <= seen) & (seen <= lower + width)).all()
    assert np.array_equal(result.F, problem.evaluate(result.X))
    for now in result.history:
        F = now.archive.F
        assert 1 <= len(F) <= max(pop_size, n_obj)
        assert not pareto.dominates(F[:, None], F).any()
        assert len(np.unique(F, axis=0)) == len(F)


@pytest.mark.parametrize(
    ("budget", "spent"), [(100, 100), (199, 100), (1050, 1000), (1e3, 1000)]
)
def test_only_whole_generations_are_run(budget, spent):
    assert optimize("ZDT1", evaluations=budget).evaluations == spent


@pytest.mark.parametrize("kind", [*BY_NAME.values(), NSGA2, CMOPSO])
def test_the_seed_alone_decides_a_run(kind):
    def global_state():
        return pickle.dumps((np.random.get_state(), random.getstate()))  # noqa: NPY002

    def points(seed):  # all of them, since two runs may collapse to the same result
        run = optimize(problem, algorithm, evaluations=360, seed=seed, record=True)
        return np.vstack([run.X, *(now.offspring.X for now in run.history)])

    algorithm, problem = kind(12), get_problem("ZDT1", n_var=2)
    before = global_state(), pickle.dumps(algorithm)
    first = points(1)
    assert (global_state(), pickle.dumps(algorithm)) == before
    np.random.random(), random.random()  # noqa: NPY002
    assert np.array_equal(first, points(1))
    assert not np.array_equal(first, points(2))


@pytest.mark.parametrize("name", BY_NAME)
def test_recording_changes_nothing_and_is_not_changed_later(name):
    copies = []
    options = {"evaluations": 600, "seed": 3}
    result = optimize(
        "F1",
        name,
        record=True,
        callback=lambda g: copies.append(copy.deepcopy(g)),
        **options,
    )
    plain = optimize("F1", name.lower(), **options)
    assert np.array_equal(result.F, plain.F)
    assert plain.history == []
    assert [g.number for g in result.history] == list(range(len(copies)))
    assert sum(len(g.offspring) for g in copies) == result.evaluations
    for kept, snapshot in zip(result.history, copies, strict=True):
        for field in ("population", "offspring", "archive", "archive_before"):
            assert np.array_equal(getattr(kept, field).X, getattr(snapshot, field).X)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"evaluations": 99}, ValueError, "less than one population of 100"),
        ({"evaluations": 99, "algorithm": NSGA2()}, ValueError, "less than one pop"),
        ({"evaluations": 150.5}, ValueError, "whole number"),
        ({"evaluations": np.inf}, ValueError, "whole number"),
        ({"seed": -1}, ValueError, "seed must be"),
        ({"algorithm": "MBWAO"}, ValueError, "Choose from MBWOA, BWOA"),
        ({"algorithm": MBWOA}, TypeError, r"instance, MBWOA\(\)"),
        ({"algorithm": 3}, TypeError, "must be a name"),
        ({"problem": len}, TypeError, "make_problem"),
        ({"algorithm": MBWOA(10**6)}, ValueError, "too large"),
        ({"evaluations": 10**8, "record": True}, ValueError, "record=True is limited"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        optimize(**{"problem": "ZDT1"} | arguments)


class RandomSearch(Algorithm):
    def ask(self):
        self.X = self.random_positions(self.pop_size)
        return self.X

    def tell(self, F, violation):
        new = pareto.Solutions(self.X, F, violation)
        self.population = pareto.non_dominated(self.population + new)


class Plain:
    """The three methods, and no base class."""

    def setup(self, lower, upper, n_obj, evaluations, rng):
        self.draw = lambda: rng.uniform(lower, upper, (100, len(lower)))

    def ask(self):
        return self.draw()

    def tell(self, F, violation):
        pass


def test_a_readers_own_algorithm():
    a, b = (optimize("F1", k(), evaluations=500, seed=0) for k in (RandomSearch, Plain))
    assert len(a.F) > 1
    assert np.array_equal(a.F, b.F)


@pytest.mark.parametrize(
    ("methods", "message"),
    [
        ({"ask": lambda self: np.full((5, 30), 2.0)}, "outside the bounds"),
        ({"ask": lambda self: np.full((5, 30), np.nan)}, "NaN"),
        ({"ask": lambda self: np.zeros(30)}, "30 columns"),
        ({"tell": lambda self, F, violation: None}, "must keep solutions"),
    ],
)
def test_a_faulty_algorithm_is_told_what_it_did(methods, message):
    with pytest.raises(ValueError, match=message):
        optimize("F1", type("Faulty", (RandomSearch,), methods)())


def test_the_readmes_bare_loop_is_what_optimize_does():
    readme = (Path(__file__).parents[2] / "README.md").read_text("utf-8")
    (loop,) = (b for b in re.findall(r"(?s)```python(.*?)```", readme) if "ask()" in b)
    names = {}
    exec(loop, names)
    bare, result = names["swarm"].result(), optimize("ZDT1", seed=1)
    order = bare.F[:, 0].argsort()
    assert np.array_equal(bare.X[order], result.X)
    assert np.array_equal(bare.F[order], result.F)
