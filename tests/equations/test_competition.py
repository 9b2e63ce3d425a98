"""Each expected value was worked out on paper."""

from numpy import array
from numpy.testing import assert_allclose

from mbwoa_edu import equations as eq


def test_eq4_grows_from_41_to_61():
    assert [eq.part1_size(100, t, 99) for t in (1, 20, 50, 99)] == [41, 44, 51, 61]


def test_eq4_at_its_edges():
    assert eq.part1_size(100, 1, 99, L=0.57) == 58
    assert eq.part1_size(100, 1, 1) == 41
    assert eq.part1_size(10, 9, 9, Va=0.5, L=0.5) == 10


def test_eq5_is_a_cosine():
    others = array([[4.0, 3.0], [30, 40], [-4, 3], [-3, -4], [0, 0]])
    assert_allclose(
        eq.cosine_similarity(array([3.0, 4.0]), others), [0.96, 1, 0, -1, 0]
    )


def test_eq6_pulls_towards_the_winner():
    V = eq.two_way_velocity(
        array([2.0, -4]), array([1.0, 1]), array([5.0, 9]), 0.5, 0.25
    )
    assert_allclose(V, [2, 0])


def test_eq10_pulls_towards_a_midpoint():
    V, X, neutral, other = array([[2.0, -4], [1, 1], [4, 0], [2, 10]])
    assert_allclose(eq.three_way_velocity(V, X, neutral, other, 0.5, 0.25), [1.5, -1])


def test_eq11_gives_every_pair():
    A, B = array([[0.0, 0], [3, 4]]), array([[3.0, 4], [8, 16], [0, 4]])
    assert_allclose(eq.distances(A, B), [[5, 320**0.5, 4], [0, 13, 3]])
