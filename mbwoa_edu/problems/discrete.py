"""pymoo's integer, binary and mixed problems, as problems in a continuous box."""

from dataclasses import replace
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.problems.bounds import box
from mbwoa_edu.problems.finished_points import reporter_of, reporting_points
from mbwoa_edu.problems.output import raw_output
from mbwoa_edu.problems.pymoo_fronts import pymoo_front
from mbwoa_edu.problems.statement import read_variables
from mbwoa_edu.problems.terms import terms_of
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.libraries import is_instance

ORDERINGS = (  # they declare whole numbers, but take only permutations
    "pymoo.problems.single.traveling_salesman.TravelingSalesman",
    "pymoo.problems.single.flowshop_scheduling.FlowshopScheduling",
)


def in_a_box(problem: Problem) -> Problem:
    """The problem itself, if its variables are a row of real numbers."""
    if any(is_instance(problem, kind) for kind in ORDERINGS):
        raise ValueError(
            f"{problem.name()} asks for an order, and not for a value of each "
            "variable. Use pymoo's own operators for permutations."
        )
    if getattr(problem, "vars", None) is not None:
        return Decoded(problem, dict)
    if is_instance(problem, "pymoo.problems.multi.zdt.ZDT5"):  # declared real
        return Decoded(problem, int)
    if np.issubdtype(problem.vtype or float, np.floating):
        return problem
    if np.dtype(problem.vtype).kind not in "biu":
        raise ValueError(
            f"The variables of {problem.name()} are of the type {problem.vtype}. They "
            "must be real, integer or binary, or be listed in vars."
        )
    return Decoded(problem, problem.vtype)


class Decoded(Problem):
    """Evaluates a position by decoding it into the `form` that the original takes."""

    def __init__(self, original: Problem, form: type) -> None:
        from pymoo.core.variable import Integer

        self.original, self.form, plain = original, form, terms_of(original)
        variables = getattr(original, "vars", None)
        if variables is None:
            xl, xu = (0, 1) if np.dtype(form) == bool else original.bounds()
            ends = zip(plain.variables, *box(xl, xu, original.n_var), strict=True)
            variables = {name: Integer(bounds=(a, b)) for name, a, b in ends}
        stated, lower, upper = read_variables(variables)
        self.terms = replace(
            stated, objectives=plain.objectives, constraints=plain.constraints
        )
        counts = original.n_obj, original.n_ieq_constr, original.n_eq_constr
        super().__init__(len(lower), *counts, xl=lower, xu=upper, vtype=float)

    def name(self) -> str:
        return self.original.name()

    def to_original(self, X: Array) -> np.ndarray:
        """Rows of whole numbers, or for a mixed problem a dictionary for each row."""
        X = self.terms.decoded(X, self.xl, self.xu)
        if self.form is dict:
            return np.array([self.terms.design(x) for x in X])
        return X.astype(self.form)

    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        with reporting_points(self.original, reporter_of(self)):
            out |= raw_output(self.original, self.to_original(X))

    def _calc_pareto_front(self) -> Array | None:
        return pymoo_front(self.original)
