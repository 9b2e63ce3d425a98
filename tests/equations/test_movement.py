"""Each expected value was worked out on paper."""

from numpy import array
from numpy.testing import assert_allclose

from mbwoa_edu import equations as eq


def test_eq1_moves_about_the_best():
    best, spider = array([1.0, 2.0]), array([4.0, -2.0])
    assert_allclose(eq.spiral_move(best, spider, 1, beta=1 / 6), [-1, 3])  # cos 60° = ½
    assert_allclose(eq.straight_move(best, spider, 1, m=0.75), [-2, 3.5])


def test_eq7_scales_each_variable_and_each_spider():
    winner, X = array([0.5, 0.5]), array([[0.2, 0.4], [0.1, 0.1]])
    delta, column = array([2.0, 0.5]), array([[0.5], [1.0]])
    assert_allclose(eq.spiral_move(winner, X, delta, column), [[0.9, 0.7], [0.3, 0.45]])
    assert_allclose(
        eq.straight_move(winner, X, delta, column), [[0.3, 0.4], [0.3, 0.45]]
    )


def test_eq8_step_grows_with_rank():
    delta = eq.step_size(array([[1], [4]]), 5, array([0.8, 2.0]))
    assert_allclose(delta, [[0.4, 1], [1.6, 4]])


def test_eq9_ends_at_the_lower_bound():
    lower, upper = array([0.0, -5.0]), array([1.0, 5.0])
    assert_allclose(eq.step_range(lower, upper, 20, 100), [0.8, 7])
    assert_allclose(eq.step_range(lower, upper, 100, 100), [0, -5])


def test_eq12_adds_the_velocity():
    assert_allclose(eq.velocity_move(array([1.0, 2.0]), array([0.5, -3])), [1.5, -1])
