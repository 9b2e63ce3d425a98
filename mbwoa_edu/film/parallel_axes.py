"""Four or more objectives in a film: an upright axis for each, crossed by lines."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from mbwoa_edu.film.axis_limits import axis_ends
from mbwoa_edu.film.records import Act, Layer, View
from mbwoa_edu.film.spider_ids import TrackedGeneration
from mbwoa_edu.film.stage import Stage
from mbwoa_edu.film.strip import IN, OUT
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices
from mbwoa_edu.support.huge_values import without_penalties


class ParallelStage(Stage):
    """Objective space shows the archive and the followed spider, as lines."""

    title = "the archive's objectives"

    def _views(self, turns: list[TrackedGeneration], goal: Array) -> list[View]:
        held = np.vstack([self.shown(turn.now.archive.F) for turn in turns])
        held = without_penalties(held, goal)
        self.low, self.high = held.min(axis=0), held.max(axis=0)
        return [(-0.5, len(self.objectives) - 0.5, -0.5, 1.18)] * (len(turns) + 1)

    def _in_objective_space(self, flat: Array, F: Array) -> Array:
        """No place for a mark, but the values for the card."""
        return np.hstack([np.full((len(F), 2), np.nan), F])

    def _front(self, front: Array | None) -> list[Layer]:
        return []

    def _own_axes(self) -> list[Layer]:
        places = np.arange(len(self.objectives))

        def at(height: float | Array) -> Indices:
            return self.in_panel(
                1, np.column_stack(np.broadcast_arrays(places, height))
            )

        least, most = axis_ends(self.low, self.high)
        second_line = places % 2 * (max(map(len, self.f_names)) > 4)
        return [
            Layer("lines", "axis", at(0), at(1)),
            Layer("texts", "scale", at(-0.09), texts=least),
            Layer("texts", "scale", at(1.09), texts=most),
            Layer("texts", "scale", at(-0.24 - 0.15 * second_line), texts=self.f_names),
        ]

    def add_lines(self, turn: TrackedGeneration, acts: Sequence[Act]) -> None:
        """The old archive gives way to the new in the generation's last transition."""
        before = self._lines(turn.now.archive_before, "solution")
        after = self._lines(turn.now.archive, "solution")
        own = replace(
            self._lines(turn.parents, "followed"),
            who=turn.parent_ids.repeat(len(self.objectives) - 1),
            followed_only=True,
        )
        *early, last = (each for act in acts for each in act.transitions)
        for transition in early:
            transition.layers.extend([before, own])
        last.layers.extend([replace(before, fade=OUT), replace(after, fade=IN), own])

    def _lines(self, solutions: Solutions, look: str) -> Layer:
        """A value beyond an axis runs just past its end."""
        extent = np.where(self.high > self.low, self.high - self.low, 1)
        heights = ((self.shown(solutions.F) - self.low) / extent).clip(-0.12, 1.12)
        places = np.broadcast_to(np.arange(heights.shape[1]), heights.shape)
        corners = self.in_panel(1, np.column_stack([places.flat, heights.flat]))
        corners = corners.reshape(heights.shape)
        return Layer("lines", look, corners[:, :-1].ravel(), corners[:, 1:].ravel())
