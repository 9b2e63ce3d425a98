"""Evidence about convergence: where moves land, archives that slip, and a trap."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from pymoo.core.problem import Problem

from mbwoa_edu.film.build import build_animation
from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.plots.player.animate import side_by_side
from mbwoa_edu.plots.player.page import Film
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREEN, GREY, INK, RED, SKY

Density = Callable[[Array], Array]


def draw_density(
    ax: Axes, landings: Array, derived: Density, printed: Density, title: str
) -> None:
    """A histogram of simulated landings in [0, 1], against two formulas for it."""
    bins = np.linspace(landings.min(), landings.max(), 41)
    heights, edges = np.histogram(landings, bins, density=True)
    ax.stairs(heights, edges, fill=True, color=SKY, alpha=0.6, label="simulated")
    x = np.linspace(0.0005, 0.9995, 1000)
    ax.plot(x, derived(x), color=INK, linewidth=1.2, label="our formula")
    ax.plot(x, printed(x), "--", color=RED, label="Eq. 18 as printed")
    ax.set(xlabel="landing place x", ylabel="density", title=title)
    ax.set(xlim=(0, 1), ylim=(0, 11))
    use_legend(ax)


def draw_volumes(
    left: Axes, right: Axes, bounded: Sequence[float], unbounded: Sequence[float]
) -> None:
    """Hypervolume of two archives by generation, and the bounded one's changes."""
    t, change = np.arange(1, len(bounded)), np.diff(bounded)
    fell = change < 0
    left.plot(unbounded, "--", color=INK, label="unbounded archive")
    left.plot(bounded, color=GREEN, label="MBWOA's archive")
    limits = (unbounded[-1] - 0.1, unbounded[-1] + 0.005)
    left.set(xlabel="generation", ylabel="hypervolume", ylim=limits)
    left.set_title(f"lost by the end: {unbounded[-1] - bounded[-1]:.4f}")
    right.axhline(0, color=GREY, linewidth=0.8)
    right.plot(t[~fell], change[~fell], ".", color=GREEN, markersize=4)
    right.plot(t[fell], change[fell], "v", color=RED, markersize=4, label="a fall")
    right.set_yscale("symlog", linthresh=1e-4)
    ticks = [-0.01, -0.001, 0, 0.001, 0.01, 0.1]
    right.set_yticks(ticks, [f"{tick:g}".replace("-", "−") for tick in ticks])
    right.set(xlabel="generation", ylabel="change in hypervolume", ylim=(-0.1, 0.5))
    right.set_title(f"{fell.sum()} falls in {len(change)} generations")


def trap_film(
    problem: Problem,
    history: list[Generation],
    front: Array,
    optimum: float,
    **words: Any,
) -> Film:
    """A run on a unit square whose Pareto set is the line x₂ = `optimum`."""
    animation, stage = build_animation(problem, history, acts=["move"], front=front)
    line = np.column_stack(np.broadcast_arrays(np.linspace(0, 1, 500), optimum))
    animation.background += stage.curve(0, line, "set", "Pareto set")
    for act in animation.acts[1:]:
        highest = history[act.t].offspring.X[:, 1].max()
        act.line = f"The largest x₂ of any offspring is {highest:.2g}."
    return side_by_side([animation], **words)
