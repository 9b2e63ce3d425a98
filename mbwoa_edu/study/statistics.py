"""Comparing algorithms over many runs."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mbwoa_edu.study.scores import INDICATORS
from mbwoa_edu.support.checks import known_name

SIGNIFICANCE = 0.05


def rank_sum(a: ArrayLike, b: ArrayLike) -> tuple[float, float]:
    """Wilcoxon's two-sided rank-sum test: the p-value, and the effect size.

    The effect size is the chance that a value from `a` is below one from `b`, a tie
    counting half.
    """
    from scipy.stats import mannwhitneyu  # slow to import, and a run does not need it

    a, b = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    if len(np.unique(np.concatenate([a, b]))) == 1:
        return 1.0, 0.5
    test = mannwhitneyu(b, a)
    return float(test.pvalue), float(test.statistic / (len(a) * len(b)))


def summarise(
    rows: pd.DataFrame, indicator: str, against: str = "MBWOA"
) -> pd.DataFrame:
    """A row for each problem and algorithm, comparing it with the algorithm `against`.

    The columns are mean, std, median, best (whether no mean on that problem is better),
    p, effect (the chance that its run beats one of `against`) and mark: "+" if it is
    significantly better, "−" if worse, and "=" if the test cannot tell.
    """
    indicator = known_name("indicator", indicator, [*INDICATORS, "seconds"])
    against = known_name("algorithm", against, rows.algorithm.unique())
    sign = -1 if indicator == "HV" else 1  # so that smaller is better
    cells = {}
    for problem, runs in rows.groupby("problem", sort=False):
        samples = dict(list(runs.groupby("algorithm", sort=False)[indicator]))
        best = min(sign * values.mean() for values in samples.values())
        for name, values in samples.items():
            cell = _describe(values) | {"best": sign * values.mean() == best}
            if name != against and against in samples:
                cell |= _verdict(sign * values, sign * samples[against])
            cells[problem, name] = {"p": np.nan, "effect": np.nan, "mark": ""} | cell
    table = pd.DataFrame.from_dict(cells, orient="index")
    columns = ["mean", "std", "median", "best", "p", "effect", "mark"]
    return table.rename_axis(["problem", "algorithm"])[columns]


def _describe(values: pd.Series) -> dict[str, Any]:
    std = values.std() if np.isfinite(values).all() else np.nan
    return {"mean": values.mean(), "std": std, "median": values.median()}


def _verdict(ours: pd.Series, theirs: pd.Series) -> dict[str, Any]:
    p, effect = rank_sum(ours, theirs)
    mark = ("+" if effect > 0.5 else "−") if p < SIGNIFICANCE else "="
    return {"p": p, "effect": effect, "mark": mark}


def median_runs(rows: pd.DataFrame) -> pd.DataFrame:
    """For each problem and algorithm, the run of median IGD; of two, the worse."""
    ordered = rows.sort_values(["IGD", "seed"])
    groups = ordered.groupby(["problem", "algorithm"]).IGD
    return ordered[groups.cumcount() == groups.transform("size") // 2].sort_index()
