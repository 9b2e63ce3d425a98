"""Every figure of a study, as files."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import matplotlib as mpl
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine

from mbwoa_edu.plots.comparison import draw_agreement, draw_curves, draw_median_front
from mbwoa_edu.plots.paper_figure_1 import FLOWCHART_SIZE, draw_flowchart
from mbwoa_edu.plots.render import plain_log_ticks
from mbwoa_edu.plots.style import RC
from mbwoa_edu.problems import get_problem
from mbwoa_edu.study import RIVALS
from mbwoa_edu.study.table_files import study_tables, write_tables

Panel = tuple[Callable[[Axes], None], str | None]  # what draws it, and its projection

FIGURE_2 = ("F1", "F3", "F4", "ZDT1", "ZDT3")
FIGURES_4_AND_5 = ("F5", "F6", "ZDT1", "ZDT3")
AGREEMENT = {
    "table2": "HV",
    "table3": "Spread",
    "table4": "IGD",
    "table6-HV": "HV",
    "table6-Spread": "Spread",
    "table6-IGD": "IGD",
}


def write_report(study: str, rows: pd.DataFrame, folder: Path) -> list[Path]:
    """Write a study's tables and figures into `folder`, and return the paths."""
    tables = study_tables(study, rows)
    paths = write_tables(tables, folder)
    if study == "paper":
        paths += _comparison_figures(rows, folder)
    if study in ("paper", "ablation"):
        agreement = [
            (partial(_agreement, tables[k], k), None) for k in AGREEMENT if k in tables
        ]
        paths.append(_sheet(folder / "agreement.png", agreement, 3, (3.6, 5.4)))
        return paths + _ablation_figures(rows, folder)
    known = rows.problem[rows.scored == "true front"].unique()  # others have no curves
    if curves := [_curves(rows, p, list(rows.algorithm.unique())) for p in known]:
        paths.append(_sheet(folder / f"{study}-curves.png", curves, 5))
    return paths


def _comparison_figures(rows: pd.DataFrame, folder: Path) -> list[Path]:
    five = (*RIVALS, "MBWOA")
    fronts = [_front(rows, problem, name) for problem in FIGURE_2 for name in five]
    curves = [_curves(rows, problem, five) for problem in rows.problem.unique()]
    return [
        _sheet(folder / "figure1.png", [(draw_flowchart, None)], 1, FLOWCHART_SIZE),
        _sheet(folder / "figure2.png", fronts, 5),
        _sheet(folder / "figure3.png", curves, 5),
    ]


def _ablation_figures(rows: pd.DataFrame, folder: Path) -> list[Path]:
    two = ("MBWOA-ago", "MBWOA")
    fronts = [
        _front(rows, problem, name) for name in two for problem in FIGURES_4_AND_5
    ]
    curves = [_curves(rows, problem, two) for problem in FIGURES_4_AND_5]
    return [
        _sheet(folder / "figure4.png", fronts, 4),
        _sheet(folder / "figure5.png", curves, 4),
    ]


def _front(rows: pd.DataFrame, problem: str, algorithm: str) -> Panel:
    draw = partial(draw_median_front, rows=rows, problem=problem, algorithm=algorithm)
    return draw, "3d" if get_problem(problem).n_obj == 3 else None


def _curves(rows: pd.DataFrame, problem: str, algorithms: Sequence[str]) -> Panel:
    return partial(draw_curves, rows=rows, problem=problem, algorithms=algorithms), None


def _agreement(cells: pd.DataFrame, name: str, ax: Axes) -> None:
    draw_agreement(ax, cells, AGREEMENT[name])
    ax.set_title(f"Table {name.removeprefix('table')[0]}, {ax.get_title()}")


def _sheet(
    path: Path,
    panels: Sequence[Panel],
    columns: int,
    size: tuple[float, float] = (3.6, 3.1),
) -> Path:
    """One image of all the panels, each of that size."""
    lines = -(-len(panels) // columns)
    with mpl.rc_context(RC):
        whole = (size[0] * columns, size[1] * lines + 0.4)
        figure = Figure(whole, dpi=110, layout=ConstrainedLayoutEngine(h_pad=0.12))
        for place, (draw, projection) in enumerate(panels, start=1):
            ax = figure.add_subplot(lines, columns, place, projection=projection)
            draw(ax)
            plain_log_ticks(ax)
        handles, labels = figure.axes[0].get_legend_handles_labels()
        if handles:
            figure.legend(handles, labels, loc="outside lower center", ncols=6)
        figure.savefig(path)
    return path
