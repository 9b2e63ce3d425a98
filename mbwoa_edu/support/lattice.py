"""Evenly spaced weights, for directions of search and for points on a front."""

from itertools import combinations_with_replacement

import numpy as np

from mbwoa_edu.support.arrays import Array


def das_dennis(divisions: int, n_obj: int) -> Array:
    """Every row of `n_obj` multiples of 1 / `divisions` that add up to 1.

    A row is the lengths of the pieces, when a stick is cut at ``n_obj - 1`` places.
    """
    cuts = list(combinations_with_replacement(range(divisions + 1), n_obj - 1))
    return np.diff(cuts, prepend=0, append=divisions) / divisions
