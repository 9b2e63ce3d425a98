"""The results of a study: median fronts, IGD curves, and tables beside the paper's."""

import re
from collections.abc import Mapping, Sequence
from html import escape

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from mbwoa_edu.plots.fronts import draw_front, objective_space
from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.plots.listings import scrolling
from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.page import Page
from mbwoa_edu.problems import true_front
from mbwoa_edu.study import median_runs
from mbwoa_edu.study.tables import grid, number
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import INDIGO, INK, PALE, RED, looks

__all__ = [
    "draw_against_paper",
    "draw_agreement",
    "draw_curves",
    "draw_median_front",
    "draw_runs",
    "draw_shuffles",
    "results_table",
]


def _runs(rows: pd.DataFrame, problem: str, algorithm: str) -> pd.DataFrame:
    runs = rows[(rows.problem == problem) & (rows.algorithm == algorithm)]
    if runs.empty:
        raise ValueError(f"These rows have no run of {algorithm} on {problem}.")
    return runs


def draw_median_front(
    ax: Axes,
    rows: pd.DataFrame,
    problem: str,
    algorithm: str,
    *,
    front: Array | None = None,
) -> None:
    """Figures 2 and 4: the front of the run whose IGD is the median.

    Give the true `front` if the label `problem` is not a problem's name.
    """
    run = median_runs(_runs(rows, problem, algorithm)).iloc[0]
    if run["front"].size and run["front"].shape[1] != (3 if ax.name == "3d" else 2):
        draw_front(ax, run["front"], title=f"{algorithm} on {problem}")
        return
    objective_space(ax, true_front(problem) if front is None else front)
    look = {"markersize": 4, "markeredgewidth": 0}  # white edges would hide a crowd
    points(ax, run["front"], "archive", label="solutions found", **look)
    ax.set_title(f"{algorithm} on {problem}: IGD {number(run.IGD, 2)}", fontsize=11)
    if ax.name != "3d":
        ax.locator_params(nbins=4)


def draw_curves(
    ax: Axes, rows: pd.DataFrame, problem: str, algorithms: Sequence[str]
) -> None:
    """Figures 3 and 5: median IGD against evaluations, in a band of half the runs.

    The line begins once every run has a feasible point.
    """
    for name, (colour, marker) in looks(algorithms).items():
        curves = pd.DataFrame([dict(c) for c in _runs(rows, problem, name).curve])
        if curves.empty:
            raise ValueError(
                f"{name} has no IGD curves on {problem}. They need a known front, "
                "and a feasible point."
            )
        quartiles = curves.sort_index(axis=1).quantile([0.25, 0.5, 0.75]).values
        spent = sorted(curves.columns)
        low, middle, high = np.where(curves[spent].notna().all(), quartiles, np.nan)
        if np.isnan(middle).all():
            name += " (not every run is feasible)"
        ax.fill_between(spent, low, high, color=colour, alpha=0.15, linewidth=0)
        ax.plot(
            spent,
            middle,
            color=colour,
            marker=marker,
            markersize=4,
            markevery=0.2,
            label=name,
        )
    ax.set(xlabel="evaluations", ylabel="IGD", yscale="log")
    ax.locator_params(axis="x", nbins=4)
    ax.set_title(problem)


def draw_runs(
    ax: Axes, rows: pd.DataFrame, problem: str, algorithms: Sequence[str]
) -> None:
    """The final IGD of every run, with each algorithm's median and mean."""
    samples = {name: _runs(rows, problem, name).IGD for name in algorithms}
    draw_samples(ax, samples, looks(algorithms), problem)


def draw_samples(
    ax: Axes,
    samples: Mapping[str, Sequence[float]],
    look: Mapping[str, tuple[str, str]],
    title: str,
) -> None:
    """A row of final IGDs for each label, in the colour and marker of its `look`."""
    for place, (name, values) in enumerate(samples.items()):
        colour, marker = look[name]
        heights = place + np.linspace(-0.25, 0.25, len(values))
        ax.plot(values, heights, marker, color=colour, markersize=4, alpha=0.6)
        span = (place - 0.4, place + 0.4)
        ax.plot([np.median(values)] * 2, span, color=INK, linewidth=1, label="median")
        ax.plot([np.mean(values)] * 2, span, ":", color=INK, label="mean")
    ax.set_yticks(range(len(samples)), [_row_name(*each) for each in samples.items()])
    ax.set(xlabel="final IGD", xscale="log", title=title)
    ax.set_ylim(len(samples) - 0.5, -0.5)
    use_legend(ax)


def _row_name(name: str, values: Sequence[float]) -> str:
    """A logarithmic axis has no place for an IGD of 0 or of infinity."""
    hidden = sum(not 0 < value < np.inf for value in values)
    return name.replace(", ", ",\n") + f"\n({hidden} not drawn)" * bool(hidden)


def draw_shuffles(ax: Axes, shuffled: Array, observed: float) -> None:
    """The effect sizes that shuffled labels give, and the one that was observed."""
    values, counts = np.unique(shuffled.round(9), return_counts=True)
    shares = counts / counts.sum()
    extreme = np.abs(values - 0.5) >= abs(observed - 0.5) - 1e-8
    width = max(170 * np.diff(values).min(initial=0.1), 0.6)  # in points
    ax.vlines(values, 0, shares, np.where(extreme, RED, PALE).tolist(), linewidth=width)
    ax.plot([], [], "s", color=RED, label="at least as far from ½")
    ax.axvline(observed, color=INK, linestyle="--", linewidth=1, label="observed")
    ax.set(xlabel="effect size", ylabel="share of shuffles", xlim=(-0.07, 1.07))
    ax.set_ylim(bottom=0)
    use_legend(ax)


def draw_against_paper(ax: Axes, cells: pd.DataFrame, indicator: str) -> None:
    """Our means from `beside_paper` against the paper's, for IGD or Spread."""
    both = cells[["mean", "paper"]].to_numpy()
    ends = np.array([both.min() / 2, both.max() * 2])
    ax.plot(ends, ends, color=PALE, linewidth=1.5, label="equal means")
    for name, (colour, marker) in looks(cells.index.unique("algorithm")).items():
        own = cells.xs(name, level="algorithm")
        ax.plot(own.paper, own["mean"], marker, color=colour, ms=4.5, label=name)
    ax.set(xlabel=f"the paper's mean {indicator}", ylabel=f"our mean {indicator}")
    ax.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
    use_legend(ax)


def draw_agreement(ax: Axes, cells: pd.DataFrame, indicator: str) -> None:
    """Which cells from `beside_paper` agree, and on which side the others miss."""
    problems, algorithms = (
        list(cells.index.unique(k)) for k in ("problem", "algorithm")
    )
    better = (cells["mean"] > cells.paper) == (indicator == "HV")
    kinds = {
        "agrees": (cells.agrees, "s", PALE),
        "ours is better": (~cells.agrees & better, "^", INDIGO),
        "ours is worse": (~cells.agrees & ~better, "v", RED),
    }
    for label, (chosen, marker, colour) in kinds.items():
        x = [algorithms.index(algorithm) for _, algorithm in cells.index[chosen]]
        y = [problems.index(problem) for problem, _ in cells.index[chosen]]
        ax.plot(x, y, marker, color=colour, markersize=8, label=label)
    ax.set_xticks(
        range(len(algorithms)),
        algorithms,
        rotation=45,
        ha="right",
        rotation_mode="anchor",
    )
    ax.set_yticks(range(len(problems)), problems)
    ax.set(xlim=(-0.6, len(algorithms) - 0.4), ylim=(len(problems) - 0.4, -0.6))
    use_legend(ax)
    ax.set_title(f"{indicator}: {cells.agrees.sum()} of {len(cells)}")


def results_table(cells: pd.DataFrame, *, caption: str, folded: bool = False) -> Page:
    """The output of `summarise` or `beside_paper`, with the best mean in bold."""
    header, *lines = grid(cells, escape, "<b>{}</b>")
    head = "".join(f"<th>{text}</th>" for text in header)
    body = "".join(
        f"<tr><th>{label}</th>{''.join(f'<td>{text}</td>' for text in texts)}</tr>"
        for label, *texts in lines
    )
    body = re.sub(r"(?<=±) | (?=[+−=]<)", "&nbsp;", body)  # a cell may break before ±
    html = f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
    return scrolling(html, caption, dense=True, folded=folded)
