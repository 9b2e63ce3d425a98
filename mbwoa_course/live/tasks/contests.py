"""The tasks of chapters 5 to 7: the split and the two contests, Eqs. 4 to 12."""

from typing import Any

import numpy as np
from numpy.linalg import norm

from mbwoa_course.live.checking import Arguments, Function, Slip, Task
from mbwoa_course.live.tasks.bwoa import move_inputs, moves_by
from mbwoa_course.live.tasks.shared import (
    Rng,
    for_each,
    numbers,
    run_mbwoa,
    tenths,
    whole,
)
from mbwoa_edu import equations as eq
from mbwoa_edu.support.arrays import Array, Indices


def part1_size(N: int, t: int, maxgen: int, Va: float, L: float) -> int:
    return eq.part1_size(N, t, maxgen, Va, L)


def split_inputs(rng: Rng, size: int) -> Arguments:
    """Floats hold these fractions exactly, so that rounding cannot decide a case."""
    maxgen, N = 2**size + 1, int(rng.integers(5, 20 * size))
    t = int(rng.integers(1, maxgen + 1))
    return N, t, maxgen, rng.choice([0.125, 0.25]), rng.choice([0.25, 0.5])


def share(t: int, maxgen: int, Va: float, L: float) -> float:
    return Va * (t - 1) / (maxgen - 1) + L


def show_split(function: Function) -> None:
    def size(N: int, *others: Any) -> int:
        N1 = float(numbers(function(N, *others), ()))
        if not 1 <= N1 <= N:
            raise ValueError(f"Part 1 needs from 1 to {N} spiders, and not {N1:g}.")
        return int(N1)

    run_mbwoa(part1_size=size)


def cosine(A: Array, B: Array) -> float:
    return float(eq.cosine_similarity(A, B))


def cosine_inputs(rng: Rng, size: int) -> Arguments | None:
    A, B = whole(rng, 2, size + 1)
    return (A, B) if A.any() and B.any() else None


def show_cosine(function: Function) -> None:
    def one(A: Array, B: Array) -> Any:
        return function(A, B) if A.any() and B.any() else 0

    def cosines(X: Array, rivals: Array) -> Array:
        pairs = (P.reshape(-1, P.shape[2]) for P in np.broadcast_arrays(X, rivals))
        return for_each(one, (), *pairs).reshape(rivals.shape[:2])

    run_mbwoa(cosine_similarity=cosines)


def move(
    win: Array, A: Array, other: Array, delta: Array, P: float, beta: float, m: float
) -> Array:
    if P >= 0.3:
        return eq.spiral_move(win, A, delta, beta)
    return eq.straight_move(win, other, delta, m)


def two_way_inputs(rng: Rng, size: int) -> Arguments:
    win, A, other, *drawn = move_inputs(rng, size)
    return win, A, other, whole(rng, size, low=1, high=4) / 2, *drawn


def step_size(
    rank: int, worst_rank: int, lb: Array, ub: Array, t: int, maxgen: int
) -> Any:
    return eq.step_size(rank, worst_rank, eq.step_range(lb, ub, t, maxgen))


def step_inputs(rng: Rng, size: int) -> Arguments:
    worst_rank, lb = int(rng.integers(1, 6)), whole(rng, size, low=-5, high=1)
    rank, t = int(rng.integers(1, worst_rank + 1)), int(rng.integers(1, 11))
    return rank, worst_rank, lb, lb + whole(rng, size, low=1), t, 10


def show_step(function: Function) -> None:
    def sizes(ranks: Indices, worst_rank: int, schedule: tuple, _: float) -> Array:
        def one(rank: int) -> Any:
            return function(rank, int(worst_rank), *schedule)

        return for_each(one, schedule[0].shape, ranks[:, 0].tolist())

    run_mbwoa("ZDT4", step_range=lambda *schedule: schedule, step_size=sizes)


def velocity(V: Array, A: Array, win: Array, R1: float, R2: float) -> Array:
    return eq.two_way_velocity(V, A, win, R1, R2)


def show_velocity(function: Function) -> None:
    def velocities(V: Array, X: Array, winner: Array, R1: Array, R2: Array) -> Array:
        return for_each(function, V.shape[1:], V, X, winner, R1[:, 0], R2[:, 0])

    run_mbwoa(two_way_velocity=velocities)


def distance(x: Array, y: Array) -> float:
    return float(eq.distances(x, y)[0, 0])


def show_distance(function: Function) -> None:
    def table(A: Array, B: Array) -> Array:
        return np.array([for_each(function, (), [a] * len(B), B) for a in A])

    run_mbwoa(distances=table)


def pull(V: Array, A: Array, neu: Array, other: Array, R1: float, R2: float) -> Any:
    new_V = eq.three_way_velocity(V, A, neu, other, R1, R2)
    return new_V, eq.velocity_move(A, new_V)


def show_pull(function: Function) -> None:
    positions = []

    def velocities(*arguments: Array) -> Array:
        *points, R1, R2 = arguments
        both = for_each(function, (2, points[0].shape[1]), *points, R1[:, 0], R2[:, 0])
        positions.append(both[:, 1])
        return both[:, 0]

    run_mbwoa(three_way_velocity=velocities, velocity_move=lambda *_: positions.pop())


TASKS = {
    "split": Task(
        part1_size,
        split_inputs,
        [
            Slip(
                "You left out the + 1, which keeps Part 1 from being empty.",
                lambda *given: part1_size(*given) - 1,
            ),
            Slip(
                "The progress is (t − 1) / (maxgen − 1), so that it starts at 0.",
                lambda N, t, maxgen, Va, L: int(N * (Va * t / maxgen + L)) + 1,
            ),
            Slip(
                "You rounded to the nearest whole number. Eq. 4 rounds down.",
                lambda N, *others: round(N * share(*others)) + 1,
            ),
            Slip(
                "Rounding up is not the same as rounding down and adding 1.",
                lambda N, *others: np.ceil(N * share(*others)),
            ),
            Slip(
                "A number of spiders must be whole. Round down before you add 1.",
                lambda N, *others: N * share(*others) + 1,
            ),
        ],
        show_split,
    ),
    "cosine": Task(
        cosine,
        cosine_inputs,
        [
            Slip(
                "You divided by the sum of the lengths. Divide by their product.",
                lambda A, B: A @ B / (norm(A) + norm(B)),
            ),
            Slip(
                "You did not divide by the lengths, so a longer rival would win.",
                lambda A, B: A @ B,
            ),
            Slip(
                "You divided by the squares of the lengths. Take their square roots.",
                lambda A, B: A @ B / (A @ A * (B @ B)),
            ),
            Slip(
                "You multiplied by the second length. Put brackets round the product.",
                lambda A, B: A @ B / norm(A) * norm(B),
            ),
            Slip(
                "A * B gives a product for each variable. You must add them up.",
                lambda A, B: A * B / (norm(A) * norm(B)),
            ),
        ],
        show_cosine,
    ),
    "two-way move": Task(
        move,
        two_way_inputs,
        [
            Slip(
                "That is Eq. 1. Multiply the step by δ.",
                lambda w, A, r, delta, *drawn: move(w, A, r, np.ones(1), *drawn),
            ),
            Slip(
                "The step starts at the winner, and not at the spider.",
                lambda w, A, *others: move(A, A, *others),
            ),
            Slip(
                "The straight move needs δ too.",
                lambda w, A, r, delta, *drawn: move(w, A, r / delta, delta, *drawn),
            ),
            Slip(
                "The straight move uses the other spider, and not the spider itself.",
                lambda w, A, r, *others: move(w, A, A, *others),
            ),
            Slip(
                "You added the step. Eq. 7 subtracts it.",
                lambda w, A, r, *others: move(w, -A, -r, *others),
            ),
        ],
        lambda function: run_mbwoa("F5", 2, **moves_by(function)),
    ),
    "step size": Task(
        step_size,
        step_inputs,
        [
            Slip(
                "Your μ ends at 0. That is sensible, but Eq. 9 ends at lb.",
                lambda r, worst, lb, ub, *when: step_size(
                    r, worst, 0 * lb, ub - lb, *when
                ),
            ),
            Slip(
                "You left out the factor 2.5 of Eq. 8.",
                lambda *given: step_size(*given) / 2.5,
            ),
            Slip(
                "You turned the ratio of the ranks upside down.",
                lambda r, worst, *others: step_size(worst, r, *others),
            ),
        ],
        show_step,
    ),
    "two-way velocity": Task(
        velocity,
        lambda rng, size: (*whole(rng, 3, size), tenths(rng), tenths(rng)),
        [
            Slip(
                "Your pull points away from the winner. It is Win − A.",
                lambda V, A, win, R1, R2: velocity(V, win, A, R1, R2),
            ),
            Slip(
                "You kept all of the old velocity. Multiply it by R₁.",
                lambda V, A, win, R1, R2: velocity(V, A, win, 1, R2),
            ),
            Slip(
                "R₂ multiplies the whole difference. Put brackets round Win − A.",
                lambda V, A, win, R1, R2: R1 * V + R2 * win - A,
            ),
        ],
        show_velocity,
    ),
    "distance": Task(
        distance,
        lambda rng, size: tuple(whole(rng, 2, size)),
        [
            Slip(
                "You left out the square root.",
                lambda x, y: distance(x, y) ** 2,
            ),
            Slip(
                "You added up the sizes of the differences. Add their squares instead.",
                lambda x, y: np.abs(x - y).sum(),
            ),
            Slip(
                "You squared the sum. Square each difference, and then add.",
                lambda x, y: abs((x - y).sum()),
            ),
        ],
        show_distance,
    ),
    "three-way move": Task(
        pull,
        lambda rng, size: (*whole(rng, 4, size), tenths(rng), tenths(rng)),
        [
            Slip(
                "The spider must move by its new velocity, and not by the old one.",
                lambda V, A, *others: (pull(V, A, *others)[0], A + V),
            ),
            Slip(
                "You pull towards the sum of the two. Halve it, to get their midpoint.",
                lambda V, A, neu, other, *R: pull(V, A, 2 * neu, 2 * other, *R),
            ),
            Slip(
                "You took half their difference. The midpoint is half their sum.",
                lambda V, A, neu, other, *R: pull(V, A, neu, -other, *R),
            ),
            Slip(
                "Return the velocity first, and then the position.",
                lambda *given: pull(*given)[::-1],
            ),
        ],
        show_pull,
    ),
}
