"""Chapter 19's test of MBWOA-HV against the shortest strong rival that we know."""

import copy
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from joblib import Parallel, delayed
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.core.problem import Problem

from mbwoa_edu import get_problem, optimize, pareto
from mbwoa_edu.algorithms import Algorithm
from mbwoa_edu.algorithms.operators import crossover, mutate
from mbwoa_edu.dominated_volume import contributions
from mbwoa_edu.problems.landscapes import held_out
from mbwoa_edu.run.history import Generation
from mbwoa_edu.study import score_pooled
from mbwoa_edu.support.arrays import Array

EARLY, LATE = 2500, 10_000  # the evaluations at which each run is scored


class ShortRival(Algorithm):
    """Chapter 19's SMS-EMOA, in which half of the children come from differences."""

    def ask(self) -> Array:
        N = self.pop_size
        if len(self.population) == 0:
            self.X = self.random_positions(N)
            return self.X
        x, a, b = self.population.X[self.rng.integers(N, size=(3, N))]
        usual = mutate(self.rng, crossover(self.rng, x, a)[0], self.lower, self.upper)
        by_difference = (x + 0.5 * (a - b)).clip(self.lower, self.upper)
        self.X = np.where(self.rng.random((N, 1)) < 0.5, by_difference, usual)
        return self.X

    def tell(self, F: Array, violation: Array) -> None:
        everyone = self.population + pareto.Solutions(self.X, F, violation)
        N, F, ranks = self.pop_size, everyone.F, pareto.rank(everyone.F)
        last = np.sort(ranks)[N - 1]
        safe, at_risk = np.flatnonzero(ranks < last), np.flatnonzero(ranks == last)
        reference = F[:N].max(axis=0) + 10 * np.ptp(F[:N], axis=0)
        while len(safe) + len(at_risk) > N:
            at_risk = np.delete(at_risk, contributions(F[at_risk], reference).argmin())
        self.population = everyone[np.concatenate([safe, at_risk])]


def problem_sets() -> dict[str, dict[str, Problem]]:
    """The 40 held-out problems, the same along the axes, and two standard suites."""
    turned = held_out()
    straight = copy.deepcopy(turned)
    for problem in straight.values():
        problem.turns[:] = np.eye(problem.n_var)
    suites = {}
    for M in (2, 3):
        for k in range(1, 8):
            D = M - 1 + {1: 5, 7: 20}.get(k, 10)  # as its authors advise
            suites[f"DTLZ{k}, M = {M}"] = get_problem(f"DTLZ{k}", n_var=D, n_obj=M)
        for k in range(1, 10):
            suites[f"WFG{k}, M = {M}"] = get_problem(f"WFG{k}", n_var=24, n_obj=M)
    return {"turned": turned, "not turned": straight, "DTLZ and WFG": suites}


def volumes(seed: int) -> Mapping[tuple[str, str, str], Array]:
    """Each run's hypervolume, early and late, by its set, problem and algorithm.

    The scale is that of the pooled front of this seed's runs at the same budget.
    """
    rivals = {"short rival": ShortRival(), "SMS-EMOA": SMSEMOA(100)}
    algorithms = {"MBWOA-HV": "MBWOA-HV", **rivals, "NSGA-II": NSGA2(100)}
    cases = {
        (group, name, label): (problem, algorithm)
        for group, problems in problem_sets().items()
        for name, problem in problems.items()
        for label, algorithm in algorithms.items()
    }
    fronts = Parallel(-1)(delayed(_fronts)(*case, seed) for case in cases.values())
    rows = pd.DataFrame(
        {"problem": (*key[:2], budget), "front": held[budget]}
        for key, held in zip(cases, fronts, strict=True)
        for budget in (EARLY, LATE)
    )
    return dict(
        zip(cases, score_pooled(rows).HV.to_numpy().reshape(-1, 2), strict=True)
    )


def _fronts(problem: Problem, algorithm: Any, seed: int) -> dict[int, Array]:
    held = {}

    def keep(now: Generation) -> None:
        held[EARLY if now.evaluations <= EARLY else LATE] = now.archive.F

    optimize(problem, algorithm, evaluations=LATE, seed=seed, callback=keep)
    return held
