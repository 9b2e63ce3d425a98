"""The tasks of chapter 4: BWOA's move, pheromone and jump, Eqs. 1 to 3."""

from typing import Any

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
    with_equations,
)
from mbwoa_edu import equations as eq
from mbwoa_edu.algorithms import (
    BWOA,
    Moves,
)
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices


class OneObjectiveBWOA(BWOA):
    """The package's BWOA, with chapter 4's fitness and its choice of who stays."""

    def follow_pheromone(self, moves: Moves) -> Moves:
        self.ranks = self.population.F[:, 0]  # type: ignore[assignment]
        return super().follow_pheromone(moves)

    def survive(self, offspring: Solutions) -> tuple[Solutions, Array]:
        no_worse = offspring.F[:, 0] <= self.population.F[:, 0]
        rows = np.arange(self.pop_size) + self.pop_size * no_worse
        return (self.population + offspring)[rows], self.V


def run_bwoa(**replaced: Function) -> None:
    during = with_equations(**replaced)
    beside_the_books(BOWL, OneObjectiveBWOA(SPIDERS), during=during, front=BOWL_FRONT)


def move(best: Array, A: Array, other: Array, P: float, beta: float, m: float) -> Array:
    if P >= 0.3:
        return eq.spiral_move(best, A, 1, beta)
    return eq.straight_move(best, other, 1, m)


def move_inputs(rng: Rng, size: int) -> Arguments:
    P = rng.choice([0.1, 0.2, 0.3, 0.4, 0.9])
    return *whole(rng, 3, size), P, tenths(rng, -9, 9), tenths(rng, 4, 9)


def moves_by(function: Function) -> dict[str, Function]:
    """Stand-ins for the lines of Eq. 7, which call `function` with its arguments."""

    def spiral(winner: Array, X: Array, delta: Array, beta: Array) -> Array:
        def one(win: Array, A: Array, size: Array, beta: float) -> Any:
            return function(win, A, A, size, 0.5, beta, 0.5)

        return for_each(one, X.shape[1:], winner, X, delta, beta[:, 0])

    def straight(winner: Array, others: Array, delta: Array, m: Array) -> Array:
        def one(win: Array, other: Array, size: Array, m: float) -> Any:
            return function(win, other, other, size, 0.1, 0.5, m)

        return for_each(one, others.shape[1:], winner, others, delta, m[:, 0])

    return {"spiral_move": spiral, "straight_move": straight}


def levels(fitness: Array) -> Array:
    return eq.fitness_pheromone(fitness)


def levels_inputs(rng: Rng, size: int) -> Arguments | None:
    fitness = whole(rng, size + 1, low=1)
    return (fitness,) if np.ptp(fitness) else None


def show_levels(function: Function) -> None:
    def pheromone(fitness: Array, tie: float) -> Array:
        if np.ptp(fitness) == 0:
            return np.full(len(fitness), tie)
        return numbers(function(fitness), fitness.shape)

    run_bwoa(fitness_pheromone=pheromone)


def jump(best: Array, first: Array, second: Array, b: int) -> Array:
    return eq.pheromone_jump(best, first, second, b)


def jump_inputs(rng: Rng, size: int) -> Arguments:
    return *whole(rng, 3, size), int(rng.integers(2))


def jump_by(function: Function) -> Function:
    def jumps(winner: Array, first: Array, second: Array, b: Indices) -> Array:
        return for_each(
            function, winner.shape[1:], winner, first, second, b[:, 0].tolist()
        )

    return jumps


JUMP_SLIPS = [
    Slip(
        "You swapped the two cases. For b = 0 the step is half the difference.",
        lambda w, r1, r2, b: jump(w, r1, r2, 1 - b),
    ),
    Slip(
        "Python reads -1**b as -(1**b), which is always −1. Write (-1)**b.",
        lambda w, r1, r2, b: jump(w, r1, r2, 1),
    ),
    Slip(
        "You did not halve the step.",
        lambda w, r1, r2, b: jump(w, 2 * r1, 2 * r2, b),
    ),
    Slip(
        "You halved only the second partner. Halve the whole step.",
        lambda w, r1, r2, b: jump(w, 2 * r1, r2, b),
    ),
    Slip(
        "You returned the step. Add it to the point from which the jump starts.",
        lambda w, r1, r2, b: jump(0 * w, r1, r2, b),
    ),
]

TASKS = {
    "BWOA move": Task(
        move,
        move_inputs,
        [
            Slip(
                "You swapped the two moves. The spiral is for P ≥ 0.3.",
                lambda best, A, r, P, beta, m: move(
                    best, A, r, float(P < 0.3), beta, m
                ),
            ),
            Slip(
                "You took the cosine of β. It is the cosine of 2πβ.",
                lambda best, A, r, P, beta, m: move(
                    best, A, r, P, beta / (2 * np.pi), m
                ),
            ),
            Slip(
                "You added the step. Eq. 1 subtracts it.",
                lambda best, A, r, P, beta, m: move(best, -A, -r, P, beta, m),
            ),
            Slip(
                "The straight move uses the other spider, and not the spider itself.",
                lambda best, A, r, P, beta, m: move(best, A, A, P, beta, m),
            ),
        ],
        lambda f: run_bwoa(**moves_by(lambda w, A, r, _, *drawn: f(w, A, r, *drawn))),
    ),
    "BWOA pheromone": Task(
        levels,
        levels_inputs,
        [
            Slip(
                "You gave the best spider 0. The smallest fitness must get 1.",
                lambda f: 1 - levels(f),
            ),
            Slip(
                "You divided by the worst fitness. Divide by the range, worst − best.",
                lambda f: (f.max() - f) / f.max(),
            ),
            Slip(
                "You did not divide by the range, so the levels depend on the unit.",
                lambda f: f.max() - f,
            ),
        ],
        show_levels,
    ),
    "BWOA jump": Task(
        jump, jump_inputs, JUMP_SLIPS, lambda f: run_bwoa(pheromone_jump=jump_by(f))
    ),
}
