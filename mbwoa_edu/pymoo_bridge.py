"""Our algorithms inside pymoo's ``minimize``, and pymoo's inside `optimize`."""

import copy
from functools import partial
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm as PymooAlgorithm
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.core.termination import TerminateIfAll
from pymoo.problems.static import StaticProblem
from pymoo.termination.default import DefaultTermination
from pymoo.util.archive import Archive, RandomTruncation, SurvivalTruncation
from pymoo.util.display.multi import MultiObjectiveOutput

from mbwoa_edu._checks import check_budget, check_fit, whole_number
from mbwoa_edu._types import Array
from mbwoa_edu.algorithms import Algorithm, get_algorithm
from mbwoa_edu.pareto import Solutions, non_dominated
from mbwoa_edu.problems.evaluation import Evaluator, continuous_box

__all__ = ["as_pymoo"]


def as_pymoo(algorithm: Algorithm | str, *, schedule: int = 10_000) -> PymooAlgorithm:
    """One of our algorithms, for ``pymoo.optimize.minimize``.

    Eqs. 4 and 9 need the length of the run. A termination by ``n_eval`` or ``n_gen``
    gives it, and ``n_eval`` is never exceeded. With any other (time, a tolerance,
    pymoo's default) they are laid out over `schedule` evaluations. If the run lasts
    longer they start again from t = 1, with the same spiders and archive.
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


class AsPymoo(PymooAlgorithm):
    """What `as_pymoo` returns. Callbacks find our own algorithm in ``inner``."""

    def __init__(self, inner: Algorithm, schedule: int) -> None:
        super().__init__(output=MultiObjectiveOutput())
        self.inner, self.schedule, self.pop_size = inner, schedule, inner.pop_size

    def _setup(self, problem: Problem, **kwargs: Any) -> None:
        check_fit(self.inner, problem)
        self.budget = _limit(self.termination, "n_max_evals")
        length = min(self.budget, _limit(self.termination, "n_max_gen") * self.pop_size)
        if length == np.inf or isinstance(self.termination, DefaultTermination):
            length = min(length, self.schedule)
        lower, upper = continuous_box(problem)
        self.inner.setup(lower, upper, problem.n_obj, int(length), self.random_state)
        self.checker = Evaluator(problem)
        self.evaluated: dict[bytes, Individual] = {}
        check_budget(self.budget, self.inner.next_batch_size())

    def _infill(self) -> Population:
        return Population.new(X=self.inner.ask())

    def _advance(self, infills: Population, **kwargs: Any) -> bool:
        out = {key: infills.get(key) for key in "FGH"}
        self.inner.tell(*self.checker.screen(out, len(infills)))
        self._remember(infills)
        if self.evaluator.n_eval + self.inner.next_batch_size() > self.budget:
            self.termination.terminate()  # pymoo itself would finish the generation
            return True
        return not self.inner.mid_generation

    _initialize_infill, _initialize_advance = _infill, _advance

    def _remember(self, infills: Population) -> None:
        """Set ``pop`` and ``opt`` from the very individuals that pymoo evaluated."""
        self.evaluated |= {member.X.tobytes(): member for member in infills}
        best = non_dominated(self.inner.result())
        self.pop = self._members(self.inner.population)
        self.opt = self._members(best[np.isfinite(best.violation)])
        held = self.inner.population + self.inner.result()
        self.evaluated = {member.X.tobytes(): member for member in self._members(held)}

    def _members(self, solutions: Solutions) -> Population:
        return Population([self.evaluated[x.tobytes()] for x in solutions.X])

    def _set_optimum(self) -> None:
        """`_remember` has done it."""

    def _finalize(self) -> None:
        self.checker.warn_of_failures(non_dominated(self.inner.result()))


class FromPymoo(Algorithm):
    """One of pymoo's algorithms behind our `ask` and `tell`."""

    handles_constraints = True  # those that cannot say so themselves

    def __init__(self, algorithm: PymooAlgorithm, constrained: bool) -> None:
        if algorithm.problem is not None:
            raise ValueError("This pymoo algorithm is already set up. Pass a new one.")
        super().__init__(getattr(algorithm, "pop_size", None) or 100)
        self.inner, self.constrained = copy.deepcopy(algorithm), constrained

    def setup(
        self,
        lower: Array,
        upper: Array,
        n_obj: int,
        evaluations: int,
        rng: np.random.Generator,
    ) -> None:
        super().setup(lower, upper, n_obj, evaluations, rng)
        # pymoo sees the box alone, and the whole violation as one constraint.
        self.box = _Box(len(lower), n_obj, int(self.constrained), xl=lower, xu=upper)
        self.inner.setup(self.box, termination=("n_eval", evaluations), seed=rng)
        for archive in vars(self.inner).values():
            if isinstance(archive, Archive):
                _seed_truncation(archive, rng)

    def ask(self) -> Array:
        self.infills = self.inner.ask()
        while self.infills is None and self.mid_generation:  # a sweep has just ended
            self.inner.tell()
            self.infills = self.inner.ask()
        if self.infills is None:  # it can make nothing that it has not tried
            return np.empty((0, len(self.lower)))
        return np.atleast_2d(self.infills.get("X")).astype(float)

    def tell(self, F: Array, violation: Array) -> None:
        values = {"F": F, "G": violation[:, None]} if self.constrained else {"F": F}
        batch = (
            Population.create(self.infills) if _is_one(self.infills) else self.infills
        )
        self.inner.evaluator.eval(StaticProblem(self.box, **values), batch, False)
        batch.set("violation", violation)
        generation = self.inner.n_gen
        self.inner.tell(infills=self.infills)
        self.mid_generation = self.inner.n_gen == generation
        if not self.mid_generation:
            self.population = _solutions(self.inner.pop)

    def result(self) -> Solutions:
        return _solutions(self.inner.opt)


class _Box(Problem):
    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        raise ValueError(
            "This pymoo algorithm evaluates points by itself, so optimize cannot keep "
            "it to a budget. Run it with pymoo.optimize.minimize."
        )


def _is_one(infills: Any) -> bool:
    return isinstance(infills, Individual)


def _solutions(members: Population) -> Solutions:
    return Solutions(*members.get("X", "F", "violation"))


def _seed_truncation(archive: Archive, rng: np.random.Generator) -> None:
    """Make an archive, such as CMOPSO's, drop members by the run's own generator."""
    truncation = archive.truncation
    if isinstance(truncation, SurvivalTruncation):
        truncation.survival.do = partial(truncation.survival.do, random_state=rng)
    elif isinstance(truncation, RandomTruncation):
        archive.truncation = partial(truncation, random_state=rng)
