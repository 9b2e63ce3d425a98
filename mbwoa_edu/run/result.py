"""`Result`: what a run found, as numbers and in the problem's own terms."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from mbwoa_edu.pareto import Solutions, non_dominated
from mbwoa_edu.problems.terms import Terms, numbered
from mbwoa_edu.run.checks import warn_of_unlike_scales
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.history import Generation, Recorder
from mbwoa_edu.support.arrays import Array

NO_TERMS = Terms((), ())


@dataclass(frozen=True, eq=False)
class Result:
    """What a run found. If no point was feasible and finite, X and F have no rows."""

    #: the non-dominated solutions, one a row, in order of the first column of F. A
    #: choice is the number of its option, from 0.
    X: Array
    F: Array  #: their objectives, all minimised, so a maximised one is negated
    evaluations: int  #: evaluations really spent
    feasible: bool  #: False if no point was feasible and finite
    #: with ``record=True``, entry t is generation t, and entry 0 the first population
    history: list[Generation] = field(repr=False)
    #: the values of the constraints, and then of the equalities
    constraints: Array = field(default_factory=lambda: np.empty(0), repr=False)
    terms: Terms = field(default=NO_TERMS, repr=False)

    def __post_init__(self) -> None:
        if self.terms is NO_TERMS:  # it was made by hand
            n_var, n_obj = (np.atleast_2d(each).shape[1] for each in (self.X, self.F))
            vars(self)["terms"] = Terms(numbered("x", n_var), numbered("f", n_obj))
            vars(self)["constraints"] = np.empty((len(self.X), 0))

    def design(self, row: int) -> dict[str, Any]:
        """One row of `table`, as a dictionary. It needs no pandas."""
        terms = self.terms
        values = np.r_[self.F[row] * terms.signs + 0.0, self.constraints[row]].tolist()
        outcomes = zip(terms.objectives + terms.constraints, values, strict=True)
        return terms.design(self.X[row]) | dict(outcomes)

    def table(self) -> Any:
        """A pandas table of the variables, objectives and constraints, as stated."""
        import pandas as pd

        designs = [self.design(row) for row in range(len(self.X))]
        return pd.DataFrame(designs, columns=list(self.terms.names))

    def save(self, path: str | Path) -> None:
        """Write the table as a CSV file. The history is not saved."""
        from mbwoa_edu.run.result_file import write_result

        designs = [self.design(row) for row in range(len(self.X))]
        write_result(Path(path).expanduser(), designs, self.terms, self.evaluations)

    @classmethod
    def load(cls, path: str | Path) -> "Result":
        """Read what `save` wrote, also after a spreadsheet has saved it again."""
        from mbwoa_edu.run.result_file import read_result

        rows, terms, evaluations = read_result(Path(path).expanduser())
        ends = np.cumsum([len(terms.variables), len(terms.objectives)])
        X, stated, constraints = np.split(rows, ends, axis=1)
        F = stated * terms.signs
        order = F[:, 0].argsort(kind="stable")
        rest = evaluations, len(X) > 0
        return cls(X[order], F[order], *rest, [], constraints[order], terms)


def result_of(
    found: Solutions, evaluator: Evaluator, recorder: Recorder, warn: bool = True
) -> Result:
    """The feasible and non-dominated part of what was found."""
    problem, terms = evaluator.problem, evaluator.terms
    best = non_dominated(found) if len(found) else found
    if warn:
        evaluator.warn_of_failures(best)
        warn_of_unlike_scales(recorder.algorithm, problem, evaluator.first)
    best = best[best.violation == 0]
    best = best[best.F[:, 0].argsort(kind="stable")]
    X, values = terms.decoded(best.X, *problem.bounds()), evaluator.limits.of(best)
    feasible = len(best) > 0
    return Result(X, best.F, evaluator.spent, feasible, recorder.history, values, terms)
