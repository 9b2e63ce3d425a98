"""Problems by name, and their true fronts."""

import re
from typing import Any

import numpy as np
import pymoo.problems
from pymoo.core.problem import Problem

from mbwoa_edu.pareto import rank
from mbwoa_edu.problems.discrete import in_a_box
from mbwoa_edu.problems.fronts import paper_front
from mbwoa_edu.problems.pymoo_fronts import pymoo_front
from mbwoa_edu.problems.rm_meda import RECIPES, RMMEDA, square_link
from mbwoa_edu.problems.zdt import ZDT_PROBLEMS
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import whole_number

#: The names of the paper's 15 problems, in the order of its tables.
PAPER_PROBLEMS = (*RECIPES, *ZDT_PROBLEMS)


def get_problem(name: str, **options: Any) -> Problem:
    """One of the paper's problems, or of pymoo's, by its name in any letter case.

    `options`, such as ``n_var=2``, go to the problem's constructor.
    """
    label = str(name).strip().upper()
    options = _needed_options(label) | options
    if label in PAPER_PROBLEMS and "n_var" in options:
        options["n_var"] = whole_number(f"n_var of {label}", options["n_var"], 2)
    try:
        if label in RECIPES:
            return RMMEDA(label, **options)
        if label in ZDT_PROBLEMS:
            return ZDT_PROBLEMS[label](**options)
        return pymoo.problems.get_problem(label, **options)
    except TypeError as error:
        raise ValueError(f"The options do not fit {label}: {error}.") from None
    except Exception as error:  # pymoo raises a bare Exception for an unknown name
        if str(error) != "Problem not found.":
            raise
        raise ValueError(
            f"Unknown problem {name!r}. Choose from {', '.join(PAPER_PROBLEMS)}, "
            "or a name from pymoo such as DTLZ2 or welded_beam."
        ) from None


def _needed_options(label: str) -> dict[str, int]:
    """What a bare name stands for, where pymoo has no default."""
    if re.fullmatch(r"WFG\d", label):
        return {"n_var": 24, "n_obj": 2}
    if re.fullmatch(r"DASCMOP\d", label):
        return {"difficulty" if label < "DASCMOP7" else "difficulty_factors": 1}
    return {}


def as_problem(problem: str | Problem) -> Problem:
    """The problem, or the one of that name, with a box for algorithms to search."""
    return in_a_box(_given_or_named(problem))


def _given_or_named(problem: str | Problem) -> Problem:
    if isinstance(problem, str):
        return get_problem(problem)
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem must be a name or a pymoo Problem, not {problem!r}. "
            "Wrap a plain function with make_problem(f, lower, upper)."
        )
    return problem


def is_paper_problem(problem: Problem) -> bool:
    """Whether it is one of the 15. A subclass may have changed anything, so is not."""
    kind = type(problem)
    if kind.__module__ == "pymoo.problems.multi.zdt":
        return kind.__name__ in ZDT_PROBLEMS
    return kind in (RMMEDA, *ZDT_PROBLEMS.values())


def true_front(problem: str | Problem) -> Array:
    """Reference points on a problem's Pareto front, one a row. Never downloads.

    The paper's problems have up to 10,000 points; others have what pymoo computes.
    A front that is not known raises ``ValueError``.
    """
    problem = _given_or_named(problem)
    front = known_front(problem)
    if front is None:
        raise ValueError(
            f"The true front of {problem.name()} is not known. Score a result against "
            "a front of your own, or with hypervolume(F, reference=point)."
        )
    return front


def known_front(problem: Problem) -> Array | None:
    """`true_front`, or None if there is none."""
    if is_paper_problem(problem):
        return paper_front(problem.name())
    return pymoo_front(problem)


def pareto_set(problem: str | Problem, points: int = 200) -> Array:
    """Decision vectors with g at its minimum, for one of the paper's 15 problems.

    They are evenly spaced in x₁. For ZDT3 the dominated stretches are left out, and
    for F4 and F8, in which x₂ is free too, they form a grid of about `points`.
    """
    problem = as_problem(problem)
    if not is_paper_problem(problem):
        raise ValueError(f"The Pareto set of {problem.name()} is not known.")
    free, points = problem.n_obj - 1, whole_number("points", points, 1)
    steps = np.linspace(0, 1, round(points ** (1 / free)))
    grid = np.stack(np.meshgrid(*[steps] * free), axis=-1).reshape(-1, free)
    X = np.zeros((len(grid), problem.n_var))
    if isinstance(problem, RMMEDA):
        X[:] = np.sqrt(grid[:, :1]) if problem.link is square_link else grid[:, :1]
    X[:, :free] = grid
    return X[rank(problem.evaluate(X)) == 1] if problem.name() == "ZDT3" else X
