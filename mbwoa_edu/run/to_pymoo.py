"""Our algorithms inside pymoo's ``minimize``."""

import copy
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm as PymooAlgorithm
from pymoo.core.evaluator import Evaluator as PymooEvaluator
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.core.termination import TerminateIfAll
from pymoo.termination.default import DefaultTermination
from pymoo.util.display.multi import MultiObjectiveOutput

from mbwoa_edu.algorithms import Algorithm, get_algorithm
from mbwoa_edu.equations import distances
from mbwoa_edu.pareto import Solutions, non_dominated
from mbwoa_edu.problems.bounds import continuous_box
from mbwoa_edu.problems.discrete import Decoded, in_a_box
from mbwoa_edu.problems.output import COUNTS
from mbwoa_edu.run.adjust import replace_points, reschedule
from mbwoa_edu.run.checks import (
    check_batch,
    check_budget,
    check_fit,
    warn_of_unlike_scales,
)
from mbwoa_edu.run.evaluation import Evaluator
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import whole_number

__all__ = ["as_pymoo"]


def as_pymoo(algorithm: Algorithm | str, *, schedule: int = 10_000) -> PymooAlgorithm:
    """One of our algorithms, for ``pymoo.optimize.minimize``.

    Eqs. 4 and 9 need the length of the run. A termination by ``n_eval`` or ``n_gen``
    gives it, and ``n_eval`` is never exceeded. With any other (time, a tolerance,
    pymoo's default) they are laid out over `schedule` evaluations. If the run lasts
    longer they start again from t = 1, with the same spiders and archive.

    ``tell`` takes the points in any order, and rounded or repaired. A finished run goes
    on if it is given a later termination.
    """
    if isinstance(algorithm, str):
        algorithm = get_algorithm(algorithm)
    if not isinstance(algorithm, Algorithm):
        raise TypeError(
            f"as_pymoo takes an instance such as MBWOA(), not {algorithm!r}."
        )
    return AsPymoo(copy.deepcopy(algorithm), whole_number("schedule", schedule, 1))


def _limit(termination: Any, name: str) -> float:
    """The count, ``n_max_evals`` or ``n_max_gen``, at which a run is sure to stop."""
    parts = getattr(termination, "criteria", getattr(termination, "terminations", ()))
    if parts:
        combine = max if isinstance(termination, TerminateIfAll) else min
        return combine(_limit(part, name) for part in parts)
    return getattr(termination, name, None) or np.inf


def _positions(members: Population) -> Array:
    """Where they are in the box. In a discrete problem, X is the decoded design."""
    return np.array([m.data.get("position", m.X) for m in members], dtype=float)


def _by_position(members: Population) -> dict[bytes, Individual]:
    return {x.tobytes(): m for x, m in zip(_positions(members), members, strict=True)}


class _CheckedEvaluator(PymooEvaluator):
    """pymoo's bookkeeping, with the checks that `optimize` makes."""

    def _eval(
        self, problem: Problem, pop: Population, keys: list[str], **options: Any
    ) -> None:
        out = Evaluator(problem).output(pop.get("X"), **options)
        out = {key: np.empty((len(pop), 0)) for key in "GH"} | out
        for key, values in out.items():
            if values is not None:
                pop.set(key, values)
        pop.apply(lambda member: member.evaluated.update(out))


class AsPymoo(PymooAlgorithm):
    """What `as_pymoo` returns. Callbacks find our own algorithm in ``inner``."""

    def __init__(self, inner: Algorithm, schedule: int) -> None:
        super().__init__(output=MultiObjectiveOutput(), evaluator=_CheckedEvaluator())
        self.asked: Array = np.empty(0)
        self.inner, self.schedule, self.pop_size = inner, schedule, inner.pop_size

    def _setup(self, problem: Problem, **kwargs: Any) -> None:
        problem = self.searched = in_a_box(problem)
        check_fit(self.inner, problem)
        self.length = self._length()
        lower, upper = continuous_box(problem)
        self.inner.setup(lower, upper, problem.n_obj, self.length, self.random_state)
        self.our_evaluator = Evaluator(problem)
        self.evaluated: dict[bytes, Individual] = {}
        check_budget(
            _limit(self.termination, "n_max_evals"), self.inner.next_batch_size()
        )

    def _length(self) -> int:
        """The evaluations over which the schedule is laid out."""
        budget = _limit(self.termination, "n_max_evals")
        length = min(budget, _limit(self.termination, "n_max_gen") * self.pop_size)
        if length == np.inf or isinstance(self.termination, DefaultTermination):
            length = min(length, self.schedule)
        return int(length)

    def _is_spent(self) -> bool:
        """pymoo itself would overrun the budget, to finish a generation."""
        spent = max(self.evaluator.n_eval, self.our_evaluator.spent)
        budget = _limit(self.termination, "n_max_evals")
        return spent + self.inner.next_batch_size() > budget

    def has_next(self) -> bool:
        return super().has_next() and not self._is_spent()

    def _infill(self) -> Population:
        if self._length() != self.length:  # it has been given another termination
            self.length = self._length()
            reschedule(self.inner, self.length, self.our_evaluator.spent)
        self.asked = self.inner.ask()
        check_batch(self.asked, self.inner, self.our_evaluator.spent)
        infills = Population.new(X=self.asked.copy())
        if isinstance(self.searched, Decoded):
            infills.set("position", self.asked.copy())
            infills.set("X", self.searched.to_original(self.asked))
        if self.problem.n_eq_constr:
            for member in infills:
                member.config["cv_eq"]["eps"] = self.our_evaluator.terms.tolerance
        return infills

    def _advance(self, infills: Population, **kwargs: Any) -> bool:
        infills = self._in_order(infills)
        X = _positions(infills)
        replace_points(self.inner, self.asked, X)
        self.asked = X[:0]
        out = {key: infills.get(key).astype(float) for key in "FGH"}
        self.inner.tell(*self.our_evaluator.take_output(X, out))
        self._set_pop_and_opt(infills)
        if self._is_spent():
            self.termination.terminate()
            return True
        return not self.inner.mid_generation

    def _in_order(self, told: Population | None) -> Population:
        """Each point that was told, in the place of the nearest that was asked for."""
        asked = self.asked
        if told is None or len(told) != len(asked):
            raise ValueError(
                f"tell needs the {len(asked)} points of the last ask, in any order, "
                f"and got {0 if told is None else len(told)}. To begin from points "
                "of your own, use optimize(..., start=points)."
            )
        for key, count in COUNTS.items():
            if told.get(key).size != len(told) * getattr(self.problem, count):
                raise ValueError(
                    f"Each point needs {getattr(self.problem, count)} values of {key}. "
                    "Evaluate the points before you tell them."
                )
        X = _positions(told)
        if np.array_equal(X, asked):
            return told
        if not ((self.inner.lower <= X) & (self.inner.upper >= X)).all():
            raise ValueError("tell got a point that is NaN or outside the bounds.")
        from scipy.optimize import linear_sum_assignment  # slow to import

        return told[linear_sum_assignment(distances(asked, X))[1]]

    _initialize_infill, _initialize_advance = _infill, _advance

    def _set_pop_and_opt(self, infills: Population) -> None:
        """Set ``pop`` and ``opt`` from the very individuals that pymoo evaluated."""
        self.evaluated |= _by_position(infills)
        best = non_dominated(self.inner.result())
        self.pop = self._members(self.inner.population)
        self.opt = self._members(best[np.isfinite(best.violation)])
        held = self.inner.population + self.inner.result()
        self.evaluated = _by_position(self._members(held))

    def _members(self, solutions: Solutions) -> Population:
        return Population(
            [self.evaluated[x.tobytes()] for x in solutions.X.astype(float)]
        )

    def _set_optimum(self) -> None:
        """`_set_pop_and_opt` has done it."""

    def _finalize(self) -> None:
        self.our_evaluator.warn_of_failures(non_dominated(self.inner.result()))
        warn_of_unlike_scales(self.inner, self.problem, self.our_evaluator.first)
