"""The two contests: the angles that decide them, and where their moves can land."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle
from pymoo.core.problem import Problem

from mbwoa_edu import equations as eq
from mbwoa_edu.algorithms.mbwoa import M_RANGE
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.plots.fronts import decision_space, objective_space, square_axes
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.plots.player.animate import side_by_side
from mbwoa_edu.plots.player.page import Film
from mbwoa_edu.problems import true_front
from mbwoa_edu.run import Result
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import INK, ORANGE, PALE

ORIGIN = np.zeros(2)
SPIDER = "spider A"


def draw_landings(
    ax: Axes, A: Array, winner: Array, other: Array, delta: float, beta: float
) -> None:
    """All that Eq. 7 can reach in the unit box, and the spiral's landing for one β."""
    unit_box(ax, 0.42)
    ax.set(xlim=(-1.55, 1.4), xticks=[-1, 0, 1], ylim=(-0.42, 1.22))
    spiral_reach(ax, winner, A, np.asarray(delta))
    straight_reach(ax, winner, other, np.asarray(delta))
    arrows(ax, ORIGIN, [A, other], "faded")
    points(ax, winner, "winner")
    points(ax, A, "focus", label=SPIDER)
    landing = eq.spiral_move(winner, A, delta, beta)
    clipped = landing.clip(0, 1)
    curve(ax, [landing, clipped], "offspring", label="", linestyle=":")
    if (clipped != landing).any():
        points(ax, landing, "offspring", label="", alpha=0.45, zorder=9)
    points(ax, clipped, "offspring", label="A′", markersize=9, zorder=10)
    ax.set_title(f"cos 2πβ = {round(np.cos(2 * np.pi * beta), 2) + 0:.2f}")


def draw_parallelogram(
    ax: Axes, A: Array, V: Array, neutral: Array, loser: Array, landings: Array
) -> None:
    """The region that Eqs. 10 and 12 can reach, and some `landings` in it."""
    unit_box(ax, 0.05)
    ax.set(xlim=(-0.25, 1.25), ylim=(-0.05, 1.22))
    middle = (neutral + loser) / 2
    ax.add_patch(Polygon([A, A + V, middle + V, middle], color=ORANGE, alpha=0.15))
    points(ax, landings, "offspring", label="landings", markersize=6, zorder=3)
    mark_midpoint(ax, neutral, loser)
    arrows(ax, A, A + V, "spider", width=0.009, color=INK)
    arrow_key(ax, "old velocity", INK)
    points(ax, neutral, "neutral")
    points(ax, loser, "loser")
    points(ax, A, "focus", label=SPIDER)


def draw_midpoints(
    left: Axes, right: Axes, problem: Problem, members: Array, midpoints: Array
) -> None:
    """Some solutions and midpoints of pairs of them, in both spaces."""
    decision_space(left, problem)
    objective_space(right, true_front(problem), top=1.1)
    for ax, place in ((left, np.asarray), (right, problem.evaluate)):
        points(ax, place(members), "archive", markersize=6, zorder=6)
        look: dict[str, Any] = {"markersize": 8, "markeredgecolor": INK}
        points(ax, place(midpoints), "offspring", label="midpoints", **look)


def unit_box(ax: Axes, margin: float) -> None:
    """Square axes, so that angles are true."""
    ax.add_patch(Rectangle((0, 0), 1, 1, fill=False, color=PALE, linewidth=0.8))
    square_axes(ax, "x", -margin, 1 + margin)
    ax.set(xticks=[0, 0.5, 1], yticks=[0, 0.5, 1])


def spiral_reach(ax: Axes, winner: Array, A: Array, delta: Array) -> None:
    ends = [eq.spiral_move(winner, A, delta, beta) for beta in (0, 0.5)]
    curve(ax, ends, "part1", label="spiral", linewidth=2, zorder=4)


def straight_reach(ax: Axes, winner: Array, other: Array, delta: Array) -> None:
    ends = [eq.straight_move(winner, other, delta, m) for m in M_RANGE]
    curve(ax, [winner, ends[0]], "part1", label="", linestyle=":", linewidth=1)
    look: dict[str, Any] = {"linewidth": 6, "alpha": 0.45, "solid_capstyle": "butt"}
    curve(ax, ends, "part1", label="straight", **look)
    points(ax, other, "spider", label="spider Aᵣ", markersize=7, zorder=6)


def mark_midpoint(ax: Axes, first: Array, second: Array) -> None:
    curve(ax, [first, second], "spider", label="", linestyle="--", linewidth=1)
    look: dict[str, Any] = {
        "marker": "x",
        "markeredgecolor": INK,
        "markeredgewidth": 1.6,
        "zorder": 9,
    }
    points(ax, (first + second) / 2, label="midpoint", markersize=7, **look)


def arrow_key(ax: Axes, label: str, colour: str) -> None:
    """Arrows have no legend entry of their own."""
    ax.plot([], [], color=colour, linewidth=2, label=label)


def contest_film(problem: Problem, result: Result, part: int, **words: Any) -> Film:
    """Each generation from the contest on, following a spider of that part."""
    acts, generations = ["contest", "move", "survive"], range(1, len(result.history))
    animation, _ = build_animation(
        problem, result, acts=acts, generations=generations, part=part
    )
    return side_by_side([animation], **words)
