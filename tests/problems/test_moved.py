import numpy as np
import pytest
from numpy.testing import assert_allclose

from mbwoa_edu import get_problem, make_problem, optimize, true_front
from mbwoa_edu.problems import PAPER_PROBLEMS, mirror, move_inside, rescale

WRAPPERS = [mirror, move_inside, rescale]


def identity(lower, upper):
    return make_problem(lambda x: x, lower, upper)


def test_mirror_by_hand():
    plain, x = identity([0, 2, 0], [1, 10, 1]), np.array([0.1, 3, 0.2])
    assert_allclose(mirror(plain).evaluate(x), [0.1, 9, 0.2])
    assert_allclose(mirror(plain, [0, 2]).evaluate(x), [0.9, 3, 0.8])


def test_move_inside_by_hand():
    moved = move_inside(identity([0, 0, -5, -4, 2], [1, 10, 5, -2, 2]), 0.2)
    X = np.array([[0.3, 2, -3, -3.6, 2], [0.3, 1, -4, -3.8, 2], [0.3, 8, 3, -2.4, 2]])
    expected = [[0.3, 0, 0, -2, 2], [0.3, 5, -2.5, -3, 2], [0.3, 7.5, 3.75, -3.5, 2]]
    assert_allclose(moved.evaluate(X), expected, atol=1e-12)


def test_rescale_by_hand():
    moved = rescale(identity([0, -40], [100, 0]))
    assert_allclose([moved.xl, moved.xu], [[32, -40], [212, 32]])
    assert_allclose(moved.evaluate(np.array([50.0, 14])), [10, -10])


@pytest.mark.parametrize("wrap", WRAPPERS)
@pytest.mark.parametrize("name", PAPER_PROBLEMS)
def test_the_new_box_covers_the_old_and_the_front_stays(name, wrap):
    original, moved = get_problem(name), wrap(name)
    diagonal = np.linspace(moved.xl, moved.xu, 1001)
    reached = moved.to_original(diagonal)
    assert_allclose(reached.min(axis=0), original.xl, atol=1e-9)
    assert_allclose(reached.max(axis=0), original.xu, atol=1e-9)
    assert np.isfinite(moved.evaluate(diagonal)).all()
    assert np.array_equal(true_front(moved), true_front(name))


def test_wrappers_nest_and_keep_constraints():
    moved = rescale(mirror("TNK"), [2, 1000], -7)
    result = optimize(moved, evaluations=500, seed=0)
    back = moved.original.to_original(moved.to_original(result.X))
    F, G = get_problem("TNK").evaluate(back)
    assert_allclose(F, result.F, atol=1e-12)
    assert (G <= 1e-12).all()
    assert moved.name() == "TNK mirrored rescaled"
    with pytest.raises(ValueError, match="not known"):
        true_front(moved)


@pytest.mark.parametrize(
    ("wrap", "options", "message"),
    [
        (mirror, {"variables": [30]}, "from 0 to 29"),
        (mirror, {"variables": [True, False]}, "column numbers"),
        (mirror, {"variables": [0.5]}, "column numbers"),
        (move_inside, {"offsets": 1}, "strictly between"),
        (move_inside, {"offsets": [0.2, 0.3]}, "each of the 30"),
        (rescale, {"factors": 0}, "positive"),
        (rescale, {"shifts": np.nan}, "finite"),
    ],
)
def test_bad_options(wrap, options, message):
    with pytest.raises(ValueError, match=message):
        wrap("ZDT1", **options)
