"""The record that MBWOA's steps hand to one another, and that animations draw."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from mbwoa_edu.support.arrays import Array, Indices, Mask

NOBODY = -1  # in place of a row number that does not apply
#: The fields of `Moves` that `merge` copies from each part, row by row.
MERGED_FIELDS = (
    "spiders", "X", "V", "winner", "part", "kind", "win", "neu", "los", "other",
    "delta", "worst", "pheromone", "jumped", "partners",
)  # fmt: skip


def _unset() -> NDArray:
    return np.empty(0)


@dataclass(eq=False)
class Moves:
    """What some spiders do in one generation, a row each.

    A contest must give the first four fields; the others only describe the move.
    After `merge`, row i is spider i, and what does not apply is -1, NaN or "".
    """

    spiders: Indices  #: their rows in the population
    X: Array  #: the new positions
    V: Array  #: the new velocities
    winner: Array  #: the position of each one's Win

    #: 1 or 2
    part: Indices = field(default_factory=_unset)
    #: "spiral" or "straight" (Eq. 7); "loser" or "neighbour" (Eq. 10); for MBWOA-R,
    #: the name of the move chosen
    kind: NDArray[np.str_] = field(default_factory=_unset)
    #: Win's row in the archive as it was when the generation began
    win: Indices = field(default_factory=_unset)
    #: Neu's row in that archive
    neu: Indices = field(default_factory=_unset)
    #: Los's row in that archive
    los: Indices = field(default_factory=_unset)
    #: the row in the population of Aᵣ (Part 1) or of the neighbour E (Part 2)
    other: Indices = field(default_factory=_unset)
    #: δ of Eq. 8, a column for each variable
    delta: Array = field(default_factory=_unset)

    #: where the contest sent each spider, before any jump replaced that
    planned: Array = field(default_factory=_unset)
    #: the row in the population of each one's Worst
    worst: Indices = field(default_factory=_unset)
    #: each spider's level (Eq. 13)
    pheromone: Array = field(default_factory=_unset)
    #: one number for all (Eq. 14)
    threshold: float = np.nan
    #: whether each gave up its planned move
    jumped: Mask = field(default_factory=_unset)
    #: the rows in the population of r₁ and r₂, in two columns
    partners: Indices = field(default_factory=_unset)
    #: where the contest's step ended, before it was clipped to become `planned`
    unclipped: Array = field(default_factory=_unset)


def merge(*parts: Moves) -> Moves:
    """Join the moves of Part 1 and Part 2 into one record, in population order."""
    merged = _blank(sum(len(moves.spiders) for moves in parts), parts[0].X.shape[1])
    for number, moves in enumerate(parts, start=1):
        merged.part[moves.spiders] = number
        for name in MERGED_FIELDS:
            rows = getattr(moves, name)
            if isinstance(rows, np.ndarray) and rows.size:  # the contest has set it
                getattr(merged, name)[moves.spiders] = rows
    if NOBODY in merged.spiders:
        raise ValueError("Every spider must be in exactly one part of the population.")
    return merged


def _blank(n: int, n_var: int) -> Moves:
    """A record for n spiders, in which nothing is known yet."""
    X, V, winner, delta = np.full((4, n, n_var), np.nan)
    spiders, part, win, neu, los, other, worst = np.full((7, n), NOBODY)
    return Moves(
        spiders, X, V, winner,
        part=part, kind=np.zeros(n, "U16"), win=win, neu=neu, los=los, other=other,
        delta=delta, worst=worst, pheromone=np.full(n, np.nan),
        jumped=np.zeros(n, dtype=bool), partners=np.full((n, 2), NOBODY),
    )  # fmt: skip
