"""A run, generation by generation."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mbwoa_edu.algorithms import Algorithm, Moves
from mbwoa_edu.pareto import Solutions, non_dominated

__all__ = ["Generation"]


@dataclass(frozen=True, eq=False)
class Generation:
    """One generation. In generation 0, population and offspring are the same."""

    number: int  #: t
    evaluations: int  #: spent by the end of it
    population: Solutions  #: as it stood when the generation began
    offspring: Solutions  #: the points evaluated; for MBWOA, row i is spider i's child
    archive_before: Solutions  #: the archive from which the rivals were drawn
    archive: Solutions  #: the non-dominated solutions held at the end of it
    moves: Moves | None  #: None in generation 0, and for algorithms without spiders


class Recorder:
    """Turns the batches of a run into generations, for the history or a callback."""

    def __init__(
        self,
        algorithm: Algorithm,
        keep: bool,
        callback: Callable[[Generation], object] | None,
    ) -> None:
        self.algorithm = algorithm
        self.history: list[Generation] = []
        self.keep, self.callback = keep, callback
        self.number = self.spent = 0
        self.stopped = False  # by the callback
        self.batches: list[Solutions] = []
        self.population = self.archive = algorithm.population

    def add(self, batch: Solutions, evaluations: int) -> None:
        """Take a batch that the algorithm has just been told of."""
        self.spent = evaluations
        if not self.keep and self.callback is None:
            return
        self.batches.append(_snapshot(batch))
        if self.algorithm.mid_generation:
            return
        parts = zip(*((b.X, b.F, b.violation) for b in self.batches), strict=True)
        offspring = Solutions(*map(np.concatenate, parts))
        generation = Generation(
            self.number,
            evaluations,
            self.population if self.number else offspring,
            offspring,
            self.archive,
            non_dominated(self.algorithm.result()),
            self.algorithm.moves,
        )
        self.population = _snapshot(self.algorithm.population)
        self.archive = generation.archive
        self.number, self.batches = self.number + 1, []
        if self.keep:
            self.history.append(generation)
        try:
            if self.callback is not None:
                self.callback(generation)
        except StopIteration:
            self.stopped = True


def _snapshot(solutions: Solutions) -> Solutions:
    """A reader's algorithm may go on writing into its arrays."""
    return Solutions(solutions.X.copy(), solutions.F.copy(), solutions.violation.copy())
