"""From the arguments of a study to its list of jobs."""

from collections.abc import Callable, Iterable, Mapping
from itertools import product
from typing import Any

from mbwoa_edu.algorithms import get_algorithm, name_of
from mbwoa_edu.problems.catalogue import as_problem
from mbwoa_edu.run.checks import check_budget
from mbwoa_edu.run.prepare import prepare
from mbwoa_edu.study.job import Job
from mbwoa_edu.support.checks import whole_number

LARGEST_SEED = 10**15  # a spreadsheet keeps 15 digits


def plan(
    problems: Any, algorithms: Any, runs: int, budget: int, seed: int
) -> list[Job]:
    """Every job, once it is clear that each pairing can be run."""
    first, budget = (
        whole_number("seed", seed, 0),
        whole_number("evaluations", budget, 1),
    )
    seeds = range(first, first + whole_number("runs", runs, 1))
    if seeds[-1] >= LARGEST_SEED:
        raise ValueError("The seeds of a study may have at most 15 digits.")
    problems = _labelled("problem", problems, as_problem, lambda p: p.name())
    algorithms = _labelled("algorithm", algorithms, _instance, name_of)
    jobs = []
    for (problem_label, problem), (label, algorithm) in product(
        problems.items(), algorithms.items()
    ):
        check_budget(
            budget, prepare(problem, algorithm, budget, 0, False).next_batch_size()
        )
        row = {"problem": problem_label, "algorithm": label, "budget": budget}
        jobs += [Job(problem, algorithm, row | {"seed": each}) for each in seeds]
    return jobs


def _instance(algorithm: Any) -> Any:
    return get_algorithm(algorithm) if isinstance(algorithm, str) else algorithm


def _labelled(
    kind: str, given: Any, build: Callable[[Any], Any], name: Callable[[Any], str]
) -> dict[str, Any]:
    if isinstance(given, Mapping):
        pairs = [(str(label).strip(), build(item)) for label, item in given.items()]
    else:
        many = isinstance(given, Iterable) and not isinstance(given, str)
        pairs = [(name(item), item) for item in map(build, given if many else [given])]
    labels = [label for label, _ in pairs]
    if not labels:
        raise ValueError(f"A study needs at least one {kind}.")
    for label in labels:
        if labels.count(label) > 1:
            raise ValueError(
                f"Two {kind}s are both called {label!r}. Give a mapping from labels, "
                'such as {"small": ..., "large": ...}.'
            )
        if not label or not label.isprintable():
            raise ValueError(f"A label must be one line of text, not {label!r}.")
    return dict(pairs)
