"""`make_problem`: a reader's own function as a problem."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from pymoo.core.problem import Problem

from mbwoa_edu.problems.bounds import box
from mbwoa_edu.problems.checked_function import CheckedFunction, Function
from mbwoa_edu.problems.finished_points import report_point
from mbwoa_edu.problems.output import Output
from mbwoa_edu.problems.statement import (
    check_names,
    read_names,
    read_objectives,
    read_variables,
)
from mbwoa_edu.problems.terms import EQUALITY_TOLERANCE, Terms, numbered
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import number_between, whole_number, worker_count
from mbwoa_edu.support.libraries import installed

ROLES = {"G": "constraints", "H": "equalities"}


def make_problem(
    f: Function,
    lower: ArrayLike | None = None,
    upper: ArrayLike | None = None,
    *,
    variables: Mapping[str, Any] | None = None,
    objectives: Mapping[str, str] | Sequence[str] | None = None,
    n_var: int | None = None,
    n_obj: int | None = None,
    constraints: Function | Sequence[str] | None = None,
    equalities: Function | Sequence[str] | None = None,
    tolerance: float = EQUALITY_TOLERANCE,
    vectorized: bool = False,
    n_jobs: int = 1,
) -> Problem:
    """Wrap a function as a pymoo problem. Give `variables`, or `lower` and `upper`.

    Args:
        f: takes one design and returns its objectives, and then any constraints and
            equalities that are given as names. It returns them in one flat list, or in
            a dictionary by name. NaN, infinity or None marks a design that could not
            be evaluated.
        lower: the lower bounds: one for each variable, or one for all. A design is
            then an array.
        upper: the upper bounds, likewise.
        variables: maps each name to ``(lower, upper)``, or to pymoo's ``Integer``,
            ``Choice``, ``Binary`` or ``Real``. A design is then a dictionary.
        objectives: maps each name to ``"min"`` or ``"max"``. A list of names minimises
            them all.
        n_var: the number of variables, if both bounds are single numbers.
        n_obj: the number of objectives. Without it or their names, a trial call finds
            it.
        constraints: values that must be at most 0. Give their names, if `f` returns
            them. Or give a function of one design; a trial call finds how many it has.
        equalities: values that must be 0, given in the same way.
        tolerance: by how much an equality may be missed.
        vectorized: the functions take many designs and return a row for each. In a
            dictionary, each entry is then a column.
        n_jobs: worker processes, for slow functions; -1 is one for each core.
    """
    n_jobs = worker_count(n_jobs)
    if n_jobs != 1 and not installed("joblib"):
        raise ImportError("n_jobs needs the library joblib, which is not installed.")
    tolerance = number_between("tolerance", tolerance, 0)
    terms, low, high = _variables(variables, lower, upper, n_var)

    def checked(role: str, function: Function) -> CheckedFunction:
        by_name = None if variables is None else terms
        return CheckedFunction(role, function, vectorized, by_name)

    functions, names, from_f = {"F": checked("f", f)}, {}, {}
    for key, given in {"G": constraints, "H": equalities}.items():
        if callable(given):
            functions[key] = checked(ROLES[key], given)
            names[key] = numbered(key.lower(), functions[key].find_width(low, high))
        else:
            listed = () if given is None else given
            names[key] = from_f[key] = read_names(ROLES[key], listed)
    functions["F"].constraint_names = sum(from_f.values(), ())
    goals, maximised = _objectives(functions["F"], objectives, n_obj, low, high)
    functions["F"].expect(goals)
    terms = replace(terms, objectives=goals, maximised=maximised, tolerance=tolerance)
    terms = replace(terms, constraints=names["G"] + names["H"])
    check_names(terms)
    return FunctionProblem(functions, terms, len(names["H"]), low, high, n_jobs)


def _variables(
    variables: Any, lower: Any, upper: Any, n_var: int | None
) -> tuple[Terms, Array, Array]:
    if variables is None:
        low, high = box(lower, upper, n_var)
        return Terms(numbered("x", len(low)), ()), low, high
    if any(given is not None for given in (lower, upper, n_var)):
        raise ValueError("variables has the bounds. Leave out lower, upper and n_var.")
    return read_variables(variables)


def _objectives(
    f: CheckedFunction, objectives: Any, n_obj: int | None, lower: Array, upper: Array
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """All their names, and those that are maximised."""
    if objectives is not None:
        names, maximised = read_objectives(objectives)
        if n_obj not in (None, len(names)):
            raise ValueError(f"n_obj is {n_obj}, but objectives has {len(names)}.")
        return names, maximised
    if n_obj is not None:
        return numbered("f", whole_number("n_obj", n_obj, 1)), ()
    width = f.find_width(lower, upper)
    if width <= len(f.constraint_names):
        raise ValueError(
            f"f returns {width} values. It must return the objectives, and then "
            f"{', '.join(f.constraint_names)}."
        )
    return numbered("f", width - len(f.constraint_names)), ()


class FunctionProblem(Problem):
    """What `make_problem` returns. Its F is minimised, as pymoo's always is."""

    def __init__(
        self,
        functions: dict[str, CheckedFunction],
        terms: Terms,
        n_equalities: int,
        lower: Array,
        upper: Array,
        n_jobs: int,
    ) -> None:
        self.functions, self.terms, self.n_jobs = functions, terms, n_jobs
        n_obj, n_limits = len(terms.objectives), len(terms.constraints)
        counts = n_obj, n_limits - n_equalities, n_equalities
        super().__init__(len(lower), *counts, xl=lower, xu=upper, vtype=float)

    def name(self) -> str:
        return getattr(self.functions["F"].function, "__name__", "function")

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        X = self.terms.decoded(X, self.xl, self.xu)
        vectorized, outputs = self.functions["F"].vectorized, []

        def take(output: Output) -> None:
            outputs.append(output)
            if not vectorized:
                report_point(self, output)
            elif self.n_jobs != 1:
                for row in range(len(output["F"])):
                    report_point(self, {key: output[key][row] for key in output})

        items = self._share_out(X) if vectorized else list(X)
        if self.n_jobs != 1:
            self._use_workers(items, take)
        for item in items[len(outputs) :]:
            take(self._output(item))
        join = np.concatenate if vectorized else np.array
        out |= {key: join([each[key] for each in outputs]) for key in outputs[0]}

    def _share_out(self, X: Array) -> list[Array]:
        """Rows for each worker. A square output would hide that it is transposed."""
        if self.n_jobs == 1:
            return [X]
        from joblib import effective_n_jobs

        widths = {function.width for function in self.functions.values()} - {1}
        shares = np.array_split(X, max(min(effective_n_jobs(self.n_jobs), len(X)), 1))
        parts = [np.split(S, len(S)) if len(S) in widths else [S] for S in shares]
        return [part for some in parts for part in some]

    def _use_workers(self, items: list[Array], take: Callable[[Output], None]) -> None:
        from mbwoa_edu.problems.workers import SharedGeneratorError, in_workers

        try:
            in_workers(self._output, items, self.n_jobs, take)
        except SharedGeneratorError:
            self.n_jobs = 1
            warnings.warn(
                f"{self.name()} draws from a random generator outside it, and each "
                "worker would repeat the same draws. So one process is used. To use "
                "workers, make the generator inside the function.",
                RuntimeWarning,
                stacklevel=2,
            )

    def _output(self, item: Array) -> Output:
        out = {key: function(item) for key, function in self.functions.items()}
        values, end = out["F"], self.n_obj
        out["F"] = values[..., :end]
        if self.terms.maximised:
            out["F"] = out["F"] * self.terms.signs
        for key, count in {"G": self.n_ieq_constr, "H": self.n_eq_constr}.items():
            if count and key not in out:
                out[key], end = values[..., end : end + count], end + count
        return out
