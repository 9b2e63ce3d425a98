"""What a run found, whether it ended or was interrupted."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from tqdm import tqdm

from mbwoa_edu.pareto import Solutions, non_dominated
from mbwoa_edu.problems.evaluation import Evaluator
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


def result_of(found: Solutions, evaluate: Evaluator, recorder: Recorder) -> Result:
    """The feasible and non-dominated part of what was found."""
    best = non_dominated(found) if len(found) else found
    evaluate.warn_of_failures(best)
    best = best[best.violation == 0]
    best = best[best.F[:, 0].argsort(kind="stable")]
    return Result(best.X, best.F, evaluate.spent, len(best) > 0, recorder.history)


@contextmanager
def watched(evaluate: Evaluator, recorder: Recorder, progress: bool) -> Iterator[None]:
    """Show a run's progress, and hand its result to a ``KeyboardInterrupt``."""
    algorithm = recorder.algorithm
    bar = None
    if progress:
        bar = tqdm(total=algorithm.evaluations, unit=" evaluations")
        evaluate.report = lambda done: bar.update(done - bar.n)
    try:
        yield
    except KeyboardInterrupt as interrupt:
        found = algorithm.result()
        if recorder.spent < evaluate.spent:  # the algorithm has not taken these in
            found += evaluate.latest
        vars(interrupt)["result"] = result_of(found, evaluate, recorder)
        raise
    finally:
        if bar is not None:
            bar.close()
