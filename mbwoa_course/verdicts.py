"""Statistics with which several chapters judge the paper's claims."""

from typing import Any

import numpy as np
import pandas as pd

from mbwoa_edu.study.paper_numbers import beside_paper
from mbwoa_edu.study.statistics import summarise


def marks(rows: pd.DataFrame, algorithm: str, against: str) -> pd.Series:
    """For each problem: + if the rank-sum test finds its IGD better, − worse, or =."""
    pair = rows[rows.algorithm.isin([algorithm, against])]
    return summarise(pair, "IGD", against)["mark"].xs(algorithm, level="algorithm")


def verdict(claimed: int, found: int) -> str:
    """Whether a claim holds, by the paper's count and by ours."""
    if found >= claimed:
        return "holds"
    return "holds in part" if found >= claimed / 2 else "does not hold"


def geometric_mean(ratios: Any) -> Any:
    """The mean in which a halving and a doubling cancel; of each column of a table."""
    return np.exp(np.log(ratios).mean())


def impostors(rows: pd.DataFrame, table: int) -> pd.DataFrame:
    """`beside_paper`, with our runs of each algorithm under the name of every other."""
    names = list(rows.algorithm.unique())
    swaps = [
        dict(zip(names, np.roll(names, k), strict=True)) for k in range(1, len(names))
    ]
    renamed = [rows.assign(algorithm=rows.algorithm.map(swap)) for swap in swaps]
    return pd.concat([beside_paper(runs, table) for runs in renamed])
