"""`optimize`: the one loop that evaluates a problem, for every algorithm."""

from collections.abc import Callable
from typing import Any

from pymoo.core.problem import Problem

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems.catalogue import as_problem
from mbwoa_edu.run.checks import check_batch
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.history import Generation, Recorder
from mbwoa_edu.run.interrupt import attach_result, progress_bar
from mbwoa_edu.run.prepare import prepare
from mbwoa_edu.run.result import Result, result_of
from mbwoa_edu.run.warm_start import begin_from


def optimize(
    problem: str | Problem,
    algorithm: Any = "MBWOA",
    *,
    evaluations: int = 10_000,
    seed: int | None = None,
    record: bool = False,
    callback: Callable[[Generation], object] | None = None,
    start: Any = None,
    progress: bool = False,
) -> Result:
    """Search for a problem's Pareto front.

    If an error or Ctrl-C ends the run, it has the result so far as its ``.result``.

    Args:
        problem: a name such as ``"ZDT1"``, one from `make_problem`, or one of pymoo's.
        algorithm: a name, such as ``"MBWOA"`` (the paper's) or ``"MBWOA-HV"`` (for real
            work); one of ours, such as ``MBWOA(pop_size=50)``; or one of pymoo's. The
            run works on a copy.
        evaluations: the budget. The run stops when the next batch would exceed it.
        seed: the same seed gives the same result; None gives a new one each time.
        record: keep every generation in ``result.history``.
        callback: called with each generation as it ends. It may end the run there,
            by raising ``StopIteration``.
        start: an earlier result, or designs, for the first population. A design is a
            row of numbers, or a dictionary if the variables have names.
            Random points fill it up; of too many, the best are kept.
        progress: show a progress bar.
    """
    problem = as_problem(problem)
    algorithm = prepare(problem, algorithm, evaluations, seed, record)  # calls setup
    evaluator = Evaluator(problem)
    recorder = Recorder(algorithm, record, callback)

    try:
        with progress_bar(evaluator, evaluations, progress):
            if start is not None:
                recorder.add(begin_from(start, algorithm, evaluator), evaluator.spent)
            while evaluator.spent < evaluations and not recorder.stopped:
                X = algorithm.ask()  # 1. Where to look next?
                check_batch(X, algorithm, evaluator.spent)
                if len(X) == 0 or evaluator.spent + len(X) > evaluations:
                    break
                F, violation = evaluator.evaluate(X)  # 2. How good is it there?
                algorithm.tell(F, violation)  # 3. Learn from that.
                recorder.add(Solutions(X, F, violation), evaluator.spent)
        return result_of(algorithm.result(), evaluator, recorder)
    except BaseException as error:  # Ctrl-C too
        attach_result(error, evaluator, recorder)
        raise
