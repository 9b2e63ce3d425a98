"""MBWOA-R and MBWOA-HV with parts removed, as experimental controls. Not public."""

import numpy as np

from mbwoa_edu import pareto
from mbwoa_edu.algorithms import volume
from mbwoa_edu.algorithms.moves import Moves, merge
from mbwoa_edu.algorithms.repaired import MBWOAR, WEIGHTS


class NoSpider(MBWOAR):
    """No split, contest, velocity, pheromone or paper's move."""

    def __init__(self, pop_size: int = 100) -> None:
        super().__init__(pop_size, weights=WEIGHTS | {"paper": 0})

    def plan_in_unit_box(self) -> Moves:
        """Each point follows any member of the archive, or sometimes an end of it."""
        X, n, archive = self.population.X, self.pop_size, self.archive
        self.ranks = pareto.rank(self.population.F, self.population.violation)
        anyone = self.rng.integers(len(archive), size=n)
        an_end = self.rng.choice(archive.F.argmin(axis=0), n)
        win = np.where(self.rng.random(n) < self.p_end, an_end, anyone)
        plan = merge(Moves(np.arange(n), X, self.V, archive.X[win], win=win))
        plan.planned = X
        plan.jumped[:] = True  # so a difference move is Win + (Aᵣ₁ − Aᵣ₂) / 2
        return plan


class NoSpiderHV(volume.MBWOAHV, NoSpider):
    """MBWOA-HV's archive and moves, on the plan of `NoSpider`."""

    def __init__(self, pop_size: int = 100) -> None:
        MBWOAR.__init__(self, pop_size, weights=volume.WEIGHTS | {"paper": 0})


class ArchiveAlone(volume.MBWOAHV):
    """MBWOA-HV's archive, with the moves of MBWOA-R."""

    draw_mates = MBWOAR.draw_mates

    def __init__(self, pop_size: int = 100) -> None:
        super().__init__(pop_size, weights=WEIGHTS)
