"""Evidence about convergence: where moves land, archives that slip, and a trap."""

from collections.abc import Callable, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from mbwoa_edu._types import Array
from mbwoa_edu.history import Generation
from mbwoa_edu.plots.fronts import objective_space, padded
from mbwoa_edu.plots.marks import curve
from mbwoa_edu.plots.style import GREEN, GREY, INK, RED, SKY
from mbwoa_edu.plots.swarm import in_both_spaces

__all__ = ["draw_density", "draw_trap", "draw_volumes"]

Density = Callable[[Array], Array]


def draw_density(
    ax: Axes, landings: Array, derived: Density, printed: Density, title: str
) -> None:
    """A histogram of simulated landings in [0, 1], against two formulas for it."""
    bins = np.linspace(0, 1, 101).tolist()
    ax.hist(landings, bins, density=True, color=SKY, label="simulated")
    x = np.linspace(0.0005, 0.9995, 1000)
    ax.plot(x, derived(x), color=INK, linewidth=1.2, label="derived here")
    ax.plot(x, printed(x), "--", color=RED, label="Eq. 18 as printed")
    ax.set(xlabel="landing place x", ylabel="density", title=title)
    ax.set(xlim=(0, 1), ylim=(0, 11))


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


def draw_trap(
    left: Axes, right: Axes, now: Generation, front: Array, optimum: float
) -> None:
    """One generation on a unit square whose Pareto set is the line x₂ = `optimum`."""
    curve(left, [(0, optimum), (1, optimum)], "set")
    left.set(xlabel="x₁", ylabel="x₂", xlim=padded(0, 1), ylim=padded(0, 1))
    left.set_title(f"largest x₂ of an offspring: {now.offspring.X[:, 1].max():.2g}")
    objective_space(right, front, top=3.5)
    right.yaxis.set_major_locator(MaxNLocator(integer=True))
    in_both_spaces((left, right), now.offspring, "offspring", markersize=7)
    in_both_spaces((left, right), now.archive, "archive", markersize=8)
