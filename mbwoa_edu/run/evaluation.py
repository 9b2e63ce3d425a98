"""Evaluates the points that an algorithm asks for, and counts them and the failures."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems.finished_points import reporting_points
from mbwoa_edu.problems.output import (
    POINT_NOTE,
    Output,
    OutputError,
    checked,
    note_point,
    raw_output,
    stack,
)
from mbwoa_edu.problems.terms import Terms, terms_of
from mbwoa_edu.run.constraint_values import ConstraintValues
from mbwoa_edu.support.arrays import Array

LARGEST = np.finfo(float).max


@dataclass
class Batch:
    """The points that are being evaluated, and their outputs so far."""

    X: Array
    spent_before: int
    points: list[Output] = field(default_factory=list)
    whole: Output | None = None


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
        self.first = self.latest = Solutions.empty(problem.n_var, problem.n_obj)
        self.earlier = self.first  # the result that a warm start evaluates again
        self.limits = ConstraintValues(problem.n_constr)
        self.batch = Batch(self.first.X, 0)

    @cached_property
    def terms(self) -> Terms:
        return terms_of(self.problem)

    def evaluate(self, X: Array) -> tuple[Array, Array]:
        """The objectives and the constraint violation of each row of `X`."""
        batch = self.batch = Batch(X, self.spent)

        def on_point(point: Output) -> None:
            batch.points.append(point)
            if self.on_progress:
                self.on_progress(self.spent + len(batch.points))

        with reporting_points(self.problem, on_point):
            batch.whole = self.output(X)
        return self.take_output(X, batch.whole)

    def take_finished_points(self) -> None:
        """After a stop within a batch. In a slow problem, half a batch is hours."""
        batch, count = self.batch, len(self.batch.points)
        if self.spent > batch.spent_before:
            return
        if batch.whole:
            self.take_output(batch.X, batch.whole)
        elif count:
            out = checked(self.problem, stack(batch.points), count)
            self.take_output(batch.X[:count], out)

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
        for x in X[len(self.batch.points) :]:
            try:
                with reporting_points(self.problem, lambda point: None):
                    raw_output(self.problem, x[None])
            except Exception as again:
                if type(again) is type(error):
                    note_point(error, x)
                return

    def take_output(self, X: Array, out: Output) -> tuple[Array, Array]:
        """Turn a problem's output into finite objectives and a violation."""
        F: Array = out["F"].copy()
        violation: Array = np.zeros(len(X))
        if self.problem.n_constr:
            violation, values = self._violation_and_values(out)
            self.limits.add(Solutions(X, F, violation), values)
        finite_rows, failures = F, 0
        if not (np.isfinite(F).all() and np.isfinite(violation).all()):
            failed = ~(np.isfinite(F).all(axis=1) & np.isfinite(violation))
            finite_rows, failures = F[~failed], int(failed.sum())
            F[failed], violation[failed] = self.worst, np.inf
            F[failed] = 2 * F.max(axis=0).clip(max=LARGEST / 2) + 1
        self.worst = np.maximum(self.worst, finite_rows.max(axis=0, initial=0))
        self.latest = Solutions(X.copy(), F.copy(), violation.copy())
        self.first = self.first if self.spent else self.latest
        self.spent, self.failed = self.spent + len(X), self.failed + failures
        if self.on_progress:
            self.on_progress(self.spent)
        return F, violation

    def _violation_and_values(self, out: Output) -> tuple[Array, Array]:
        none = np.empty((len(out["F"]), 0))
        G = out["G"] if self.problem.n_ieq_constr else none
        H = out["H"] if self.problem.n_eq_constr else none
        missed = np.abs(H) - self.terms.tolerance
        with np.errstate(over="ignore"):  # an infinite violation is a failure
            violation = np.maximum(G, 0).sum(axis=1) + np.maximum(missed, 0).sum(axis=1)
        return violation, np.hstack([G, H])

    def warn_of_failures(self, best: Solutions) -> None:
        """One warning for the run, if evaluations failed or `best` is infeasible."""
        sentences = []
        if self.failed:
            sentences.append(
                f"{self.failed} of {self.spent} evaluations gave NaN, infinity or "
                "None. Those points are not in the result."
            )
        if self.failed == self.spent > 0:
            sentences.append("Does the function end with a return statement?")
        if 0 < best.violation.min(initial=np.inf) < np.inf:
            sentences.append(
                f"No point kept the constraints. The least violation was "
                f"{best.violation[0]:.3g}, at x = {self._as_stated(best.X[0])}."
            )
        if sentences:
            warnings.warn(" ".join(sentences), RuntimeWarning, stacklevel=4)

    def _as_stated(self, x: Array) -> dict | list:
        x = self.terms.decoded(x, *self.problem.bounds())
        return self.terms.design(x) if self.terms.has_named_variables else x.tolist()
