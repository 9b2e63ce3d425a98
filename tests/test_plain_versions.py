"""The plain NumPy code, which the book shows, gives what moocore and SciPy give."""

import sys
from contextlib import contextmanager
from unittest import mock

import moocore
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from pymoo.util import reference_direction
from scipy.spatial.distance import cdist

from mbwoa_edu import dominated_volume, indicators, pareto
from mbwoa_edu.equations import distances
from mbwoa_edu.support.lattice import das_dennis
from mbwoa_edu.support.libraries import installed

# Few distinct values, so that ties and copies are common.
FEW = st.sampled_from([-1.0, -0.0, 0.0, 0.5, 1.0, 2.0, 3.0])
ANY = st.integers(-1000, 4000).map(lambda n: n / 1000)
INFINITE = st.sampled_from([-np.inf, np.inf])


def tables(most_objectives, values):
    shapes = st.tuples(st.integers(1, 30), st.integers(1, most_objectives))
    return arrays(float, shapes, elements=values, fill=st.nothing())


@contextmanager
def without_libraries():
    blocked = dict.fromkeys(["moocore", "scipy.spatial", "scipy.spatial.distance"])
    installed.cache_clear()
    try:
        with mock.patch.dict(sys.modules, blocked):
            assert installed("moocore") is None
            yield
    finally:
        installed.cache_clear()


def both(function, *arguments):
    with without_libraries():
        plain = function(*arguments)
    assert installed("moocore") is moocore
    return plain, function(*arguments)


@settings(max_examples=300)
@given(tables(5, FEW) | tables(5, FEW | INFINITE) | tables(5, ANY))
def test_sorting(F):
    numbered = pareto.Solutions(np.arange(len(F)), F, np.zeros(len(F)))
    assert_array_equal(*both(pareto.rank, F))
    as_finite = F.clip(-99, 99)  # the same order, in a form that moocore can take
    assert_array_equal(pareto.rank(F), moocore.pareto_rank(as_finite) + 1)
    assert_array_equal(*both(pareto.in_first_front, F))
    assert_array_equal(*both(lambda: pareto.non_dominated(numbered).X))


@settings(max_examples=300)
@given(tables(3, FEW | st.just(np.inf)) | tables(3, ANY))
def test_volume_and_contributions(F):
    reference = np.array([3.0, 2.5, 2.0])[: F.shape[1]]  # some points are on or past it
    assert_allclose(*both(dominated_volume.volume, F, reference), atol=1e-12)
    if F.shape[1] > 1:
        assert_allclose(*both(dominated_volume.contributions, F, reference), atol=1e-12)


@pytest.mark.parametrize("n_obj", [2, 3])
def test_a_contribution_is_what_is_lost_without_the_point(n_obj, rng):
    F, reference = rng.dirichlet(np.ones(n_obj), 40), np.full(n_obj, 1.1)
    with without_libraries():
        whole = dominated_volume.volume(F, reference)
        rest = [
            dominated_volume.volume(np.delete(F, i, 0), reference) for i in range(40)
        ]
        found = dominated_volume.contributions(F, reference)
    assert_allclose(found, whole - np.array(rest), atol=1e-14)
    assert found.min() > 0


@pytest.mark.parametrize("name", ["igd", "igd_plus", "epsilon_additive", "spread"])
@pytest.mark.parametrize("points", [7, 1500])
@pytest.mark.parametrize("n_obj", [2, 5])
def test_indicators(name, points, n_obj, rng):
    F, front = rng.dirichlet(np.ones(n_obj), (2, points))
    F[1] = F[0]
    assert_allclose(*both(getattr(indicators, name), 1.1 * F, front), rtol=1e-12)


def test_distances(rng):
    A, B = rng.normal(size=(2, 200, 30))
    with without_libraries():
        assert_allclose(distances(A, B), cdist(A, B), rtol=1e-15)
    with pytest.raises(ValueError, match="A has 30 columns, but B has 1"):
        distances(A, B[:, :1])


@pytest.mark.parametrize(("divisions", "n_obj"), [(1, 2), (99, 2), (12, 3), (3, 6)])
def test_the_lattice_is_pymoos(divisions, n_obj):
    theirs = reference_direction.das_dennis(divisions, n_obj)
    assert_array_equal(das_dennis(divisions, n_obj), theirs)


def test_peeling_ends_if_dominance_goes_in_a_circle():
    table = np.zeros((4, 4), dtype=bool)
    table[[0, 1, 2], [1, 2, 0]] = True
    assert pareto.peel_fronts(table, 4).tolist() == [2, 2, 2, 1]
