"""Samples what a problem or an algorithm does, so that a study can detect a change.

A problem's sample is its values at some points. An algorithm's is a run on a cheap
stand-in.
"""

import copy
import warnings
from contextlib import suppress
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.algorithms import BY_NAME, name_of
from mbwoa_edu.problems import make_problem
from mbwoa_edu.problems.bounds import continuous_box
from mbwoa_edu.problems.catalogue import get_problem, is_paper_problem
from mbwoa_edu.problems.output import COUNTS, raw_output
from mbwoa_edu.run import optimize
from mbwoa_edu.run.checks import class_name
from mbwoa_edu.study.settings_cell import Record
from mbwoa_edu.support.arrays import Array

RANDOM_POINTS, SOLUTIONS = 4, 3  # that each run keeps
TRIES = 3  # at a point that fails, since a simulator may fail by chance
ROUNDING = 1e-9  # the share by which two machines may differ


def describe_algorithm(algorithm: Any) -> str:
    """Such as ``MBWOA(Va=0.3)``, if it is one of ours; or else nothing."""
    if type(algorithm) not in BY_NAME.values() or _is_patched(algorithm):
        return ""
    defaults = vars(type(algorithm)())
    changed = {
        k: v for k, v in vars(algorithm).items() if k in defaults and v != defaults[k]
    }
    listed = " ".join(f"{name}={value}" for name, value in sorted(changed.items()))
    return f"{name_of(algorithm)}({listed})"


def _is_patched(algorithm: Any) -> bool:
    return any(map(callable, vars(algorithm).values()))


def describe_problem(problem: Problem) -> str:
    """Such as ``ZDT1(n_var=30)``, if it is one of the paper's and unchanged."""
    if not is_paper_problem(problem):
        return ""
    standard = get_problem(problem.name(), n_var=problem.n_var)
    none = np.empty((0, problem.n_var))
    same = sample_problem(problem, none, 0) == sample_problem(standard, none, 0)
    return f"{problem.name()}(n_var={problem.n_var})" if same else ""


def own_copy(problem: Problem) -> Problem:
    """A copy that shares its pool; or the problem itself, if it holds a lock, say."""
    pool = problem.elementwise_runner
    try:
        return copy.deepcopy(problem, {id(pool): pool})
    except (TypeError, NotImplementedError, RuntimeError):
        return problem


def box_and_counts(problem: Problem) -> Record:
    """The box, and how many objectives, inequalities and equalities there are."""
    lower, upper = continuous_box(problem)
    counts = [int(getattr(problem, count)) for count in COUNTS.values()]
    return {"lower": lower.tolist(), "upper": upper.tolist(), "counts": counts}


def sample_problem(problem: Problem, found: Array, seed: int) -> Record:
    """Its values at random points, and at the ends and middle of the `found`."""
    lower, upper = continuous_box(problem)
    shares = np.random.default_rng(seed).random((RANDOM_POINTS, len(lower))).round(4)
    rows = np.linspace(0, len(found) - 1, min(SOLUTIONS, len(found))).astype(int)
    X = np.concatenate(
        [(lower + shares * (upper - lower)).clip(lower, upper), found[rows]]
    )
    return box_and_counts(problem) | {
        "X": X.tolist(),
        "values": values_at(problem, X).tolist(),
    }


def values_at(problem: Problem, X: Array) -> Array:
    """A row of objectives and constraints for each point; NaN where it fails."""
    values = np.full((len(X), problem.n_obj + problem.n_constr), np.nan)
    for row, x in zip(values, X, strict=True):
        for _ in range(TRIES):
            with suppress(Exception), warnings.catch_warnings(action="ignore"):
                out = raw_output(problem, x[None])
                row[:] = np.concatenate([out[key][0] for key in COUNTS if key in out])
            if np.isfinite(row).all():
                break
    return np.where(np.isfinite(values), values, np.nan)


def sample_algorithm(algorithm: Any, shape: Record, budget: int) -> Record:
    """Sums over all the points that it tries on a cheap problem of that `shape`."""
    lower, upper = np.array(shape["lower"]), np.array(shape["upper"])
    n_obj, *limits = shape["counts"]
    centres = np.random.default_rng(0).random((n_obj, len(lower)))
    sums = np.zeros(n_obj)

    def objectives(X: Array) -> Array:
        shares = (X - lower) / np.where(upper > lower, upper - lower, 1)
        F = ((shares[:, None] - centres) ** 2).sum(axis=2)
        sums[:] += F.sum(axis=0)
        return F

    def constraint(X: Array) -> Array:
        return X[:, 0] - (lower[0] + upper[0]) / 2

    stand_in = make_problem(
        objectives,
        lower,
        upper,
        constraints=constraint if any(limits) else None,
        vectorized=True,
    )
    try:
        with warnings.catch_warnings(action="ignore"):
            result = optimize(stand_in, algorithm, evaluations=budget, seed=0)
        sums[:] += result.F.sum(axis=0)
    except Exception as error:  # it may need something that only the real problem has
        message = (
            f"{class_name(algorithm)} failed on the small problem by which a study "
            f"file knows it ({error!r}). So a change to it may go unseen on resuming."
        )
        warnings.warn(message, RuntimeWarning, stacklevel=2)
    return {key: shape[key] for key in ("lower", "upper", "counts")} | {
        "sums": sums.tolist()
    }


def differences(before: Any, now: Any) -> Array:
    """Those that are more than rounding; infinite where only one value is NaN."""
    before, now = np.array(before, dtype=float), np.array(now, dtype=float)
    tiny = ROUNDING / 1000 * np.nan_to_num(np.abs(before)).max(axis=0)
    same = np.isclose(before, now, rtol=ROUNDING, atol=tiny, equal_nan=True)
    return np.where(same, 0, np.nan_to_num(np.abs(before - now), nan=np.inf))
