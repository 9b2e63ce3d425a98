"""A large table as a picture: a band for each row, and a mark for each column."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.support.palette import GREY, PALE, looks

ROWS_SIZE = (8.1, 5.6)  # for fifteen rows
CELLS_SIZE = (8.1, 8)  # for those, with the paper's values too
SCALES = {"IGD": "log", "HV": "linear", "Spread": "linear"}


def draw_rows(
    ax: Axes,
    grid: pd.DataFrame,
    xlabel: str,
    line: float | None = None,
    look: Mapping[str, tuple[str, str]] | None = None,
) -> None:
    """The values on a logarithmic scale, with a vertical `line` for comparison."""
    look = look or looks(grid.columns)
    for place in range(0, len(grid), 2):
        ax.axhspan(place - 0.5, place + 0.5, color=PALE, alpha=0.3, linewidth=0)
    for name, heights in _heights(grid).items():
        colour, marker = look[name]
        label = name if grid.shape[1] > 1 else ""
        size = 9 if marker == "*" else 6  # a star has little ink
        ax.plot(grid[name], heights, marker, color=colour, markersize=size, label=label)
    if line is not None:
        ax.axvline(line, color=GREY, linewidth=1, zorder=1)
    ax.set(xscale="log", xlabel=xlabel, ylim=(len(grid) - 0.5, -0.5))
    ax.set_yticks(range(len(grid)), grid.index)
    use_legend(ax)


def draw_cells(ax: Axes, cells: pd.DataFrame, indicator: str) -> None:
    """Our means from `beside_paper`, each joined to the paper's, which is a tick."""
    order = {"index": cells.index.unique(0), "columns": cells.index.unique(1)}
    ours, paper = (cells[name].unstack().reindex(**order) for name in ("mean", "paper"))
    better = "larger" if indicator == "HV" else "smaller"
    draw_rows(ax, ours, f"mean {indicator} ({better} is better)")
    for name, heights in _heights(ours).items():
        colour, _ = looks(ours.columns)[name]
        ax.hlines(heights, ours[name], paper[name], colour, linewidth=1)
        ax.plot(
            paper[name], heights, "|", color=colour, markersize=8, markeredgewidth=1.5
        )
    ax.set_xscale(SCALES[indicator])


def _heights(grid: pd.DataFrame) -> dict[str, np.ndarray]:
    """Each column has its own height within a band, so that no mark hides another."""
    count = grid.shape[1]
    lifts = (np.arange(count) - (count - 1) / 2) * min(0.2, 0.9 / count)
    return {k: np.arange(len(grid)) + y for k, y in zip(grid, lifts, strict=True)}
