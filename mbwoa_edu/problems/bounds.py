"""A problem's lower and upper bounds, checked."""

from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats, whole_number


def continuous_box(problem: Problem) -> tuple[Array, Array]:
    """The bounds of a problem that `as_problem` has given."""
    return box(problem.xl, problem.xu, problem.n_var)


def box(
    lower: Any, upper: Any, n_var: int | None, names: tuple[str, ...] = ()
) -> tuple[Array, Array]:
    """Return the bounds as two finite vectors of one length."""
    if lower is None or upper is None:
        raise ValueError("Every variable needs a lower and an upper bound.")
    low = as_floats("The lower bounds", lower)
    high = as_floats("The upper bounds", upper)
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
            name = repr(names[j]) if names else f"x[{j}]"
            raise ValueError(
                f"The bounds of {name} are {low[j]} and {high[j]}: {fault}."
            )
    return low, high
