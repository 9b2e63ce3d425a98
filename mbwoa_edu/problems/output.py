"""What a problem returns, checked before pymoo can reshape or convert it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.core.problem import LoopedElementwiseEvaluation, Problem

from mbwoa_edu.problems.finished_points import report_point
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats

Output = dict[str, Any]  # "F", and maybe "G" and "H"

COUNTS = {"F": "n_obj", "G": "n_ieq_constr", "H": "n_eq_constr"}
POINT_NOTE = "Raised at the point x = "


class OutputError(ValueError):
    """A problem's output has the wrong form, at any point."""


def note_point(error: Exception, x: Array | dict) -> None:
    """Write the point that caused an exception into its traceback."""
    error.add_note(f"{POINT_NOTE}{x if isinstance(x, dict) else x.tolist()}")


def raw_output(problem: Problem, X: Array, **options: Any) -> Output:
    """`problem.evaluate`, but it refuses what pymoo would misread in silence."""
    kind, X = type(problem), X.copy()
    if (kind.evaluate, kind.do) != (Problem.evaluate, Problem.do):
        return checked(problem, problem.evaluate(X, return_as_dictionary=True), len(X))
    options = options if problem.requires_kwargs else {}
    out: Output = {}
    if problem.elementwise:
        out = stack(_each_point(problem, X, options))
    else:
        problem._evaluate_vectorized(X, out, **options)
    out = checked(problem, out, len(X))
    if problem.replace_nan_values_by is not None:
        for key in (key for key in COUNTS if out.get(key) is not None):
            out[key][np.isnan(out[key])] = problem.replace_nan_values_by
    if problem.callback is not None:
        problem.callback(X, out)
    return out


def _each_point(problem: Problem, X: Array, options: Output) -> list[Output]:
    f = problem.elementwise_func(problem, (), options)

    def finished(point: Output) -> Output:
        for key in "GH":
            refuse_booleans(f'out["{key}"] of {problem.name()}', point.get(key))
        return report_point(problem, point)

    if type(problem.elementwise_runner) is LoopedElementwiseEvaluation:
        return [finished(_noting_point(f, x)) for x in X]
    return [finished(point) for point in problem.elementwise_runner(f, X)]


def _noting_point(f: Callable[[Any], Output], x: Any) -> Output:
    try:
        return f(x)
    except Exception as error:
        note_point(error, x)
        raise


def stack(points: list[Output]) -> Output:
    """One output, with a row for each of the points."""
    out: Output = {}
    for key in dict.fromkeys(key for point in points for key in point):
        rows = [point.get(key) for point in points]
        if key in COUNTS and any(row is not None for row in rows):
            if any(key not in point for point in points):
                raise OutputError(f'out["{key}"] was set at some points only.')
            name = f'out["{key}"]'
            out[key] = as_floats(name, [as_floats(name, row).ravel() for row in rows])
        elif key not in COUNTS:
            out[key] = rows
    return out


def checked(problem: Problem, out: Output, rows: int) -> Output:
    """`out`, with a table of the declared width for each of F, G and H."""
    for key, count in COUNTS.items():
        values, columns = out.get(key), getattr(problem, count)
        if values is None and not columns:
            continue
        name = f'out["{key}"] of {problem.name()}'
        if columns:
            if values is None:
                raise OutputError(f"{name} was not set.")
            if key != "F":
                refuse_booleans(name, values)
            if isinstance(values, list):  # pymoo's way to give one column after another
                values = np.column_stack(values)
            out[key] = as_table(name, as_floats(name, values), rows, columns)
        elif np.size(out[key]):
            raise OutputError(
                f"{name} holds constraints, but the problem declares none. Give their "
                f"number as {count}=... to super().__init__."
            )
        else:
            del out[key]
    return out


def as_table(name: str, values: Array, rows: int, columns: int) -> Array:
    """`values` with a row for each point. Unlike pymoo, it refuses a transpose."""
    if values.shape == (rows, columns):
        return values
    if 1 in (rows, columns) and values.shape == (rows * columns,):
        return values.reshape(rows, columns)
    hint = " It is transposed: use np.column_stack." * (values.shape == (columns, rows))
    raise OutputError(
        f"{name} must have a row for each of the {rows} points and {columns} columns, "
        f"but its shape is {values.shape}.{hint}"
    )


def refuse_booleans(name: str, values: Any) -> None:
    """As a number, True is 1, which would mean that the constraint is broken."""
    if _has_boolean(values):
        raise OutputError(
            f"{name} holds True or False. A constraint is a number that is at most 0 "
            "where it is kept: for x[0] >= 0.5, return 0.5 - x[0]."
        )


def _has_boolean(values: Any) -> bool:
    if isinstance(values, list | tuple):
        return any(map(_has_boolean, values))
    if isinstance(values, float):  # the usual case
        return False
    array = np.asarray(values)
    if array.dtype == object:
        return any(isinstance(value, bool | np.bool_) for value in array.flat)
    return array.dtype == bool
