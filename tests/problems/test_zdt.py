"""Our ZDT problems stand in for pymoo's, to the last bit."""

import pickle

import numpy as np
import pymoo.problems
import pytest
from numpy.testing import assert_array_equal

from mbwoa_edu import get_problem, true_front

pytestmark = pytest.mark.parametrize("name", ["ZDT1", "ZDT2", "ZDT3", "ZDT4", "ZDT6"])


@pytest.mark.parametrize("options", [{}, {"n_var": 2}, {"n_var": 77}])
def test_the_box_and_the_values_are_pymoos(name, options, rng):
    ours, theirs = (
        get_problem(name, **options),
        pymoo.problems.get_problem(name, **options),
    )
    assert_array_equal(ours.bounds(), theirs.bounds())
    X = rng.uniform(ours.xl, ours.xu, (2000, ours.n_var))
    X = np.vstack([X, ours.xl, ours.xu])
    assert_array_equal(pickle.loads(pickle.dumps(ours)).evaluate(X), theirs.evaluate(X))


def test_each_library_gets_its_own_points_of_the_front(name):
    ours, theirs = get_problem(name), pymoo.problems.get_problem(name)
    assert_array_equal(ours.pareto_front(50), theirs.pareto_front(50))
    assert_array_equal(true_front(theirs), true_front(ours))
