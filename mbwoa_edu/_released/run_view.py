"""`RunView`, a released way to draw a run. The book uses the player instead."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from pymoo.core.problem import Problem

from mbwoa_edu.algorithms import Moves
from mbwoa_edu.indicators import igd
from mbwoa_edu.pareto import Solutions, rank
from mbwoa_edu.plots.fronts import decision_space, objective_space
from mbwoa_edu.plots.marks import arrows, points
from mbwoa_edu.problems import true_front
from mbwoa_edu.run import Result
from mbwoa_edu.run.history import Generation
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREEN, PALE

__all__ = ["RunView"]


class RunView:
    """Drawing functions for one run made with ``record=True``.

    Each takes two axes and then the generation t. `top` is the upper limit of the last
    objective; by default the first population fits below it.
    """

    STEPS = ("rank", "split", "contests", "pheromone", "evaluate", "survive")

    def __init__(
        self, problem: str | Problem, result: Result, top: float | None = None
    ) -> None:
        if not result.history:
            raise ValueError("This result has no history. Run it with record=True.")
        self.problem, self.history = problem, result.history
        self.front = true_front(problem)
        self.top = top or float(self.history[0].population.F[:, -1].max())
        self._igd: list[float] = []

    def spaces(self, left: Axes, right: Axes) -> None:
        """Decision space on the left and objective space on the right, both empty."""
        decision_space(left, self.problem)
        objective_space(right, self.front, self.top)

    def moves(self, t: int) -> Moves:
        """The moves of generation t."""
        moves = self.history[t].moves
        if moves is None:
            raise ValueError(f"Generation {t} has no moves of spiders to draw.")
        return moves

    def swarm(self, left: Axes, right: Axes, t: int) -> None:
        """The spiders in the colours of their parts, and the archive."""
        self.spaces(left, right)
        now, part = self.history[t], self.moves(t).part
        for number in (1, 2):
            spiders = now.population[part == number]
            points(left, spiders.X, f"part{number}")
            points(right, spiders.F, f"part{number}")
        behind = {"markersize": 8, "alpha": 0.45, "markeredgewidth": 0}
        in_both_spaces((left, right), now.archive_before, "archive", **behind)

    def progress(self, left: Axes, right: Axes, t: int) -> None:
        """The archive filling the front, and IGD falling beside it."""
        now = self.history[t]
        objective_space(left, self.front, self.top)
        points(left, self._in_view(now.offspring.F), "faded", label="offspring")
        points(left, self._in_view(now.archive.F), "archive")
        self._igd = self._igd or [igd(g.archive.F, self.front) for g in self.history]
        spent = [g.evaluations for g in self.history]
        right.semilogy(spent, self._igd, color=PALE)
        right.semilogy(spent[: t + 1], self._igd[: t + 1], color=GREEN)
        points(right, [spent[t], self._igd[t]], "archive", markersize=7)
        right.set(xlabel="evaluations", ylabel="IGD of the archive")
        right.set_title(f"IGD = {self._igd[t]:.4f}")

    def _in_view(self, F: Array) -> Array:
        """3D axes do not clip, so leave out what lies beyond them."""
        return F[(self.top >= F).all(axis=1)] if F.shape[1] == 3 else F

    def step(self, left: Axes, right: Axes, t: int, step: str) -> None:
        """One of `STEPS` within generation t."""
        if step not in self.STEPS:
            raise ValueError(f"step must be one of {self.STEPS}, not {step!r}.")
        self.spaces(left, right)
        getattr(self, f"_{step}")((left, right), self.history[t], self.moves(t))

    def _rank(self, axes: Sequence[Axes], now: Generation, moves: Moves) -> None:
        in_both_spaces(axes, now.population, "spider")
        ranks = rank(now.population.F, now.population.violation)
        for f, number in zip(now.population.F, ranks, strict=True):
            label = axes[1].annotate(
                str(number), f[:2], (3, 3), textcoords="offset points", fontsize=8
            )
            label.set_in_layout(False)

    def _split(self, axes: Sequence[Axes], now: Generation, moves: Moves) -> None:
        for number in (1, 2):
            in_both_spaces(axes, now.population[moves.part == number], f"part{number}")

    def _contests(self, axes: Sequence[Axes], now: Generation, moves: Moves) -> None:
        self._split(axes, now, moves)
        in_both_spaces(axes, now.archive_before, "archive", markersize=8)
        for number in (1, 2):
            rows = moves.part == number
            arrows(
                axes[0], now.population.X[rows], moves.planned[rows], f"part{number}"
            )

    def _pheromone(self, axes: Sequence[Axes], now: Generation, moves: Moves) -> None:
        in_both_spaces(axes, now.population, "faded")
        in_both_spaces(axes, now.population[moves.jumped], "jump")
        arrows(axes[0], now.population.X[moves.jumped], moves.X[moves.jumped], "jump")

    def _evaluate(self, axes: Sequence[Axes], now: Generation, moves: Moves) -> None:
        in_both_spaces(axes, now.population, "spider")
        in_both_spaces(axes, now.offspring, "offspring")

    def _survive(self, axes: Sequence[Axes], now: Generation, moves: Moves) -> None:
        if now.number + 1 == len(self.history):
            raise ValueError("The survivors of the last generation are not recorded.")
        in_both_spaces(axes, now.population + now.offspring, "faded")
        in_both_spaces(axes, self.history[now.number + 1].population, "spider")
        in_both_spaces(axes, now.archive, "archive", markersize=8, zorder=2)


def in_both_spaces(
    axes: Sequence[Axes], solutions: Solutions, role: str, **style: Any
) -> None:
    """Mark positions on the first axes, and objectives on the second."""
    points(axes[0], solutions.X, role, **style)
    points(axes[1], solutions.F, role, **style)
