"""Keeps a study from adding runs to a file whose labels stood for something else.

There is one rule. The file keeps a sample of what each problem and algorithm did, and
today's must do the same. Where noise or rounding can explain a difference, it warns.
"""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any, NoReturn

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.indicators import igd
from mbwoa_edu.problems.catalogue import known_front
from mbwoa_edu.study import samples
from mbwoa_edu.study.job import Job
from mbwoa_edu.study.samples import differences
from mbwoa_edu.study.settings_cell import Record, pack, unpack
from mbwoa_edu.study.study_file import Row

PARTS = {
    "lower": "the lower bounds",
    "upper": "the upper bounds",
    "counts": "these counts of objectives, inequalities and equalities:",
}
MOST_POINTS = 42  # evaluated again, for each problem
NOISE = 5  # a change counts if it is this many times the difference between two calls


def checked_jobs(path: Path, rows: list[Row], jobs: list[Job]) -> list[Job]:
    """The jobs, with what the file is to keep of them, if they fit its `rows`."""
    problems = {job.row["problem"]: job.problem for job in jobs}
    examples = {job.row["algorithm"]: job for job in jobs}
    problem_names = {k: samples.describe_problem(p) for k, p in problems.items()}
    names = {k: samples.describe_algorithm(j.algorithm) for k, j in examples.items()}
    planned = [
        {"problem": p, "algorithm": a, "budget": job.row["budget"]}
        | {"settings": pack({"name": problem_names[p]}, {"name": names[a]})}
        for p in problems
        for a, job in examples.items()
    ]
    check_names(path, [*rows, *planned])
    for label, problem in problems.items():
        _check_problem(path, rows, label, samples.own_copy(problem))
    records = {k: _check_algorithm(path, rows, job) for k, job in examples.items()}
    return [
        replace(
            job,
            problem_name=problem_names[job.row["problem"]],
            algorithm_record=records[job.row["algorithm"]],
        )
        for job in jobs
    ]


def check_names(path: Path, rows: Iterable[Row]) -> None:
    """Refuse rows with two budgets, or a label that has two names."""
    seen: dict[Any, Any] = {}
    for row in rows:
        facts = {("the budget", ""): row["budget"]}
        for kind, record in unpack(row["settings"]).items():
            for key in record.keys() & {"name", "digest"}:
                what = f"the {kind} {row[kind]!r}"
                facts[what, key] = record[key] or "one of your own"
        for fact, value in facts.items():
            if seen.setdefault(fact, value) != value:
                refuse(path, fact[0], f"was {seen[fact]}", f"is {value}")


def _check_problem(path: Path, rows: list[Row], label: str, problem: Problem) -> None:
    kept, what = _samples(rows, "problem", label), f"the problem {label!r}"
    if not kept:
        return
    for key, now in samples.box_and_counts(problem).items():
        for was in (sample[key] for sample in kept if sample[key] != now):
            refuse(path, what, f"had {PARTS[key]} {was}", f"has {now}")
    _warn_if_front_differs(path, rows, label, problem)
    X, before = (np.concatenate([s[key] for s in kept]) for key in ("X", "values"))
    some = np.linspace(0, len(X) - 1, min(len(X), MOST_POINTS)).astype(int)
    X, before = X[some], before[some]
    now = samples.values_at(problem, X)
    change = differences(before, now)
    if not change.any():
        return
    noise = differences(now, samples.values_at(problem, X))
    if (changed := change.mean(axis=0) > NOISE * noise.mean(axis=0)).any():
        at = change[:, changed.argmax()].argmax()
        was = f"gave {before[at].tolist()} at x = {X[at].tolist()}"
        refuse(path, what, was, f"gives {now[at].tolist()}")
    warn_of_noise(path, "problem", label)


def _check_algorithm(path: Path, rows: list[Row], job: Job) -> Record:
    """Returns today's record of it."""
    label, budget = job.row["algorithm"], job.row["budget"]
    kept = _samples(rows, "algorithm", label)
    shape = kept[0] if kept else samples.box_and_counts(job.problem)
    now = samples.sample_algorithm(job.algorithm, shape, budget)
    name = samples.describe_algorithm(job.algorithm)
    if any(differences(sample["sums"], now["sums"]).any() for sample in kept):
        if now != samples.sample_algorithm(job.algorithm, shape, budget):
            warn_of_noise(path, "algorithm", label)
        elif name:  # the same name and arguments, so rounding is the likelier cause
            _warn(
                f"{name} does not repeat the moves that it made for {path}. If this is "
                "another processor, the runs are as good. If you have edited its code, "
                "use another file."
            )
        else:
            refuse(
                path, f"the algorithm {label!r}", "made other moves", "makes today's"
            )
    return {"name": name} | now


def _samples(rows: list[Row], kind: str, label: str) -> list[Record]:
    records = (unpack(row["settings"])[kind] for row in rows if row[kind] == label)
    return [record for record in records if "counts" in record]


def _warn_if_front_differs(
    path: Path, rows: list[Row], label: str, problem: Problem
) -> None:
    scored = [r for r in rows if r["problem"] == label and np.isfinite(r["IGD"])]
    front = known_front(problem) if scored else None
    if front is not None and scored[0]["front"].size:
        now = igd(scored[0]["front"], front)
        if not np.isclose(now, scored[0]["IGD"], rtol=0.01):
            _warn(f"{path} scored {label!r} against another true front.")


def refuse(path: Path, what: str, was: str, now: str) -> NoReturn:
    raise ValueError(
        f"{path} has runs in which {what} {was}; they cannot be mixed with runs in "
        f"which it {now}. Use another file."
    )


def warn_of_noise(path: Path, kind: str, label: str) -> None:
    _warn(
        f"The {kind} {label!r} is noisy: it does not do the same twice. So a "
        f"change since the runs in {path} may go unseen."
    )


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=2)
