"""Checks that an algorithm suits its problem, and asks for points that make sense."""

import warnings
from typing import Any

import numpy as np

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems.catalogue import is_paper_problem
from mbwoa_edu.problems.moved import Moved
from mbwoa_edu.support.arrays import Array

MOST_COORDINATES = 10_000_000  # population × variables
MOST_SPIDERS = 20_000  # distances between spiders take memory in its square
UNLIKE_SCALES = 20  # the ratio of two objectives' spreads that is worth a warning


def check_budget(evaluations: float, first_batch: int) -> None:
    """Refuse a budget that cannot pay for the first population."""
    if evaluations < first_batch:
        raise ValueError(
            f"A budget of {evaluations} evaluations is less than one population of "
            f"{first_batch}. Raise the budget, or lower pop_size."
        )


def class_name(algorithm: Any) -> str:
    """The name of the class that the caller gave, and not of our wrapper."""
    return type(getattr(algorithm, "inner", algorithm)).__name__


def check_batch(X: Array, algorithm: Any, spent: int) -> None:
    """Refuse points that may not be evaluated, or a `tell` that kept nothing."""
    name, lower, upper = class_name(algorithm), algorithm.lower, algorithm.upper
    if not isinstance(X, np.ndarray) or X.shape[1:] != lower.shape:
        raise ValueError(
            f"{name}.ask() must return an array with {len(lower)} columns, "
            f"not one of shape {np.shape(X)}."
        )
    inside = (lower <= X) & (upper >= X)
    if not inside.all():
        raise ValueError(
            f"{name}.ask() returned a point that is NaN or outside the bounds: "
            f"{X[inside.all(axis=1).argmin()].tolist()}."
        )
    if spent == 0:
        check_budget(algorithm.evaluations, len(X))
    elif len(algorithm.population) == 0 and len(algorithm.result()) == 0:
        raise ValueError(f"{name}.tell() must keep solutions in self.population.")


def check_fit(algorithm: Any, problem: Any) -> None:
    """Refuse an algorithm that cannot take the problem's constraints or its size."""
    if problem.has_constraints() and not algorithm.handles_constraints:
        raise ValueError(
            f"{class_name(algorithm)} cannot handle constraints, and "
            f"{problem.name()} has {problem.n_constr}. MBWOA and its variants can."
        )
    size = algorithm.pop_size
    if size > MOST_SPIDERS or size * problem.n_var > MOST_COORDINATES:
        raise ValueError(
            f"A population of {size:,} with {problem.n_var:,} variables is too large. "
            f"The limits are {MOST_SPIDERS:,} members, and {MOST_COORDINATES:,} for "
            "population × variables."
        )


def warn_of_unlike_scales(algorithm: Any, problem: Any, first: Solutions) -> None:
    """Some rivals take angles between objective vectors. `first` is the first batch.

    The paper's problems are spared: their scales draw together as a run goes on.
    """
    F = first.F[np.isfinite(first.violation)]
    if not algorithm.needs_like_scales or len(F) < 4 or _is_benchmark(problem):
        return
    low, high = np.quantile(F / 2, [0.25, 0.75], axis=0)  # halves cannot overflow
    spreads = (high - low)[high > low]
    if len(spreads) and spreads.max() / UNLIKE_SCALES > spreads.min():
        warnings.warn(
            f"{class_name(algorithm)} needs objectives of like scales, and these "
            f"spread over {2 * spreads.min():.2g} and {2 * spreads.max():.2g}. It may "
            "miss most of the front. Change their units, or use MBWOA-HV.",
            RuntimeWarning,
            stacklevel=4,
        )


def _is_benchmark(problem: Any) -> bool:
    if isinstance(problem, Moved):
        return _is_benchmark(problem.original)
    return is_paper_problem(problem)
