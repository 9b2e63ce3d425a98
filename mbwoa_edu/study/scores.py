"""The indicators of one run, against the true front or the best that a study found."""

import zlib
from collections.abc import Callable, Mapping

import numpy as np
import pandas as pd

from mbwoa_edu.indicators import MARGIN, hypervolume, igd, spread
from mbwoa_edu.pareto import first_copies, in_first_front
from mbwoa_edu.support.arrays import Array

Indicator = Callable[[Array, Array], float]

INDICATORS: dict[str, Indicator] = {"IGD": igd, "HV": hypervolume, "Spread": spread}
NOTHING_FOUND = {"IGD": np.inf, "HV": 0.0, "Spread": np.inf}  # worse than any result


def score(
    F: Array, front: Array, indicators: Mapping[str, Indicator] = INDICATORS
) -> dict[str, float]:
    """All three indicators. One that is not defined for this front is NaN."""
    if len(F) == 0:
        return dict(NOTHING_FOUND)
    scores = {}
    for name, indicator in indicators.items():
        try:
            scores[name] = indicator(F, front)
        except ValueError:  # hypervolume, of a single point or too many objectives
            scores[name] = np.nan
    return scores


def score_pooled(rows: pd.DataFrame) -> pd.DataFrame:
    """Score each run against the non-dominated points of all runs on its problem.

    Each objective is first scaled to run from 0 to 1 along that pooled front, so units
    do not matter. The scores compare these runs with one another, and with no others.
    The column ``pool`` tells one pooled front from another.
    `rows` needs the column ``front``, which ``details=True`` gives.
    """
    if "front" not in rows:
        raise ValueError("These rows have no fronts. Run the study with details=True.")
    rows = rows.reset_index(drop=True).assign(scored="pooled front", pool="")
    for _, runs in rows.groupby("problem", sort=False):
        scores = pd.DataFrame(_pooled_scores(list(runs.front)), index=runs.index)
        rows.loc[runs.index, list(INDICATORS)] = scores
        rows.loc[runs.index, "pool"] = _digest(list(runs.front))
    return rows


def _digest(fronts: list[Array]) -> str:
    points = [F for F in fronts if len(F)] or [np.zeros((1, 1))]
    pool = np.unique(non_dominated_rows(points), axis=0)
    return f"pool {zlib.crc32(pool.tobytes()):08x}"


def non_dominated_rows(fronts: list[Array]) -> Array:
    F = np.concatenate(fronts)
    return F[in_first_front(F) & first_copies(F)]


def _pooled_scores(fronts: list[Array]) -> list[dict[str, float]]:
    found = [F for F in fronts if len(F)]
    if not found:
        return [NOTHING_FOUND] * len(fronts)
    pool = non_dominated_rows(found)
    low, extent = pool.min(axis=0), np.ptp(pool, axis=0)
    extent[extent == 0] = 1
    pool = (pool - low) / extent
    scaled = [(F - low) / extent if len(F) else F for F in fronts]
    return [score(F, pool, INDICATORS | {"HV": _pooled_volume}) for F in scaled]


def _pooled_volume(F: Array, pool: Array) -> float:
    """As `hypervolume` scales it, but defined for a pool of a single point too."""
    return hypervolume(F / MARGIN, reference=np.ones(pool.shape[1]))
