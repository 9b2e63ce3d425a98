"""What the lines of a format-1 study file need, before a study can resume from them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np
from pymoo.core.problem import Problem

from mbwoa_edu.indicators import hypervolume
from mbwoa_edu.problems.catalogue import known_front
from mbwoa_edu.study import samples
from mbwoa_edu.study.job import Job
from mbwoa_edu.study.resume_check import refuse, warn_of_noise
from mbwoa_edu.study.settings_cell import unpack
from mbwoa_edu.study.study_file import Row


def runs_to_repeat(rows: list[Row], jobs: list[Job]) -> list[tuple[Job, Row]]:
    """A stored run of each pairing that has only digests, and so no sample."""
    unsampled, sampled = {}, set()
    for row in rows:
        pair = row["problem"], row["algorithm"]
        if any("digest" in record for record in unpack(row["settings"]).values()):
            unsampled[pair] = row
        else:
            sampled.add(pair)
    by_pair = {(job.row["problem"], job.row["algorithm"]): job for job in jobs}
    return [
        (replace(job, row=job.row | {"seed": unsampled[pair]["seed"]}), unsampled[pair])
        for pair, job in by_pair.items()
        if pair in unsampled.keys() - sampled
    ]


def check_repeat(path: Path, job: Job, old: Row, new: Row) -> None:
    """The same seed must have given the same front again, unless there is noise."""
    before, now = old["front"].ravel(), new.get("front", np.array([np.nan])).ravel()
    if before.shape == now.shape and np.allclose(before, now, rtol=1e-6):
        return
    first = samples.sample_problem(job.problem, np.empty((0, job.problem.n_var)), 0)
    again = samples.values_at(job.problem, np.array(first["X"]))
    run = partial(samples.sample_algorithm, job.algorithm, first, old["budget"])
    if samples.differences(first["values"], again).any():
        warn_of_noise(path, "problem", old["problem"])
    elif run() != run():
        warn_of_noise(path, "algorithm", old["algorithm"])
    else:
        what = f"the problem {old['problem']!r}, with {old['algorithm']!r},"
        was = f"gave another front for the seed {old['seed']}"
        refuse(path, what, was, "gives today's")


def correct_scores(rows: list[Row], problems: Mapping[str, Problem]) -> bool:
    """Mend the HV of format-1 rows, and say whether any changed.

    Format 1 scaled each run by its own least values, where those were below 0.
    """
    fronts = cache(lambda label: known_front(problems[label]))
    changed = False
    for row in rows:
        if row["format"] > 1 or row["problem"] not in problems or np.isnan(row["HV"]):
            continue
        front = fronts(row["problem"])
        if (
            front is not None
            and row["front"].size
            and min(front.min(), row["front"].min()) < 0
        ):
            right = hypervolume(row["front"], front)
            if not np.isclose(right, row["HV"]):
                row["HV"], changed = right, True
    return changed
