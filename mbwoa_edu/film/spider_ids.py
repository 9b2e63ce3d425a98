"""Gives each spider a number, and follows it from one generation to the next.

A spider's number goes with its offspring if that survives, and otherwise stays with the
parent. If both survive, the parent goes on under a new number.
"""

from collections import defaultdict
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.arrays import Indices

LINK_SIGMAS = 4  # standard deviations beyond chance, before rows are taken to be linked


@dataclass(frozen=True)
class TrackedGeneration:
    """One generation, with names for those in it."""

    now: Generation
    parents: Solutions
    travels: bool  #: whether row i of the offspring came from row i of the parents
    parent_ids: Indices  #: the parents' numbers
    offspring_ids: Indices  #: the offspring's numbers
    #: for parents and then offspring, the number under which each lives on, or 0;
    #: None in the last generation, whose survivors a history does not hold
    survivor_ids: Indices | None


def track_spiders(
    history: list[Generation], travel: bool | None
) -> list[TrackedGeneration]:
    """A turn for each generation. `travel` is found from the run if it is None."""
    swarms, travel = _swarms(history, travel)
    fresh = count(1)

    def named(numbers: Indices) -> Indices:
        return np.array([number or next(fresh) for number in numbers], int)

    turns, parent_ids = [], np.zeros(len(swarms[0]), int)
    for now, parents, after in zip(history, swarms, [*swarms[1:], None], strict=True):
        parent_ids, n = named(parent_ids), len(parents)
        travels = travel and n == len(now.offspring)
        same = travels or now.number == 0
        offspring_ids = parent_ids if same else named(np.zeros(len(now.offspring), int))
        survivor_ids, later = None, parent_ids
        if after is not None:
            rows = _rows_of(after, parents, now.offspring)
            survivor_ids = np.where(
                np.isin(np.arange(n + len(offspring_ids)), rows),
                np.r_[parent_ids, offspring_ids],
                0,
            )
            twins = (
                np.flatnonzero(survivor_ids[:n] * survivor_ids[n:])
                if same
                else np.arange(0)
            )
            survivor_ids[twins] = named(0 * twins)
            later = np.append(survivor_ids, 0)[rows]  # 0 if it is neither of them
        turns.append(
            TrackedGeneration(
                now, parents, travels, parent_ids, offspring_ids, survivor_ids
            )
        )
        parent_ids = later
    return turns


def _swarms(
    history: list[Generation], travel: bool | None
) -> tuple[list[Solutions], bool]:
    """The parents of each generation, and whether they travel to their offspring."""
    populations = [now.population for now in history]
    if travel is False or any(now.moves is not None for now in history):
        return populations, travel is not False
    moving = [now for now in history if now.number > 0]
    if all(len(now.population) == len(now.offspring) for now in moving):
        pairs = [(now.population, now.offspring) for now in moving]
        if travel or _replaced_row_by_row(history) or _linked(pairs):
            return populations, True
    # A class with only ask and tell shows no population but its batches.
    batches = [now.offspring for now in history]
    if len(set(map(len, batches))) == 1:
        hidden = all(len(g.population) == len(g.archive_before) for g in moving)
        if travel or (hidden and _linked(list(pairwise(batches)))):
            return [populations[0], *batches[:-1]], True
    if travel:
        raise ValueError("travel=True needs the same number of points in every batch.")
    return populations, False


def _replaced_row_by_row(history: list[Generation]) -> bool:
    """Whether each member is always its own predecessor, or that one's offspring."""
    later = [pair for pair in pairwise(history) if pair[0].number > 0]
    return bool(later) and all(
        (
            (after.population.X == now.population.X).all(axis=1)
            | (after.population.X == now.offspring.X).all(axis=1)
        ).all()
        for now, after in later
    )


def _linked(pairs: list[tuple[Solutions, Solutions]]) -> bool:
    """Whether a new row is nearer its own old row than the next, beyond all chance."""
    lead = np.zeros(0)
    for old, new in pairs:
        own = np.linalg.norm(new.X - old.X, axis=1)
        other = np.linalg.norm(new.X - np.roll(old.X, 1, axis=0), axis=1)
        lead = np.append(lead, np.sign(other - own))
    return bool(lead.sum() > LINK_SIGMAS * np.sqrt(np.count_nonzero(lead)))


def _rows_of(members: Solutions, parents: Solutions, offspring: Solutions) -> Indices:
    """Each member's row among parents and then offspring, or -1."""
    n, keys = len(parents), _keys(parents + offspring)
    wanted = _keys(members)
    if wanted == keys[n:]:
        return n + np.arange(len(wanted))
    if 2 * len(wanted) == 2 * n == len(keys):  # perhaps each parent met its own child
        rows = [i if key == keys[i] else n + i for i, key in enumerate(wanted)]
        if wanted == [keys[row] for row in rows]:
            return np.array(rows)
    free = defaultdict(list)
    for row, key in enumerate(keys):
        free[key].append(row)
    return np.array([free[k].pop(0) if free[k] else -1 for k in wanted], int)


def _keys(solutions: Solutions) -> list[bytes]:
    return [row.tobytes() for row in np.hstack([solutions.X, solutions.F])]
