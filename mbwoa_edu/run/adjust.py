"""Replaces an algorithm's asked points or its budget, for warm starts and pymoo."""

import numpy as np

from mbwoa_edu.algorithms import MBWOA, Algorithm
from mbwoa_edu.algorithms.mbwoa import generations_in
from mbwoa_edu.run.checks import class_name
from mbwoa_edu.support.arrays import Array


def replace_points(algorithm: Algorithm, asked: Array, X: Array) -> None:
    """Make the algorithm take `X` for the points that it has just `asked` for."""
    if np.array_equal(asked, X):
        return
    points_owner = getattr(algorithm, "points_owner", algorithm)
    places = [points_owner, getattr(points_owner, "moves", None)]
    kept = [
        value
        for place in places
        for value in getattr(place, "__dict__", {}).values()
        if isinstance(value, np.ndarray) and np.array_equal(value, asked)
    ]
    if not kept:
        raise ValueError(
            f"{class_name(algorithm)} cannot take other points than those that it "
            "asked for. For that, ask() must keep them in an attribute such as self.X."
        )
    for array in (*kept, asked):
        array[:] = X


def reschedule(algorithm: Algorithm, evaluations: int, spent: int) -> None:
    """Go on as if the run had been planned for `evaluations`, and had `spent` some."""
    algorithm.evaluations = evaluations
    if isinstance(algorithm, MBWOA):
        algorithm.maxgen = generations_in(evaluations, algorithm.pop_size)
        algorithm.t = min(spent // algorithm.pop_size, algorithm.maxgen)
