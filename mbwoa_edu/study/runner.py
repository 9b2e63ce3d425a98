"""`run_study`: every algorithm on every problem, many times, on all cores."""

import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from joblib import Parallel, delayed
from tqdm import tqdm

from mbwoa_edu.study import study_file
from mbwoa_edu.study.job import Job
from mbwoa_edu.study.plan import plan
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
    in ``attrs["failures"]``.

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
    done = {} if path is None else _resume(path, jobs)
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
    with bar:
        for row in _in_parallel(missing, n_jobs):
            warned += [f"{_name(row)}: {message}" for message in row.pop("warnings")]
            if "error" in row:
                failures.append(f"{_name(row)}: {row['error']}")
            else:
                done[_key(row)] = row
                if path:
                    study_file.append_row(path, row)
            bar.update()
    rows = [done[_key(job.row)] for job in jobs if _key(job.row) in done]
    if not rows:
        raise RuntimeError(_report("Every run failed", failures))
    for heading, messages in {"Failed runs": failures, "Warnings": warned}.items():
        if messages:
            warnings.warn(_report(heading, messages), RuntimeWarning, stacklevel=2)
    table = as_frame(rows, details)
    table.attrs["failures"] = sorted(failures)
    return table


def read_study(path: str | Path, *, details: bool = False) -> pd.DataFrame:
    """All the runs in a file that `run_study` wrote, with the same columns."""
    rows = _distinct(Path(path), study_file.read_rows(Path(path)))
    if not rows:
        raise ValueError(f"{path} has no finished runs.")
    return as_frame(list(rows.values()), details)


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


def _distinct(
    path: Path, rows: list[Row], planned: Iterable[Row] = ()
) -> dict[Any, Row]:
    """`rows` by key, if all have one budget, and each label one meaning."""
    seen: dict[Any, Any] = {}
    for row in [*rows, *planned]:
        problem, algorithm = row["settings"].partition(" ")[::2]
        facts = {
            "the budget": row["budget"],
            f"the problem {row['problem']!r}": problem,
            f"the algorithm {row['algorithm']!r}": algorithm,
        }
        for what, value in facts.items():
            if seen.setdefault(what, value) != value:
                raise ValueError(
                    f"{path} has runs in which {what} was {seen[what]}; they cannot be "
                    f"mixed with runs in which it is {value}. Use another file."
                )
    return {_key(row): row for row in rows}


def _resume(path: Path, jobs: list[Job]) -> dict[Any, Row]:
    if path.suffix == ".gz":
        raise ValueError(f"A study cannot add runs to {path}. Name a plain CSV file.")
    rows = study_file.read_rows(path) if path.exists() else []
    done = _distinct(path, rows, (job.row for job in jobs))
    if any(_key(job.row) not in done for job in jobs):
        study_file.make_appendable(path, rows)
    return done


def _in_parallel(jobs: list[Job], n_jobs: int) -> Iterator[Row]:
    workers = Parallel(
        n_jobs, return_as="generator_unordered", batch_size=1, max_nbytes=None
    )
    return workers(delayed(job.attempt)() for job in jobs)
