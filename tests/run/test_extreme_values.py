"""Huge penalties, unlike scales and large sizes neither hang nor mislead."""

import numpy as np
import pytest
from matplotlib.figure import Figure

from mbwoa_edu import (
    MBWOA,
    get_problem,
    hypervolume,
    make_problem,
    optimize,
    true_front,
)
from mbwoa_edu.algorithms import BY_NAME, nsga2_sdr
from mbwoa_edu.algorithms.draws import draw_pairs
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.pareto import Solutions, crowding_distance, rank, survivors
from mbwoa_edu.plots import animate_run
from mbwoa_edu.plots.fronts import draw_front

PENALTIES = [1e9, 1e200, np.finfo(float).max]


def penalised(penalty):
    """The least x₁ has the penalty, so the front has it too."""

    def f(x):
        return x[0], np.nan if x[1] > 0.8 else penalty if x[0] < 0.2 else 1 - x[0]

    return make_problem(f, [0, 0], [1, 1])


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("penalty", [*PENALTIES, -np.finfo(float).max])
@pytest.mark.parametrize("name", BY_NAME)
def test_every_algorithm_ends_with_true_values(name, penalty):
    problem = penalised(penalty)
    result = optimize(problem, BY_NAME[name](20), evaluations=400, seed=1)
    assert result.feasible and np.array_equal(problem.evaluate(result.X), result.F)


@pytest.mark.filterwarnings(
    "error::RuntimeWarning", "ignore:.*gave NaN", "ignore:This film lasts"
)
@pytest.mark.parametrize("penalty", PENALTIES)
def test_a_penalty_does_not_set_the_axes(penalty, tmp_path):
    problem = penalised(penalty)
    result = optimize(problem, MBWOA(30), evaluations=300, seed=1, record=True)
    assert result.F.max() == penalty
    animation, _ = build_animation(problem, result)
    assert animation.acts[-1].transitions[-1].views[1][3] < 2
    animate_run(problem, result).save(tmp_path / "run.gif", seconds=0.2)
    draw_front(ax := Figure().subplots(), result)
    ax.figure.savefig(tmp_path / "front.png")
    assert ax.get_ylim()[1] < 2 and "1 with a huge value" in ax.get_title()
    assert 0 < hypervolume(result.F, true_front("ZDT1")) < 1


def test_crowding_across_the_whole_range_of_floats():
    F = np.array([[-1], [0], [0.5], [1]]) * np.finfo(float).max
    assert crowding_distance(F).tolist() == [np.inf, 0.75, 0.5, np.inf]


def test_a_pair_is_drawn_however_uneven_the_odds():
    rng = np.random.default_rng(0)
    assert draw_pairs(rng, np.array([1, 0, 1e-300]), 3).tolist() == [[0, 2]] * 3
    with pytest.raises(ValueError, match="odds"):
        draw_pairs(rng, np.array([1, np.nan]), 3)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("name", BY_NAME)
def test_an_algorithm_that_needs_like_scales_says_so(name):
    def run(unit):
        problem = make_problem(lambda x: (x[0], unit * (1 - x[0])), 0, 1, n_var=2)
        return optimize(problem, name, evaluations=300, seed=1)

    assert run(1).feasible and optimize("ZDT4", name, evaluations=200).feasible
    if BY_NAME[name].needs_like_scales:
        with pytest.warns(RuntimeWarning, match="like scales"):
            run(100)
    else:
        assert np.array_equal(run(1).X, run(128).X)


def test_dominance_in_blocks_is_the_same_table():
    F = np.random.default_rng(0).random((1200, 3))
    whole = nsga2_sdr.strengthened_dominance(F)
    assert whole.any() and np.array_equal(nsga2_sdr.dominance_in_blocks(F), whole)


def test_one_row_and_no_survivors():
    solutions = Solutions(np.zeros((3, 5)), np.eye(3), np.zeros(3))
    assert len(solutions[0]) == 1 and solutions[0].X.shape == (5,)
    assert len(survivors(solutions.F, rank(solutions.F), 0)) == 0


@pytest.mark.parametrize("name", ["WFG1", "DASCMOP1", "DASCMOP9"])
def test_a_bare_name_is_the_same_problem_everywhere(name):
    assert get_problem(name).n_var in (24, 30)
    assert get_problem("WFG1", n_obj=3).n_obj == 3


def test_an_explicit_scale_does_not_depend_on_the_order_of_the_objectives():
    front = true_front("ZDT3")
    F = front[front[:, 0] < 0.5][::20]
    for scale in ("front", "paper"):
        swapped = hypervolume(F[:, ::-1], front[:, ::-1], scale=scale)
        assert swapped == pytest.approx(hypervolume(F, front, scale=scale))
    assert hypervolume(F, front) == hypervolume(F, front, scale="paper")
    assert hypervolume(F, front, scale="front") < hypervolume(front, front) < swapped
    with pytest.raises(ValueError, match="scale"):
        hypervolume(F, front, scale="best")


def test_many_objectives_warn_and_have_an_estimate():
    F = np.random.default_rng(0).random((60, 10))
    F[5:] = 0.99  # few points count, so that the exact value is quick
    with pytest.warns(RuntimeWarning, match="approximate=True"):
        exact = hypervolume(F, reference=np.ones(10))
    estimate = hypervolume(F, reference=np.ones(10), approximate=True)
    assert estimate == pytest.approx(exact, rel=0.05)
