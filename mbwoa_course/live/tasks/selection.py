"""The tasks about who is kept: in chapters 9, 16, 18 and 19."""

from unittest.mock import patch

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_course.live.charts import chart
from mbwoa_course.live.checking import Arguments, Function, Slip, Task
from mbwoa_course.live.races import beside_the_books
from mbwoa_course.live.tasks.shared import (
    SPIDERS,
    Rng,
    numbers,
    tenths,
    two_pictures,
    whole,
)
from mbwoa_edu import MBWOA, get_problem, make_problem, pareto, true_front
from mbwoa_edu.algorithms import (
    MBWOAHV,
    volume,
)
from mbwoa_edu.algorithms.moead_du import chebyshev
from mbwoa_edu.dominated_volume import contributions
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.support.arrays import Array, Indices


def survivors(ranks: Indices, crowding: Array, N: int) -> Indices:
    return np.lexsort([-crowding, ranks])[:N]


def survivors_inputs(rng: Rng, size: int) -> Arguments:
    crowding = (rng.permutation(12)[: 2 * size] + 1) / 10  # all different
    crowding[0] = rng.choice([crowding[0], np.inf])
    ranks = np.unique(rng.integers(3, size=2 * size), return_inverse=True)[1] + 1
    return ranks, crowding, size


def show_survivors(function: Function) -> None:
    def choose(F: Array, ranks: Indices, count: int) -> Indices:
        crowding = np.zeros(len(F))
        for number in np.unique(ranks):
            crowding[ranks == number] = pareto.crowding_distance(F[ranks == number])
        return np.sort(numbers(function(ranks, crowding, count), (count,))).astype(int)

    during = patch.object(pareto, "survivors", choose)
    beside_the_books(get_problem("F5", n_var=5), MBWOA(SPIDERS), during=during)


def violation(c: Array) -> float:
    problem = make_problem(abs, [0], [1], n_obj=1, constraints=lambda _: c)
    return float(Evaluator(problem).evaluate(np.zeros((1, 1)))[1][0])


def show_violation(function: Function) -> None:
    f5 = get_problem("F5", n_var=2)

    def limited(total: Function) -> Problem:
        """F5, in which x₁ must lie between 0.3 and 0.7."""

        def constraint(x: Array) -> Array:
            return numbers(total(np.array([0.3 - x[0], x[0] - 0.7])), ())

        return make_problem(f5.evaluate, 0, 1, n_var=2, constraints=constraint)

    front = true_front(f5)
    front = front[np.abs(front[:, 0] - 0.5) <= 0.2]
    ours = limited(lambda c: c.clip(0).sum())
    beside_the_books(ours, MBWOA(SPIDERS), your_problem=limited(function), front=front)


def augmented(f: Array, w: Array, z: Array, rho: float) -> float:
    return float(chebyshev(f, z, np.ones(len(f)), w) + rho * ((f - z) / w).sum())


def score_inputs(rng: Rng, size: int) -> Arguments:
    M = size // 3 + 2
    w = (rng.multinomial(10 - M, np.ones(M) / M) + 1) / 10
    return whole(rng, M, low=2), w, whole(rng, M, low=0, high=1), tenths(rng) / 10


def show_choices(function: Function) -> None:
    f1 = np.linspace(0, 1, 81)
    front = np.c_[f1, 1 - f1 + 0.15 * np.sin(2 * np.pi * f1)] + 0.2
    weights = [np.array([w, 1 - w]) for w in np.linspace(0.15, 0.85, 12)]

    def draw(score: Function, title: str) -> str:
        z = np.full(2, 0.1)
        scores = [[numbers(score(f, w, z, 0.001), ()) for f in front] for w in weights]
        chosen = {"best for one of 12 weights": front[np.argmin(scores, axis=1)]}
        return chart(
            chosen, {"a front with a dent": front}, x="f₁", y="f₂", title=title
        )

    two_pictures(
        function, augmented, draw, "The points of a front that a score chooses."
    )


def areas(F: Array, r: Array) -> Array:
    return contributions(F, r)


def areas_inputs(rng: Rng, size: int) -> Arguments:
    f1, f2 = (np.sort(rng.choice(9, size, replace=False)) for _ in range(2))
    return np.c_[f1, f2[::-1]].astype(float), whole(rng, 2, low=9, high=12)


def sides(F: Array, r: Array) -> tuple[Array, Array]:
    return np.diff(F[:, 0], append=r[0]), -np.diff(F[:, 1], prepend=r[1])


def show_areas(function: Function) -> None:
    def by_reader(F: Array, reference: Array) -> Array:
        order = F[:, 0].argsort()
        return numbers(function(F[order], reference), (len(F),))[order.argsort()]

    during = patch.object(volume, "contributions", by_reader)
    beside_the_books(get_problem("F5", n_var=2), MBWOAHV(12), during=during)


TASKS = {
    "survivors": Task(
        survivors,
        survivors_inputs,
        [
            Slip(
                "You keep the most crowded. A large crowding distance is better.",
                lambda ranks, crowding, N: survivors(ranks, -crowding, N),
            ),
            Slip(
                "You look at the crowding distance first. The rank comes first.",
                lambda ranks, crowding, N: survivors(0 * ranks, crowding, N),
            ),
            Slip(
                "You do not use the crowding distance. It decides between equal ranks.",
                lambda ranks, crowding, N: survivors(ranks, 0 * crowding, N),
            ),
            Slip(
                "You keep the largest ranks. Rank 1 is the best.",
                lambda ranks, crowding, N: survivors(-ranks, crowding, N),
            ),
        ],
        show_survivors,
        any_order=True,
    ),
    "violation": Task(
        violation,
        lambda rng, size: (whole(rng, size),),
        [
            Slip(
                "A constraint that is kept counts as 0. It cannot make up for another.",
                np.sum,
            ),
            Slip(
                "You cut off the sum at 0. Cut off each value, and then add.",
                lambda c: max(c.sum(), 0),
            ),
            Slip(
                "A negative value means that the constraint is kept. It counts as 0.",
                lambda c: np.abs(c).sum(),
            ),
            Slip(
                "You took the largest positive value. Add them all up.",
                lambda c: c.clip(0).max(),
            ),
        ],
        show_violation,
    ),
    "augmented Chebyshev": Task(
        augmented,
        score_inputs,
        [
            Slip(
                "You multiplied by the weights. In this chapter we divide by them.",
                lambda f, w, z, rho: augmented(f, 1 / w, z, rho),
            ),
            Slip(
                "That is the plain Chebyshev score. Add ρ times the sum of the terms.",
                lambda f, w, z, rho: augmented(f, w, z, 0),
            ),
            Slip(
                "You did not subtract the utopian point z.",
                lambda f, w, z, rho: augmented(f, w, 0 * z, rho),
            ),
            Slip(
                "You took the smallest term. The score is the largest.",
                lambda f, w, z, rho: min((f - z) / w) + rho * sum((f - z) / w),
            ),
            Slip(
                "That is a weighted sum. See which points it misses.",
                lambda f, w, z, rho: (w * f).sum(),
            ),
        ],
        show_choices,
    ),
    "contributions": Task(
        areas,
        areas_inputs,
        [
            Slip(
                "That is each solution's whole box. Count only what no other covers.",
                lambda F, r: (r - F).prod(axis=1),
            ),
            Slip(
                "You added the width and the height. An area is their product.",
                lambda F, r: np.add(*sides(F, r)),
            ),
            Slip(
                "Your heights are negative. The previous solution has the larger f₂.",
                lambda F, r: -areas(F, r),
            ),
            Slip(
                "Your strips reach up to r. They end at the previous solution.",
                lambda F, r: sides(F, r)[0] * (r[1] - F[:, 1]),
            ),
        ],
        show_areas,
    ),
}
