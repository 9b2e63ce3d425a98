"""How the class feeds Eqs. 13 to 15: Worst, the threshold, the partners, the coin."""

import numpy as np
import pytest
from midrun import N, are_independent, coins, has_chance, has_odds, midrun
from numpy.testing import assert_allclose, assert_array_equal

from mbwoa_edu import MBWOA, pareto


def asked(rng, **settings):
    algorithm = midrun(MBWOA, rng, **settings)
    assert algorithm.ask() is algorithm.moves.X
    return algorithm, algorithm.moves


def test_each_spider_draws_its_own_worst_from_the_last_front(rng):
    algorithm = midrun(MBWOA, rng, 60)
    algorithm.ask()
    draws = [algorithm.follow_pheromone(algorithm.moves).worst for _ in range(50)]
    worst = np.concatenate(draws)
    assert (worst % 6 == 5).all() and has_odds(worst // 6, np.ones(10))
    assert min(len(set(draw)) for draw in draws) > 5
    assert are_independent(worst, np.arange(len(worst)) % 60)


@pytest.mark.parametrize("fraction", [1 / 3, 0.2])
def test_levels_come_from_the_old_positions_and_the_low_ones_jump(rng, fraction):
    algorithm, moves = asked(rng, threshold_fraction=fraction)
    X = algorithm.population.X
    levels = np.abs((moves.winner - X) / (moves.winner - X[moves.worst])).mean(axis=1)
    assert_allclose(moves.pheromone, levels)
    assert moves.threshold == pytest.approx(fraction * levels.mean())
    assert_array_equal(moves.jumped, levels < moves.threshold)
    changed = (moves.planned != moves.X).any(axis=1)
    assert not changed[~moves.jumped].any()
    assert changed[moves.jumped].mean() > 0.5  # a few are clipped to the same corner
    assert_array_equal((moves.partners >= 0).all(axis=1), moves.jumped)


def test_a_level_equal_to_the_threshold_does_not_jump(rng):
    """A swarm that has collapsed onto its archive has only levels of 0."""
    algorithm = midrun(MBWOA, rng, 12, members=1)
    algorithm.population.X[:] = algorithm.archive.X
    algorithm.ask()
    assert algorithm.moves.threshold == 0 and not algorithm.moves.jumped.any()


def test_partners_differ_and_are_drawn_by_crowding_in_the_whole_population(rng):
    algorithm = midrun(MBWOA, rng, 5)
    F = np.array([(0, 10), (1, 7), (3, 5), (10, 0), (4, 8.0)])  # the last is dominated
    algorithm.population = pareto.Solutions(algorithm.population.X, F, np.zeros(5))
    algorithm.ranks = pareto.rank(F)
    room = np.array([2, 0.3 + 0.3, 0.3 + 0.7, 2, 0.7 + 0.3])  # the ends count twice 1
    first, second = algorithm.draw_partners(20_000).T
    assert (first != second).all() and has_odds(first, room)
    assert has_odds(second[first == 4], room[:4])


def test_a_jump_starts_from_the_winner_with_a_fair_coin_and_is_clipped(rng):
    algorithm, moves = asked(rng, threshold_fraction=1)
    b, (first, second) = coins(algorithm, moves), moves.partners[moves.jumped].T
    assert len(b) > N / 2 and has_chance(b, 0.5)
    assert are_independent(b, first, second, moves.part[moves.jumped])


def test_a_jump_uses_the_partners_that_were_drawn_and_keeps_the_velocity(rng):
    algorithm, moves = asked(rng, size=6, threshold_fraction=0)
    algorithm.draw_partners = lambda count: np.array([(4, 1), (0, 5)])[:count]
    V, jumping = moves.V.copy(), np.array([0, 1, 0, 1, 0, 0], bool)
    moves = algorithm.jump(moves, jumping)
    assert moves.partners[jumping].tolist() == [[4, 1], [0, 5]]
    assert len(coins(algorithm, moves)) == 2
    assert_array_equal(moves.V, V)
