"""The numbers that the paper prints."""

from importlib.resources import files

import pandas as pd

DATA = files("mbwoa_edu.study") / "data"


def paper_tables() -> pd.DataFrame:
    """Every cell of Tables 2–6: table, indicator, problem, algorithm, mean and std."""
    with (DATA / "paper-tables.csv").open(encoding="utf-8") as file:
        return pd.read_csv(file)
