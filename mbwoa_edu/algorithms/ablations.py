"""The paper's ablations (§3.3.4): MBWOA with one or both of its new steps undone.

The paper does not say how BWOA was given several objectives. We take rank as the
fitness ◆ and an archive member as the best spider ◆, and leave these choices open:

- ``shared_best``: one best a generation for all, or each spider draws its own.
- ``fixed_best``: the best is the first of the best front, and not a random one.
- ``tie``: everyone's pheromone when all ranks are equal. At 1 none jump; at 0 all do.
- ``survival``: "usual" is MBWOA's; with "copies", a copy keeps its rank; and with
  "offspring", they always replace their parents.
"""

from typing import Any

import numpy as np

from mbwoa_edu import equations as eq
from mbwoa_edu import pareto
from mbwoa_edu.algorithms.draws import draw_different
from mbwoa_edu.algorithms.mbwoa import MBWOA
from mbwoa_edu.algorithms.moves import Moves
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices
from mbwoa_edu.support.checks import known_name, number_between

LOW_PHEROMONE = 0.3  # BWOA's spiders jump at this level or below
SURVIVALS = ("usual", "copies", "offspring")


class _Ablation(MBWOA):
    """MBWOA, with a choice of who survives."""

    def __init__(
        self, pop_size: int = 100, *, survival: str = "usual", **settings: Any
    ) -> None:
        super().__init__(pop_size, **settings)
        self.survival = known_name("survival", survival, SURVIVALS)

    def survive(self, offspring: Solutions) -> tuple[Solutions, Array]:
        """The next population, and its velocities."""
        if self.survival == "usual":
            return super().survive(offspring)
        if self.survival == "offspring":
            return offspring, self.moves.V
        everyone = self.population + offspring
        ranks = pareto.rank(everyone.F, everyone.violation)
        kept = pareto.survivors(everyone.F, ranks, self.pop_size)
        return everyone[kept], self.moves.V[kept % self.pop_size]


class MBWOACom(_Ablation):
    """MBWOA-COM: the contests, and no pheromone. It takes ``survival``."""

    def follow_pheromone(self, moves: Moves) -> Moves:
        """Nobody jumps."""
        return moves


class _WithBest(_Ablation):
    """MBWOA, able to choose the best spider that Eqs. 1 and 2 need."""

    def __init__(
        self,
        pop_size: int = 100,
        *,
        shared_best: bool = True,
        fixed_best: bool = False,
        **settings: Any,
    ) -> None:
        super().__init__(pop_size, **settings)
        self.shared_best, self.fixed_best = bool(shared_best), bool(fixed_best)
        if fixed_best and not shared_best:
            raise ValueError("A fixed_best is the same for all, so needs shared_best.")

    def draw_best(self) -> Indices:
        """For each spider, a row of the archive."""
        if self.fixed_best:  # the oldest member, until it is dominated or crowded out
            return np.zeros(self.pop_size, dtype=int)
        draws = 1 if self.shared_best else self.pop_size
        return np.resize(
            self.rng.integers(len(self.archive), size=draws), self.pop_size
        )


class MBWOAPh(_WithBest):
    """MBWOA-PH: BWOA's move, and the improved pheromone. It takes all but ``tie``."""

    def split_population(self) -> tuple[Indices, Indices]:
        """There is no split: everyone is in Part 1."""
        return np.arange(self.pop_size), np.arange(0)

    def two_way_contest(self, spiders: Indices) -> Moves:
        """There is no contest: Eq. 1 is Eq. 7 about the best, with δ = 1."""
        X, win = self.population.X, self.draw_best()
        best, delta = self.archive.X[win], np.ones_like(X)
        new_X, kind, other = self.spiral_or_straight(X, best, delta)
        return Moves(
            spiders, new_X, self.V, best, kind=kind, win=win, other=other, delta=delta
        )


class MBWOAAgo(_WithBest):
    """MBWOA-ago: the contests, and BWOA's pheromone. It takes every choice."""

    def __init__(self, pop_size: int = 100, *, tie: float = 1, **settings: Any) -> None:
        super().__init__(pop_size, **settings)
        self.tie = number_between("tie", tie, 0, 1)

    def follow_pheromone(self, moves: Moves) -> Moves:
        """Spiders of poor rank jump about the best, which becomes their winner."""
        moves.pheromone = eq.fitness_pheromone(self.ranks, self.tie)  # Eq. 3
        moves.threshold = LOW_PHEROMONE
        jumping = moves.pheromone <= LOW_PHEROMONE
        moves.win[jumping] = self.jump_targets(moves)[jumping]
        moves.winner = self.archive.X[moves.win]
        return self.jump(moves, jumping)  # Eq. 2

    def jump_targets(self, moves: Moves) -> Indices:
        """For each spider, the row of the archive about which it would jump."""
        return self.draw_best()

    def draw_partners(self, count: int) -> Indices:
        """Any two different spiders."""
        return draw_different(self.rng, self.pop_size, count, 2)


class BWOA(MBWOAPh, MBWOAAgo):
    """BWOA: its own move and its own pheromone. It takes every choice."""

    def jump_targets(self, moves: Moves) -> Indices:
        """The same best as in the move."""
        return moves.win
