"""pymoo's algorithms inside `optimize`."""

import copy
import warnings
from functools import partial
from typing import Any

import numpy as np
from pymoo.core.algorithm import Algorithm as PymooAlgorithm
from pymoo.core.individual import Individual
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.problems.static import StaticProblem
from pymoo.util.archive import Archive, RandomTruncation, SurvivalTruncation

from mbwoa_edu.algorithms import Algorithm
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.run.checks import class_name
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.libraries import is_instance

MIXED_MATING = "pymoo.core.mixed.MixedVariableMating"
MOST_EMPTY_ASKS = 3  # steps in a row in which an algorithm may ask for nothing


class FromPymoo(Algorithm):
    """One of pymoo's algorithms behind our `ask` and `tell`."""

    handles_constraints = True  # those that cannot say so themselves

    def __init__(self, algorithm: PymooAlgorithm, constrained: bool) -> None:
        if algorithm.problem is not None:
            raise ValueError("This pymoo algorithm is already set up. Pass a new one.")
        if is_instance(getattr(algorithm, "mating", None), MIXED_MATING):
            raise ValueError(
                "optimize gives an algorithm a continuous box, and this one is made "
                "for mixed variables. Run it with pymoo.optimize.minimize."
            )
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
        self.box.user = class_name(self)
        self.inner.setup(self.box, termination=("n_eval", evaluations), seed=rng)
        for archive in vars(self.inner).values():
            if isinstance(archive, Archive):
                _seed_truncation(archive, rng)

    def ask(self) -> Array:
        self.infills = self.inner.ask()
        for _ in range(MOST_EMPTY_ASKS):
            if self.infills is not None or self.inner.termination.force_termination:
                break
            self.inner.tell()  # it ends a sweep here, or tries to evaluate by itself
            self.infills = self.inner.ask()
        if self.infills is None or (
            not _is_single(self.infills) and not len(self.infills)
        ):
            warnings.warn(
                f"{class_name(self)} stopped after {self.inner.evaluator.n_eval} of "
                f"{self.evaluations} evaluations: it has no new point to try.",
                RuntimeWarning,
                stacklevel=3,
            )
            return np.empty((0, len(self.lower)))
        self.X = np.atleast_2d(self.infills.get("X")).astype(float)
        return self.X

    def tell(self, F: Array, violation: Array) -> None:
        values = {"F": F, "G": violation[:, None]} if self.constrained else {"F": F}
        batch = (
            Population.create(self.infills)
            if _is_single(self.infills)
            else self.infills
        )
        batch.set("X", self.X.copy())  # `start` may have replaced them
        self.inner.evaluator.eval(StaticProblem(self.box, **values), batch, False)
        batch.set("violation", violation)
        generation = self.inner.n_gen
        self.inner.tell(infills=self.infills)
        self.mid_generation = self.inner.n_gen == generation
        if not self.mid_generation:
            self.population = _solutions(self.inner.pop)

    def result(self) -> Solutions:
        return self.population if self.inner.opt is None else _solutions(self.inner.opt)


class _Box(Problem):
    def _evaluate(self, X: Array, out: dict, *args: Any, **kwargs: Any) -> None:
        raise ValueError(
            f"{self.user} evaluates points by itself, so optimize cannot keep "
            "it to a budget. Run it with pymoo.optimize.minimize."
        )


def _is_single(infills: Any) -> bool:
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
