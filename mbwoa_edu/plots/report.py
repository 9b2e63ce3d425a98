"""Every table and figure of a study, as files."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import matplotlib as mpl
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from mbwoa_edu.plots.comparison import draw_agreement, draw_curves, draw_median_front
from mbwoa_edu.plots.flowchart import FLOWCHART_SIZE, draw_flowchart
from mbwoa_edu.plots.render import plain_log_ticks
from mbwoa_edu.plots.style import RC
from mbwoa_edu.problems import get_problem
from mbwoa_edu.study import RIVALS, beside_paper, summarise, time_ratios
from mbwoa_edu.study.scores import INDICATORS
from mbwoa_edu.study.tables import write_table

FIGURE_2 = ("F1", "F3", "F4", "ZDT1", "ZDT3")
FIGURES_4_AND_5 = ("F5", "F6", "ZDT1", "ZDT3")


def write_report(study: str, rows: pd.DataFrame, folder: Path) -> list[Path]:
    """Write what belongs to a study into `folder`, and return the paths."""
    if study == "paper":
        return _paper_tables(rows, folder) + _paper_figures(rows, folder)
    algorithms = list(rows.algorithm.unique())
    known = rows.problem[rows.scored == "true front"].unique()  # others have no curves
    curves = [(rows, problem, algorithms) for problem in known]
    path = folder / f"{study}-curves.png"
    paths = [_sheet(path, draw_curves, curves, 5)] if curves else []
    for name in INDICATORS:
        cells = summarise(rows, name, against=algorithms[-1])
        paths += write_table(cells, folder / f"{study}-{name}")
    return paths


def _paper_tables(rows: pd.DataFrame, folder: Path) -> list[Path]:
    tables = {f"table{number}": beside_paper(rows, number) for number in (2, 3, 4)}
    tables["table5"] = time_ratios(rows)
    tables |= {f"table6-{name}": beside_paper(rows, 6, name) for name in INDICATORS}
    return [
        p for name, cells in tables.items() for p in write_table(cells, folder / name)
    ]


def _paper_figures(rows: pd.DataFrame, folder: Path) -> list[Path]:
    five, two = (*RIVALS, "MBWOA"), ("MBWOA-ago", "MBWOA")
    tables = [
        (2, "HV"),
        (3, "Spread"),
        (4, "IGD"),
        (6, "HV"),
        (6, "Spread"),
        (6, "IGD"),
    ]
    sheets: dict[str, tuple[Any, ...]] = {
        "figure2": (
            draw_median_front,
            [(rows, p, a) for p in FIGURE_2 for a in five],
            5,
        ),
        "figure3": (draw_curves, [(rows, p, five) for p in rows.problem.unique()], 5),
        "figure4": (
            draw_median_front,
            [(rows, p, a) for a in two for p in FIGURES_4_AND_5],
            4,
        ),
        "figure5": (draw_curves, [(rows, p, two) for p in FIGURES_4_AND_5], 4),
        "agreement": (
            _draw_table_agreement,
            [(rows, *t) for t in tables],
            3,
            4.8,
        ),
    }
    flowchart = _sheet(
        folder / "figure1.png", draw_flowchart, [()], 1, *FLOWCHART_SIZE[::-1]
    )
    return [
        flowchart,
        *(_sheet(folder / f"{k}.png", *sheet) for k, sheet in sheets.items()),
    ]


def _draw_table_agreement(
    ax: Axes, rows: pd.DataFrame, table: int, indicator: str
) -> None:
    draw_agreement(ax, beside_paper(rows, table, indicator), indicator)
    ax.set_title(f"Table {table}, {ax.get_title()}")


def _sheet(
    path: Path,
    draw: Callable[..., None],
    panels: Sequence[tuple[Any, ...]],
    columns: int,
    height: float = 2.6,
    width: float = 3.0,
) -> Path:
    """One image, with ``draw(ax, *arguments)`` in each panel."""
    lines = -(-len(panels) // columns)
    with mpl.rc_context(RC):
        size = (width * columns, height * lines + 0.4)
        figure = Figure(size, dpi=130, layout=ConstrainedLayoutEngine(h_pad=0.12))
        for place, arguments in enumerate(panels, start=1):
            solid = draw is draw_median_front and get_problem(arguments[1]).n_obj == 3
            ax = figure.add_subplot(
                lines, columns, place, projection="3d" if solid else None
            )
            draw(ax, *arguments)
            plain_log_ticks(ax)
        handles, labels = figure.axes[0].get_legend_handles_labels()
        if handles:
            figure.legend(handles, labels, loc="outside lower center", ncols=6)
        figure.savefig(path)
    return path
