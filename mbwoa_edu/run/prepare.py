"""Checks the arguments of `optimize`, and sets up a copy of the algorithm."""

import copy
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.algorithms import Algorithm, get_algorithm
from mbwoa_edu.pareto import Solutions, update_archive
from mbwoa_edu.problems.bounds import continuous_box
from mbwoa_edu.run.checks import check_fit
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import whole_number
from mbwoa_edu.support.libraries import is_instance

MOST_RECORDED = 30_000_000  # evaluations × variables; about 2 GB of history


def as_algorithm(algorithm: Any, constrained: bool) -> Algorithm:
    """A private copy of whatever kind of algorithm the caller gave."""
    if isinstance(algorithm, str):
        return get_algorithm(algorithm)
    if is_instance(algorithm, "pymoo.core.algorithm.Algorithm"):
        from mbwoa_edu.run.from_pymoo import FromPymoo  # it imports moocore and SciPy

        return FromPymoo(algorithm, constrained)
    if isinstance(algorithm, Algorithm):
        fresh = copy.deepcopy(algorithm)
        vars(fresh).pop("moves", None)  # left over if it has been run by hand
        return fresh
    if isinstance(algorithm, type):
        name = algorithm.__name__
        raise TypeError(f"Pass an instance, {name}(), and not the class {name}.")
    if all(hasattr(algorithm, method) for method in ("setup", "ask", "tell")):
        return WithArchive(copy.deepcopy(algorithm))
    raise TypeError(
        "algorithm must be a name, one of pymoo's algorithms, or an object with the "
        f"methods setup, ask and tell, not {algorithm!r}."
    )


class WithArchive(Algorithm):
    """Keeps the result for a reader's class that has only setup, ask and tell."""

    def __init__(self, inner: Any) -> None:
        super().__init__(getattr(inner, "pop_size", 100))
        self.inner = self.points_owner = inner  # it keeps the points that it asks for
        self.handles_constraints = getattr(inner, "handles_constraints", False)

    def setup(self, *arguments: Any) -> None:
        super().setup(*arguments)
        self.inner.setup(*arguments)

    def ask(self) -> Array:
        self.X = self.inner.ask()
        return self.X

    def tell(self, F: Array, violation: Array) -> None:
        new = Solutions(self.X, F, violation)
        self.population = update_archive(self.population, new, self.pop_size)
        self.inner.tell(F, violation)


def prepare(
    problem: Problem, algorithm: Any, evaluations: int, seed: int | None, record: bool
) -> Algorithm:
    """A copy of the algorithm, set up for a run whose arguments have been checked."""
    lower, upper = continuous_box(problem)
    evaluations = whole_number("evaluations", evaluations, 1)
    if seed is not None:
        seed = whole_number("seed", seed, 0)
    if record and evaluations * len(lower) > MOST_RECORDED:
        raise ValueError(
            f"record=True is limited to {MOST_RECORDED:,} evaluations × variables, and "
            f"this run has {evaluations * len(lower):,}. Keep less with a callback."
        )
    ready = as_algorithm(algorithm, problem.has_constraints())
    check_fit(ready, problem)
    ready.setup(lower, upper, problem.n_obj, evaluations, np.random.default_rng(seed))
    return ready
