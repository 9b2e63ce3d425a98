"""Each expected value was worked out on paper."""

from numpy import array, inf
from numpy.testing import assert_allclose

from mbwoa_edu import equations as eq


def test_eq2_and_eq15_take_half_a_difference_or_half_a_sum():
    winner, first, second = array([[1.0, 1], [4, 2], [2, 6]])
    landing = eq.pheromone_jump(winner, first, second, array([[0], [1]]))
    assert_allclose(landing, [[2, -1], [4, 5]])


def test_eq3_runs_from_best_to_worst():
    assert_allclose(eq.fitness_pheromone(array([2.0, 10, 4])), [1, 0, 0.75])
    assert_allclose(eq.fitness_pheromone(array([3, 3])), [1, 1])
    assert_allclose(eq.fitness_pheromone(array([3, 3]), tie=0), [0, 0])


def test_eq13_skips_a_zero_denominator():
    winner, worst = array([1.0, 2, 3]), array([5.0, 1, 3])
    X = array([[2.0, 4, 9], [1, 2, 3]])
    assert_allclose(eq.pheromone_level(X, winner, worst), [(0.25 + 2 + 0) / 3, 0])


def test_eq14_is_a_third_of_the_mean():
    assert_allclose(eq.pheromone_threshold(array([0.3, 0.6, 1.8])), 0.3)


def test_partner_odds():
    assert_allclose(eq.partner_odds(array([inf, 1, 3, inf])), array([6, 1, 3, 6]) / 16)
    assert_allclose(eq.partner_odds(array([inf, 0, 0, inf])), [0.25] * 4)
