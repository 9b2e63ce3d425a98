"""Speed and memory of MBWOA, as ratios from one run. Run: make bench"""

import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any
from unittest import mock

from pymoo.algorithms.moo.cmopso import CMOPSO
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize

from mbwoa_edu import MBWOA, get_problem, make_problem, optimize
from mbwoa_edu.support.libraries import installed

Run = Callable[..., object]
BUDGET = 10_000
OURS = "from mbwoa_edu import optimize; optimize('ZDT1', seed=1)"
THEIRS = """
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.optimize import minimize
from pymoo.problems import get_problem
minimize(get_problem("zdt1"), NSGA2(pop_size=100), ("n_eval", 10_000), seed=1)
"""


def median_seconds(runs: list[Run], repeats: int) -> list[float]:
    """Take turns, so that a slow spell of the machine falls on all alike."""
    seconds: list[list[float]] = [[] for _ in runs]
    for seed in range(repeats + 1):
        for run, times in zip(runs, seconds, strict=True):
            start = time.perf_counter()
            run(seed=seed)
            times.append(time.perf_counter() - start)
    return [statistics.median(times[1:]) for times in seconds]  # the first warms up


def peak_bytes(run: Run) -> int:
    tracemalloc.start()
    run(seed=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def against(ours: str, name: str, rival: Any, repeats: int) -> None:
    """pymoo's algorithm runs in pymoo's own loop, with none of our checks."""
    problem = get_problem(name)
    theirs = partial(minimize, problem, rival(pop_size=100), ("n_eval", BUDGET))
    a, b = median_seconds([partial(optimize, problem, ours), theirs], repeats)
    print(f"  {ours:8} {name:5} {b / a:5.1f} times as fast as {rival.__name__}")


def without_moocore(name: str) -> None:
    def run(seed: int, blocked: dict[str, None]) -> None:
        installed.cache_clear()
        with mock.patch.dict(sys.modules, blocked):
            installed("moocore")  # the answer is kept for the run
        optimize(name, seed=seed)

    runs = [partial(run, blocked=b) for b in ({"moocore": None}, {})]
    plain, usual = median_seconds([*runs], 15)
    print(f"  MBWOA    {name:5} {plain / usual:5.2f} times as long without moocore")


def whole_processes() -> None:
    def python(*arguments: str, seed: int) -> None:
        subprocess.run([sys.executable, *arguments], check=True, capture_output=True)

    commands = [["-c", OURS], ["-c", THEIRS], ["-m", "mbwoa_edu", "--help"]]
    commands.append(["-c", "import numpy"])
    runs: list[Run] = [partial(python, *command) for command in commands]
    ours, theirs, helping, numpy = median_seconds(runs, 15)
    print("A whole process, with its imports")
    print(f"  MBWOA on ZDT1 is {theirs / ours:.1f} times as fast as NSGA2")
    print(f"  mbwoa --help takes {helping / numpy:.1f} times as long as import numpy")


def sized(pop_size: int = 100, n_var: int = 30, evaluations: int = BUDGET) -> Run:
    problem = get_problem("ZDT1", n_var=n_var)
    return partial(optimize, problem, MBWOA(pop_size), evaluations=evaluations)


def scaling() -> None:
    runs = {
        "base": sized(),
        "10 x population": sized(pop_size=1000),
        "10 x variables": sized(n_var=300),
        "10 x budget": sized(evaluations=10 * BUDGET),
    }
    seconds = median_seconds(list(runs.values()), 7)
    peaks = [peak_bytes(run) for run in runs.values()]
    for name, taken, peak in list(zip(runs, seconds, peaks, strict=True))[1:]:
        print(f"  {name:16} time x {taken / seconds[0]:4.1f}", end="   ")
        print(f"peak memory x {peak / peaks[0]:4.1f}")


def slow(x: Any) -> tuple[float, float]:
    """It keeps a core busy for 20 ms."""
    end = time.process_time() + 0.02
    while time.process_time() < end:
        pass
    return x[0], 1 - x[0]


def two_workers() -> None:
    problems = [make_problem(slow, [0], [1], n_jobs=n_jobs) for n_jobs in (1, 2)]
    one, two = median_seconds(
        [partial(optimize, p, evaluations=300) for p in problems], 3
    )
    print(f"A function of 20 ms: n_jobs=2 is {one / two:.2f} times as fast as n_jobs=1")


if __name__ == "__main__":
    print(f"{BUDGET:,} evaluations, medians of alternating runs")
    for name in ("ZDT1", "F4"):
        against("MBWOA", name, NSGA2, 15)
        against("MBWOA", name, CMOPSO, 3)
        against("MBWOA-R", name, NSGA2, 7)
        against("MBWOA-HV", name, NSGA2, 7)
        without_moocore(name)
    whole_processes()
    print("MBWOA on ZDT1, relative to 100 spiders, 30 variables and that budget")
    scaling()
    two_workers()
