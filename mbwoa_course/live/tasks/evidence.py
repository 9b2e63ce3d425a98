"""The tasks about chance and evidence: in chapters 10, 12, 13, 14 and 20."""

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
from mbwoa_edu import MBWOA, get_problem, make_problem
from mbwoa_edu.problems import mirror
from mbwoa_edu.support.arrays import Array, Mask


def chance(cells: int, generations: int) -> float:
    return 1 - (1 - 1 / cells) ** generations


def show_chance(function: Function) -> None:
    cases: dict = {t: (100, t) for t in range(1, 400, 5)}
    words = {"x": "generations", "y": "chance of a hit", "title": "One cell of 100"}
    two_curves(function, chance, cases, **words)


def standard_error(sigma_ours: float, sigma_theirs: float, n: int) -> float:
    return float(np.hypot(sigma_ours, sigma_theirs) / np.sqrt(n))


def show_error(function: Function) -> None:
    cases: dict = {n: (0.3, 0.4, n) for n in range(2, 101, 2)}
    words = {"x": "runs of each", "y": "standard error", "title": "σ = 0.3 and 0.4"}
    two_curves(function, standard_error, cases, **words)


def overall_gain(without: Array, with_step: Array) -> float:
    return float(np.exp(np.log(without / with_step).mean()))


def show_gain(function: Function) -> None:
    cases: dict = {
        gain: (np.array([gain, 1.0]), np.array([1.0, 4.0]))
        for gain in np.linspace(0.25, 16, 40)
    }
    words = {"x": "gain on the first problem", "y": "overall gain"}
    two_curves(function, overall_gain, cases, title="The second gain is ¼", **words)


def mirrored(y: Array, lb: Array, ub: Array) -> Array:
    return mirror(make_problem(abs, lb, ub)).to_original(y)


def mirror_inputs(rng: Rng, size: int) -> Arguments:
    lb = whole(rng, size + 1, low=-2, high=2)
    y = lb + whole(rng, size + 1, low=0, high=3)
    return y, lb, y + whole(rng, size + 1, low=1, high=4)


def in_even_places(y: Array, values: Array) -> Array:
    return np.where(np.arange(len(y)) % 2, values, y)


def show_mirror(function: Function) -> None:
    zdt1 = get_problem("ZDT1", n_var=10)

    def objectives(y: Array) -> Array:
        return zdt1.evaluate(numbers(function(y, zdt1.xl, zdt1.xu), y.shape))

    yours = make_problem(objectives, zdt1.xl, zdt1.xu, n_obj=2)
    beside_the_books(mirror(zdt1), MBWOA(SPIDERS), your_problem=yours)


def holm(p: Array, alpha: float) -> Mask:
    """A p-value counts if it and all smaller ones are below their limits."""
    return in_given_order(p, np.logical_and.accumulate(below_limits(p, alpha)))


def below_limits(p: Array, alpha: float) -> Mask:
    return np.sort(p) < alpha / np.arange(len(p), 0, -1)


def in_given_order(p: Array, of_sorted: Mask) -> Mask:
    return of_sorted[p.argsort().argsort()]


def holm_inputs(rng: Rng, size: int) -> Arguments:
    """No p-value equals another, or a limit."""
    choices = [0.001, 0.004, 0.011, 0.014, 0.021, 0.03, 0.04, 0.045, 0.07, 0.2]
    return rng.choice(choices, size, replace=False), rng.choice([0.05, 0.1])


def show_holm(function: Function) -> None:
    p = np.array([0.022, 0.001, 0.04, 0.0105, 0.009, 0.019, 0.007])
    places = np.c_[p.argsort().argsort() + 1, p]
    limits = {"Holm's limits": [(k, 0.05 / (8 - k)) for k in range(1, 8)]}

    def draw(f: Function, title: str) -> str:
        passed = numbers(f(p, 0.05), p.shape) != 0
        sets = {"significant": places[passed], "not significant": places[~passed]}
        return chart(sets, limits, x="place in the sorted list", y="p", title=title)

    two_pictures(function, holm, draw, "Seven p-values, and which are significant.")


TASKS = {
    "chance of a hit": Task(
        chance,
        lambda rng, size: (int(rng.integers(2, 4 * size + 2)), size),
        [
            Slip(
                "You added up the chances, so your answer can pass 1.",
                lambda C, t: t / C,
            ),
            Slip(
                "That is the chance of missing every time. Subtract it from 1.",
                lambda C, t: 1 - chance(C, t),
            ),
            Slip(
                "That is the chance of a hit in every generation. One hit is enough.",
                lambda C, t: C ** (-t),
            ),
        ],
        show_chance,
    ),
    "standard error": Task(
        standard_error,
        lambda rng, size: (*whole(rng, 2, low=1), (size + 1) ** 2),
        [
            Slip(
                "You added the standard errors. It is their squares that add.",
                lambda a, b, n: (a + b) / np.sqrt(n),
            ),
            Slip(
                "You divided by n. Outside the square root, divide by √n.",
                lambda a, b, n: np.hypot(a, b) / n,
            ),
            Slip(
                "That is the variance of the gap. Take its square root.",
                lambda *given: standard_error(*given) ** 2,
            ),
            Slip(
                "You subtracted the variances. They add, also for a difference.",
                lambda a, b, n: np.sqrt((a**2 - b**2) / n),
            ),
        ],
        show_error,
    ),
    "overall gain": Task(
        overall_gain,
        lambda rng, size: tuple(2 ** whole(rng, 2, size, low=0, high=3)),
        [
            Slip(
                "That is the ordinary mean of the gains. Take their geometric mean.",
                lambda a, b: (a / b).mean(),
            ),
            Slip(
                "Your ratio is upside down. A step that helps has a gain above 1.",
                lambda a, b: overall_gain(b, a),
            ),
            Slip(
                "You divided the mean IGDs, so the hardest problem decides alone.",
                lambda a, b: a.mean() / b.mean(),
            ),
            Slip(
                "You multiplied the n gains, and did not take the nth root.",
                lambda a, b: (a / b).prod(),
            ),
            Slip(
                "Python reads x**1/n as (x**1)/n. Put brackets round 1/n.",
                lambda a, b: (a / b).prod() / len(a),
            ),
        ],
        show_gain,
    ),
    "mirror": Task(
        mirrored,
        mirror_inputs,
        [
            Slip(
                "You mirrored every variable. Mirror only x₂, x₄ and so on.",
                lambda y, lb, ub: lb + ub - y,
            ),
            Slip(
                "You mirrored x₁, x₃ and so on. Python counts from 0, so x₂ is y[1].",
                lambda y, lb, ub: lb + ub - mirrored(y, lb, ub),
            ),
            Slip(
                "You took ub − y. That is right only if the lower bound is 0.",
                lambda y, lb, ub: in_even_places(y, ub - y),
            ),
            Slip(
                "You took 1 − y. That is right only for the bounds 0 and 1.",
                lambda y, lb, ub: in_even_places(y, 1 - y),
            ),
            Slip(
                "You mirrored nothing, so your swarm solves the original ZDT1.",
                lambda y, lb, ub: y,
            ),
        ],
        show_mirror,
    ),
    "Holm": Task(
        holm,
        holm_inputs,
        [
            Slip(
                "That is Bonferroni's correction. Holm's limit grows after each pass.",
                lambda p, alpha: p < alpha / len(p),
            ),
            Slip(
                "You went on after a p-value had failed. The method stops there.",
                lambda p, alpha: in_given_order(p, below_limits(p, alpha)),
            ),
            Slip(
                "Your answers are in sorted order. Put them back in the order given.",
                lambda p, alpha: holm(np.sort(p), alpha),
            ),
            Slip(
                "You compared every p-value with α itself, which is no correction.",
                lambda p, alpha: p < alpha,
            ),
            Slip(
                "You wrote 0.05 into your code. Use the argument alpha.",
                lambda p, alpha: holm(p, 0.05),
            ),
        ],
        show_holm,
    ),
}
