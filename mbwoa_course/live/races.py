"""Two runs side by side in the player: any two, or a reader's beside the book's."""

import warnings
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_course.live.errors import describe
from mbwoa_course.live.output import say, show_film
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.film.records import Animation
from mbwoa_edu.problems.catalogue import as_problem, known_front
from mbwoa_edu.run import Result, optimize
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import INK, RED

FRONT_POINTS = 1000  # enough for a curve of IGD, and quick in a browser


def race(
    problem: str | Problem,
    algorithms: Mapping[str, Any],
    *,
    evaluations: int = 3000,
    seed: int | None = None,
) -> dict[str, Result]:
    """Run one algorithm or two, play the runs side by side, and return the results.

    Args:
        problem: whatever `optimize` takes. If its front is known, IGD is drawn too.
        algorithms: a mapping from labels to whatever `optimize` takes.
        evaluations: the budget of each run.
        seed: the seed of both runs.
    """
    if not isinstance(algorithms, Mapping) or len(algorithms) not in (1, 2):
        raise ValueError('Give one algorithm or two, as in {"mine": A(), "ours": B()}.')
    problem = as_problem(problem)
    results = {
        label: optimize(problem, each, evaluations=evaluations, seed=seed, record=True)
        for label, each in algorithms.items()
    }
    front = known_front(problem)
    animations = [
        _animation(problem, result.history, str(label), front, colour)
        for (label, result), colour in zip(results.items(), (RED, INK), strict=False)
    ]
    show_film(animations, f"{' and '.join(map(str, results))} on {problem.name()}.")
    return results


def beside_the_books(
    problem: Problem,
    algorithm: Any,
    *,
    generations: int = 20,
    during: AbstractContextManager | None = None,
    your_algorithm: Any = None,
    your_problem: Problem | None = None,
    front: Array | None = None,
) -> None:
    """Play the book's run, and one in which the reader's function replaces ours.

    It may be put in by the context `during`, or be part of an algorithm or a problem.
    """
    options: dict[str, Any] = {"seed": 1}
    options["evaluations"] = algorithm.pop_size * (generations + 1)
    ours = optimize(problem, algorithm, record=True, **options).history
    yours: list[Generation] = []
    your_problem, your_algorithm = your_problem or problem, your_algorithm or algorithm
    try:
        with during or nullcontext(), warnings.catch_warnings(action="ignore"):
            optimize(your_problem, your_algorithm, callback=yours.append, **options)
    except Exception as error:
        say(
            "error", f"The swarm stopped in generation {len(yours)}.\n{describe(error)}"
        )
    if len(yours) < 2:  # nobody has moved
        return
    front = known_front(problem) if front is None else front
    both = [
        _animation(your_problem, yours, "your function", front, RED),
        _animation(problem, ours, "the book's", front, INK),
    ]
    if len(yours) == len(ours):
        alike = np.array_equal(yours[-1].archive.F, ours[-1].archive.F)
        say("note", _compare(both, alike))
    show_film(both, "A swarm that uses your function, beside the book's.")


def _animation(
    problem: Problem,
    history: list[Generation],
    title: str,
    front: Array | None,
    colour: str,
) -> Animation:
    if front is not None and front.shape[1] == 2:
        front = front[:: max(len(front) // FRONT_POINTS, 1)]
    curve = front is not None
    animation, _ = build_animation(
        problem, history, title=title, acts=["move"], front=front, curve=curve
    )
    animation.colour = colour
    if problem.n_obj == 1:  # its front is the one value 0
        animation.measure, animation.panels = "best f", animation.panels[:1]
        animation.key["archive"] = "best so far"
    return animation


def _compare(both: list[Animation], alike: bool) -> str:
    if alike:
        return "In this run, the two swarms end in exactly the same way."
    yours, ours = (animation.curve[-1, 2] for animation in both)
    return (
        f"The swarm ends with the {both[0].measure} {yours:.2g} by your function, and "
        f"{ours:.2g} by the book's. Smaller is better. Even rounding or a tie can give "
        "another run, so trust the check above, and not these scores."
    )
