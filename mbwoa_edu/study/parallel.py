"""Shares a study's jobs among workers, unless a worker would give another result."""

from collections.abc import Iterator
from types import FunctionType
from typing import Any

from joblib import Parallel, delayed
from pymoo.core.problem import LoopedElementwiseEvaluation, Problem

from mbwoa_edu.study.job import Job
from mbwoa_edu.study.samples import own_copy
from mbwoa_edu.study.study_file import Row
from mbwoa_edu.support.generators import generators_in


def in_parallel(jobs: list[Job], n_jobs: int) -> Iterator[Row]:
    """Each job's row, as it ends."""
    problems = {id(job.problem): job.problem for job in jobs}
    algorithms = {id(job.algorithm): job.algorithm for job in jobs}
    local = {key for key, each in problems.items() if _needs_this_process(each)}
    local |= {key for key, each in algorithms.items() if _has_replaced_method(each)}
    here = [job for job in jobs if local & {id(job.problem), id(job.algorithm)}]
    sent = [job for job in jobs if not local & {id(job.problem), id(job.algorithm)}]
    workers = Parallel(
        n_jobs, return_as="generator_unordered", batch_size=1, max_nbytes=None
    )
    yield from workers(delayed(job.attempt)() for job in sent)
    yield from (job.attempt() for job in here)


def _needs_this_process(problem: Problem) -> bool:
    """It has its own pool, cannot be copied, or holds a random generator."""
    pooled = type(problem.elementwise_runner) is not LoopedElementwiseEvaluation
    return pooled or own_copy(problem) is problem or bool(generators_in(problem))


def _has_replaced_method(algorithm: Any) -> bool:
    """A worker imports our classes afresh, and would not see a reader's change."""
    return any(
        isinstance(method, FunctionType) and method.__module__ != kind.__module__
        for kind in type(algorithm).__mro__
        if kind.__module__.startswith("mbwoa_edu.")
        for method in vars(kind).values()
    )
