"""What every algorithm offers to the loop in ``run.loop``."""

from abc import ABC, abstractmethod

import numpy as np

from mbwoa_edu.algorithms.moves import Moves
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import whole_number


class Algorithm(ABC):
    """Proposes points with `ask` and learns their values from `tell`.

    An algorithm never evaluates, prints or plots. It makes a new `Moves` in each
    generation, because the history keeps the old ones.
    """

    #: Whether `tell` makes use of ``violation``.
    handles_constraints = False
    #: Whether it fails if one objective spreads much further than another.
    needs_like_scales = False
    #: True while an algorithm that asks for one point at a time is inside a generation.
    mid_generation = False
    #: How the spiders last moved; None for an algorithm that has no spiders.
    moves: Moves | None = None

    def __init__(self, pop_size: int = 100) -> None:
        self.pop_size = whole_number("pop_size", pop_size, 1)

    def setup(
        self,
        lower: Array,
        upper: Array,
        n_obj: int,
        evaluations: int,
        rng: np.random.Generator,
    ) -> None:
        """Begin a run of `evaluations` in a box, drawing only from `rng`."""
        self.lower, self.upper = lower, upper
        self.evaluations, self.rng = evaluations, rng
        self.population = Solutions.empty(len(lower), n_obj)

    @abstractmethod
    def ask(self) -> Array:
        """The points to evaluate next, one a row."""

    @abstractmethod
    def tell(self, F: Array, violation: Array) -> None:
        """Take the values of the points last asked for. Violation 0 is feasible."""

    def result(self) -> Solutions:
        """The solutions whose non-dominated part is the answer so far."""
        return self.population

    def next_batch_size(self) -> int:
        """How many points the next `ask` will return."""
        return self.pop_size

    def random_positions(self, count: int) -> Array:
        """Points drawn uniformly from the box."""
        return self.rng.uniform(self.lower, self.upper, (count, len(self.lower)))
