"""`choose`: one design from a front, by its knee, by weights or by a wish."""

import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from mbwoa_edu.pareto import in_first_front
from mbwoa_edu.problems.terms import Terms, numbered
from mbwoa_edu.run.result import Result
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats, point_set

ForEachObjective = Mapping[str, float] | Sequence[float] | Array | None


def choose(
    result: Result | ArrayLike,
    *,
    weights: ForEachObjective = None,
    wish: ForEachObjective = None,
) -> int:
    """The row number of one compromise. With no weights and no wish, it is the knee.

    Each objective is first scaled to run from 0, its best on the front, to 1. The knee
    has the least sum of these. Otherwise the design is the one whose worst shortfall is
    least, and of equals, the one with the least sum.

    Args:
        result: a result, or rows of minimised objectives.
        weights: the factor for each objective's shortfall, by name or in order. A
            larger one brings that objective nearer to its best. By default all are 1.
        wish: the value from which each shortfall is measured, in the problem's own
            units and signs. It need not be reachable. By default it is each one's best.
    """
    F = point_set("The front", result.F if isinstance(result, Result) else result)
    plain = Terms((), numbered("f", F.shape[1]))
    terms = result.terms if isinstance(result, Result) else plain
    rows = np.flatnonzero(in_first_front(F))
    best, extent = F[rows].min(axis=0), np.ptp(F[rows], axis=0)
    unit = np.where(extent > 0, extent, np.inf)  # a constant objective decides nothing
    scaled = (F[rows] - best) / unit
    if weights is None and wish is None:
        return int(rows[_knee(scaled)])
    shortfalls = scaled
    if wish is not None:
        shortfalls = (F[rows] - _for_each("wish", wish, terms) * terms.signs) / unit
    factors = _for_each(
        "weights", np.ones(len(best)) if weights is None else weights, terms
    )
    if factors.min() < 0 or factors.max() == 0:
        raise ValueError(
            f"weights must be 0 or more, and not all 0, but are {weights}. That is so "
            "for a maximised objective too."
        )
    matters = (factors > 0) & (extent > 0)
    worst = (factors * shortfalls)[:, matters].max(axis=1, initial=-np.inf)
    return int(rows[np.lexsort([scaled.sum(axis=1), worst])[0]])


def _knee(scaled: Array) -> np.integer:
    sums = scaled.sum(axis=1)
    ends = scaled.argmin(axis=0)
    if len(scaled) > 1 and sums.min() > sums[ends].min() - 1e-9:
        message = "This front has no knee, so an end is chosen. Give weights or a wish."
        warnings.warn(message, RuntimeWarning, stacklevel=3)
    return sums.argmin()


def _for_each(role: str, given: Any, terms: Terms) -> Array:
    names, values = terms.objectives, given
    if isinstance(given, Mapping):
        values = [given[name] for name in names] if set(given) == set(names) else []
    numbers = as_floats(role, values)
    if numbers.shape != (len(names),) or not np.isfinite(numbers).all():
        raise ValueError(
            f"{role} needs a finite number for each of {list(names)}, not {given!r}."
        )
    return numbers
