"""Crowding distances that are kept up to date as rows are dropped."""

from functools import reduce

import numpy as np

from mbwoa_edu.pareto import crowding_distance
from mbwoa_edu.support.arrays import Array


class Crowd:
    """Drops the rows that `crowding_distance` would, if it were called after each.

    It is quicker, because a row that goes changes only its neighbours' distances.
    """

    def __init__(self, F: Array) -> None:
        self.F, self.rows = F, list(range(len(F)))
        #: each objective's share of each row's distance; infinite once it has gone
        self.gaps = [crowding_distance(values[:, None]) for values in F.T]
        self.values = F.T.tolist()
        self.lines = F.T.argsort(kind="stable").tolist()  # the rows left, in order

    def drop_most_crowded(self) -> None:
        """Of rows that are equally crowded, the first goes."""
        distance = reduce(np.add, self.gaps)
        row = int(distance.argmin())
        if not distance[row] < np.inf:  # only ends are left, so the extents change
            del self.rows[crowding_distance(self.F[self.rows]).argmin()]
            self.gaps = [np.full(len(self.F), np.inf)]
            return
        self.rows.remove(row)
        for values, line, gaps in zip(self.values, self.lines, self.gaps, strict=True):
            place, extent = line.index(row), values[line[-1]] - values[line[0]]
            del line[place]
            gaps[row] = np.inf
            for i in (place - 1, place):
                if 0 < i < len(line) - 1 and extent > 0:
                    gaps[line[i]] = (values[line[i + 1]] - values[line[i - 1]]) / extent
