"""What a study file keeps of the problem and the algorithm of each run.

The package's own are spelt out, as in ``MBWOA(Va=0.3)``. Any other is known by what it
does: a problem by its values at some points, and an algorithm by a run on a stand-in.
"""

import copy
import json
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
from mbwoa_edu.support.arrays import Array

Record = dict[str, Any]
Setting = str | Record  # a spelling, format 1's digest, a record, or "" if emptied

RANDOM_POINTS, SOLUTIONS = 4, 3  # that each run keeps
TRIES = 3  # at a point that fails, since a simulator may fail by chance


def pack(problem: Setting, algorithm: Setting) -> str:
    """The cell ``settings``."""
    if isinstance(problem, str) and isinstance(algorithm, str):
        return f"{problem} {algorithm}"
    both = {"problem": problem, "algorithm": algorithm}
    return json.dumps(both, separators=(",", ":"))


def unpack(cell: str) -> tuple[Setting, Setting]:
    if not cell.startswith("{"):
        return cell.partition(" ")[::2]
    both = json.loads(cell)
    return both["problem"], both["algorithm"]


def is_whole(cell: str) -> bool:
    """Whether the records in a cell have all their parts, in shapes that fit."""
    try:
        problem, algorithm = unpack(cell)
        sound = True
        if not isinstance(problem, str):
            X, values = (np.array(problem[key], float) for key in ("X", "values"))
            sound &= X.shape == (len(values), len(problem["lower"]))
            sound &= values.shape[1] == sum(problem["counts"]) and "upper" in problem
        if not isinstance(algorithm, str):
            sound &= np.array(algorithm["sums"], float).shape == (
                algorithm["counts"][0],
            )
            sound &= len(algorithm["lower"]) == len(algorithm["upper"])
    except (ValueError, TypeError, KeyError, IndexError):
        return False
    return sound


def spelt_algorithm(algorithm: Any) -> str:
    """What differs from the defaults, if it is one of ours and unchanged."""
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


def spelt_problem(problem: Problem) -> str:
    """Such as ``ZDT1(n_var=30)``, if it is one of the paper's and unchanged."""
    if not is_paper_problem(problem):
        return ""
    standard = get_problem(problem.name(), n_var=problem.n_var)
    none = np.empty((0, problem.n_var))
    same = problem_record(problem, none, 0) == problem_record(standard, none, 0)
    return f"{problem.name()}(n_var={problem.n_var})" if same else ""


def own_copy(problem: Problem) -> Problem:
    """A copy that shares its pool; or the problem itself, if it holds a lock, say."""
    pool = problem.elementwise_runner
    try:
        return copy.deepcopy(problem, {id(pool): pool})
    except (TypeError, NotImplementedError, RuntimeError):
        return problem


def outline(problem: Problem) -> Record:
    """The box, and how many objectives, inequalities and equalities there are."""
    lower, upper = continuous_box(problem)
    counts = [int(getattr(problem, count)) for count in COUNTS.values()]
    return {"lower": lower.tolist(), "upper": upper.tolist(), "counts": counts}


def problem_record(problem: Problem, found: Array, seed: int) -> Record:
    """Its values at random points, and at the ends and middle of the `found`."""
    lower, upper = continuous_box(problem)
    shares = np.random.default_rng(seed).random((RANDOM_POINTS, len(lower))).round(4)
    rows = np.linspace(0, len(found) - 1, min(SOLUTIONS, len(found))).astype(int)
    X = np.concatenate(
        [(lower + shares * (upper - lower)).clip(lower, upper), found[rows]]
    )
    return outline(problem) | {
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


def algorithm_record(algorithm: Any, shape: Record, budget: int) -> Record:
    """Sums over all the points that it tries on a cheap problem of that `shape`."""
    lower, upper = np.array(shape["lower"]), np.array(shape["upper"])
    n_obj, *limits = shape["counts"]
    centres = np.random.default_rng(0).random((n_obj, len(lower)))
    sums = np.zeros(n_obj)

    def bowls(X: Array) -> Array:
        shares = (X - lower) / np.where(upper > lower, upper - lower, 1)
        F = ((shares[:, None] - centres) ** 2).sum(axis=2)
        sums[:] += F.sum(axis=0)
        return F

    def wall(X: Array) -> Array:
        return X[:, 0] - (lower[0] + upper[0]) / 2

    stand_in = make_problem(
        bowls, lower, upper, constraints=wall if any(limits) else None, vectorized=True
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
