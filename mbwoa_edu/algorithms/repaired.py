"""MBWOA-R, our variant without MBWOA's bias to the origin. It is not in the paper.

A generation is planned as in MBWOA: split, contests, pheromone. Each spider then takes
that plan or one of three other moves, which pay no attention to the origin.
"""

import copy
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from mbwoa_edu import equations as eq
from mbwoa_edu import pareto
from mbwoa_edu.algorithms.draws import draw_different
from mbwoa_edu.algorithms.mbwoa import BETA_RANGE, MBWOA
from mbwoa_edu.algorithms.moves import Moves
from mbwoa_edu.algorithms.operators import crossover, mutate
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices
from mbwoa_edu.support.checks import number_between

WEIGHTS = {"paper": 1, "difference": 1, "genetic": 3, "cloud": 1}
EVEN_SHARE = 0.2  # of the spiders, shared out evenly so that no move dies out
MEMORY = 0.8  # how much of a move's record is left after a generation
CLOUD_RATE = 0.3  # the share of variables that a cloud move draws anew


class MBWOAR(MBWOA):
    """MBWOA-R: MBWOA, repaired for problems whose optimum may be anywhere.

    Args:
        pop_size: as for MBWOA, whose other settings it takes too.
        weights: the moves to use, and how much each is favoured. The name ``"cloud"``
            stands for the method `cloud_move`, so a subclass can add its own.
        p_end: the chance that an end of the archive wins a contest unopposed.
        adapt: favour, too, the moves whose offspring have lately survived.
        prune: cut the archive one member at a time.
    """

    def __init__(
        self,
        pop_size: int = 100,
        *,
        weights: Mapping[str, float] = WEIGHTS,
        p_end: float = 0.35,
        adapt: bool = True,
        prune: bool = True,
        **settings: Any,
    ) -> None:
        super().__init__(pop_size, **settings)
        self.weights = _positive_weights(weights, self)
        self.p_end = number_between("p_end", p_end, 0, 1)
        self.adapt, self.prune = bool(adapt), bool(prune)

    def ask(self) -> Array:
        """Plan as MBWOA does, and let each spider choose how to move."""
        if self.t == 0:
            self.tried, self.kept = np.zeros((2, len(self.weights)))
            return self.first_positions
        plan = self.plan_in_unit_box()
        self.choices: Indices = self.rng.choice(
            len(self.weights), self.pop_size, p=self.move_odds()
        )
        X = np.empty_like(plan.X)
        for number, name in enumerate(self.weights):
            spiders = (self.choices == number).nonzero()[0]
            X[spiders] = getattr(self, f"{name}_move")(plan, spiders)
        chosen = np.array(list(self.weights))[self.choices]
        self.moves = replace(plan, X=X.clip(self.lower, self.upper), kind=chosen)
        return self.moves.X

    def plan_in_unit_box(self) -> Moves:
        """MBWOA's moves, worked out with every variable scaled to run from 0 to 1."""
        lower, width = self.lower, self.upper - self.lower
        unit = np.where(width > 0, width, 1)
        view = copy.copy(self)  # the same swarm, in those units
        view.lower, view.upper, view.V = 0 * width, width / unit, self.V / unit
        view.population = replace(self.population, X=(self.population.X - lower) / unit)
        view.archive = replace(self.archive, X=(self.archive.X - lower) / unit)
        MBWOA.ask(view)
        self.ranks, plan = view.ranks, view.moves
        plan.X, plan.planned = lower + unit * plan.X, lower + unit * plan.planned
        plan.winner, plan.V = lower + unit * plan.winner, unit * plan.V
        plan.unclipped = lower + unit * plan.unclipped
        return plan

    def draw_rivals(self, X: Array, count: int) -> Indices:
        """As in MBWOA, but Win is sometimes the best member in one objective."""
        rivals = super().draw_rivals(X, count)
        to_end = self.rng.random(len(X)) < self.p_end
        win = -1 if count == 2 else 0  # the most similar of two; the least of three
        ends = self.archive.F.argmin(axis=0)
        rivals[to_end, win] = ends[self.rng.integers(len(ends), size=to_end.sum())]
        return rivals

    def paper_move(self, plan: Moves, spiders: Indices) -> Array:
        """The move that MBWOA would make."""
        return plan.X[spiders]

    def difference_move(self, plan: Moves, spiders: Indices) -> Array:
        """Eqs. 7 and 15 with a difference of two positions, in place of a position."""
        n, winner = len(spiders), plan.winner[spiders]
        pairs = draw_different(self.rng, self.pop_size, n, 2)
        first, second = self.population.X[pairs.T]
        beta = self.rng.uniform(*BETA_RANGE, (n, 1))
        spiral = eq.spiral_move(winner, first - second, plan.delta[spiders], beta)
        X = np.where(plan.part[spiders, None] == 1, spiral, plan.planned[spiders])
        jump = eq.pheromone_jump(winner, first, second, b=0)
        return np.where(plan.jumped[spiders, None], jump, X)

    def genetic_move(self, plan: Moves, spiders: Indices) -> Array:
        """Cross the winner with a mate, and mutate the child."""
        mates = self.draw_mates(len(spiders))
        child, _ = crossover(self.rng, plan.winner[spiders], mates)
        return mutate(self.rng, child, self.lower, self.upper)

    def draw_mates(self, count: int) -> Array:
        """The positions of any `count` members of the archive."""
        return self.archive.X[self.rng.integers(len(self.archive), size=count)]

    def cloud_move(self, plan: Moves, spiders: Indices) -> Array:
        """Redraw some of the winner's variables from a normal fit to good spiders."""
        best_first = (self.ranks + self.rng.random(self.pop_size)).argsort()
        good = self.population.X[best_first[: (self.pop_size + 1) // 2]]
        winner = plan.winner[spiders]
        drawn = self.rng.normal(good.mean(axis=0), good.std(axis=0), winner.shape)
        return np.where(self.rng.random(winner.shape) < CLOUD_RATE, drawn, winner)

    def move_odds(self) -> Array:
        """Each move's chance: its weight times its recent rate of success."""
        merit = np.array(list(self.weights.values()))
        if not self.adapt:
            return merit / merit.sum()
        merit = merit * (self.kept + 0.1) / (self.tried + 0.2)  # 1/2 until it is tried
        return EVEN_SHARE / len(merit) + (1 - EVEN_SHARE) * merit / merit.sum()

    def survive(self, offspring: Solutions) -> tuple[Solutions, Array]:
        """Select as MBWOA does, and credit each move with its surviving offspring."""
        population, V = super().survive(offspring)
        before = {x.tobytes() for x in self.population.X}  # a set cannot hold arrays
        new = {x.tobytes() for x in population.X} - before
        survived = [x.tobytes() in new for x in offspring.X]
        count = len(self.weights)
        self.tried = MEMORY * self.tried + np.bincount(self.choices, minlength=count)
        self.kept = MEMORY * self.kept + np.bincount(self.choices, survived, count)
        return population, V

    def update_archive(self, offspring: Solutions) -> Solutions:
        """Drop the most crowded member, measure again, and repeat."""
        if not self.prune:
            return super().update_archive(offspring)
        front = pareto.non_dominated(self.archive + offspring)
        rows = np.arange(len(front))
        while len(rows) > self.pop_size:
            most_crowded = rows[pareto.crowding_distance(front.F[rows]).argmin()]
            rows = rows[rows != most_crowded]
        return front[rows]


def _positive_weights(weights: Mapping[str, float], owner: MBWOAR) -> dict[str, float]:
    """The positive weights, in alphabetical order."""
    known = [m.removesuffix("_move") for m in dir(owner) if m.endswith("_move")]
    if not isinstance(weights, Mapping) or not set(weights) <= set(known):
        raise ValueError(f"weights must map some of {known} to numbers: {weights!r}.")
    numbers = {k: number_between(f"weights[{k!r}]", w, 0) for k, w in weights.items()}
    if not any(numbers.values()):
        raise ValueError("At least one move needs a positive weight.")
    return {name: numbers[name] for name in sorted(numbers) if numbers[name]}
