"""The true front of any other pymoo problem, if it can be had without a download."""

import copy
import inspect
from functools import partial

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.libraries import is_instance


def pymoo_front(problem: Problem) -> Array | None:
    """The same points at every call, or None if the front is not known."""
    if _would_download(problem):
        return None
    try:
        front = _computed_front(problem)
    except Exception as error:  # pymoo's way to say that it needs reference directions
        if type(error) is not Exception:
            raise
        return None
    return None if front is None else np.array(front, dtype=float)


def _computed_front(problem: Problem) -> Array | None:
    """pymoo's own method, but for the problems on which it fails or is random."""
    if is_instance(problem, "pymoo.problems.many.wfg.WFG"):
        return _wfg_front(problem)
    if type(problem).__module__ != "pymoo.problems.many.dtlz":
        return problem.pareto_front()
    from pymoo.problems.many import dtlz  # it imports SciPy

    if type(problem) is dtlz.InvertedDTLZ1:
        return 0.5 - dtlz.DTLZ1(problem.n_var, problem.n_obj).pareto_front()
    if type(problem) in (dtlz.ConvexDTLZ2, dtlz.ConvexDTLZ4):
        return problem.problem.pareto_front() ** problem.get_power(problem.n_obj)
    return problem.pareto_front()


def _wfg_front(problem: Problem) -> Array:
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
