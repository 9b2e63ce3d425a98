"""The tasks of chapter 8: the level, the threshold and the jump, Eqs. 13 to 15."""

import numpy as np

from mbwoa_course.live.checking import Arguments, Function, Slip, Task
from mbwoa_course.live.tasks.bwoa import JUMP_SLIPS, jump_by, jump_inputs
from mbwoa_course.live.tasks.shared import Rng, for_each, numbers, run_mbwoa, whole
from mbwoa_edu import equations as eq
from mbwoa_edu.support.arrays import Array


def level(A: Array, win: Array, worst: Array) -> float:
    return float(eq.pheromone_level(A, win, worst))


def level_inputs(rng: Rng, size: int) -> Arguments:
    return tuple(whole(rng, 3, size, low=0, high=5))  # Win and Worst often agree


def ratios(A: Array, win: Array, worst: Array) -> Array:
    """Those whose denominator is not zero, with their signs."""
    differ = win != worst
    return (win - A)[differ] / (win - worst)[differ]


def show_level(function: Function) -> None:
    run_mbwoa("ZDT2", 5, pheromone_level=lambda *each: for_each(function, (), *each))


def threshold(levels: Array) -> float:
    return eq.pheromone_threshold(levels)


def show_threshold(function: Function) -> None:
    def of_levels(levels: Array, _: float) -> float:
        return float(numbers(function(levels), ()))

    run_mbwoa("ZDT2", 5, pheromone_threshold=of_levels)


def jump(win: Array, first: Array, second: Array, b: int) -> Array:
    return eq.pheromone_jump(win, first, second, b)


TASKS = {
    "pheromone level": Task(
        level,
        level_inputs,
        [
            Slip(
                "You divided by zero. If Win and Worst agree, that term counts as 0.",
                lambda A, win, worst: np.abs((win - A) / (win - worst)).mean(),
            ),
            Slip(
                "You added up the ratios, and did not divide by D.",
                lambda *given: np.abs(ratios(*given)).sum(),
            ),
            Slip(
                "You divided by the number of terms that you kept. Divide by D.",
                lambda *given: np.abs(ratios(*given)).mean(),
            ),
            Slip(
                "You left out the absolute value, so two ratios can cancel.",
                lambda A, *ends: ratios(A, *ends).sum() / len(A),
            ),
            Slip(
                "You measure from Worst. The level is the distance from the winner.",
                lambda A, win, worst: level(A, worst, win),
            ),
            Slip(
                "A tiny denominator gives a huge term. That term must count as 0.",
                lambda A, win, worst: (
                    abs(win - A) / (abs(win - worst) + 1e-12)
                ).mean(),
            ),
        ],
        show_level,
    ),
    "pheromone threshold": Task(
        threshold,
        lambda rng, size: (whole(rng, size + 1, low=0, high=12),),
        [
            Slip(
                "That is the mean. The threshold is a third of it.",
                np.mean,
            ),
            Slip(
                "You took a third of the sum. Divide by N as well.",
                lambda ph: ph.sum() / 3,
            ),
            Slip(
                "A third is not quite 0.3. Divide by 3.",
                lambda ph: 0.3 * ph.mean(),
            ),
            Slip(
                "With the threshold 0, nobody jumps. Watch the swarm.",
                lambda ph: 0,
            ),
            Slip(
                "You multiplied by N. Put brackets round 3 * N.",
                lambda ph: ph.sum() / 3 * len(ph),
            ),
        ],
        show_threshold,
    ),
    "pheromone jump": Task(
        jump, jump_inputs, JUMP_SLIPS, lambda f: run_mbwoa(pheromone_jump=jump_by(f))
    ),
}
