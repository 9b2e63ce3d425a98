"""Checks on what a caller passes, kept apart from the code that students read."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np

from mbwoa_edu.support.arrays import Array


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
