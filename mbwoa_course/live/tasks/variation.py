"""The tasks about other ways to move: in chapters 11, 15 and 17."""

from typing import Any
from unittest.mock import patch

import numpy as np

from mbwoa_course.live.checking import Arguments, Function, Slip, Task
from mbwoa_course.live.races import beside_the_books
from mbwoa_course.live.tasks.shared import (
    BOWL,
    BOWL_FRONT,
    SPIDERS,
    Rng,
    for_each,
    numbers,
    tenths,
    whole,
)
from mbwoa_edu import (
    get_problem,
)
from mbwoa_edu.algorithms import (
    MBWOAR,
    NSGA2SDR,
    Algorithm,
    nsga2_sdr,
    operators,
)
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems import mirror
from mbwoa_edu.support.arrays import Array

MOVES = ("cloud", "difference", "genetic", "paper")  # in the order that MBWOA-R keeps


def children(a: Array, b: Array, beta: Array) -> tuple[Array, Array]:
    with patch.object(operators, "crossover_factors", lambda *_: beta):
        return operators.crossover(np.random.default_rng(0), a, b)


def show_children(function: Function) -> None:
    def crossover(rng: Rng, A: Array, B: Array) -> tuple[Array, Array]:
        factors = operators.crossover_factors(rng, A.shape)
        both = for_each(function, (2, A.shape[1]), A, B, factors)
        return both[:, 0], both[:, 1]

    during = patch.object(nsga2_sdr, "crossover", crossover)
    beside_the_books(get_problem("ZDT1", n_var=5), NSGA2SDR(SPIDERS), during=during)


def chances(weights: Array, survived: Array, made: Array) -> Array:
    algorithm = MBWOAR(weights=dict(zip(MOVES, weights, strict=False)))
    vars(algorithm).update(kept=survived, tried=made)
    return algorithm.move_odds()


def chances_inputs(rng: Rng, size: int) -> Arguments:
    count = min(size + 1, len(MOVES))
    survived, lost = whole(rng, 2, count, low=0, high=4)
    return whole(rng, count, low=1, high=3), survived, survived + lost


def merits(weights: Array, survived: Array, made: Array) -> Array:
    return weights * (survived + 0.1) / (made + 0.2)


def show_chances(function: Function) -> None:
    class Yours(MBWOAR):
        def move_odds(self) -> Array:
            weights = np.array(list(self.weights.values()))
            odds = numbers(function(weights, self.kept, self.tried), weights.shape)
            return odds / odds.sum()  # a wrong answer may not add up to 1

    problem = mirror(get_problem("ZDT1", n_var=10))
    beside_the_books(problem, MBWOAR(SPIDERS), your_algorithm=Yours(SPIDERS))


def velocity(
    v: Array, x: Array, p: Array, g: Array, w: float, c: float, r1: Array, r2: Array
) -> Array:
    return w * v + c * r1 * (p - x) + c * r2 * (g - x)


def velocity_inputs(rng: Rng, size: int) -> Arguments:
    r1, r2 = whole(rng, 2, size, low=1) / 10
    return *whole(rng, 4, size), tenths(rng), rng.choice([1.5, 2.0]), r1, r2


class Particles(Algorithm):
    """Chapter 17's particle swarm for one objective, with a given velocity."""

    def __init__(self, rule: Function) -> None:
        super().__init__(SPIDERS)
        self.rule = rule

    def ask(self) -> Array:
        if len(self.population) == 0:
            self.X = self.random_positions(self.pop_size)
            self.V: Array = np.zeros_like(self.X)
            return self.X
        leader = self.best.X[self.best.F.argmin()]

        def one(v: Array, x: Array, p: Array) -> Any:
            return self.rule(v, x, p, leader, 0.6, 1.5, *self.rng.random((2, len(x))))

        self.V = for_each(one, leader.shape, self.V, self.X, self.best.X)
        self.X = (self.X + self.V).clip(self.lower, self.upper)
        return self.X

    def tell(self, F: Array, violation: Array) -> None:
        swarm = Solutions(self.X, F, violation)
        best = self.best if len(self.population) else swarm
        rows = np.arange(len(F)) + len(F) * (F < best.F)[:, 0]
        self.best: Solutions = (best + swarm)[rows]
        self.population = swarm

    def result(self) -> Solutions:
        return self.best


def show_particles(function: Function) -> None:
    yours = Particles(function)
    beside_the_books(BOWL, Particles(velocity), your_algorithm=yours, front=BOWL_FRONT)


TASKS = {
    "crossover": Task(
        children,
        lambda rng, size: (*whole(rng, 2, size), whole(rng, size, low=1, high=4) / 2),
        [
            Slip(
                "Your children are twice too far apart. Halve the parents' difference.",
                lambda a, b, beta: children(a, b, 2 * beta),
            ),
            Slip(
                "You swapped the children. With β = 1, the first must be a.",
                lambda a, b, beta: children(b, a, beta),
            ),
            Slip(
                "Start both children at the parents' midpoint, and not at a parent.",
                lambda a, b, beta: (a + beta * (a - b) / 2, b - beta * (a - b) / 2),
            ),
        ],
        show_children,
    ),
    "chances of the moves": Task(
        chances,
        chances_inputs,
        [
            Slip(
                "You left out the 20% that is shared equally, so a move can die out.",
                lambda *given: merits(*given) / merits(*given).sum(),
            ),
            Slip(
                "You left out the weights.",
                lambda weights, *counts: chances(0 * weights + 1, *counts),
            ),
            Slip(
                "You left out the 0.1 and the 0.2, which an untried move needs.",
                lambda w, s, n: 0.2 / len(w) + 0.8 * (w * s / n) / (w * s / n).sum(),
            ),
            Slip(
                "You gave every move 0.2. The K moves share the 0.2.",
                lambda w, *counts: chances(w, *counts) + 0.2 - 0.2 / len(w),
            ),
        ],
        show_chances,
    ),
    "particle velocity": Task(
        velocity,
        velocity_inputs,
        [
            Slip(
                "Your pulls point away from their targets. They are p − x and g − x.",
                lambda v, x, p, g, *others: velocity(v, -x, -p, -g, *others),
            ),
            Slip(
                "You kept all of the old velocity. Multiply it by the inertia w.",
                lambda v, x, p, g, w, *others: velocity(v, x, p, g, 1, *others),
            ),
            Slip(
                "You returned the new position. Return the velocity.",
                lambda v, x, *others: x + velocity(v, x, *others),
            ),
            Slip(
                "You used r₁ twice. Each pull has its own random numbers.",
                lambda v, x, p, g, w, c, r1, r2: velocity(v, x, p, g, w, c, r1, r1),
            ),
        ],
        show_particles,
    ),
}
