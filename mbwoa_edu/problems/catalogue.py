"""Problems by name, and their true fronts."""

import copy
import inspect
import re
from functools import partial
from typing import Any

import numpy as np
import pymoo.problems
from pymoo.core.problem import Problem
from pymoo.problems import multi
from pymoo.problems.many import dtlz
from pymoo.problems.many.wfg import WFG

from mbwoa_edu.pareto import rank
from mbwoa_edu.problems.fronts import paper_front
from mbwoa_edu.problems.rm_meda import RECIPES, RMMEDA, square_link
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import whole_number

ZDT = (multi.ZDT1, multi.ZDT2, multi.ZDT3, multi.ZDT4, multi.ZDT6)

#: The names of the paper's 15 problems, in the order of its tables.
PAPER_PROBLEMS = (*RECIPES, *(kind.__name__ for kind in ZDT))


def get_problem(name: str, **options: Any) -> Problem:
    """F1–F10, or any problem that pymoo knows, by its name in any letter case.

    `options`, such as ``n_var=2``, go to the problem's constructor.
    """
    label = str(name).strip().upper()
    if label in PAPER_PROBLEMS and "n_var" in options:
        options["n_var"] = whole_number(f"n_var of {label}", options["n_var"], 2)
    try:
        if label in RECIPES:
            return RMMEDA(label, **options)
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
    """The problem itself, or the one of that name."""
    if isinstance(problem, str):
        return get_problem(problem, **_needed_options(problem.strip().upper()))
    if not isinstance(problem, Problem):
        raise TypeError(
            f"problem must be a name or a pymoo Problem, not {problem!r}. "
            "Wrap a plain function with make_problem(f, lower, upper)."
        )
    return problem


def is_paper_problem(problem: Problem) -> bool:
    """Whether it is one of the 15. A subclass may have changed anything, so is not."""
    return type(problem) in (*ZDT, RMMEDA)


def true_front(problem: str | Problem) -> Array:
    """Reference points on a problem's Pareto front, one a row. Never downloads.

    The paper's problems have up to 10,000 points; others have what pymoo computes.
    A front that is not known raises ``ValueError``.
    """
    problem = as_problem(problem)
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
    if _would_download(problem):
        return None
    try:
        front = _pymoos_front(problem)
    except Exception as error:  # pymoo's way to say that it needs reference directions
        if type(error) is not Exception:
            raise
        return None
    return None if front is None else np.array(front, dtype=float)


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


def _pymoos_front(problem: Problem) -> Array | None:
    """Where pymoo's own method fails or is random, we go round it."""
    if isinstance(problem, WFG):
        return _wfg_front(problem)
    if type(problem) is dtlz.InvertedDTLZ1:
        return 0.5 - dtlz.DTLZ1(problem.n_var, problem.n_obj).pareto_front()
    if type(problem) in (dtlz.ConvexDTLZ2, dtlz.ConvexDTLZ4):
        return problem.problem.pareto_front() ** problem.get_power(problem.n_obj)
    return problem.pareto_front()


def _wfg_front(problem: WFG) -> Array:
    """pymoo samples these at random. A seed makes it the same front every time."""
    seeded, rng = copy.copy(problem), np.random.default_rng(0)
    sample = partial(problem._rand_optimal_position, random_state=rng)
    seeded._rand_optimal_position = sample
    return seeded._calc_pareto_front()


def _would_download(problem: Problem) -> bool:
    """Whether any of the problem's classes fetches its front from pymoo's server."""
    methods = (vars(kind).get("_calc_pareto_front") for kind in type(problem).__mro__)
    for method in filter(inspect.isfunction, methods):
        if {"Remote", "load_pareto_front_from_file"} & set(method.__code__.co_names):
            return True
        if "super" not in method.__code__.co_names:
            break
    wrapped = getattr(problem, "problem", None)
    return isinstance(wrapped, Problem) and _would_download(wrapped)
