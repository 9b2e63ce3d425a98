"""Evaluates the points that an algorithm asks for, and counts them and the failures."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems.finished_points import reporting_points
from mbwoa_edu.problems.output import (
    POINT_NOTE,
    Output,
    OutputError,
    note_point,
    raw_output,
    stack,
)
from mbwoa_edu.support.arrays import Array

EQUALITY_TOLERANCE = 1e-4  # pymoo's default: h(x) = 0 is kept while |h| is below this


class Evaluator:
    """Evaluates a problem, and keeps count of the evaluations and the failures.

    A point with NaN, infinity or None among its values gets an infinite violation, and
    objectives worse than any seen so far, so that algorithms meet only finite ones.
    """

    #: Called with the number of evaluations done, for a progress bar.
    on_progress: Callable[[int], object] | None = None

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.spent = self.failed = 0
        self.worst: Array = np.zeros(problem.n_obj)
        self.latest = Solutions.empty(problem.n_var, problem.n_obj)

    def evaluate(self, X: Array) -> tuple[Array, Array]:
        """The objectives and the constraint violation of each row of `X`."""
        done: list[Output] = []

        def on_point(point: Output) -> None:
            done.append(point)
            if self.on_progress:
                self.on_progress(self.spent + len(done))

        try:
            with reporting_points(self.problem, on_point):
                out = self.output(X)
        except KeyboardInterrupt:  # in a slow problem, half a batch is hours of work
            if done:
                self.take_output(X[: len(done)], stack(done))
            raise
        return self.take_output(X, out)

    def output(self, X: Array, **options: Any) -> Output:
        """What the problem returns. An exception names the point that caused it."""
        try:
            return raw_output(self.problem, X, **options)
        except OutputError:
            raise
        except Exception as error:
            self.name_failing_point(X, error)
            raise

    def name_failing_point(self, X: Array, error: Exception) -> None:
        """Try the points of a failed batch one by one, to name the one that fails."""
        if any(note.startswith(POINT_NOTE) for note in getattr(error, "__notes__", [])):
            return
        for x in X:
            try:
                raw_output(self.problem, x[None])
            except Exception as again:
                if type(again) is type(error):
                    note_point(error, x)
                return

    def take_output(self, X: Array, out: Output) -> tuple[Array, Array]:
        """Turn a problem's output into finite objectives and a violation."""
        F, violation = out["F"], np.zeros(len(X))
        if self.problem.n_ieq_constr:
            violation += np.maximum(out["G"], 0).sum(axis=1)
        if self.problem.n_eq_constr:
            missed = np.abs(out["H"]) - EQUALITY_TOLERANCE
            violation += np.maximum(missed, 0).sum(axis=1)
        finite_rows = F
        if not (np.isfinite(F).all() and np.isfinite(violation).all()):
            failed = ~(np.isfinite(F).all(axis=1) & np.isfinite(violation))
            finite_rows = F[~failed]
            F[failed], violation[failed] = self.worst, np.inf
            F[failed] = 2 * F.max(axis=0) + 1
            self.failed += int(failed.sum())
        self.worst = np.maximum(self.worst, finite_rows.max(axis=0, initial=0))
        self.latest, self.spent = Solutions(X, F, violation), self.spent + len(X)
        if self.on_progress:
            self.on_progress(self.spent)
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
