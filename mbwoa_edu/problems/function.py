"""A reader's own function as a problem."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.problem import Problem

from mbwoa_edu.problems.bounds import box
from mbwoa_edu.problems.finished_points import report_point
from mbwoa_edu.problems.output import (
    Output,
    OutputError,
    as_table,
    note_point,
    refuse_booleans,
)
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats, whole_number, worker_count
from mbwoa_edu.support.libraries import installed

Function = Callable[[Array], Any]
TRIALS = 20  # points tried in search of one where the function returns something


def make_problem(
    f: Function,
    lower: ArrayLike,
    upper: ArrayLike,
    *,
    n_var: int | None = None,
    n_obj: int | None = None,
    constraints: Function | None = None,
    vectorized: bool = False,
    n_jobs: int = 1,
) -> Problem:
    """Wrap a function to be minimised as a pymoo problem.

    Args:
        f: takes one point and returns its objectives. NaN, infinity or None marks
            a point that could not be evaluated.
        lower: the lower bounds: one for each variable, or one for all.
        upper: the upper bounds, likewise.
        n_var: the number of variables, if both bounds are single numbers.
        n_obj: the number of objectives. Without it, a trial call finds it.
        constraints: takes one point and returns values that must be at most 0.
            A trial call finds how many.
        vectorized: both functions take many points and return a row for each.
        n_jobs: worker processes, for slow functions; -1 is one for each core.
    """
    n_jobs = worker_count(n_jobs)
    if n_jobs != 1 and not installed("joblib"):
        raise ImportError("n_jobs needs the library joblib, which is not installed.")
    low, high = box(lower, upper, n_var)
    objectives = _Outputs("f", f, vectorized)
    if n_obj is None:
        objectives.find_width(low, high)
    else:
        objectives.width = whole_number("n_obj", n_obj, 1)
    limits = None
    if constraints is not None:
        limits = _Outputs("constraints", constraints, vectorized)
        limits.find_width(low, high)
    return FunctionProblem(objectives, limits, low, high, n_jobs)


class _Outputs:
    """Calls one of the reader's functions, and checks what comes back."""

    def __init__(self, role: str, function: Function, vectorized: bool) -> None:
        if not callable(function):
            raise TypeError(f"{role} must be a function, not {function!r}.")
        self.role, self.function, self.vectorized = role, function, vectorized
        self.width = 0

    def find_width(self, lower: Array, upper: Array) -> None:
        shares = np.random.default_rng(0).random((TRIALS, len(lower)))
        shares[0] = 0.5
        for x in lower + shares * (upper - lower):
            values = self.call(x[None] if self.vectorized else x)
            if values.size != 1 or np.isfinite(values).all():  # a lone NaN has no width
                self.width = values.size
                break
        if not self.width:
            raise ValueError(
                f"{self.role} returned no values at the points tried. Does it end with "
                "a return statement? If f fails in most of the box, give n_obj."
            )

    def call(self, points: Array) -> Array:
        try:
            values = self.function(points.copy())  # it may alter its argument
        except Exception as error:
            if len(np.atleast_2d(points)) == 1:
                note_point(error, points.ravel())
            raise
        if self.role == "constraints":
            refuse_booleans("What constraints returns", values)
        return as_floats(f"What {self.role} returns", values)

    def at(self, x: Array) -> Array:
        values = self.call(x)
        if values.size == 1 and not np.isfinite(values).all():
            return np.full(self.width, np.nan)
        if values.size != self.width or values.squeeze().ndim > 1:
            raise OutputError(
                f"{self.role} must return a flat list of {self.width} values, but at "
                f"x = {x.tolist()} it returned {values.size}: {values.tolist()}."
            )
        return values.ravel()

    def __call__(self, X: Array) -> Array:
        """The values at one point, or if the function is vectorized, at many."""
        if not self.vectorized:
            return self.at(X)
        return as_table(f"What {self.role} returns", self.call(X), len(X), self.width)


class FunctionProblem(Problem):
    """What `make_problem` returns."""

    n_jobs = 1  # for a problem that was pickled without it

    def __init__(
        self,
        objectives: _Outputs,
        limits: _Outputs | None,
        lower: Array,
        upper: Array,
        n_jobs: int,
    ) -> None:
        self.objectives, self.limits, self.n_jobs = objectives, limits, n_jobs
        super().__init__(
            n_var=len(lower),
            n_obj=objectives.width,
            n_ieq_constr=limits.width if limits else 0,
            xl=lower,
            xu=upper,
            vtype=float,
        )

    def name(self) -> str:
        return getattr(self.objectives.function, "__name__", "function")

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        if self.objectives.vectorized:
            parts = self._outputs(self._share_out(X))
            out |= {key: np.concatenate([p[key] for p in parts]) for key in parts[0]}
        else:
            points = self._outputs(X)
            out |= {key: np.array([p[key] for p in points]) for key in points[0]}

    def _share_out(self, X: Array) -> list[Array]:
        """Some of the rows for each worker."""
        if self.n_jobs == 1:
            return [X]
        from joblib import effective_n_jobs

        return np.array_split(X, max(min(effective_n_jobs(self.n_jobs), len(X)), 1))

    def _outputs(self, items: Iterable[Array]) -> list[Output]:
        """The output for each item, in order, whatever the number of workers."""
        if self.n_jobs == 1:
            return [self._report(self._output(item)) for item in items]
        from joblib import Parallel, delayed

        workers = Parallel(self.n_jobs, return_as="generator", max_nbytes=None)
        return [self._report(out) for out in workers(map(delayed(self._output), items))]

    def _report(self, out: Output) -> Output:
        return out if self.objectives.vectorized else report_point(self, out)

    def _output(self, item: Array) -> Output:
        out = {"F": self.objectives(item)}
        return out | {"G": self.limits(item)} if self.limits else out
