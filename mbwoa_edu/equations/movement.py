"""Where a spider goes: Eqs. 1, 7, 8, 9 and 12."""

import numpy as np

from mbwoa_edu.support.arrays import Array, Numbers


def spiral_move(winner: Array, X: Array, delta: Numbers, beta: Numbers) -> Array:
    """Eq. 7, first line: swing about the winner by a multiple of one's own position.

    With ``delta=1`` this is the first line of Eq. 1.
    """
    return winner - delta * np.cos(2 * np.pi * beta) * X


def straight_move(winner: Array, other: Array, delta: Numbers, m: Numbers) -> Array:
    """Eq. 7, second line: step off the winner by a multiple of another's position.

    With ``delta=1`` this is the second line of Eq. 1.
    """
    return winner - delta * m * other


def step_size(
    rank: Numbers, worst_rank: int, mu: Numbers, scale: float = 2.5
) -> Numbers:
    """Eq. 8, δ: the worse a spider's rank, the further it lands from its winner."""
    return scale * (rank / worst_rank) * mu


def step_range(lower: Array, upper: Array, t: int, maxgen: int) -> Array:
    """Eq. 9, μ: a straight line from the box's width at t = 0 to `lower` at the end.

    It ends at `lower`, and not at 0, because the paper prints it so.
    """
    return upper - lower - t * (upper - 2 * lower) / maxgen


def velocity_move(X: Array, V: Array) -> Array:
    """Eq. 12: travel at the new velocity for one generation."""
    return X + V
