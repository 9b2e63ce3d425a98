"""Comparing algorithms over many runs."""

import warnings
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from mbwoa_edu.study.scores import INDICATORS
from mbwoa_edu.support.checks import known_name, number_between

SIGNIFICANCE = 0.05


def rank_sum(a: ArrayLike, b: ArrayLike) -> tuple[float, float]:
    """Wilcoxon's two-sided rank-sum test: the p-value, and the effect size.

    The effect size is the chance that a value from `a` is below one from `b`, a tie
    counting half.
    """
    from scipy.stats import mannwhitneyu  # slow to import, and a run does not need it

    a, b = np.asarray(a, dtype=float), np.asarray(b, dtype=float)
    if not (a.size and b.size) or np.isnan(a).any() or np.isnan(b).any():
        raise ValueError("The test needs two samples, with no score missing or NaN.")
    if len(np.unique(np.concatenate([a, b]))) == 1:
        return 1.0, 0.5
    test = mannwhitneyu(b, a)
    return float(test.pvalue), float(test.statistic / (len(a) * len(b)))


def summarise(
    rows: pd.DataFrame,
    indicator: str,
    against: str = "MBWOA",
    *,
    significance: float = SIGNIFICANCE,
) -> pd.DataFrame:
    """A row for each problem and algorithm, comparing it with the algorithm `against`.

    The columns are mean, std, median, best (whether no mean on that problem is better),
    p, effect (the chance that its run beats one of `against`) and mark: "+" if it is
    better with p below `significance`, "−" if worse, and "=" if the test cannot tell.

    Where a score is missing there is no verdict. Rows that repeat a run, or that were
    scored against different fronts, raise ``ValueError``.
    """
    if not 0 < number_between("significance", significance, 0, 1) < 1:
        raise ValueError("significance must lie between 0 and 1, as 0.05 does.")
    indicator = known_name("indicator", indicator, [*INDICATORS, "seconds"])
    against = known_name("algorithm", against, rows.algorithm.unique())
    sign = -1 if indicator == "HV" else 1  # so that smaller is better
    cells = {}
    for problem, runs in rows.groupby("problem", sort=False):
        _check_comparable(runs, problem, indicator)
        samples = dict(list(runs.groupby("algorithm", sort=False)[indicator]))
        means = [sign * values.mean(skipna=False) for values in samples.values()]
        best = np.min(means)  # NaN if any is
        for name, values in samples.items():
            cell = _describe(values) | {"best": sign * values.mean() == best}
            theirs = samples.get(against, pd.Series(np.nan))
            if name != against and not (values.hasnans or theirs.hasnans):
                cell |= _verdict(sign * values, sign * theirs, significance)
            cells[problem, name] = {"p": np.nan, "effect": np.nan, "mark": ""} | cell
    table = pd.DataFrame.from_dict(cells, orient="index")
    columns = ["mean", "std", "median", "best", "p", "effect", "mark"]
    return table.rename_axis(["problem", "algorithm"])[columns]


def _check_comparable(runs: pd.DataFrame, problem: str, indicator: str) -> None:
    if "seed" in runs:
        for run in runs[runs.duplicated(["algorithm", "seed"])].itertuples():
            raise ValueError(
                f"{run.algorithm} has the seed {run.seed} twice on {problem}, so its "
                "runs are not independent. Drop one, or give unlike runs other labels."
            )
    fronts = runs.filter(["scored", "pool"]).drop_duplicates()
    if indicator != "seconds" and fronts.size and len(fronts) > 1:
        raise ValueError(
            f"The runs on {problem} were scored against different fronts, since each "
            "study pools its own. Run them as one study, or use score_pooled on all."
        )
    if 0 < (missing := runs[indicator].isna().sum()) < len(runs):
        warnings.warn(
            f"{indicator} is missing (NaN) in {missing} of the runs on {problem}. A "
            "comparison that needs one of those has no verdict.",
            RuntimeWarning,
            stacklevel=3,
        )


def _describe(values: pd.Series) -> dict[str, Any]:
    std = values.std() if np.isfinite(values).all() else np.nan
    return {
        "mean": values.mean(skipna=False),
        "std": std,
        "median": values.median(skipna=False),
    }


def _verdict(ours: pd.Series, theirs: pd.Series, level: float) -> dict[str, Any]:
    p, effect = rank_sum(ours, theirs)
    mark = ("+" if effect > 0.5 else "−") if p < level else "="
    return {"p": p, "effect": effect, "mark": mark}


def median_runs(rows: pd.DataFrame) -> pd.DataFrame:
    """For each problem and algorithm, the run of median IGD; of two, the worse."""
    ordered = rows.sort_values(["IGD", "seed"])
    groups = ordered.groupby(["problem", "algorithm"]).IGD
    return ordered[groups.cumcount() == groups.transform("size") // 2].sort_index()
