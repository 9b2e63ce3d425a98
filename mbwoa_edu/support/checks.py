"""Checks on what a caller passes, kept apart from the code that students read."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from mbwoa_edu.support.arrays import Array

MOST_COORDINATES = 10_000_000  # population × variables
MOST_SPIDERS = 20_000  # distances between spiders take memory in its square


def whole_number(name: str, value: Any, least: int) -> int:
    """Return `value` as an int; 1e4 is accepted, 2.5 and True are not."""
    whole = isinstance(value, Integral) or (
        isinstance(value, Real) and float(value).is_integer()
    )
    if not whole or isinstance(value, bool) or value < least:
        raise ValueError(
            f"{name} must be a whole number of at least {least}, not {value!r}."
        )
    return int(value)


def worker_count(n_jobs: Any) -> int:
    """Return `n_jobs` as joblib takes it: -1 is all cores, and -2 all but one."""
    if not isinstance(n_jobs, Integral) or isinstance(n_jobs, bool) or n_jobs == 0:
        raise ValueError(
            f"n_jobs must be a number of workers, or -1 for all cores, not {n_jobs!r}."
        )
    return int(n_jobs)


def number_between(name: str, value: Any, low: float, high: float = np.inf) -> float:
    """Return `value` as a finite float from `low` to `high`."""
    if (
        not isinstance(value, Real)
        or not low <= float(value) <= high
        or value == np.inf
    ):
        span = f"of at least {low:g}" if high == np.inf else f"from {low:g} to {high:g}"
        raise ValueError(f"{name} must be a number {span}, not {value!r}.")
    return float(value)


def known_name(kind: str, name: str, known: Iterable[str]) -> str:
    """Return the entry of `known` that is `name` in any letter case."""
    spelling = {entry.casefold(): entry for entry in known}
    if str(name).strip().casefold() not in spelling:
        choices = ", ".join(spelling.values())
        raise ValueError(f"Unknown {kind} {name!r}. Choose from {choices}.")
    return spelling[name.strip().casefold()]


def as_floats(name: str, value: Any) -> Array:
    """Return a copy of `value` as an array of floats, in which None is NaN."""
    try:
        if np.iscomplexobj(value):
            raise TypeError("they are complex")
        return np.array(value, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"{name} must be real numbers, in rows of equal length ({error})."
        ) from None


def point_set(name: str, value: Any) -> Array:
    """Return `value` as finite objective vectors, one a row."""
    points = as_floats(name, value)
    if points.size == 0:
        raise ValueError(f"{name} is empty: there are no points to measure.")
    if points.ndim != 2:
        raise ValueError(
            f"{name} must have a row for each point and a column for each objective, "
            f"but its shape is {points.shape}. Write a single point as [[f1, f2]]."
        )
    if not np.isfinite(points).all():
        row = np.flatnonzero(~np.isfinite(points).all(axis=1))[0]
        raise ValueError(f"Row {row} of {name} is not finite: {points[row]}.")
    return points


def box(lower: Any, upper: Any, n_var: int | None) -> tuple[Array, Array]:
    """Return the bounds as two finite vectors of one length."""
    if lower is None or upper is None:
        raise ValueError("Every variable needs a lower and an upper bound.")
    low, high = (
        as_floats("The lower bounds", lower),
        as_floats("The upper bounds", upper),
    )
    if low.ndim > 1 or high.ndim > 1:
        raise ValueError("Give each of the bounds as one number or as a flat list.")
    lengths = {len(bound) for bound in (low, high) if bound.ndim}
    if n_var is not None:
        lengths.add(whole_number("n_var", n_var, 1))
    if not lengths:
        raise ValueError("Both bounds are single numbers, so give n_var as well.")
    if len(lengths) > 1 or 0 in lengths:
        raise ValueError(
            f"The number of variables is unclear: {low.size} lower bounds, "
            f"{high.size} upper bounds, n_var={n_var}."
        )
    length = lengths.pop()
    low, high = np.full(length, low), np.full(length, high)
    with np.errstate(over="ignore", invalid="ignore"):
        faults = {
            "both must be finite numbers": ~np.isfinite(high - low),
            "the lower one is above the upper one": low > high,
        }
    for fault, where in faults.items():
        if where.any():
            j = where.argmax()
            raise ValueError(
                f"The bounds of x[{j}] are {low[j]} and {high[j]}: {fault}."
            )
    return low, high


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


def check_batch(X: Array, algorithm: Any, spent: int) -> Array:
    """Return the points that an algorithm asked for, if they may be evaluated."""
    name, lower, upper = class_name(algorithm), algorithm.lower, algorithm.upper
    if not isinstance(X, np.ndarray) or X.shape[1:] != lower.shape:
        raise ValueError(
            f"{name}.ask() must return an array with {len(lower)} columns, "
            f"not one of shape {np.shape(X)}."
        )
    inside = (lower <= X) & (upper >= X)
    if np.count_nonzero(inside) < X.size:
        raise ValueError(
            f"{name}.ask() returned a point that is NaN or outside the bounds: "
            f"{X[inside.all(axis=1).argmin()].tolist()}."
        )
    if spent == 0:
        check_budget(algorithm.evaluations, len(X))
    elif len(algorithm.population) == 0 and len(algorithm.result()) == 0:
        raise ValueError(f"{name}.tell() must keep solutions in self.population.")
    return X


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
