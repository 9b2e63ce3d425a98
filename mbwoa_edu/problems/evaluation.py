"""The boundary between a problem and an algorithm, where all output is checked."""

import warnings
from typing import Any

import numpy as np
from pymoo.core.problem import Problem
from pymoo.problems.multi import ZDT5

from mbwoa_edu._checks import as_floats, box
from mbwoa_edu._types import Array
from mbwoa_edu.pareto import Solutions

EQUALITY_TOLERANCE = 1e-4  # pymoo's default: h(x) = 0 is kept while |h| is below this
BLAME = "Raised at the point x = "


class ShapeError(ValueError):
    """A problem's output does not have a row for each point."""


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


def as_table(name: str, values: Array, rows: int, columns: int) -> Array:
    """`values` with a row for each point. Unlike pymoo, it refuses a transpose."""
    if values.shape == (rows, columns):
        return values
    if 1 in (rows, columns) and values.shape == (rows * columns,):
        return values.reshape(rows, columns)
    hint = " It is transposed: use np.column_stack." * (values.shape == (columns, rows))
    raise ShapeError(
        f"{name} must have a row for each of the {rows} points and {columns} columns, "
        f"but its shape is {values.shape}.{hint}"
    )


def blame(error: Exception, x: Array) -> None:
    """Write the point that caused an exception into its traceback."""
    error.add_note(f"{BLAME}{x.tolist()}")


class Evaluator:
    """Evaluates a problem, and keeps count of the evaluations and the failures.

    A point with NaN, infinity or None among its values gets an infinite violation, and
    objectives worse than any seen so far, so that algorithms meet only finite ones.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.spent = self.failed = 0
        self.worst: Array = np.zeros(problem.n_obj)

    def __call__(self, X: Array) -> tuple[Array, Array]:
        """The objectives and the constraint violation of each row of `X`."""
        try:
            out = self.raw_output(X)
        except ShapeError:
            raise
        except Exception as error:
            self.find_culprit(X, error)
            raise
        return self.screen(out, len(X))

    def raw_output(self, X: Array) -> dict[str, Any]:
        """What the problem writes, if possible before pymoo reshapes it."""
        problem, kind = self.problem, type(self.problem)
        if (
            problem.elementwise
            or problem.callback is not None
            or problem.replace_nan_values_by is not None
            or (kind.evaluate, kind.do) != (Problem.evaluate, Problem.do)
        ):
            return problem.evaluate(X.copy(), return_as_dictionary=True)
        out: dict[str, Any] = {}
        problem._evaluate_vectorized(X.copy(), out)
        return out

    def find_culprit(self, X: Array, error: Exception) -> None:
        """Try the points of a failed batch one by one, to name the one that fails."""
        if any(note.startswith(BLAME) for note in getattr(error, "__notes__", [])):
            return
        for x in X:
            try:
                self.raw_output(x[None])
            except Exception as again:
                if type(again) is type(error):
                    blame(error, x)
                return

    def table(self, out: dict[str, Any], key: str, rows: int, columns: int) -> Array:
        name, values = f'out["{key}"] of {self.problem.name()}', out.get(key)
        if values is None:
            raise ValueError(f"{name} was not set.")
        if isinstance(values, list):  # pymoo's way to give one column after another
            values = np.column_stack(values)
        return as_table(name, as_floats(name, values), rows, columns)

    def screen(self, out: dict[str, Any], rows: int) -> tuple[Array, Array]:
        """Turn a problem's output into finite objectives and a violation."""
        F = self.table(out, "F", rows, self.problem.n_obj)
        violation = np.zeros(rows)
        if self.problem.n_ieq_constr:
            G = self.table(out, "G", rows, self.problem.n_ieq_constr)
            violation += np.maximum(G, 0).sum(axis=1)
        if self.problem.n_eq_constr:
            H = self.table(out, "H", rows, self.problem.n_eq_constr)
            violation += np.maximum(np.abs(H) - EQUALITY_TOLERANCE, 0).sum(axis=1)
        failed = ~(np.isfinite(F).all(axis=1) & np.isfinite(violation))
        if failed.any():
            F[failed], violation[failed] = self.worst, np.inf
            F[failed] = 2 * F.max(axis=0) + 1
            self.failed += int(failed.sum())
        self.worst = np.maximum(self.worst, F[~failed].max(axis=0, initial=0))
        self.spent += rows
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
            warnings.warn(" ".join(sentences), RuntimeWarning, stacklevel=3)
