"""The numbers that the paper prints, and ours beside them."""

from importlib.resources import files

import pandas as pd

from mbwoa_edu.study.statistics import summarise

DATA = files("mbwoa_edu.study") / "data"

#: The other columns of Tables 2–5.
RIVALS = ("SMPSO", "MOEA/D-DU", "NSGA-II/SDR", "LMOCSO")
#: The other columns of Table 6.
ABLATIONS = ("BWOA", "MBWOA-PH", "MBWOA-COM")

RATIO_RANGE = (0.5, 1.5)  # of our mean to the paper's, for IGD and Spread
HV_TOLERANCE = 0.05  # a difference, since many of the paper's values are 0


def paper_tables() -> pd.DataFrame:
    """Every cell of Tables 2–6: table, indicator, problem, algorithm, mean and std."""
    with (DATA / "paper-tables.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file)


def beside_paper(
    rows: pd.DataFrame, table: int, indicator: str | None = None
) -> pd.DataFrame:
    """`summarise` for the cells of Table 2, 3, 4 or 6, which needs an `indicator`.

    It adds paper, paper_std and reproduced: whether our mean is 0.5 to 1.5 times the
    paper's, or for HV within 0.05 of it.
    """
    printed = paper_tables().query("table == @table and indicator != 'seconds'")
    if indicator is not None:
        printed = printed[printed.indicator == indicator]
    if printed.indicator.nunique() != 1:
        raise ValueError("Choose Table 2, 3 or 4, or Table 6 with IGD, HV or Spread.")
    name = printed.indicator.iloc[0]
    ours = summarise(rows[rows.algorithm.isin(printed.algorithm)], name)
    printed = printed.set_index(["problem", "algorithm"])
    cells = ours.loc[[cell for cell in printed.index if cell in ours.index]]
    cells = cells.assign(paper=printed["mean"], paper_std=printed["std"])
    if name == "HV":
        return cells.assign(
            reproduced=(cells["mean"] - cells.paper).abs() <= HV_TOLERANCE
        )
    return cells.assign(reproduced=(cells["mean"] / cells.paper).between(*RATIO_RANGE))


def time_ratios(rows: pd.DataFrame) -> pd.DataFrame:
    """Table 5 as ratios: each rival's mean time over MBWOA's, here and in the paper."""
    printed = paper_tables().query("table == 5").set_index(["problem", "algorithm"])
    seconds = pd.DataFrame({"paper": printed["mean"]})
    seconds.insert(0, "ours", rows.groupby(["problem", "algorithm"]).seconds.mean())
    ratios = seconds.div(seconds.xs("MBWOA", level="algorithm"), level="problem")
    return ratios.drop("MBWOA", level="algorithm").dropna()
