"""What is drawn only for the spider that is followed: rivals, aim and partners."""

from dataclasses import replace
from typing import Any

import numpy as np

from mbwoa_edu import equations as eq
from mbwoa_edu.algorithms.mbwoa import M_RANGE
from mbwoa_edu.algorithms.moves import NOBODY
from mbwoa_edu.film.known_moves import KnownMoves
from mbwoa_edu.film.records import Layer
from mbwoa_edu.film.spider_ids import TrackedGeneration
from mbwoa_edu.film.stage import Stage
from mbwoa_edu.support.arrays import Array, Indices, Mask
from mbwoa_edu.support.palette import ROLES


class FollowedSpider:
    """Each layer has a row for every spider, and the player shows one of them."""

    def __init__(
        self, turn: TrackedGeneration, facts: KnownMoves, stage: Stage
    ) -> None:
        self.turn, self.facts, self.stage = turn, facts, stage
        self.X, self.archive = turn.parents.X, turn.now.archive_before.X
        self.parent_points = stage.in_both_panels(turn.parents)
        self.members = np.append(stage.in_both_panels(turn.now.archive_before), NOBODY)
        self.rivals = {"winner": facts.win, "neutral": facts.neu, "loser": facts.los}
        self.leader = "winner" if "contest" in facts.acts() else "best"
        self.winners = self.members[facts.win]
        if (unlisted := facts.win == NOBODY).any():
            self.winners[unlisted] = stage.in_decision_space(facts.winner[unlisted])

    def layer(
        self, shape: str, look: str, rows: Mask, *points: Indices, **more: Any
    ) -> Layer:
        start, end = points[0][rows], points[1][rows] if points[1:] else None
        return Layer(shape, look, start, end, self.turn.parent_ids[rows], True, **more)

    def named(
        self, look: str, rows: Mask, at: Indices, X: Array, name: str = ""
    ) -> list[Layer]:
        """A mark in both spaces, with its name beside it in decision space."""
        texts, beside = [name or ROLES[look].label], self.stage.in_decision_space(X)
        return [
            self.layer("marks", look, rows, at),
            self.layer("texts", look, rows, beside, texts=texts),
        ]

    def winner(self) -> list[Layer]:
        known = np.isfinite(self.facts.winner).all(axis=1)
        name = "Win" if self.leader == "winner" else self.leader
        return self.named("winner", known, self.winners, self.facts.winner, name)

    def rings(self) -> list[Layer]:
        """The rivals, not yet told apart."""
        return [
            self.layer("marks", "rival", rows != NOBODY, self.members[rows])
            for rows in self.rivals.values()
        ]

    def rays(self) -> list[Layer]:
        """Lines from the origin to the spider and to its rivals."""
        origin = self.stage.in_decision_space(0 * self.X)
        return [
            self.layer(
                "lines", "followed", self.parent_points >= 0, origin, self.parent_points
            )
        ] + [
            self.layer("lines", "ray", rows != NOBODY, origin, self.members[rows])
            for rows in self.rivals.values()
        ]

    def angles(self, named: bool) -> list[Layer]:
        """The angle to each rival, in all the variables. Only two can be drawn true."""
        layers = []
        for look, rows in self.rivals.items():
            has, at = rows != NOBODY, self.stage.in_decision_space(self.archive[rows])
            name = f"{ROLES[look].label} " * named
            texts = [f"{name}{angle:.1f}°" for angle in self.degrees(rows)[has]]
            layers.append(self.layer("texts", look, has, at, texts=texts))
            if self.X.shape[1] == 2:
                has = has & self.X.any(axis=1) & self.archive[rows].any(axis=1)
                shade = "ray" if look == "neutral" else look
                layers.append(self.layer("wedges", shade, has, self.parent_points, at))
        return layers

    def degrees(self, rows: Indices) -> np.ndarray:
        cosines = eq.cosine_similarity(self.X, self.archive[rows])
        return np.degrees(np.arccos(cosines.clip(-1, 1)))

    def named_rivals(self) -> list[Layer]:
        return [
            self.layer("marks", look, rows != NOBODY, self.members[rows])
            for look, rows in self.rivals.items()
        ]

    def aims(self) -> list[Layer]:
        """Where Eq. 7 can land, and the midpoint towards which Eq. 10 pulls."""
        return self._reach() + self._midpoint()

    def partners(self) -> list[Layer]:
        known = self.facts.jumped & (self.facts.partners != NOBODY).all(axis=1)
        first, second = self.parent_points[self.facts.partners.T]
        X = self.X[self.facts.partners.T]
        return [
            self.layer(
                "lines", "partner", known, *map(self.stage.in_decision_space, X)
            ),
            *self.named("partner", known, first, X[0], "partner"),
            *self.named("partner", known, second, X[1], "partner"),
        ]

    def midpoints(self) -> Array:
        """The point towards which Eq. 10 pulls each spider of Part 2."""
        f = self.facts
        to_loser = (f.kind == "loser")[:, None]
        if not np.isin(f.kind, ("loser", "neighbour")).any():
            return self.X
        other = np.where(to_loser, self.archive[f.los], self.X[f.other])
        return (self.archive[f.neu] + other) / 2

    def _reach(self) -> list[Layer]:
        f, place = self.facts, self.stage.in_decision_space
        spiral = [eq.spiral_move(f.winner, self.X, f.delta, beta) for beta in (0, 0.5)]
        straight = [
            eq.straight_move(f.winner, self.X[f.other], f.delta, m) for m in M_RANGE
        ]
        return [
            self.layer("lines", "reach", f.kind == kind, place(a), place(b))
            for kind, (a, b) in (("spiral", spiral), ("straight", straight))
        ]

    def _midpoint(self) -> list[Layer]:
        f, place = self.facts, self.stage.in_decision_space
        to_loser, to_neighbour = f.kind == "loser", f.kind == "neighbour"
        pulled, neutral = to_loser | to_neighbour, self.archive[f.neu]
        other = np.where(to_loser[:, None], self.archive[f.los], self.X[f.other])
        return [
            self.layer("lines", "midpoint", pulled, place(neutral), place(other)),
            self.layer("marks", "midpoint", pulled, place(self.midpoints())),
            *self.named("neutral", pulled, self.members[f.neu], neutral),
            *self.named("loser", to_loser, self.members[f.los], other),
            *self.named(
                "neighbour", to_neighbour, self.parent_points[f.other], other, "E"
            ),
        ]


def changed(layers: list[Layer], **changes: Any) -> list[Layer]:
    """The same layers with another `fade` or `effect`."""
    return [replace(layer, **changes) for layer in layers]
