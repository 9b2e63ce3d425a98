"""`run_study`: every algorithm on every problem, many times, on all cores."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import Parallel, delayed
from pymoo.core.problem import LoopedElementwiseEvaluation, Problem
from tqdm import tqdm

from mbwoa_edu.study import format_1, study_file
from mbwoa_edu.study.job import Job
from mbwoa_edu.study.plan import plan
from mbwoa_edu.study.resume_check import check_names, checked_jobs
from mbwoa_edu.study.samples import own_copy
from mbwoa_edu.study.scores import score_pooled
from mbwoa_edu.study.study_file import ARRAYS, REAL, Row

KEY = ("problem", "algorithm", "seed")
SHOWN = (*KEY, *REAL, "evaluations", "scored")


def run_study(
    problems: Any,
    algorithms: Any,
    runs: int = 30,
    evaluations: int = 10_000,
    out: str | Path | None = None,
    n_jobs: int = -1,
    seed: int = 0,
    *,
    details: bool = False,
    progress: bool = True,
) -> pd.DataFrame:
    """Run each algorithm on each problem, and return a row for each run.

    The columns are problem, algorithm, seed, IGD, HV, Spread, seconds, evaluations and
    scored. The last is "true front", or "pooled front" where none is known (see
    `score_pooled`). A run that raises is left out, reported in a warning, and listed
    in ``attrs["failures"]``. After Ctrl-C, the ``KeyboardInterrupt`` has the finished
    runs as its ``.result``.

    Args:
        problems: names or pymoo problems, in a list or a mapping from labels.
        algorithms: whatever `optimize` takes, in a list or a mapping from labels.
        runs: the number of seeds.
        evaluations: the budget of each run.
        out: a CSV file that gets each run as it ends. Runs in it are not repeated.
        n_jobs: the number of worker processes; -1 is one for each usable core.
        seed: the first seed. The others follow it.
        details: add the columns ``front`` (a run's F) and ``curve`` (rows of
            evaluations and IGD), which hold arrays.
        progress: show a progress bar.
    """
    jobs = plan(problems, algorithms, runs, evaluations, seed)
    path = None if out is None else Path(out).expanduser()
    done: dict[Any, Row] = {}
    if path:
        stored, jobs = _resume(path, jobs, n_jobs)
        done = {_key(row): row for row in stored}
    missing = sorted(
        (j for j in jobs if _key(j.row) not in done), key=lambda j: j.row["seed"]
    )
    failures, warned = [], []
    bar = tqdm(
        total=len(jobs),
        initial=len(jobs) - len(missing),
        unit="run",
        smoothing=0,
        disable=not progress,
    )
    with bar, _keeping_result(lambda: _table(jobs, done, details)):
        for row in _in_parallel(missing, n_jobs):
            warned += [f"{_name(row)}: {message}" for message in row.pop("warnings")]
            if "error" in row:
                failures.append(f"{_name(row)}: {row['error']}")
            else:
                done[_key(row)] = row
                if path:
                    study_file.append_row(path, row)
            bar.update()
    table = _table(jobs, done, details)
    if table.empty:
        raise RuntimeError(_report("Every run failed", failures))
    for heading, messages in {"Failed runs": failures, "Warnings": warned}.items():
        if messages:
            warnings.warn(_report(heading, messages), RuntimeWarning, stacklevel=2)
    table.attrs["failures"] = sorted(failures)
    return table


def read_study(path: str | Path, *, details: bool = False) -> pd.DataFrame:
    """All the runs in a file that `run_study` wrote, with the same columns."""
    rows = study_file.read_rows(Path(path))
    check_names(Path(path), rows)
    if not rows:
        raise ValueError(f"{path} has no finished runs.")
    return as_frame(list({_key(row): row for row in rows}.values()), details)


def _table(jobs: list[Job], done: dict[Any, Row], details: bool) -> pd.DataFrame:
    rows = [done[_key(job.row)] for job in jobs if _key(job.row) in done]
    return as_frame(rows, details) if rows else pd.DataFrame(columns=list(SHOWN))


@contextmanager
def _keeping_result(so_far: Callable[[], pd.DataFrame]) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["result"] = so_far()
        raise


def as_frame(rows: list[Row], details: bool) -> pd.DataFrame:
    table = pd.DataFrame(rows).assign(scored="true front")
    unscored = table.problem.isin(table.problem[table.IGD.isna()])
    if unscored.any():
        pooled = score_pooled(table[unscored]).set_axis(table.index[unscored])
        table = pd.concat([table[~unscored], pooled]).sort_index()
    return table[[*SHOWN, *ARRAYS] if details else list(SHOWN)]


def _key(row: Row) -> tuple[Any, ...]:
    return tuple(row[name] for name in KEY)


def _name(row: Row) -> str:
    return f"{row['algorithm']} on {row['problem']}, seed {row['seed']}"


def _report(heading: str, messages: list[str], most: int = 10) -> str:
    more = [f"and {len(messages) - most} more"] if len(messages) > most else []
    return "\n  ".join(
        [f"{heading} ({len(messages)}):", *sorted(messages)[:most], *more]
    )


def _resume(path: Path, jobs: list[Job], n_jobs: int) -> tuple[list[Row], list[Job]]:
    """The runs in the file, and the jobs with what the file is to keep of them."""
    if path.suffix == ".gz":
        raise ValueError(f"A study cannot add runs to {path}. Name a plain CSV file.")
    rows = study_file.read_rows(path) if path.exists() else []
    checked = checked_jobs(path, rows, jobs)
    repeats = {
        _key(old): (job, old) for job, old in format_1.runs_to_repeat(rows, jobs)
    }
    for new in _in_parallel([job for job, _ in repeats.values()], n_jobs):
        format_1.check_repeat(path, *repeats[_key(new)], new)
    problems = {job.row["problem"]: job.problem for job in jobs}
    corrected = format_1.correct_scores(rows, problems)
    if corrected or {_key(job.row) for job in jobs} - set(map(_key, rows)):
        study_file.make_appendable(path, rows)
    return rows, checked


def _in_parallel(jobs: list[Job], n_jobs: int) -> Iterator[Row]:
    """A problem that has its own pool, or cannot be copied, runs in this process."""
    problems = {id(job.problem): job.problem for job in jobs}
    local = {key for key, problem in problems.items() if _needs_this_process(problem)}
    workers = Parallel(
        n_jobs, return_as="generator_unordered", batch_size=1, max_nbytes=None
    )
    yield from workers(delayed(j.attempt)() for j in jobs if id(j.problem) not in local)
    yield from (job.attempt() for job in jobs if id(job.problem) in local)


def _needs_this_process(problem: Problem) -> bool:
    pooled = type(problem.elementwise_runner) is not LoopedElementwiseEvaluation
    return pooled or own_copy(problem) is problem
