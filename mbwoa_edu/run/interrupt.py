"""The progress bar of a run, and the result that an error or Ctrl-C leaves."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.history import Recorder
from mbwoa_edu.run.result import Result, result_of
from mbwoa_edu.run.warm_start import not_evaluated_again

RESULT_NOTE = (
    "The designs found so far are kept, in this error's attribute result. If you did "
    "not catch the error, a notebook has them as sys.last_value.result."
)


@contextmanager
def progress_bar(evaluator: Evaluator, budget: int, shown: bool) -> Iterator[None]:
    if not shown:
        yield
        return
    from tqdm import tqdm

    with tqdm(total=budget, unit=" evaluations") as bar:
        evaluator.on_progress = lambda done: bar.update(done - bar.n)
        try:
            yield
        finally:
            evaluator.on_progress = None


def attach_result(
    error: BaseException, evaluator: Evaluator, recorder: Recorder
) -> None:
    """Give the error the result so far, unless it has a ``result`` of another kind."""
    if not isinstance(getattr(error, "result", None), Result | None):
        return
    with suppress(ValueError):  # the finished points may be malformed too
        evaluator.take_finished_points()
    found = evaluator.latest
    with suppress(Exception):  # the fault may be in a reader's algorithm
        has_seen_all = recorder.spent == evaluator.spent
        found = recorder.algorithm.result() + (found[:0] if has_seen_all else found)
    if recorder.spent == 0:
        found += not_evaluated_again(evaluator)
    result = vars(error)["result"] = result_of(found, evaluator, recorder, warn=False)
    if result.feasible and RESULT_NOTE not in getattr(error, "__notes__", []):
        error.add_note(RESULT_NOTE)
