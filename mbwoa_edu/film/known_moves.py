"""The moves of one generation, with blanks for what its history does not say."""

import numpy as np

from mbwoa_edu.algorithms.moves import NOBODY
from mbwoa_edu.film.spider_ids import TrackedGeneration
from mbwoa_edu.support.arrays import Indices

OWN_MOVES = ("genetic", "cloud", "local")  # our variants'; they replace a jump too


class KnownMoves:
    """The fields of `Moves`, a row for each spider; blank where nothing is known."""

    def __init__(self, turn: TrackedGeneration) -> None:
        n, D = turn.parents.X.shape
        moves = turn.now.moves if turn.travels else None

        def given(name: str, blank: np.ndarray) -> np.ndarray:
            value = getattr(moves, name, blank)
            return value if value.shape == blank.shape else blank

        nobody, nowhere = np.full(n, NOBODY), np.full((n, D), np.nan)
        self.part, self.kind = given("part", nobody), given("kind", np.full(n, ""))
        self.win, self.neu = given("win", nobody), given("neu", nobody)
        self.los, self.other = given("los", nobody), given("other", nobody)
        self.winner, self.delta = given("winner", nowhere), given("delta", nowhere)
        self.planned = given("planned", nowhere)
        self.unclipped = given("unclipped", nowhere)
        self.partners: Indices = given("partners", np.full((n, 2), NOBODY))
        self.levels = given("pheromone", np.full(n, np.nan))
        self.threshold: float = getattr(moves, "threshold", np.nan)
        self.jumped = given("jumped", np.zeros(n, bool)) & ~np.isin(
            self.kind, OWN_MOVES
        )

    def acts(self) -> set[str]:
        """The acts that can be shown."""
        known = {
            "split": (self.part == 2).any(),
            "contest": (self.los != NOBODY).any(),
            "pheromone": np.isfinite(self.threshold)
            and not np.isnan(self.levels).any(),
        }
        return {"move", "survive", *(act for act in known if known[act])}
