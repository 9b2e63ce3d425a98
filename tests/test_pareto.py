import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose

from mbwoa_edu import pareto

# Few distinct values, so that ties and copies are common.
tables = arrays(
    float,
    st.tuples(st.integers(1, 30), st.integers(1, 5)),
    elements=st.sampled_from([-1.0, -0.0, 0.0, 1.0, 2.0, np.inf, -np.inf]),
    fill=st.nothing(),
)


def numbered(F, violation=None):
    violation = np.zeros(len(F)) if violation is None else np.array(violation, float)
    return pareto.Solutions(np.arange(len(F))[:, None], np.array(F, float), violation)


def test_dominance_needs_one_strict_gain():
    others = np.array([[1, 3], [1, 2], [0, 5], [0, 0]])
    assert pareto.dominates([1, 2], others).tolist() == [True, False, False, False]


@given(tables)
def test_rank_is_one_more_than_that_of_the_worst_dominator(F):
    ranks = pareto.rank(F)
    for f, number in zip(F, ranks, strict=True):
        assert number == ranks[pareto.dominates(F, f)].max(initial=0) + 1


def test_infeasible_points_rank_last_by_violation():
    F = np.array([[5.0, 5], [0, 0], [6, 6], [1, 1], [2, 2]])
    assert pareto.rank(F, np.array([0, 3, 0, 0.5, np.inf])).tolist() == [1, 4, 2, 3, 5]
    assert pareto.rank(F[:2], np.array([2.0, 1])).tolist() == [2, 1]


def test_crowding_distance_by_hand():
    F = np.array([[5.0, 40, 7], [0, 100, 7], [7, 30, 7], [10, 0, 7], [3, 60, 7]])
    assert_allclose(pareto.crowding_distance(F), [0.7, np.inf, 0.9, np.inf, 1.1])


@given(tables)
def test_first_copies(F):
    expected = [row not in F[:i].tolist() for i, row in enumerate(F.tolist())]
    assert pareto.first_copies(F).tolist() == expected


def test_a_feasible_point_is_no_copy_of_an_infeasible_one():
    assert pareto.first_copies(np.ones((2, 2)), np.array([1.0, 0])).all()


@given(tables)
def test_non_dominated_keeps_the_first_of_equal_points(F):
    expected = np.flatnonzero((pareto.rank(F) == 1) & pareto.first_copies(F))
    assert pareto.non_dominated(numbered(F)).X.ravel().tolist() == expected.tolist()


def test_non_dominated_prefers_less_violation():
    F = [[0, 0], [5, 5], [1, 1]]
    assert pareto.non_dominated(numbered(F, [1, 0, 2])).F.tolist() == [[5, 5]]
    assert pareto.non_dominated(numbered(F, [3, 4, 2])).F.tolist() == [[1, 1]]


def test_survivors_cut_the_last_front_by_crowding():
    F = np.array([[1.0, 9], [0, 0], [2, 8], [6, 4], [9, 1], [20, 20]])
    assert pareto.survivors(F, pareto.rank(F), 4).tolist() == [0, 1, 3, 4]


def test_archive_by_hand():
    old = numbered([[0, 10], [4, 6], [5, 4], [10, 0]])
    new = numbered([[3, 6], [7, 3], [7, 7], [0, 10]])
    kept = pareto.update_archive(old, new, 4).F.tolist()
    assert sorted(kept) == [[0, 10], [3, 6], [7, 3], [10, 0]]
