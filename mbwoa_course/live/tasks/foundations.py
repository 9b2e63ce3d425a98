"""The tasks of chapters 1 to 3: dominance, a test problem and IGD."""

from typing import Any

import numpy as np

from mbwoa_course.live.charts import chart
from mbwoa_course.live.checking import Arguments, Function, Slip, Task
from mbwoa_course.live.races import beside_the_books
from mbwoa_course.live.tasks.shared import (
    SPIDERS,
    Rng,
    numbers,
    two_curves,
    two_pictures,
    whole,
)
from mbwoa_edu import (
    MBWOA,
    get_problem,
    igd,
    make_problem,
    optimize,
    pareto,
    true_front,
)
from mbwoa_edu import equations as eq
from mbwoa_edu.support.arrays import Array


def dominates(a: Array, b: Array) -> bool:
    return bool(pareto.dominates(a, b))


def show_first_front(function: Function) -> None:
    F = np.random.default_rng(3).integers(0, 9, (60, 2)).astype(float)
    F = np.unique(F[F.sum(axis=1) >= 7], axis=0)

    def draw(f: Function, title: str) -> str:
        beaten = np.array([any(numbers(f(a, b), ()) for a in F) for b in F])
        sets = {"dominated": F[beaten], f"non-dominated: {sum(~beaten)}": F[~beaten]}
        return chart(sets, None, x="f₁", y="f₂", title=title)

    two_pictures(function, dominates, draw, "The points that no other point dominates.")


def f5(x: Array) -> Array:
    return get_problem("F5", n_var=len(x)).evaluate(x)


def convex(x: Array, g: Any) -> tuple[float, float]:
    return x[0], g * (1 - np.sqrt(x[0] / g))


def errors(x: Array) -> Array:
    return x[1:] ** 2 - x[0]


def show_f5(function: Function) -> None:
    yours = make_problem(lambda x: numbers(function(x), (2,)), 0, 1, n_var=2, n_obj=2)
    beside_the_books(get_problem("F5", n_var=2), MBWOA(SPIDERS), your_problem=yours)


def igd_of(P: Array, front: Array) -> float:
    return igd(P, front)


def igd_inputs(rng: Rng, size: int) -> Arguments:
    """No solution dominates another, since the package would drop it first."""
    n = rng.integers(1, size + 1)
    f1, f2 = (np.sort(rng.choice(10, n, replace=False)) for _ in range(2))
    return np.c_[f1, f2[::-1]].astype(float), whole(rng, size, 2, low=0)


def nearest(front: Array, P: Array) -> Array:
    return eq.distances(front, P).min(axis=1)


def show_igd(function: Function) -> None:
    problem = get_problem("F5", n_var=5)
    run = optimize(problem, MBWOA(SPIDERS), evaluations=400, seed=1, record=True)
    front = true_front(problem)[::200]
    cases: dict = {now.number: (now.archive.F, front) for now in run.history}
    two_curves(function, igd, cases, x="generation", y="IGD", title="A run on F5")


TASKS = {
    "dominance": Task(
        dominates,
        lambda rng, size: tuple(whole(rng, 2, size // 2 + 2, low=1, high=3)),
        [
            Slip(
                "It need not be better in every objective. No worse is enough.",
                lambda a, b: (a < b).all(),
            ),
            Slip(
                "A vector does not dominate its own copy. It must be better somewhere.",
                lambda a, b: (a <= b).all(),
            ),
            Slip(
                "Better in one objective is not enough. It must also be worse in none.",
                lambda a, b: (a < b).any(),
            ),
            Slip(
                "You have it the wrong way round. Smaller is better.",
                lambda a, b: dominates(b, a),
            ),
            Slip(
                "Return one True or False, and not one for each objective.",
                lambda a, b: a < b,
            ),
            Slip(
                "You look at only two objectives, but there may be more.",
                lambda a, b: dominates(a[:2], b[:2]),
            ),
        ],
        show_first_front,
    ),
    "F5": Task(
        f5,
        lambda rng, size: (whole(rng, size + 1, low=0, high=4) / 4,),
        [
            Slip(
                "That is F1. In F5 the variable is squared before x₁ is subtracted.",
                lambda x: convex(x, 1 + 9 * np.mean((x[1:] - x[0]) ** 2)),
            ),
            Slip(
                "You divided by D. There are only D − 1 errors.",
                lambda x: convex(x, 1 + 9 * np.sum(errors(x) ** 2) / len(x)),
            ),
            Slip(
                "You added up the squared errors, and did not divide by D − 1.",
                lambda x: convex(x, 1 + 9 * np.sum(errors(x) ** 2)),
            ),
            Slip(
                "You did not square the errors, so they can cancel.",
                lambda x: convex(x, 1 + 9 * np.mean(errors(x))),
            ),
        ],
        show_f5,
    ),
    "IGD": Task(
        igd_of,
        igd_inputs,
        [
            Slip(
                "You measure from the solutions to the front. IGD goes the other way.",
                lambda P, front: nearest(P, front).mean(),
            ),
            Slip(
                "You added up the distances, and did not take their mean.",
                lambda P, front: nearest(front, P).sum(),
            ),
            Slip(
                "You left out the square root of each distance.",
                lambda P, front: (nearest(front, P) ** 2).mean(),
            ),
            Slip(
                "You divided by the number of solutions. Count the front's points.",
                lambda P, front: nearest(front, P).sum() / len(P),
            ),
        ],
        show_igd,
    ),
}
