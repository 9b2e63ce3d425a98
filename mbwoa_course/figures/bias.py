"""Moved problems, and how much an algorithm's results change with them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from pymoo.core.problem import Problem
from scipy.ndimage import minimum_filter1d
from scipy.spatial import KDTree

from mbwoa_course.figures.large_table import draw_rows
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.film.records import Layer
from mbwoa_edu.indicators import igd
from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.player.animate import side_by_side
from mbwoa_edu.plots.player.page import Film
from mbwoa_edu.problems import true_front
from mbwoa_edu.run import Result
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.palette import GREEN, INK, RED, SERIES, SKY

VERSIONS = dict(
    zip(("original", "mirrored", "interior", "rescaled"), SERIES, strict=False)
)
MOVES = {
    "paper": (INK, "o"),
    "difference": (RED, "s"),
    "genetic": (SKY, "^"),
    "cloud": (GREEN, "D"),
}
GENERATIONS_SHOWN = 15  # generations, in which a swarm has settled
DISTANCES = (0, 0.3, 1, 2, 4, 10)  # from the true front; a shade between each two


def by_version(values: pd.Series) -> pd.DataFrame:
    """Values with labels such as "F1 mirrored", as a row for each problem."""
    rows: dict[str, dict[str, float]] = {}
    for label, value in values.items():
        name, _, version = str(label).partition(" ")
        rows.setdefault(name, {})[version or "original"] = value
    return pd.DataFrame(rows).T


def draw_landscape(ax: Axes, problem: Problem) -> None:
    """A box of two variables, darker where the objectives are nearer to the front."""
    x1, x2 = np.meshgrid(*np.linspace(problem.xl, problem.xu, 101).T)
    F = problem.evaluate(np.column_stack([x1.ravel(), x2.ravel()]))
    distance = KDTree(true_front(problem)[::20]).query(F)[0].reshape(x1.shape)
    shades = [str(grey) for grey in np.linspace(0.7, 0.97, len(DISTANCES) - 1)]
    ax.contourf(x1, x2, distance, DISTANCES, colors=shades)
    lowest = (distance == minimum_filter1d(distance, 7, axis=0)) & (distance < 0.02)
    optimal = np.column_stack([x1[lowest], x2[lowest]])
    points(ax, optimal, "set", color=INK, markersize=5, clip_on=False, zorder=3)
    ax.set(xlabel="x₁", ylabel="x₂", title=problem.name())
    ax.locator_params(nbins=3)


def draw_ratios(
    ax: Axes, ratios: pd.Series, xlabel: str, target: float | None = None
) -> None:
    """A line for each problem, with a mark for each of its versions."""
    draw_rows(ax, by_version(ratios), xlabel, line=1, look=VERSIONS)
    if target is not None:
        ax.axvline(target, color=RED, linestyle="--", linewidth=1, label="target")
    ax.set_xlim(min(ratios.min() / 1.5, 0.45), max(ratios.max() * 1.5, 2.2))


def draw_move_shares(ax: Axes, history: Sequence[Generation], title: str) -> None:
    """The share of MBWOA-R's spiders that took each move, over five generations."""
    kinds = np.array([now.moves.kind for now in history if now.moves is not None])
    for name, (colour, marker) in MOVES.items():
        shares = pd.Series(100 * (kinds == name).mean(axis=1), range(1, len(kinds) + 1))
        smooth = shares.rolling(5, min_periods=1, center=True).mean()
        ax.plot(smooth, color=colour, marker=marker, ms=4, markevery=14, label=name)
    ax.set(xlabel="generation", ylabel="share of spiders (%)", ylim=(0, 90))
    ax.set_title(title)


def diagonal_film(problem: Problem, result: Result, **words: Any) -> Film:
    """The first generations, with the diagonal and the swarm's distance from it."""
    animation, stage = build_animation(
        problem,
        result,
        acts=["move"],
        generations=range(GENERATIONS_SHOWN + 1),
        variables=(1, 2),
    )
    ends = stage.in_decision_space(np.array([problem.xl, problem.xu]))
    name = stage.in_decision_space(0.9 * problem.xu[None])
    animation.background += [
        Layer("lines", "guide", ends[:1], ends[1:]),
        Layer("texts", "guide", name, texts=["diagonal"]),
    ]
    for act in animation.acts:
        off = np.median(result.history[act.t + 1].population.X[:, 1:].std(axis=1))
        score = igd(result.history[act.t].archive.F, true_front(problem))
        verb = "ends" if act.t else "starts"
        act.line = (
            f"A typical spider {verb} {off:.2f} from the diagonal. IGD: {score:.2g}."
        )
    return side_by_side([animation], **words)
