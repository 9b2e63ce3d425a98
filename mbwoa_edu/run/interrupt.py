"""The progress bar of a run, and the result that it leaves after Ctrl-C."""

from collections.abc import Iterator
from contextlib import contextmanager

from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.history import Recorder
from mbwoa_edu.run.result import result_of


@contextmanager
def progress_and_interrupt(
    evaluator: Evaluator, recorder: Recorder, progress: bool
) -> Iterator[None]:
    """Show a run's progress, and hand its result to a ``KeyboardInterrupt``."""
    algorithm = recorder.algorithm
    bar = None
    if progress:
        from tqdm import tqdm

        bar = tqdm(total=algorithm.evaluations, unit=" evaluations")
        evaluator.on_progress = lambda done: bar.update(done - bar.n)
    try:
        yield
    except KeyboardInterrupt as interrupt:
        found = algorithm.result()
        if recorder.spent < evaluator.spent:  # the algorithm has not been told of these
            found += evaluator.latest
        vars(interrupt)["result"] = result_of(found, evaluator, recorder)
        raise
    finally:
        if bar is not None:
            bar.close()
