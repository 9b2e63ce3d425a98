"""Every table of a study, as files."""

from pathlib import Path

import pandas as pd

from mbwoa_edu.study.paper_numbers import beside_paper, time_ratios
from mbwoa_edu.study.scores import INDICATORS
from mbwoa_edu.study.statistics import summarise
from mbwoa_edu.study.tables import write_table


def study_tables(study: str, rows: pd.DataFrame) -> dict[str, pd.DataFrame]:
    """The tables that belong to a study, by the names of their files."""
    if study not in ("paper", "ablation"):
        last = rows.algorithm.unique()[-1]
        return {f"{study}-{name}": summarise(rows, name, last) for name in INDICATORS}
    tables = {f"table6-{name}": beside_paper(rows, 6, name) for name in INDICATORS}
    if study == "paper":
        tables |= {f"table{number}": beside_paper(rows, number) for number in (2, 3, 4)}
        tables["table5"] = time_ratios(rows)
    return tables


def write_tables(tables: dict[str, pd.DataFrame], folder: Path) -> list[Path]:
    """Write each table into `folder` in every format, and return the paths."""
    return [p for k, cells in tables.items() for p in write_table(cells, folder / k)]
