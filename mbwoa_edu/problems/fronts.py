"""The true fronts of the paper's 15 problems, sampled as PlatEMO samples them."""

from functools import cache

import numpy as np

from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.lattice import das_dennis

POINTS = 10_000
DIVISIONS = 139  # the finest three-objective lattice with at most 10,000 points
LEAST_UNEVEN_F1 = 0.280775  # the minimum of f₁ in F3, F7 and ZDT6


def convex(f1: Array, g: Array | float) -> Array:
    """Two objectives whose front, at g = 1, bulges towards the origin."""
    return np.column_stack([f1, g * (1 - np.sqrt(f1 / g))])


def concave(f1: Array, g: Array | float) -> Array:
    """Two objectives whose front, at g = 1, bulges away from the origin."""
    return np.column_stack([f1, g * (1 - (f1 / g) ** 2)])


def paper_front(name: str) -> Array:
    """The reference points for one of the 15 problems."""
    return _sample(name).copy()


@cache
def _sample(name: str) -> Array:
    f1 = np.linspace(0, 1, POINTS)
    match name:
        case "F1" | "F5" | "F9" | "F10" | "ZDT1" | "ZDT4":
            return convex(f1, 1)
        case "F2" | "F6" | "ZDT2":
            return concave(f1, 1)
        case "F3" | "F7" | "ZDT6":
            return concave(np.linspace(LEAST_UNEVEN_F1, 1, POINTS), 1)
        case "F4" | "F8":
            lattice = das_dennis(DIVISIONS, 3)
            return lattice / np.linalg.norm(lattice, axis=1, keepdims=True)
        case "ZDT3":
            f2 = 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1)
            lowest_so_far = f2 == np.minimum.accumulate(f2)  # the others are dominated
            return np.column_stack([f1, f2])[lowest_so_far]
    raise ValueError(f"{name} is not one of the paper's problems.")
