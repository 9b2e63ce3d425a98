"""The boundary between a problem and an algorithm, where all output is checked."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.problem import Problem
from pymoo.problems.multi import ZDT5

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems.output import Output, OutputError, listening, raw_output, stack
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import box

EQUALITY_TOLERANCE = 1e-4  # pymoo's default: h(x) = 0 is kept while |h| is below this
BLAME = "Raised at the point x = "


def continuous_box(problem: Problem) -> tuple[Array, Array]:
    """The problem's bounds, if all its variables are real numbers."""
    named = getattr(problem, "vars", None) is not None
    binary = isinstance(problem, ZDT5)  # pymoo declares it real
    if named or binary or not np.issubdtype(problem.vtype or float, np.floating):
        raise ValueError(
            f"{problem.name()} has integer, binary, categorical or named variables, "
            "and these algorithms move through a continuous box. Use pymoo's "
            "MixedVariableGA, or make the variables real and round them in the problem."
        )
    return box(problem.xl, problem.xu, problem.n_var)


def blame(error: Exception, x: Array) -> None:
    """Write the point that caused an exception into its traceback."""
    error.add_note(f"{BLAME}{x.tolist()}")


def _finite(values: Array) -> bool:
    return np.count_nonzero(np.isfinite(values)) == values.size  # quicker than `all`


class Evaluator:
    """Evaluates a problem, and keeps count of the evaluations and the failures.

    A point with NaN, infinity or None among its values gets an infinite violation, and
    objectives worse than any seen so far, so that algorithms meet only finite ones.
    """

    #: Told how many evaluations are done; a progress bar replaces it.
    report: Callable[[int], object] = int

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.spent = self.failed = 0
        self.worst: Array = np.zeros(problem.n_obj)
        self.latest = Solutions.empty(problem.n_var, problem.n_obj)

    def __call__(self, X: Array) -> tuple[Array, Array]:
        """The objectives and the constraint violation of each row of `X`."""
        done: list[Output] = []

        def note(point: Output) -> None:
            done.append(point)
            self.report(self.spent + len(done))

        try:
            with listening(self.problem, note):
                out = self.output(X)
        except KeyboardInterrupt:  # in a slow problem, half a batch is hours of work
            if done:
                self.screen(X[: len(done)], stack(done))
            raise
        return self.screen(X, out)

    def output(self, X: Array, **options: Any) -> Output:
        """What the problem returns. An exception names the point that caused it."""
        try:
            return raw_output(self.problem, X, **options)
        except OutputError:
            raise
        except Exception as error:
            self.find_culprit(X, error)
            raise

    def find_culprit(self, X: Array, error: Exception) -> None:
        """Try the points of a failed batch one by one, to name the one that fails."""
        if any(note.startswith(BLAME) for note in getattr(error, "__notes__", [])):
            return
        for x in X:
            try:
                raw_output(self.problem, x[None])
            except Exception as again:
                if type(again) is type(error):
                    blame(error, x)
                return

    def screen(self, X: Array, out: Output) -> tuple[Array, Array]:
        """Turn a problem's output into finite objectives and a violation."""
        F, violation = out["F"], np.zeros(len(X))
        if self.problem.n_ieq_constr:
            violation += np.maximum(out["G"], 0).sum(axis=1)
        if self.problem.n_eq_constr:
            missed = np.abs(out["H"]) - EQUALITY_TOLERANCE
            violation += np.maximum(missed, 0).sum(axis=1)
        sound = F
        if not (_finite(F) and _finite(violation)):
            failed = ~(np.isfinite(F).all(axis=1) & np.isfinite(violation))
            sound = F[~failed]
            F[failed], violation[failed] = self.worst, np.inf
            F[failed] = 2 * F.max(axis=0) + 1
            self.failed += int(failed.sum())
        self.worst = np.maximum(self.worst, sound.max(axis=0, initial=0))
        self.latest, self.spent = Solutions(X, F, violation), self.spent + len(X)
        self.report(self.spent)
        return F, violation

    def warn_of_failures(self, best: Solutions) -> None:
        """One warning for the run, if evaluations failed or `best` is infeasible."""
        sentences = []
        if self.failed:
            sentences.append(
                f"{self.failed} of {self.spent} evaluations gave NaN, infinity or "
                "None. Those points are not in the result."
            )
        if 0 < best.violation.min(initial=np.inf) < np.inf:
            sentences.append(
                f"No point kept the constraints. The least violation was "
                f"{best.violation[0]:.3g}, at x = {best.X[0].tolist()}."
            )
        if sentences:
            warnings.warn(" ".join(sentences), RuntimeWarning, stacklevel=4)
