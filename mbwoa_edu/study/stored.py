"""The stored results of the long experiments, and a check that they are fresh."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from mbwoa_edu.study import study_file
from mbwoa_edu.study.paper_numbers import DATA
from mbwoa_edu.study.protocols import STUDIES, protocol
from mbwoa_edu.study.runner import read_study, run_study
from mbwoa_edu.study.scores import INDICATORS
from mbwoa_edu.study.settings_cell import names_alone
from mbwoa_edu.study.statistics import median_runs, rank_sum
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import known_name

FRESH_SEED = 1000  # beyond those of any stored run
STALE_BELOW = 0.001  # fresh data falls below this once in a thousand tests
STORED_DIGITS = 5
#: A study, and the algorithm whose runs it takes from the study "paper". A second copy,
#: stored on another processor, would have other results for the same seeds.
FROM_PAPER = {"ablation": "MBWOA"}


def stored_path(name: str) -> Path:
    return Path(str(DATA), f"{known_name('study', name, STUDIES)}.csv.gz")


def load_study(name: str, *, rerun: bool = False) -> pd.DataFrame:
    """The rows of one of the book's studies, with curves and the median runs' fronts.

    With `rerun`, the whole study is run here, and resumes from ``NAME-runs.csv``.
    """
    if rerun:
        return run_study(*protocol(name), out=f"{name}-runs.csv", details=True)
    rows = read_study(stored_path(name), details=True)
    if name not in FROM_PAPER:
        return rows
    paper = load_study("paper")
    rows = pd.concat([rows, paper[paper.algorithm == FROM_PAPER[name]]])
    return pd.concat(
        [runs for _, runs in rows.groupby("problem", sort=False)], ignore_index=True
    )


def store(name: str, rows: pd.DataFrame, source: Path) -> None:
    """Make `rows`, which were run into the file `source`, the package's own results."""
    written = pd.DataFrame(study_file.read_rows(source))
    written["settings"] = written.settings.map(names_alone)  # nobody resumes this copy
    key = ["problem", "algorithm", "seed"]
    rows = rows[rows.algorithm != FROM_PAPER.get(name)].merge(
        written[[*key, "budget", "settings"]].drop_duplicates(key), on=key
    )
    medians = set(median_runs(rows).index)
    packed = rows.to_dict("records")
    for number, row in enumerate(packed):
        row["curve"] = _rounded(row["curve"])
        if row["scored"] == "true front":
            row["front"] = _rounded(row["front"] if number in medians else np.empty(0))
        else:  # its scores are computed anew from all the fronts
            row |= dict.fromkeys(INDICATORS, np.nan) | {"front": _rounded(row["front"])}
    study_file.write_packed(stored_path(name), packed)


def _rounded(values: Array) -> Array:
    short = [float(f"{value:.{STORED_DIGITS}g}") for value in values.flat]
    return np.reshape(short, values.shape)


def spot_check(
    name: str, problems: Iterable[str], algorithms: Iterable[str], runs: int = 6
) -> pd.DataFrame:
    """Run part of a stored study again on new seeds, and compare by the rank-sum test.

    The columns are the stored and the live median IGD, p, and agrees (p ≥ 0.001).
    A cell that disagrees is run once more, on further seeds, and has that second
    result. So luck alone gives a false alarm in about one cell of 100,000.
    """
    if runs < 6:
        raise ValueError("With fewer than 6 runs the test could hardly ever disagree.")
    whole = protocol(name)
    problems = _pick("problem", problems, whole.problems)
    algorithms = _pick("algorithm", algorithms, whole.algorithms)
    stored = load_study(name).groupby(["problem", "algorithm"]).IGD

    def compare(seed: int) -> pd.DataFrame:
        # These are too few runs to be worth starting workers.
        live = run_study(
            problems, algorithms, runs, n_jobs=1, seed=seed, progress=False
        )
        cells = {}
        for cell, new in live.groupby(["problem", "algorithm"], sort=False).IGD:
            old = stored.get_group(cell)
            cells[cell] = (old.median(), new.median(), rank_sum(old, new)[0])
        return pd.DataFrame(cells, index=["stored", "live", "p"]).T

    table = compare(FRESH_SEED)
    disagrees = table.p < STALE_BELOW
    if disagrees.any():
        table.loc[disagrees] = compare(FRESH_SEED + runs)
    return table.assign(agrees=table.p >= STALE_BELOW)


def _pick(kind: str, labels: Iterable[str], among: Mapping[str, Any]) -> dict[str, Any]:
    known = [known_name(kind, label, among) for label in labels]
    return {label: among[label] for label in known}
