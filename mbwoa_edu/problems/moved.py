"""The same problem with its optimum somewhere else.

Each wrapper maps its own box *onto* the original's, so exactly the same objective
vectors can be reached, and the true front stays as it is.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.problem import Problem

from mbwoa_edu.problems.bounds import box, continuous_box
from mbwoa_edu.problems.catalogue import as_problem, known_front
from mbwoa_edu.problems.finished_points import reporter_of, reporting_points
from mbwoa_edu.problems.output import raw_output
from mbwoa_edu.problems.terms import Terms, numbered, terms_of
from mbwoa_edu.support.arrays import Array, Mask
from mbwoa_edu.support.checks import as_floats


def mirror(problem: str | Problem, variables: ArrayLike | None = None) -> "Moved":
    """Run some variables backwards, so that x becomes lb + ub − x.

    `variables` are column numbers, from 0. By default they are 1, 3, 5, ….
    """
    problem = as_problem(problem)
    return Mirrored(problem, _chosen(problem, variables, slice(1, None, 2)))


def move_inside(
    problem: str | Problem,
    offsets: ArrayLike = 0.35,
    variables: ArrayLike | None = None,
) -> "Moved":
    """Move what lay at the origin to `offsets` of the way across the box.

    `offsets` is one number between 0 and 1, or one for each variable. `variables` are
    the column numbers to move, by default all but the first. If the origin is outside
    the box, the nearest point of the box stands for it.
    """
    problem = as_problem(problem)
    shares = _for_each_variable("offsets", offsets, problem)
    if not ((shares > 0) & (shares < 1)).all():
        raise ValueError(f"offsets must lie strictly between 0 and 1, not {offsets!r}.")
    return Interior(problem, shares, _chosen(problem, variables, slice(1, None)))


def rescale(
    problem: str | Problem, factors: ArrayLike = 1.8, shifts: ArrayLike = 32
) -> "Moved":
    """Change the units, so that x becomes ``factors * x + shifts``.

    Each is one number, or one for each variable. The defaults turn °C into °F.
    """
    problem = as_problem(problem)
    scales = _for_each_variable("factors", factors, problem)
    if (scales <= 0).any():
        raise ValueError("factors must be positive. To reverse a variable, use mirror.")
    return Rescaled(problem, scales, _for_each_variable("shifts", shifts, problem))


class Moved(Problem):
    """A problem that is evaluated by taking each point back to an original one."""

    def __init__(self, original: Problem) -> None:
        self.original = original
        self.lower, self.upper = continuous_box(original)
        super().__init__(
            n_var=original.n_var,
            n_obj=original.n_obj,
            n_ieq_constr=original.n_ieq_constr,
            n_eq_constr=original.n_eq_constr,
            xl=self.lower,
            xu=self.upper,
            vtype=float,
        )

    @property
    def terms(self) -> Terms:
        """The original's, but for the variables, which now mean something else."""
        plain = numbered("x", self.n_var)
        return replace(terms_of(self.original), variables=plain, whole=(), options={})

    def to_original(self, X: Array) -> Array:
        """The points of the original problem that the rows of `X` stand for."""
        raise NotImplementedError

    def name(self) -> str:
        return f"{self.original.name()} {type(self).__name__.lower()}"

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        inside = self.to_original(X).clip(self.lower, self.upper)  # rounding may stray
        with reporting_points(self.original, reporter_of(self)):
            out |= raw_output(self.original, inside)

    def _calc_pareto_front(self) -> Array | None:
        return known_front(self.original)


class Mirrored(Moved):
    def __init__(self, original: Problem, chosen: Mask) -> None:
        super().__init__(original)
        self.chosen = chosen

    def to_original(self, X: Array) -> Array:
        """Reflect the chosen variables in the middle of their range."""
        return np.where(self.chosen, self.lower + self.upper - X, X)


class Interior(Moved):
    def __init__(self, original: Problem, offsets: Array, chosen: Mask) -> None:
        super().__init__(original)
        self.offsets, self.chosen = offsets, chosen & (self.lower < self.upper)

    def to_original(self, X: Array) -> Array:
        """Stretch each side of the new centre over a side of the old origin.

        An origin on a wall has only one side, which both then use.
        """
        lower, upper = self.lower, self.upper
        centre = lower + self.offsets * (upper - lower)
        origin = np.clip(0, lower, upper)
        left_end = np.where(origin > lower, lower, upper)
        right_end = np.where(origin < upper, upper, lower)
        moved = X.astype(float)
        for j in np.flatnonzero(self.chosen):
            knots = (lower[j], centre[j], upper[j])
            values = (left_end[j], origin[j], right_end[j])
            moved[:, j] = np.interp(X[:, j], knots, values)
        return moved


class Rescaled(Moved):
    def __init__(self, original: Problem, factors: Array, shifts: Array) -> None:
        super().__init__(original)
        self.factors, self.shifts = factors, shifts
        self.xl, self.xu = box(
            factors * self.lower + shifts, factors * self.upper + shifts, None
        )

    def to_original(self, X: Array) -> Array:
        """Convert back to the old units."""
        return (X - self.shifts) / self.factors


def _for_each_variable(name: str, value: ArrayLike, problem: Problem) -> Array:
    numbers = as_floats(name, value)
    if numbers.shape not in ((), (problem.n_var,)) or not np.isfinite(numbers).all():
        raise ValueError(
            f"{name} must be one finite number, or one for each of the "
            f"{problem.n_var} variables, not {value!r}."
        )
    return np.full(problem.n_var, numbers)


def _chosen(problem: Problem, variables: ArrayLike | None, default: slice) -> Mask:
    columns = np.arange(problem.n_var)
    given = columns[default] if variables is None else np.atleast_1d(variables)
    if given.dtype == bool or not np.isin(given, columns).all():
        raise ValueError(
            f"variables must be column numbers from 0 to {problem.n_var - 1}, "
            f"not {variables!r}."
        )
    return np.isin(columns, given)
