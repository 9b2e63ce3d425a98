"""Where the Pareto set lies in two of the variables, also for a moved problem."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.problems.catalogue import is_paper_problem, pareto_set
from mbwoa_edu.problems.moved import Moved
from mbwoa_edu.support.arrays import Array

SET_POINTS = 10_000


def pareto_lines(problem: Problem, variables: Sequence[int]) -> Array:
    """Points along the Pareto set in two variables; none if it is not a known curve."""
    if isinstance(problem, Moved):
        P = pareto_lines(problem.original, variables)
        if not len(P):
            return P
        first, second = (_places(problem, j, P[:, k]) for k, j in enumerate(variables))
        P = np.vstack([np.column_stack([x, y]) for x in first for y in second])
        return P[np.isfinite(P).all(axis=1)]
    if is_paper_problem(problem) and problem.n_obj == len(variables) == 2:
        return pareto_set(problem, SET_POINTS)[:, list(variables)]
    return np.empty((0, 2))


def _places(problem: Moved, j: int, values: Array) -> list[Array]:
    """Where variable j stands for each of the original's values, branch by branch."""
    grid = np.linspace(problem.xl, problem.xu, 2001)
    new, old = grid[:, j], problem.to_original(grid)[:, j]
    turns = np.flatnonzero(np.diff(np.sign(np.diff(old)))) + 1
    places = []
    for start, end in pairwise([0, *turns, len(new) - 1]):
        rows = start + old[start : end + 1].argsort()
        missed = np.abs(values - values.clip(*old[rows[[0, -1]]])) > 0.01 * np.ptp(old)
        places.append(np.where(missed, np.nan, np.interp(values, old[rows], new[rows])))
    return places
