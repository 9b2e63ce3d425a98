"""MBWOA, step by step. Start with `ask` and `tell`, which are the paper's Figure 1.

Numbered equations and algorithms are the paper's, and so are these names. AS is the
archive. Win, Neu and Los are the winner, the neutral one and the loser among the rivals
that a spider draws from it. E is a spider's nearest neighbour in Part 1, and Worst is
a spider of the last front. A ◆ marks a choice of ours, where the paper is silent.
"""

import numpy as np

from mbwoa_edu import equations as eq
from mbwoa_edu import pareto
from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.draws import draw_different, draw_pairs
from mbwoa_edu.algorithms.moves import Moves, merge
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices, Mask
from mbwoa_edu.support.checks import number_between

BETA_RANGE = (-1.0, 1.0)  # β of Eqs. 1 and 7
M_RANGE = (0.4, 0.9)  # m of Eqs. 1 and 7


def generations_in(evaluations: int, pop_size: int) -> int:
    """maxgen for a budget. ◆ The first population spends budget too."""
    return max(evaluations // pop_size - 1, 1)


class MBWOA(Algorithm):
    """The Multi-objective Black Widow Optimization Algorithm.

    Args:
        pop_size: N, the number of spiders and the capacity of the archive ◆.
        Va: how much Part 1's share grows over the run (Eq. 4) ◆.
        L: Part 1's share at the start (Eq. 4) ◆.
        p_straight: the chance of a straight move and not a spiral (Eq. 7).
        step_scale: the factor in δ (Eq. 8).
        p_loser: the chance that Los pulls and not the neighbour E (Eq. 10).
        threshold_fraction: the part of the mean level below which spiders jump
            (Eq. 14).
    """

    handles_constraints = True
    moves: Moves
    ranks: Indices  # of the population; `ask` sets them for all the steps

    def __init__(
        self,
        pop_size: int = 100,
        *,
        Va: float = 0.2,
        L: float = 0.4,
        p_straight: float = 0.3,
        step_scale: float = 2.5,
        p_loser: float = 0.5,
        threshold_fraction: float = 1 / 3,
    ) -> None:
        super().__init__(pop_size)
        self.Va, self.L = number_between("Va", Va, -1, 1), number_between("L", L, 0, 1)
        number_between("L + Va, Part 1's last share,", round(L + Va, 9), 0, 1)
        self.p_straight = number_between("p_straight", p_straight, 0, 1)
        self.step_scale = number_between("step_scale", step_scale, 0)
        self.p_loser = number_between("p_loser", p_loser, 0, 1)
        self.threshold_fraction = number_between(
            "threshold_fraction", threshold_fraction, 0
        )

    def setup(
        self,
        lower: Array,
        upper: Array,
        n_obj: int,
        evaluations: int,
        rng: np.random.Generator,
    ) -> None:
        """Give the spiders random positions within the bounds, and no velocity ◆."""
        super().setup(lower, upper, n_obj, evaluations, rng)
        self.maxgen = generations_in(evaluations, self.pop_size)
        self.t = 0
        self.archive = self.population  # both are empty
        self.first_positions = self.random_positions(self.pop_size)
        self.V: Array = np.zeros_like(self.first_positions)

    def ask(self) -> Array:
        """Move every spider once."""
        if self.t == 0:
            return self.first_positions
        self.ranks = pareto.rank(self.population.F, self.population.violation)
        part1, part2 = self.split_population()  # Eq. 4
        moves = merge(
            self.two_way_contest(part1),  # Algorithm 1
            self.three_way_contest(part2, part1),  # Algorithm 2
        )
        moves = self.keep_in_bounds(moves)
        self.moves = self.follow_pheromone(moves)  # Algorithm 3
        return self.moves.X

    def tell(self, F: Array, violation: Array) -> None:
        """Update the archive, and choose the next population."""
        if self.t == 0:
            offspring = self.population = Solutions(self.first_positions, F, violation)
        else:
            offspring = Solutions(self.moves.X, F, violation)
            self.population, self.V = self.survive(offspring)
        self.archive = self.update_archive(offspring)
        self.t = self.t % self.maxgen + 1  # if asked for more, it starts again at 1

    def result(self) -> Solutions:
        """The archive AS."""
        return self.archive

    def split_population(self) -> tuple[Indices, Indices]:
        """Deal the spiders at random into Part 1 and Part 2."""
        N1 = eq.part1_size(self.pop_size, self.t, self.maxgen, self.Va, self.L)  # Eq. 4
        shuffled = self.rng.permutation(self.pop_size)
        return shuffled[:N1], shuffled[N1:]

    def draw_rivals(self, X: Array, count: int) -> Indices:
        """`count` archive members for each row of `X`, from least to most similar."""
        rivals = draw_different(self.rng, len(self.archive), len(X), count)
        cosines = eq.cosine_similarity(X[:, None], self.archive.X[rivals])  # Eq. 5
        each_row = np.arange(len(X))[:, None]
        return rivals[each_row, cosines.argsort(kind="stable")]

    def two_way_contest(self, spiders: Indices) -> Moves:
        """Algorithm 1: land near the more similar of two archive members."""
        X, n = self.population.X[spiders], len(spiders)
        los, win = self.draw_rivals(X, 2).T
        winner = self.archive.X[win]
        R1, R2 = self.rng.random((2, n, 1))
        # This move does not use V. It is kept for when the spider is in Part 2.
        V = eq.two_way_velocity(self.V[spiders], X, winner, R1, R2)  # Eq. 6
        mu = eq.step_range(self.lower, self.upper, self.t, self.maxgen)  # Eq. 9
        rank, worst_rank = self.ranks[spiders, None], self.ranks.max()
        delta = np.asarray(eq.step_size(rank, worst_rank, mu, self.step_scale))  # Eq. 8
        new_X, kind, other = self.spiral_or_straight(X, winner, delta)  # Eq. 7
        return Moves(
            spiders, new_X, V, winner,
            kind=kind, win=win, los=los, other=other, delta=delta,
        )  # fmt: skip

    def spiral_or_straight(
        self, X: Array, winner: Array, delta: Array
    ) -> tuple[Array, np.ndarray, Indices]:
        """Eq. 7: the new positions, the kind of each move, and each one's Aᵣ."""
        n = len(X)
        spirals = self.rng.random(n) >= self.p_straight
        beta = self.rng.uniform(*BETA_RANGE, (n, 1))
        m = self.rng.uniform(*M_RANGE, (n, 1))
        other = self.rng.integers(self.pop_size, size=n)
        new_X = np.where(
            spirals[:, None],
            eq.spiral_move(winner, X, delta, beta),
            eq.straight_move(winner, self.population.X[other], delta, m),
        )
        return new_X, np.where(spirals, "spiral", "straight"), other

    def three_way_contest(self, spiders: Indices, part1: Indices) -> Moves:
        """Algorithm 2: move towards the midpoint of Neu and either Los or E."""
        everyone, archive = self.population.X, self.archive.X
        X, n = everyone[spiders], len(spiders)
        win, neu, los = self.draw_rivals(X, 3).T  # here the least similar wins
        E = part1[eq.distances(X, everyone[part1]).argmin(axis=1)]  # Eq. 11
        to_loser = self.rng.random(n) < self.p_loser
        other = np.where(to_loser[:, None], archive[los], everyone[E])
        R1, R2 = self.rng.random((2, n, 1))
        V = eq.three_way_velocity(self.V[spiders], X, archive[neu], other, R1, R2)
        new_X = eq.velocity_move(X, V)  # Eq. 12, with V from Eq. 10
        kind = np.where(to_loser, "loser", "neighbour")
        return Moves(
            spiders, new_X, V, archive[win],
            kind=kind, win=win, neu=neu, los=los, other=E,
        )  # fmt: skip

    def keep_in_bounds(self, moves: Moves) -> Moves:
        """Clip positions to the box and velocities to its width ◆; note the plan."""
        width = self.upper - self.lower
        moves.unclipped, moves.planned = moves.X, moves.X.clip(self.lower, self.upper)
        moves.X, moves.V = moves.planned.copy(), moves.V.clip(-width, width)
        return moves

    def follow_pheromone(self, moves: Moves) -> Moves:
        """Algorithm 3: spiders with little pheromone give up their move, and jump."""
        X = self.population.X  # ◆ as they stood before the contests
        last_front = np.flatnonzero(self.ranks == self.ranks.max())
        moves.worst = last_front[self.rng.integers(len(last_front), size=len(X))]
        levels = eq.pheromone_level(X, moves.winner, X[moves.worst])  # Eq. 13
        threshold = eq.pheromone_threshold(levels, self.threshold_fraction)  # Eq. 14
        moves.pheromone, moves.threshold = levels, threshold
        return self.jump(moves, levels < threshold)

    def draw_partners(self, count: int) -> Indices:
        """`count` pairs of spiders, the uncrowded ones more often."""
        crowding = pareto.crowding_distance(self.population.F)  # ◆ all fronts as one
        return draw_pairs(self.rng, eq.partner_odds(crowding), count)

    def jump(self, moves: Moves, jumping: Mask) -> Moves:
        """Replace the moves of the `jumping` spiders by Eq. 15."""
        partners = self.draw_partners(jumping.sum())
        first, second = self.population.X[partners.T]
        b = self.rng.integers(2, size=(len(partners), 1))
        landing = eq.pheromone_jump(moves.winner[jumping], first, second, b)  # Eq. 15
        moves.X[jumping] = landing.clip(self.lower, self.upper)
        moves.jumped, moves.partners[jumping] = jumping, partners
        return moves

    def update_archive(self, offspring: Solutions) -> Solutions:
        """The new AS: at most N ◆ of the non-dominated solutions."""
        return pareto.update_archive(self.archive, offspring, self.pop_size)

    def survive(self, offspring: Solutions) -> tuple[Solutions, Array]:
        """◆ The best N of parents and offspring, and their velocities."""
        everyone = self.population + offspring
        ranks = pareto.rank(everyone.F, everyone.violation)
        is_copy = ~pareto.first_copies(everyone.F, everyone.violation)
        ranks[is_copy] = ranks.max() + 1  # ◆ copies go last
        kept = pareto.survivors(everyone.F, ranks, self.pop_size)
        # Rows i and N + i are a parent and its child. ◆ They share the new velocity.
        parent = kept % self.pop_size
        return everyone[kept], self.moves.V[parent]
