"""Reads the generations of a run, from our history or from pymoo's."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.libraries import is_instance

PYMOO_ALGORITHM = "pymoo.core.algorithm.Algorithm"


def read_history(result: Any, problem: Problem) -> list[Generation]:
    """Consecutive generations that fit the problem, or an error that says why not."""
    history = getattr(result, "history", result)
    if not isinstance(history, Sequence) or not all(
        isinstance(g, Generation) or is_instance(g, PYMOO_ALGORITHM) for g in history
    ):
        raise TypeError(
            "result must come from optimize or from pymoo's minimize, or be a list of "
            f"generations, and not a {type(result).__name__} of anything else."
        )
    if not history:
        raise ValueError(
            "This result has no history. Run optimize with record=True, or pymoo's "
            "minimize with save_history=True."
        )
    if is_instance(history[0], PYMOO_ALGORITHM):
        history = _from_pymoo(history)
    if (np.diff([now.number for now in history]) != 1).any():
        raise ValueError(
            "This history skips generations, so nobody can be followed through it. "
            "Give all of it, and choose what to show with generations=."
        )
    shape = history[0].offspring.X.shape[1], history[0].offspring.F.shape[1]
    if shape != (problem.n_var, problem.n_obj):
        raise ValueError(
            f"This run has {shape[0]} variables and {shape[1]} objectives, but "
            f"{problem.name()} has {problem.n_var} and {problem.n_obj}."
        )
    return list(history)


def _from_pymoo(snapshots: Sequence[Any]) -> list[Generation]:
    history = []
    for t, now in enumerate(snapshots):
        before = snapshots[max(t - 1, 0)]
        population, archive = _solutions(before.pop), _solutions(before.opt)
        offspring = _offspring(now, population) if t else population
        moves = getattr(getattr(now, "inner", None), "moves", None) if t else None
        spent, best = now.evaluator.n_eval, _solutions(now.opt)
        history.append(
            Generation(t, spent, population, offspring, archive, best, moves)
        )
    return history


def _offspring(now: Any, parents: Solutions) -> Solutions:
    """Of those bred one at a time, pymoo keeps only the ones that survive."""
    if is_instance(now.off, "pymoo.core.population.Population") and len(now.off) > 1:
        return _solutions(now.off)
    members, old = _solutions(now.pop), {x.tobytes() for x in parents.X}
    return members[np.array([x.tobytes() not in old for x in members.X])]


def _solutions(members: Any) -> Solutions:
    X, F, violation = members.get("X", "F", "CV")
    return Solutions(X.astype(float), F, violation.reshape(len(X)))
