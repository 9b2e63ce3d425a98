"""`run_study`: every algorithm on every problem, many times, on all cores."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd
from tqdm import tqdm

from mbwoa_edu.study import format_1, study_file
from mbwoa_edu.study.job import Job
from mbwoa_edu.study.parallel import in_parallel
from mbwoa_edu.study.plan import plan
from mbwoa_edu.study.result_folder import designs_path, has_designs, prepare_folder
from mbwoa_edu.study.resume_check import check_names, checked_jobs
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
    designs: str | Path | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Run each algorithm on each problem, and return a row for each run.

    The columns are problem, algorithm, seed, IGD, HV, Spread, seconds, evaluations and
    scored. The last is "true front", or "pooled front" where none is known (see
    `score_pooled`, which adds a column). A run that raises is left out, reported in a
    warning, and listed in ``attrs["failures"]``. If an error or Ctrl-C ends the study,
    it has the finished runs as its ``.result``.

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
        designs: a folder that gets each run's result, in a file for `Result.load`.
            The column ``designs`` has their paths.
        progress: show a progress bar.
    """
    jobs = plan(problems, algorithms, runs, evaluations, seed)
    path = None if out is None else Path(out).expanduser()
    folder = None if designs is None else Path(designs).expanduser()
    done: dict[Any, Row] = {}
    if path:
        stored, jobs = _resume(path, jobs, n_jobs, may_repeat=bool(folder))
        done = {_key(row): row for row in stored}
    if folder:
        prepare_folder(folder, (job.row for job in jobs))
        done = {key: row for key, row in done.items() if has_designs(folder, row)}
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
    with bar, _keeping_result(lambda: _table(jobs, done, details, folder)):
        for row in in_parallel(missing, n_jobs):
            warned += [f"{_name(row)}: {message}" for message in row.pop("warnings")]
            if "error" in row:
                failures.append(f"{_name(row)}: {row['error']}")
            else:
                result, done[_key(row)] = row.pop("result"), row
                if folder:
                    result.save(designs_path(folder, row))
                if path:
                    study_file.append_row(path, row)
            bar.update()
    warned += _repeated_runs(done)
    table = _table(jobs, done, details, folder)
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


def _table(
    jobs: list[Job], done: dict[Any, Row], details: bool, folder: Path | None
) -> pd.DataFrame:
    rows = [done[_key(job.row)] for job in jobs if _key(job.row) in done]
    table = as_frame(rows, details) if rows else pd.DataFrame(columns=list(SHOWN))
    if folder:
        table["designs"] = [str(designs_path(folder, row)) for row in rows]
    return table


def _repeated_runs(done: dict[Any, Row]) -> list[str]:
    """Runs that tried exactly the same points are one run, counted many times."""
    new = [row for row in done.values() if "tried" in row]
    counts = Counter((row["algorithm"], row["problem"], row["tried"]) for row in new)
    return [
        f"{algorithm} made the same run on {problem} for {count} seeds. These are not "
        "independent, so no test may count them. Draw only from the run's generator."
        for (algorithm, problem, _), count in counts.items()
        if count > 1
    ]


@contextmanager
def _keeping_result(so_far: Callable[[], pd.DataFrame]) -> Iterator[None]:
    try:
        yield
    except BaseException as error:  # Ctrl-C, or a full disk, say
        vars(error)["result"] = so_far()
        raise


def as_frame(rows: list[Row], details: bool) -> pd.DataFrame:
    table = pd.DataFrame(rows).assign(scored="true front")
    unscored = table.problem.isin(table.problem[table.IGD.isna()])
    if unscored.any():
        pooled = score_pooled(table[unscored]).set_axis(table.index[unscored])
        table = pd.concat([table[~unscored], pooled]).sort_index()
    return table.filter([*SHOWN, *(ARRAYS if details else ()), "pool"])


def _key(row: Row) -> tuple[Any, ...]:
    return tuple(row[name] for name in KEY)


def _name(row: Row) -> str:
    return f"{row['algorithm']} on {row['problem']}, seed {row['seed']}"


def _report(heading: str, messages: list[str], most: int = 10) -> str:
    more = [f"and {len(messages) - most} more"] if len(messages) > most else []
    return "\n  ".join(
        [f"{heading} ({len(messages)}):", *sorted(messages)[:most], *more]
    )


def _resume(
    path: Path, jobs: list[Job], n_jobs: int, may_repeat: bool
) -> tuple[list[Row], list[Job]]:
    """The runs in the file, and the jobs with what the file is to keep of them."""
    if path.suffix == ".gz":
        raise ValueError(f"A study cannot add runs to {path}. Name a plain CSV file.")
    rows = study_file.read_rows(path) if path.exists() else []
    checked = checked_jobs(path, rows, jobs)
    repeats = {
        _key(old): (job, old) for job, old in format_1.runs_to_repeat(rows, jobs)
    }
    for new in in_parallel([job for job, _ in repeats.values()], n_jobs):
        format_1.check_repeat(path, *repeats[_key(new)], new)
    problems = {job.row["problem"]: job.problem for job in jobs}
    corrected = format_1.correct_scores(rows, problems)
    if corrected or may_repeat or {_key(j.row) for j in jobs} - set(map(_key, rows)):
        study_file.make_appendable(path, rows)
    return rows, checked
