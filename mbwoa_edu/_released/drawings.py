"""Released drawings of a run, frame by frame, which the book itself no longer uses."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc
from matplotlib.ticker import MaxNLocator

from mbwoa_course.figures.contests import (
    ORIGIN,
    SPIDER,
    arrow_key,
    mark_midpoint,
    spiral_reach,
    straight_reach,
    unit_box,
)
from mbwoa_course.figures.pheromone import JUMPS, draw_threshold, who_jumps
from mbwoa_course.figures.widow import Landscape, draw_landscape
from mbwoa_edu import equations as eq
from mbwoa_edu._released.run_view import RunView, in_both_spaces
from mbwoa_edu.film.axis_limits import padded
from mbwoa_edu.plots.fronts import objective_space
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import BLUE, GREY, INK, ORANGE, PALE, ROLES

RIVALS = {"winner": "win", "neutral": "neu", "loser": "los"}  # role: field of Moves


class ContestView(RunView):
    """One spider's contest in a recorded run on two variables in the unit box.

    If it can, it shows a spider that does not jump and has angles to see, with one kind
    of move in odd generations and the other in even ones.
    """

    STAGES = ("rivals", "move", "landing")

    def spider(self, t: int, part: int) -> int:
        """The row in the population of the spider that is shown."""
        moves = self.moves(t)
        members = np.flatnonzero(moves.part == part)
        kinds = ("straight", "neighbour") if t % 2 else ("spiral", "loser")
        other_kind = ~np.isin(moves.kind, kinds)
        X, archive = self.history[t].population.X, self.history[t].archive_before.X
        own_rival = (archive[[moves.win, moves.los]] == X).all(axis=2).any(axis=0)
        no_angle = own_rival | ~X.any(axis=1)
        faults = np.array([other_kind, no_angle, moves.jumped])  # the last counts most
        return int(members[np.lexsort(faults[:, members])[0]])

    def two_way(self, left: Axes, right: Axes, t: int, stage: str) -> None:
        """One of `STAGES` of a two-way contest in generation t."""
        i, moves = self._begin(left, right, t, 1, stage), self.moves(t)
        if stage == "rivals":
            return
        spirals, delta = moves.kind[i] == "spiral", moves.delta[i]
        X, winner = self.history[t].population.X, moves.winner[i]
        if spirals:
            spiral_reach(left, winner, X[i], delta)
        else:
            straight_reach(left, winner, X[moves.other[i]], delta)
        left.set_title(f"t = {t}: {moves.kind[i]}, δ = {delta[0]:.2f}")

    def three_way(self, left: Axes, right: Axes, t: int, stage: str) -> None:
        """One of `STAGES` of a three-way contest in generation t."""
        i, moves = self._begin(left, right, t, 2, stage), self.moves(t)
        if stage == "rivals":
            return
        now, to_loser = self.history[t], moves.kind[i] == "loser"
        A, rivals = now.population.X[i], now.archive_before.X
        E = now.population[moves.other[[i]]]
        in_both_spaces((left, right), E, "neighbour")
        other = rivals[moves.los[i]] if to_loser else E.X[0]
        mark_midpoint(left, rivals[moves.neu[i]], other)
        arrows(left, A, A + moves.V[i], "part2", width=0.011, zorder=9)
        arrow_key(left, "new velocity", ORANGE)
        left.set_title(f"t = {t}: between Neu and {'Los' if to_loser else 'E'}")

    def _begin(self, left: Axes, right: Axes, t: int, part: int, stage: str) -> int:
        """Draw what the two contests share, and return the spider's row."""
        if stage not in self.STAGES:
            raise ValueError(f"stage must be one of {self.STAGES}, not {stage!r}.")
        axes, now, moves = (left, right), self.history[t], self.moves(t)
        i = self.spider(t, part)
        self.spaces(left, right)
        unit_box(left, 0.15)
        if part == 2 and stage != "rivals":
            in_both_spaces(
                axes, now.population[moves.part == 1], "part1", markersize=4.5
            )
        in_both_spaces(axes, now.archive_before, "archive", alpha=0.5)
        rows = {role: getattr(moves, name)[[i]] for role, name in RIVALS.items()}
        rivals = {k: now.archive_before[row] for k, row in rows.items() if row[0] >= 0}
        for role, rival in rivals.items():
            in_both_spaces(axes, rival, role)
        in_both_spaces(
            axes, now.population[np.array([i])], "focus", label=SPIDER, markersize=7
        )
        if stage == "rivals":
            _angles(left, now.population.X[i], {k: r.X[0] for k, r in rivals.items()})
        if stage == "landing":
            child = now.offspring[np.array([i])]
            in_both_spaces(
                axes, child, "offspring", label="A′", zorder=10, markersize=9
            )
            right.set_title("A′ has f = ({:.2f}, {:.2f})".format(*child.F[0]))
        return i


def _angles(ax: Axes, A: Array, rivals: dict[str, Array]) -> None:
    """Rays from the origin, an arc from the spider's to each rival's, and the sizes."""
    curve(ax, [ORIGIN, A], "focus", label="")
    sizes = []
    for number, (role, rival) in enumerate(rivals.items()):
        colour = GREY if role == "neutral" else ROLES[role].colour
        curve(ax, [ORIGIN, rival], role, label="", color=colour)
        if A.any() and rival.any():  # the zero vector has no direction
            start, end = sorted(np.degrees(np.arctan2(p[1], p[0])) for p in (A, rival))
            width = 0.4 + 0.14 * number
            look: dict[str, Any] = {"color": colour, "linewidth": 2.2}
            ax.add_patch(Arc((0, 0), width, width, theta1=start, theta2=end, **look))
        angle = np.degrees(np.arccos(eq.cosine_similarity(A, rival).clip(-1, 1)))
        sizes.append(f"{ROLES[role].label} {angle:.1f}°")
    ax.set_title(", ".join(sizes))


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
        X, levels = self.history[t].population.X, self.moves(t).pheromone
        draw_threshold(left, right, self.problem, X, levels, threshold)

    def _levels(self, left: Axes, right: Axes, t: int) -> None:
        spiders, moves = self.history[t].population, self.moves(t)
        who_jumps(left, spiders.X, moves.jumped)
        who_jumps(right, spiders.F, moves.jumped)
        _write_levels(left, spiders.X, moves.pheromone)
        right.set_title(f"threshold {moves.threshold:.2f}: {moves.jumped.sum()} jump")

    def _jumps(self, left: Axes, right: Axes, t: int) -> None:
        now, jumped = self.history[t], self.moves(t).jumped
        before, after = now.population, now.offspring[jumped]
        for ax, start, end in ((left, before.X, after.X), (right, before.F, after.F)):
            who_jumps(ax, start, jumped)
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


def draw_parts(left: Axes, right: Axes, view: RunView, t: int) -> None:
    """Generation t in both spaces, below a bar that shows the sizes of the parts."""
    view.swarm(left, right, t)
    part = view.moves(t).part
    N1, N = int((part == 1).sum()), len(part)
    for ax in (left, right):
        _size_bar(ax, N1, N)


def _size_bar(ax: Axes, N1: int, N: int) -> None:
    low, high = ax.get_ylim()
    ax.set_ylim(low, high + 0.13 * (high - low))  # room for the bar
    look: dict[str, Any] = {"transform": ax.transAxes, "zorder": 9}
    for start, end, colour in ((0, N1 / N, BLUE), (N1 / N, 1, ORANGE)):
        ax.fill_between([start, end], 0.91, 1, color=colour, linewidth=0, **look)
    for x, text, side, colour in (
        (0.02, f"N₁ = {N1}", "left", "white"),
        (0.98, f"N − N₁ = {N - N1}", "right", INK),
    ):
        ax.text(x, 0.95, text, ha=side, va="center", color=colour, **look)


def draw_hunt(
    left: Axes, right: Axes, f: Landscape, populations: Array, t: int
) -> None:
    """Population t on the landscape, and the best value so far."""
    X, best = populations[t], f(populations).min(axis=1)
    draw_landscape(left, f, "decision space")
    points(left, X, "spider", markersize=6, markeredgecolor=INK)
    points(left, X[f(X).argmin()], "winner", label="best spider")
    best = best.clip(1e-8)
    right.semilogy(best, color=PALE)
    right.semilogy(best[: t + 1], color=INK)
    points(right, [t, best[t]], "winner", label="")
    right.set(xlabel="generation", ylabel="best value", ylim=(2e-9, 100))
    right.set_title(f"best value {f(X).min():.2g}")
    right.locator_params(axis="x", integer=True)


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
