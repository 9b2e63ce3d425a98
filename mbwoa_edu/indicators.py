"""How good is a front? IGD, hypervolume and Spread, as the paper's tables have them.

The tables hold PlatEMO's indicators, taken on the non-dominated part of a result.
"""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from mbwoa_edu.dominated_volume import volume
from mbwoa_edu.equations import distances
from mbwoa_edu.pareto import in_first_front
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats, known_name, point_set
from mbwoa_edu.support.libraries import installed

__all__ = ["epsilon_additive", "hypervolume", "igd", "igd_plus", "spread"]

MARGIN = 1.1  # the reference point lies 10% beyond the true front
MOST_OBJECTIVES = 10  # exact hypervolume takes time exponential in their number
MOST_QUICK = {6: 2000, 7: 400, 8: 150, 9: 80, 10: 50}  # points, for some seconds
SCALES = ("front", "paper")
MOST_PAIRS = 2_000_000  # beyond this, a search tree beats a table of all distances


def igd(F: ArrayLike, front: ArrayLike) -> float:
    """Eq. 19: the mean distance from a point of `front` to its nearest solution.

    Smaller is better. The objectives are not scaled.
    """
    F, front = _checked_sets(F, front)
    return float(_to_nearest(front, F).mean())


def igd_plus(F: ArrayLike, front: ArrayLike) -> float:
    """IGD⁺: like IGD, but a distance counts only the objectives that are worse.

    Smaller is better. Unlike IGD, it never prefers a set that another dominates.
    """
    F, front = _checked_sets(F, front)
    if moocore := installed("moocore"):
        return float(moocore.igd_plus(F, ref=front))
    worse_by = np.maximum(F - front[:, None], 0)  # [point of the front, solution, f]
    return float(np.linalg.norm(worse_by, axis=2).min(axis=1).mean())


def epsilon_additive(F: ArrayLike, front: ArrayLike) -> float:
    """The least ε by which to improve every objective, so that `F` covers `front`.

    Smaller is better. It measures the worst gap, where IGD measures the mean one.
    """
    F, front = _checked_sets(F, front)
    if moocore := installed("moocore"):
        return float(moocore.epsilon_additive(F, ref=front))
    worse_by = F - front[:, None]  # [point of the front, solution, f]
    return float(worse_by.max(axis=2).min(axis=1).max())


def hypervolume(
    F: ArrayLike,
    front: ArrayLike | None = None,
    *,
    reference: ArrayLike | None = None,
    scale: str | None = None,
    approximate: bool = False,
) -> float:
    """Eq. 20: the volume that the solutions dominate. Larger is better.

    Args:
        F: the solutions' objectives.
        front: the true front. The objectives are then scaled, so that the value is at
            most 1.
        reference: in place of `front`, the point up to which the plain volume counts.
        scale: from where the scaled objectives are measured. ``"front"`` takes 0, or
            the front's least value if that is below 0, and is the one to use.
            ``"paper"`` takes that of `F` instead, as the paper's tables do, so a worse
            set can score more. None is ``"paper"`` if `front` has the shape of ZDT3's,
            and otherwise ``"front"``.
        approximate: use moocore's estimate, which stays quick with many objectives.
    """
    if reference is not None and front is None:
        if scale is not None:
            raise ValueError("scale needs a front. With reference, nothing is scaled.")
        corner = as_floats("reference", reference)
        return _checked_volume(point_set("F", F), corner, approximate)
    F, front = _checked_sets(F, _checked_front(front, reference))
    scale = known_name("scale", scale or _usual_scale(front), SCALES)
    low = np.minimum((F if scale == "paper" else front).min(axis=0), 0)
    extent = MARGIN * (front.max(axis=0) - low)
    if (extent <= 0).any():
        return _unscalable(front)
    scaled = (F - low).clip(0, 2 * extent) / extent  # a penalty could overflow
    return _checked_volume(scaled, np.ones(F.shape[1]), approximate)


def spread(F: ArrayLike, front: ArrayLike) -> float:
    """Eq. 21, generalised: 0 for even gaps that reach the ends of `front`.

    Smaller is better. It is 1 when there are no more solutions than objectives.
    """
    F, front = _checked_sets(F, front)
    n, n_obj = F.shape
    if n <= n_obj:
        return 1.0
    gaps = _to_nearest(F, F, skip=1)  # the very nearest is the point itself
    ends = _to_nearest(front[front.argmax(axis=0)], F).sum()
    scale = ends + (n - n_obj) * gaps.mean()
    unevenness = ends + np.abs(gaps - gaps.mean()).sum()
    return float(unevenness / scale) if scale > 0 else 1.0


def _to_nearest(points: Array, F: Array, skip: int = 0) -> Array:
    """Each point's distance to the nearest row of `F`, after the `skip` nearest."""
    if len(points) * len(F) > MOST_PAIRS and (spatial := installed("scipy.spatial")):
        return spatial.KDTree(F).query(points, k=[skip + 1])[0][:, 0]
    table = distances(F, points)
    return np.sort(table, axis=0)[skip] if skip else table.min(axis=0)


def _checked_sets(F: ArrayLike, front: ArrayLike) -> tuple[Array, Array]:
    """The non-dominated rows of `F`, and `front`, once both have been checked."""
    F, front = point_set("F", F), point_set("front", front)
    if F.shape[1] != front.shape[1]:
        raise ValueError(
            f"F has {F.shape[1]} columns but front has {front.shape[1]}. "
            "Both need a row for each point and a column for each objective."
        )
    return F[in_first_front(F)], front


def _usual_scale(front: Array) -> str:
    """The scales differ only below 0, which of the paper's problems ZDT3 reaches."""
    f1, f2 = np.abs(front[:, 0]), front[:, -1]
    wave = 1 - np.sqrt(f1) - f1 * np.sin(10 * np.pi * f1)
    is_zdt3 = front.shape[1] == 2 and f2.min() < 0 and np.allclose(f2, wave, atol=1e-3)
    return "paper" if is_zdt3 else "front"


def _checked_front(front: ArrayLike | None, reference: ArrayLike | None) -> Array:
    if front is None or reference is not None:
        raise ValueError("Give hypervolume either a front or reference=point.")
    front = as_floats("front", front)
    if front.size and len(np.atleast_2d(front)) == 1:
        raise ValueError(
            "front is a single point. For the volume up to a reference point, "
            "write hypervolume(F, reference=point)."
        )
    return front


def _unscalable(front: Array) -> float:
    """No solution lies below the front's worst value in some objective."""
    if (np.ptp(front, axis=0) == 0).any():
        raise ValueError(
            "An objective is constant along this front, so it cannot be scaled. "
            "Use hypervolume(F, reference=point)."
        )
    return 0.0


def _checked_volume(F: Array, reference: Array, approximate: bool) -> float:
    n_obj = F.shape[1]
    if reference.shape != (n_obj,) or not np.isfinite(reference).all():
        raise ValueError(f"reference must be {n_obj} finite numbers, not {reference}.")
    if approximate and n_obj > 3:  # with fewer, the exact value is the quicker
        import moocore

        return float(moocore.hv_approx(F, ref=reference))
    if n_obj > MOST_OBJECTIVES:
        raise ValueError(
            f"Exact hypervolume is limited to {MOST_OBJECTIVES} objectives, "
            f"and F has {n_obj} columns. Use approximate=True or igd, or transpose F "
            "if its rows are the objectives."
        )
    if len(F) > MOST_QUICK.get(n_obj, np.inf):
        warnings.warn(
            f"The exact hypervolume of {len(F)} points in {n_obj} objectives may take "
            "minutes. hypervolume(..., approximate=True) is quick.",
            RuntimeWarning,
            stacklevel=3,
        )
    return volume(F, reference)
