"""The two contests: the angles that decide them, and where their moves can land."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Arc, Polygon, Rectangle
from pymoo.core.problem import Problem

from mbwoa_edu import equations as eq
from mbwoa_edu._types import Array
from mbwoa_edu.algorithms.mbwoa import M_RANGE
from mbwoa_edu.plots.fronts import decision_space, objective_space
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.plots.style import GREY, INK, ORANGE, PALE, ROLES
from mbwoa_edu.plots.swarm import RunView, in_both_spaces
from mbwoa_edu.problems import true_front

__all__ = ["ContestView", "draw_landings", "draw_midpoints", "draw_parallelogram"]

ORIGIN = np.zeros(2)
SPIDER = "spider A"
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
            _spiral_reach(left, winner, X[i], delta)
        else:
            _straight_reach(left, winner, X[moves.other[i]], delta)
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
        _midpoint(left, rivals[moves.neu[i]], other)
        arrows(left, A, A + moves.V[i], "part2", width=0.011, zorder=9)
        _arrow_key(left, "new velocity", ORANGE)
        left.set_title(f"t = {t}: between Neu and {'Los' if to_loser else 'E'}")

    def _begin(self, left: Axes, right: Axes, t: int, part: int, stage: str) -> int:
        """Draw what the two contests share, and return the spider's row."""
        if stage not in self.STAGES:
            raise ValueError(f"stage must be one of {self.STAGES}, not {stage!r}.")
        axes, now, moves = (left, right), self.history[t], self.moves(t)
        i = self.spider(t, part)
        self.spaces(left, right)
        _unit_box(left, 0.15)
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


def draw_landings(
    ax: Axes, A: Array, winner: Array, other: Array, delta: float, beta: float
) -> None:
    """All that Eq. 7 can reach in the unit box, and the spiral's landing for one β."""
    _unit_box(ax, 0.45)
    _spiral_reach(ax, winner, A, np.asarray(delta))
    _straight_reach(ax, winner, other, np.asarray(delta))
    arrows(ax, ORIGIN, [A, other], "faded")
    points(ax, winner, "winner")
    points(ax, A, "focus", label=SPIDER)
    landing = eq.spiral_move(winner, A, delta, beta)
    clipped = landing.clip(0, 1)
    curve(ax, [landing, clipped], "offspring", label="", linestyle=":")
    points(ax, landing, "offspring", label="before clipping", alpha=0.45, zorder=9)
    points(ax, clipped, "offspring", label="A′", markersize=9, zorder=10)
    ax.set_title(f"cos 2πβ = {round(np.cos(2 * np.pi * beta), 2) + 0:.2f}")


def draw_parallelogram(
    ax: Axes, A: Array, V: Array, neutral: Array, loser: Array, landings: Array
) -> None:
    """The region that Eqs. 10 and 12 can reach, and some `landings` in it."""
    _unit_box(ax, 0.05)
    middle = (neutral + loser) / 2
    ax.add_patch(Polygon([A, A + V, middle + V, middle], color=ORANGE, alpha=0.15))
    points(ax, landings, "offspring", label="landings", markersize=4, zorder=3)
    _midpoint(ax, neutral, loser)
    arrows(ax, A, A + V, "spider", width=0.009, color=INK)
    _arrow_key(ax, "old velocity", INK)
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
        points(ax, place(midpoints), "offspring", label="midpoints")


def _unit_box(ax: Axes, margin: float) -> None:
    """Square axes, so that angles are true."""
    limits, ticks = (-margin, 1 + margin), [0, 0.5, 1]
    ax.add_patch(Rectangle((0, 0), 1, 1, fill=False, color=PALE, linewidth=0.8))
    ax.set(xlim=limits, ylim=limits, xticks=ticks, yticks=ticks, aspect="equal")
    ax.set(xlabel="x₁", ylabel="x₂")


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


def _spiral_reach(ax: Axes, winner: Array, A: Array, delta: Array) -> None:
    ends = [eq.spiral_move(winner, A, delta, beta) for beta in (0, 0.5)]
    curve(ax, ends, "part1", label="spiral's reach", linewidth=2, zorder=4)


def _straight_reach(ax: Axes, winner: Array, other: Array, delta: Array) -> None:
    ends = [eq.straight_move(winner, other, delta, m) for m in M_RANGE]
    curve(ax, [winner, ends[0]], "part1", label="", linestyle=":", linewidth=1)
    look: dict[str, Any] = {"linewidth": 6, "alpha": 0.45, "solid_capstyle": "butt"}
    curve(ax, ends, "part1", label="straight move's reach", **look)
    points(ax, other, "spider", label="spider Aᵣ", markersize=7, zorder=6)


def _midpoint(ax: Axes, first: Array, second: Array) -> None:
    curve(ax, [first, second], "spider", label="", linestyle="--", linewidth=1)
    look: dict[str, Any] = {
        "marker": "x",
        "markeredgecolor": INK,
        "markeredgewidth": 1.6,
        "zorder": 9,
    }
    points(ax, (first + second) / 2, label="midpoint", markersize=7, **look)


def _arrow_key(ax: Axes, label: str, colour: str) -> None:
    """Arrows have no legend entry of their own."""
    ax.plot([], [], color=colour, linewidth=2, label=label)
