"""`optimize`: the one loop that evaluates a problem, for every algorithm."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from pymoo.core.problem import Problem

from mbwoa_edu._prepare import check_batch, prepare
from mbwoa_edu._types import Array
from mbwoa_edu.history import Generation, Recorder
from mbwoa_edu.pareto import Solutions, non_dominated
from mbwoa_edu.problems.catalogue import as_problem
from mbwoa_edu.problems.evaluation import Evaluator

__all__ = ["Result", "optimize"]


@dataclass(frozen=True, eq=False)
class Result:
    """What a run found. If no point was feasible and finite, X and F have no rows."""

    X: Array  #: the non-dominated solutions, one a row, in order of the first objective
    F: Array  #: their objectives
    evaluations: int  #: evaluations really spent
    feasible: bool  #: False if no point was feasible and finite
    #: with ``record=True``, entry t is generation t, and entry 0 the first population
    history: list[Generation] = field(repr=False)


def optimize(
    problem: str | Problem,
    algorithm: Any = "MBWOA",
    *,
    evaluations: int = 10_000,
    seed: int | None = None,
    record: bool = False,
    callback: Callable[[Generation], object] | None = None,
) -> Result:
    """Minimise a problem's objectives.

    Args:
        problem: a name such as ``"ZDT1"``, or any continuous pymoo problem.
        algorithm: a name, one of ours such as ``MBWOA(pop_size=50)``, or one of
            pymoo's. The run works on a copy.
        evaluations: the budget. The run stops when the next batch would exceed it.
        seed: the same seed gives the same result; None gives a new one each time.
        record: keep every generation in ``result.history``.
        callback: called with each generation as it ends.
    """
    problem = as_problem(problem)
    algorithm = prepare(problem, algorithm, evaluations, seed, record)
    evaluate = Evaluator(problem)
    recorder = Recorder(algorithm, record, callback)

    while evaluate.spent < evaluations:
        X = check_batch(algorithm.ask(), algorithm, evaluate.spent)
        if len(X) == 0 or evaluate.spent + len(X) > evaluations:
            break
        F, violation = evaluate(X)
        algorithm.tell(F, violation)
        recorder.note(Solutions(X, F, violation), evaluate.spent)

    best = non_dominated(algorithm.result())
    evaluate.warn_of_failures(best)
    best = best[best.violation == 0]
    best = best[best.F[:, 0].argsort(kind="stable")]
    return Result(best.X, best.F, evaluate.spent, len(best) > 0, recorder.history)
