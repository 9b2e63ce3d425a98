"""Whether the runs in a study file are those that today's arguments would give."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.indicators import igd
from mbwoa_edu.problems.catalogue import known_front
from mbwoa_edu.study.job import Job
from mbwoa_edu.study.settings import (
    Record,
    Setting,
    algorithm_record,
    outline,
    own_copy,
    pack,
    problem_record,
    spelt_algorithm,
    spelt_problem,
    unpack,
    values_at,
)
from mbwoa_edu.study.study_file import Row
from mbwoa_edu.support.arrays import Array

KINDS = ("problem", "algorithm")
OWN = "one of your own"
ANY: Record = {"X": []}  # stands for the record of a run that is yet to be made
NAMES = {
    "lower": "the lower bounds",
    "upper": "the upper bounds",
    "counts": "these counts of objectives, inequalities and equalities:",
}
MOST_POINTS = 42  # evaluated again, for each problem
ROUNDING = 1e-9  # the share by which two machines may differ
NOISE = 5  # a change counts if it is this many times the difference between two calls


def check_alike(path: Path, rows: Iterable[Row]) -> None:
    """Refuse rows with two budgets, or a label that is spelt in two ways."""
    seen: dict[Any, Any] = {}
    for row in rows:
        facts = {("the budget", ""): row["budget"]}
        for kind, setting in zip(KINDS, unpack(row["settings"]), strict=True):
            what = f"the {kind} {row[kind]!r}"
            if setting:
                facts[what, ""] = setting if _is_spelt(setting) else OWN
            if _is_digest(setting):
                facts[what, "digest"] = setting
        for fact, value in facts.items():
            if seen.setdefault(fact, value) != value:
                raise _unlike(path, fact[0], f"was {seen[fact]}", f"is {value}")


def _is_spelt(setting: Setting) -> bool:
    return isinstance(setting, str) and setting.endswith(")")


def _is_digest(setting: Setting) -> bool:
    """Format 1 had these for a reader's own. They can no longer be computed."""
    return isinstance(setting, str) and bool(setting) and not _is_spelt(setting)


def _unlike(path: Path, what: str, was: str, now: str) -> ValueError:
    return ValueError(
        f"{path} has runs in which {what} {was}; they cannot be mixed with runs in "
        f"which it {now}. Use another file."
    )


class Comparison:
    """Compares a study's problems and algorithms with the `rows` in its file."""

    def __init__(self, path: Path, rows: list[Row], jobs: list[Job]) -> None:
        self.path, self.rows, self.budget = path, rows, jobs[0].row["budget"]
        self.pairs = {(job.row["problem"], job.row["algorithm"]): job for job in jobs}
        self.unsteady: set[tuple[str, str]] = set()  # the kind and the label
        #: what the new rows are to keep, by label
        self.problems: dict[str, str] = {}
        self.algorithms: dict[str, Setting] = {}

    def check(self) -> None:
        """Raise a ValueError if anything has changed."""
        problems = {label: job.problem for (label, _), job in self.pairs.items()}
        examples = {label: job for (_, label), job in self.pairs.items()}
        self.problems = {label: spelt_problem(p) for label, p in problems.items()}
        spelt = {label: spelt_algorithm(j.algorithm) for label, j in examples.items()}
        planned = [
            job.row | {"settings": pack(self.problems[p] or ANY, spelt[a] or ANY)}
            for (p, a), job in self.pairs.items()
        ]
        check_alike(self.path, [*self.rows, *planned])
        for label, problem in problems.items():
            self._check_problem(label, own_copy(problem))
        for label, job in examples.items():
            self.algorithms[label] = spelt[label] or self._algorithm(label, job)

    def with_settings(self, job: Job) -> Job:
        labels = job.row["problem"], job.row["algorithm"]
        settings = self.problems[labels[0]], self.algorithms[labels[1]]
        return replace(job, settings=settings)

    def _records(self, kind: str, label: str) -> list[Record]:
        cells = (row["settings"] for row in self.rows if row[kind] == label)
        settings = (unpack(cell)[KINDS.index(kind)] for cell in cells)
        return [setting for setting in settings if isinstance(setting, dict)]

    def _check_problem(self, label: str, problem: Problem) -> None:
        records, what = self._records("problem", label), f"the problem {label!r}"
        if not records:
            return
        for key, now in outline(problem).items():
            for was in (record[key] for record in records if record[key] != now):
                raise _unlike(self.path, what, f"had {NAMES[key]} {was}", f"has {now}")
        self._check_front(label, problem)
        X, kept = (np.concatenate([r[k] for r in records]) for k in ("X", "values"))
        some = np.linspace(0, len(X) - 1, min(len(X), MOST_POINTS)).astype(int)
        X, kept = X[some], kept[some]
        now = values_at(problem, X)
        change = _gaps(kept, now)
        if not change.any():
            return
        noise = _gaps(now, values_at(problem, X))
        if (changed := change.mean(axis=0) > NOISE * noise.mean(axis=0)).any():
            at = change[:, changed.argmax()].argmax()
            was = f"gave {kept[at].tolist()} at x = {X[at].tolist()}"
            raise _unlike(self.path, what, was, f"gives {now[at].tolist()}")
        self._doubt("problem", label)

    def _check_front(self, label: str, problem: Problem) -> None:
        scored = [
            r for r in self.rows if r["problem"] == label and np.isfinite(r["IGD"])
        ]
        front = known_front(problem) if scored else None
        if front is not None and scored[0]["front"].size:
            now = igd(scored[0]["front"], front)
            if not np.isclose(now, scored[0]["IGD"], rtol=0.01):
                _warn(f"{self.path} scored {label!r} against another true front.")

    def _algorithm(self, label: str, job: Job) -> Record:
        records = self._records("algorithm", label)
        shape = records[0] if records else outline(job.problem)
        now = algorithm_record(job.algorithm, shape, self.budget)
        if any(_gaps(r["sums"], now["sums"]).any() for r in records):
            if self._repeats(job.algorithm, now):
                was, what = "made other moves", f"the algorithm {label!r}"
                raise _unlike(self.path, what, was, "makes today's")
            self._doubt("algorithm", label)
        return records[0] if records else now

    def _repeats(self, algorithm: Any, record: Record) -> bool:
        return record == algorithm_record(algorithm, record, self.budget)

    def _doubt(self, kind: str, label: str) -> None:
        if (kind, label) not in self.unsteady:
            self.unsteady.add((kind, label))
            _warn(
                f"The {kind} {label!r} is noisy: it does not do the same twice. So a "
                f"change since the runs in {self.path} may go unseen."
            )

    def to_replay(self) -> list[tuple[Job, Row]]:
        """A run of each pairing that the file knows only by format 1's digests."""
        doubted, known = {}, set()
        for row in self.rows:
            pair, settings = (row["problem"], row["algorithm"]), unpack(row["settings"])
            if any(map(_is_digest, settings)):
                doubted[pair] = row
            else:
                known.add(pair)
        return [
            (replace(job, row=job.row | {"seed": doubted[pair]["seed"]}), doubted[pair])
            for pair, job in self.pairs.items()
            if pair in doubted.keys() - known
        ]

    def check_replay(self, job: Job, old: Row, new: Row) -> None:
        """The same seed must have given the same front again, unless there is noise."""
        before, now = old["front"].ravel(), new.get("front", np.array([np.nan])).ravel()
        if before.shape == now.shape and np.allclose(before, now, rtol=1e-6):
            return
        first = problem_record(job.problem, np.empty((0, job.problem.n_var)), 0)
        trial = algorithm_record(job.algorithm, first, self.budget)
        if _gaps(first["values"], values_at(job.problem, np.array(first["X"]))).any():
            self._doubt("problem", old["problem"])
        elif not self._repeats(job.algorithm, trial):
            self._doubt("algorithm", old["algorithm"])
        else:
            what = f"the problem {old['problem']!r}, with {old['algorithm']!r},"
            was = f"gave another front for the seed {old['seed']}"
            raise _unlike(self.path, what, was, "gives today's")


def _warn(message: str) -> None:
    warnings.warn(message, RuntimeWarning, stacklevel=2)


def _gaps(before: Any, now: Any) -> Array:
    """The differences that are more than rounding; infinite where only one failed."""
    before, now = np.array(before, dtype=float), np.array(now, dtype=float)
    tiny = ROUNDING / 1000 * np.nan_to_num(np.abs(before)).max(axis=0)
    same = np.isclose(before, now, rtol=ROUNDING, atol=tiny, equal_nan=True)
    return np.where(same, 0, np.nan_to_num(np.abs(before - now), nan=np.inf))
