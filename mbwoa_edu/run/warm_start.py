"""A first population made of designs that the caller already has."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from mbwoa_edu import pareto
from mbwoa_edu.algorithms import Algorithm
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems.terms import Terms
from mbwoa_edu.run.adjust import replace_points, reschedule
from mbwoa_edu.run.checks import check_batch
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.result import Result
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats
from mbwoa_edu.support.libraries import is_instance


def begin_from(start: Any, algorithm: Algorithm, evaluator: Evaluator) -> Solutions:
    """Evaluate the designs, and tell the algorithm of them as its first population."""
    terms = evaluator.terms
    X = _checked(_positions(start, terms), algorithm, terms)
    if isinstance(start, Result) and _outcomes(start.terms) == _outcomes(terms):
        earlier = Solutions(X, start.F, np.zeros(len(X)))
        evaluator.limits.add(earlier, start.constraints)
        evaluator.earlier = earlier
    asked = algorithm.ask()
    check_batch(asked, algorithm, 0)
    size, budget = len(asked), algorithm.evaluations
    if isinstance(start, Result) and len(X) > size:  # choosing costs no evaluations
        X = X[pareto.survivors(start.F, pareto.rank(start.F), size)]
    X = X[pareto.first_copies(X)]
    X = np.concatenate([X, asked[len(X) :]])
    if len(X) > budget:
        raise ValueError(
            f"start has {len(X)} designs, and each costs one of the {budget} "
            "evaluations. Raise the budget, or give fewer."
        )
    first = Solutions(X, *evaluator.evaluate(X))
    ranks = pareto.rank(first.F, first.violation)
    first = first[pareto.survivors(first.F, ranks, size)]
    replace_points(algorithm, asked, first.X)
    reschedule(algorithm, budget - len(X) + size, 0)
    algorithm.tell(first.F, first.violation)
    return first


def not_evaluated_again(evaluator: Evaluator) -> Solutions:
    """The rest of the earlier result, unless the problem now gives other values."""
    earlier, now = evaluator.earlier, evaluator.latest
    waiting = np.ones(len(earlier), bool)
    for x, f, violation in zip(now.X, now.F, now.violation, strict=True):
        same = (x == earlier.X).all(axis=1)
        if same.any() and (violation or not np.allclose(earlier.F[same], f, atol=0)):
            return earlier[:0]
        waiting &= ~same
    return earlier[waiting]


def _outcomes(terms: Terms) -> tuple:
    return terms.objectives, terms.maximised, terms.constraints


def _positions(start: Any, terms: Terms) -> Any:
    """Names count where both sides have them, since options may be in another order."""
    designs: Any
    if isinstance(start, Result):
        if not (start.terms.has_named_variables and terms.has_named_variables):
            return start.X
        designs = [start.terms.design(x) for x in start.X]
    elif is_instance(start, "pandas.DataFrame") and terms.has_named_variables:
        designs = start.to_dict("records")
    else:
        start = start.X if hasattr(start, "F") else start
        designs = [start] if isinstance(start, Mapping) else start
        if not np.iterable(designs) or not any(isinstance(d, Mapping) for d in designs):
            return start
    rows = [terms.position(design) for design in designs]
    return rows or np.empty((0, len(terms.variables)))


def _checked(start: Any, algorithm: Algorithm, terms: Terms) -> Array:
    lower, upper = algorithm.lower, algorithm.upper
    X = np.atleast_2d(as_floats("start", start))
    if X.shape[1:] != lower.shape:
        raise ValueError(
            f"start must have a row for each design and a column for each of the "
            f"{len(lower)} variables, but its shape is {X.shape}."
        )
    for row, j in np.argwhere(~((lower <= X) & (upper >= X)))[:1]:
        name = terms.variables[j] if terms.has_named_variables else f"x[{j}]"
        least, most = terms.decoded(np.array([lower, upper]), lower, upper)[:, j]
        raise ValueError(
            f"Row {row} of start has {name} = {X[row, j]}, outside its bounds of "
            f"{least} and {most}."
        )
    return X
