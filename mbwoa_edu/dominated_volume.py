"""The volume that points dominate, up to a reference point, and each point's share.

`volume` and `contributions` use moocore where it is installed. The functions below
them give the same values with NumPy alone, for up to three objectives.
"""

import numpy as np

from mbwoa_edu.pareto import in_first_front
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.libraries import installed


def volume(F: Array, reference: Array) -> float:
    """The size of the union of the boxes between each row and `reference`."""
    if moocore := installed("moocore"):
        return float(moocore.hypervolume(F, ref=reference))
    F, reference = _two_or_three_objectives(F, reference)
    inside = F[(reference > F).all(axis=1)]
    measure = staircase_area if F.shape[1] == 2 else sliced_volume
    return measure(inside, reference)


def contributions(F: Array, reference: Array) -> Array:
    """The volume that is lost without each row. Dominated rows are left out first."""
    if moocore := installed("moocore"):
        return moocore.hv_contributions(F, ref=reference)
    F, reference = _two_or_three_objectives(F, reference)
    counts = (reference > F).all(axis=1) & in_first_front(F)
    measure = own_areas if F.shape[1] == 2 else own_volumes
    shares = np.zeros(len(F))
    if counts.any():
        shares[counts] = measure(F[counts], reference)
    return shares


def staircase_area(F: Array, reference: Array) -> float:
    """Two objectives: add a vertical strip for each point, from left to right."""
    f1, f2 = F[F[:, 0].argsort()].T
    widths = np.diff(f1, append=reference[0])
    heights = reference[1] - np.minimum.accumulate(f2)  # the lowest point so far
    return float(widths @ heights)


def sliced_volume(F: Array, reference: Array) -> float:
    """Three objectives: cut at each point's f₃, and add up the slices.

    The face of a slice is the staircase of the points below it.
    """
    F = F[F[:, 2].argsort()]
    thicknesses = np.diff(F[:, 2], append=reference[2])
    faces = [staircase_area(F[: k + 1, :2], reference[:2]) for k in range(len(F))]
    return float(thicknesses @ faces)


def own_areas(F: Array, reference: Array) -> Array:
    """Two objectives: a point alone covers the rectangle between its neighbours."""
    order = F[:, 0].argsort()
    f1, f2 = F[order].T
    areas = np.empty(len(F))
    areas[order] = np.diff(f1, append=reference[0]) * -np.diff(f2, prepend=reference[1])
    return areas


def own_volumes(F: Array, reference: Array) -> Array:
    """Three objectives: the points' f₁ and f₂ cut the plane into a grid.

    Above a cell, the lowest point that covers it is alone until the second lowest.
    """
    n, order = len(F), F[:, 2].argsort()
    f1, f2, f3 = F[order].T  # a lower point now has a smaller row number
    by_f1, f2_cuts = f1.argsort(), np.sort(f2)
    # Line i of the grid brings in the point by_f1[i]. The number n stands for no point.
    new = np.where(f2[by_f1, None] <= f2_cuts, by_f1[:, None], n)
    lowest = np.minimum.accumulate(new)
    second = np.full((n, n), n)
    second[1:] = np.minimum.accumulate(np.maximum(new[1:], lowest[:-1]))
    widths = np.diff(f1[by_f1], append=reference[0])
    depths = np.diff(f2_cuts, append=reference[1])
    heights = np.append(f3, reference[2])
    columns = np.outer(widths, depths) * (heights[second] - heights[lowest])
    volumes = np.empty(n)
    volumes[order] = np.bincount(lowest.ravel(), columns.ravel(), n + 1)[:n]
    return volumes


def _two_or_three_objectives(F: Array, reference: Array) -> tuple[Array, Array]:
    """A single objective gets a second one, in which every box has the length 1."""
    if F.shape[1] > 3:
        raise ImportError(
            f"Hypervolume in {F.shape[1]} objectives needs the library moocore, which "
            "is not installed. Without it, the limit is three."
        )
    if F.shape[1] == 1:
        return np.column_stack([F, np.zeros(len(F))]), np.append(reference, 1)
    return F, reference
