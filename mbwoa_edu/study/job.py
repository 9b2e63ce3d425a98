"""One run of a study, as a worker process does it."""

import time
import traceback
import warnings
from dataclasses import dataclass
from hashlib import blake2b
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.indicators import igd
from mbwoa_edu.problems.catalogue import known_front
from mbwoa_edu.run import optimize
from mbwoa_edu.run.history import Generation
from mbwoa_edu.run.interrupt import RESULT_NOTE
from mbwoa_edu.study.samples import own_copy, sample_problem
from mbwoa_edu.study.scores import INDICATORS, score
from mbwoa_edu.study.settings_cell import Record, pack
from mbwoa_edu.study.study_file import Row
from mbwoa_edu.support.arrays import Array

#: Where the IGD curve is sampled, in hundredths of the budget.
CHECKPOINTS = np.array([1, *range(2, 20, 2), *range(20, 101, 5)])


@dataclass(frozen=True)
class Job:
    """`row` has the labels, the seed and the budget."""

    problem: Problem
    algorithm: Any
    row: Row
    problem_name: str = ""  #: for a study file
    algorithm_record: Record | None = None  #: None if there is no study file

    def attempt(self) -> Row:
        """The finished row, or one with an ``error``. Either has ``warnings``."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("default")
            try:
                outcome = self.run()
            except Exception as error:
                lines = traceback.format_exception_only(error)
                lines = [line.strip() for line in lines if RESULT_NOTE not in line]
                outcome = {"error": " ".join(lines)}
        return self.row | outcome | {"warnings": [str(w.message) for w in caught]}

    def run(self) -> Row:
        budget, seed = self.row["budget"], self.row["seed"]
        marks = CHECKPOINTS * budget // 100
        held: dict[int, Array] = {}
        tried = blake2b(digest_size=16)

        def keep_latest(now: Generation) -> None:
            tried.update(now.offspring.F.tobytes() + now.offspring.X[0].tobytes())
            feasible = now.archive.F[now.archive.violation == 0]
            held[int(marks[marks.searchsorted(now.evaluations)])] = feasible

        problem = own_copy(self.problem)  # no run sees what another left in it
        start = time.perf_counter()
        result = optimize(
            problem, self.algorithm, evaluations=budget, seed=seed, callback=keep_latest
        )
        seconds = round(time.perf_counter() - start, 4)
        row = {"evaluations": result.evaluations, "seconds": seconds, "front": result.F}
        row |= {"result": result, "tried": tried.hexdigest()}
        if self.algorithm_record:
            sample = sample_problem(own_copy(self.problem), result.X, seed)
            named = {"name": self.problem_name} | sample
            row["settings"] = pack(named, self.algorithm_record)
        front = known_front(problem)
        if front is None:
            return row | dict.fromkeys(INDICATORS, np.nan) | {"curve": np.empty(0)}
        held[budget] = result.F
        return row | score(result.F, front) | {"curve": _curve(held, marks, front)}


def _curve(held: dict[int, Array], marks: Array, front: Array) -> Array:
    """Rows of (evaluations, IGD of what was held when no more had been spent)."""
    curve, value = [], None
    for mark in np.unique(marks):
        if len(held.get(int(mark), ())):
            value = igd(held[int(mark)], front)
        if value is not None:
            curve.append((mark, value))
    return np.array(curve, dtype=float)
