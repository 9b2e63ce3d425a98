"""`Result`: what a run found."""

from dataclasses import dataclass, field

from mbwoa_edu.pareto import Solutions, non_dominated
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.history import Generation, Recorder
from mbwoa_edu.support.arrays import Array


@dataclass(frozen=True, eq=False)
class Result:
    """What a run found. If no point was feasible and finite, X and F have no rows."""

    X: Array  #: the non-dominated solutions, one a row, in order of the first objective
    F: Array  #: their objectives
    evaluations: int  #: evaluations really spent
    feasible: bool  #: False if no point was feasible and finite
    #: with ``record=True``, entry t is generation t, and entry 0 the first population
    history: list[Generation] = field(repr=False)


def result_of(found: Solutions, evaluator: Evaluator, recorder: Recorder) -> Result:
    """The feasible and non-dominated part of what was found."""
    best = non_dominated(found) if len(found) else found
    evaluator.warn_of_failures(best)
    best = best[best.violation == 0]
    best = best[best.F[:, 0].argsort(kind="stable")]
    return Result(best.X, best.F, evaluator.spent, len(best) > 0, recorder.history)
