"""Pheromone: each spider's level, the threshold, and the jumps."""

import numpy as np
from matplotlib.axes import Axes

from mbwoa_edu._types import Array, Mask
from mbwoa_edu.plots.fronts import decision_space, padded
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.plots.style import GREY, INK, PURPLE
from mbwoa_edu.plots.swarm import RunView

__all__ = ["PheromoneView", "draw_reaches"]

LEVELS = (0.01, 1000)  # the ends of the axis; a level beyond them is drawn on them
LEAST_REACH = 1e-6  # a logarithmic axis has no zero
JUMPS, STAYS = "jumps", "keeps its move"


class PheromoneView(RunView):
    """The pheromone step of a recorded run on two variables."""

    STAGES = ("levels", "jumps", "one jump")

    def pheromone(self, left: Axes, right: Axes, t: int, stage: str) -> None:
        """One of `STAGES` of generation t, in decision space and objective space."""
        if stage not in self.STAGES:
            raise ValueError(f"stage must be one of {self.STAGES}, not {stage!r}.")
        self.spaces(left, right)
        left.set_title(f"decision space, t = {t}")
        left.set(xlim=padded(*left.get_xlim()), ylim=padded(*left.get_ylim()))
        getattr(self, "_" + stage.replace(" ", "_"))(left, right, t)

    def threshold(self, left: Axes, right: Axes, t: int, threshold: float) -> None:
        """Who would jump in generation t under another threshold."""
        levels, X = self.moves(t).pheromone, self.history[t].population.X
        decision_space(left, self.problem)
        _who_jumps(left, X, levels < threshold)
        _sorted_levels(right, levels, threshold)

    def _levels(self, left: Axes, right: Axes, t: int) -> None:
        spiders, moves = self.history[t].population, self.moves(t)
        _who_jumps(left, spiders.X, moves.jumped)
        _who_jumps(right, spiders.F, moves.jumped)
        _write_levels(left, spiders.X, moves.pheromone)
        right.set_title(f"threshold {moves.threshold:.2f}: {moves.jumped.sum()} jump")

    def _jumps(self, left: Axes, right: Axes, t: int) -> None:
        now, jumped = self.history[t], self.moves(t).jumped
        before, after = now.population, now.offspring[jumped]
        for ax, start, end in ((left, before.X, after.X), (right, before.F, after.F)):
            _who_jumps(ax, start, jumped)
            arrows(ax, start[jumped], end, "jump")
            points(ax, end, "offspring", label="landing")

    def _one_jump(self, left: Axes, right: Axes, t: int) -> None:
        """The first spider that jumps, with its winner and its partners."""
        now, moves = self.history[t], self.moves(t)
        i = np.flatnonzero(moves.jumped)[:1]
        spider, landing = now.population[i], now.offspring[i]
        winner = now.archive_before[moves.win[i]]
        partners = now.population[moves.partners[i].ravel()]
        for ax, space in ((left, "X"), (right, "F")):
            start, end = getattr(spider, space), getattr(landing, space)
            points(ax, getattr(now.population, space), "faded")
            points(ax, getattr(winner, space), "winner")
            points(ax, getattr(partners, space), "partner", zorder=8)
            points(ax, start, "jump", label=JUMPS, zorder=9)
            points(ax, end, "offspring", label="landing", markersize=9, zorder=10)
            arrows(ax, start, end, "jump")
        curve(left, partners.X, "partner", label="", linestyle=":")
        curve(left, np.vstack([winner.X, landing.X]), "worst", label="", linestyle=":")


def draw_reaches(ax: Axes, without: Array, with_jumps: Array) -> None:
    """The largest x₁ of each generation, a row for each run without and with jumps."""
    for runs, label, colour, dashes in (
        (without, "without pheromone", GREY, "--"),
        (with_jumps, "with pheromone", PURPLE, "-"),
    ):
        lines = ax.semilogy(
            runs.T.clip(LEAST_REACH), color=colour, linestyle=dashes, linewidth=1
        )
        lines[0].set_label(label)
    ax.set(xlabel="generation", ylabel="largest x₁", title="how far the swarm reaches")


def _sorted_levels(ax: Axes, levels: Array, threshold: float) -> None:
    """The levels in rising order, on a logarithmic scale, against the threshold."""
    ordered = np.sort(levels)
    dots = np.column_stack([np.arange(1, len(levels) + 1), ordered.clip(*LEVELS)])
    _who_jumps(ax, dots, ordered < threshold)
    ax.axhline(max(threshold, LEVELS[0]), color=INK, linewidth=1, label="threshold")
    ax.set(yscale="log", ylim=(LEVELS[0] / 1.5, LEVELS[1] * 1.5))
    ax.set(xlabel="spiders, in order of level", ylabel="level ph")
    ax.locator_params(axis="x", integer=True, nbins=5)
    ax.set_title(f"{(levels < threshold).sum()} of {len(levels)} jump")


def _who_jumps(ax: Axes, P: Array, jumping: Mask) -> None:
    points(ax, P[~jumping], "spider", label=STAYS)
    points(ax, P[jumping], "jump", label=JUMPS)


def _write_levels(ax: Axes, X: Array, levels: Array) -> None:
    """Write each level by its spider, on the first side where it covers no other."""
    scale = np.array([np.ptp(ax.get_xlim()) / 10, np.ptp(ax.get_ylim()) / 20])
    taken = list(X / scale)  # in units of a label's width and height
    sides = np.array([(0.7, 0), (-0.7, 0), (0, 1), (0, -1), (0.7, 1), (-0.7, -1)])
    for x, level in zip(X / scale, levels, strict=True):
        room = np.abs((x + sides)[:, None] - taken).max(axis=2).min(axis=1)
        taken.append(x + sides[room.argmax()])
        text = f"{level:.2f}" if level < 10 else f"{level:.0f}"
        across, up = taken[-1] * scale
        label = ax.text(across, up, text, ha="center", va="center", fontsize=8)
        label.set_in_layout(False)
