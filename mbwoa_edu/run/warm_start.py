"""A first population made of designs that the caller already has."""

from typing import Any

import numpy as np

from mbwoa_edu import pareto
from mbwoa_edu.algorithms import Algorithm
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.run.adjust import replace_points, reschedule
from mbwoa_edu.run.checks import check_batch
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.run.result import Result
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats


def begin_from(start: Any, algorithm: Algorithm, evaluator: Evaluator) -> Solutions:
    """Evaluate the designs, and tell the algorithm of them as its first population."""
    X = _designs(start.X if hasattr(start, "F") else start, algorithm)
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


def _designs(start: Any, algorithm: Algorithm) -> Array:
    lower, upper = algorithm.lower, algorithm.upper
    X = np.atleast_2d(as_floats("start", start))
    if X.shape[1:] != lower.shape:
        raise ValueError(
            f"start must have a row for each design and a column for each of the "
            f"{len(lower)} variables, but its shape is {X.shape}."
        )
    for row, j in np.argwhere(~((lower <= X) & (upper >= X)))[:1]:
        raise ValueError(
            f"Row {row} of start has x[{j}] = {X[row, j]}, outside its bounds of "
            f"{lower[j]} and {upper[j]}."
        )
    return X
