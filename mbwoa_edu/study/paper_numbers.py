"""The numbers that the paper prints, and ours beside them."""

from decimal import Decimal
from importlib.resources import files

import pandas as pd

from mbwoa_edu.study.statistics import summarise

DATA = files("mbwoa_edu.study") / "data"

#: The other columns of Tables 2–5.
RIVALS = ("SMPSO", "MOEA/D-DU", "NSGA-II/SDR", "LMOCSO")
#: The other columns of Table 6.
ABLATIONS = ("BWOA", "MBWOA-PH", "MBWOA-COM")

STANDARD_ERRORS = 3  # standard errors, within which two means agree
RATIO_RANGE = (0.5, 1.5)  # of our mean to the paper's, for IGD and Spread
HV_TOLERANCE = 0.05  # a difference, since many of the paper's values are 0
PAPER_RUNS = 30


def paper_tables() -> pd.DataFrame:
    """Every cell of Tables 2–6: table, indicator, problem, algorithm, mean and std."""
    return _printed().drop(columns="rounding")


def _printed() -> pd.DataFrame:
    """With each mean's rounding: half a unit of its last digit. A 0.00E+0 has none."""
    with (DATA / "paper-tables.csv").open(encoding="utf-8") as file:
        cells = pd.read_csv(file, dtype={"mean": str})
    digit = cells["mean"].map(
        lambda text: 10.0 ** int(Decimal(text).as_tuple().exponent)
    )
    cells["mean"] = pd.to_numeric(cells["mean"])
    return cells.assign(rounding=digit / 2 * (cells["mean"] != 0))


def beside_paper(
    rows: pd.DataFrame, table: int, indicator: str | None = None
) -> pd.DataFrame:
    """`summarise` for the cells of Table 2, 3, 4 or 6, which needs an `indicator`.

    It adds the columns paper and paper_std, and three judgements:

    - gap: our mean minus the paper's, less the table's rounding, in standard errors.
    - agrees: whether the gap is at most 3 either way. The book uses this.
    - reproduced: whether our mean is 0.5 to 1.5 times the paper's, or for HV within
      0.05 of it. This band is so wide that a wrong algorithm often passes.
    """
    printed = _printed().query("table == @table and indicator != 'seconds'")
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
        close = (cells["mean"] - cells.paper).abs() <= HV_TOLERANCE
    else:
        close = (cells["mean"] / cells.paper).between(*RATIO_RANGE)
    runs = rows.groupby(["problem", "algorithm"]).size().reindex(cells.index)
    gap = _gap(cells, runs, printed.rounding.reindex(cells.index))
    return cells.assign(reproduced=close, gap=gap, agrees=gap.abs() <= STANDARD_ERRORS)


def _gap(cells: pd.DataFrame, runs: pd.Series, rounding: pd.Series) -> pd.Series:
    """A difference that rounding explains is 0, even if the error is 0 too."""
    difference = cells["mean"] - cells.paper
    left = difference - difference.clip(-rounding, rounding)
    error = (cells["std"] ** 2 / runs + cells.paper_std**2 / PAPER_RUNS) ** 0.5
    return (left / error).where(left != 0, 0.0)


def time_ratios(rows: pd.DataFrame) -> pd.DataFrame:
    """Table 5 as ratios: each rival's mean time over MBWOA's, here and in the paper."""
    printed = paper_tables().query("table == 5").set_index(["problem", "algorithm"])
    seconds = pd.DataFrame({"paper": printed["mean"]})
    seconds.insert(0, "ours", rows.groupby(["problem", "algorithm"]).seconds.mean())
    ratios = seconds.div(seconds.xs("MBWOA", level="algorithm"), level="problem")
    return ratios.drop("MBWOA", level="algorithm").dropna()
