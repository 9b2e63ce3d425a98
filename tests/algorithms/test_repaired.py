"""MBWOA-R's own steps. Its targets are checked in study/test_stored.py."""

import numpy as np
import pytest
from midrun import has_chance
from numpy.testing import assert_allclose

from mbwoa_edu import MBWOA, get_problem, make_problem, optimize
from mbwoa_edu.algorithms import MBWOAR
from mbwoa_edu.algorithms.control import NoSpider
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.problems import rescale


@pytest.mark.parametrize(
    ("factors", "shifts", "evaluations"),
    [(2.0 ** np.arange(-15, 15), 0, 2000), (1.8, np.arange(30), 200)],
)
def test_units_do_not_matter(factors, shifts, evaluations):
    """Only powers of two are free of rounding, which in the end parts two runs."""
    problems = ("F1", rescale("F1", factors, shifts))
    runs = [
        optimize(p, "MBWOA-R", evaluations=evaluations, seed=0, record=True)
        for p in problems
    ]
    assert_allclose(*(run.history[-1].offspring.F for run in runs), atol=1e-6)


def mean_offspring(algorithm):
    """Where one generation's moves land when all spiders are equally good."""
    line = make_problem(lambda x: (x[0], -x[0]), 0, 1, n_var=30)
    run = optimize(line, algorithm, evaluations=2000, seed=0, record=True)
    return run.history[1].offspring.X[:, 1:].mean()


@pytest.mark.parametrize("move", ["difference", "genetic", "cloud"])
def test_the_new_moves_favour_no_side_of_the_box(move):
    assert mean_offspring(MBWOA(1000, threshold_fraction=1)) > 0.53  # most of them jump
    unbiased = MBWOAR(1000, weights={move: 1}, p_end=0, prune=False)
    assert abs(mean_offspring(unbiased) - 0.5) < 0.015


def test_the_ends_of_the_archive_win():
    run = optimize("ZDT1", MBWOAR(p_end=1), evaluations=500, seed=0, record=True)
    for now in run.history[1:]:
        assert set(now.moves.win) == set(now.archive_before.F.argmin(axis=0))


class WithUseless(MBWOAR):
    def useless_move(self, plan, spiders):
        return np.ones_like(plan.X[spiders])


@pytest.mark.parametrize(("adapt", "share"), [(False, 0.5), (True, 0.1)])
def test_a_move_that_fails_is_seldom_chosen_but_never_dropped(adapt, share):
    algorithm = WithUseless(weights={"genetic": 1, "useless": 1}, adapt=adapt)
    run = optimize("ZDT1", algorithm, evaluations=2000, seed=0, record=True)
    chosen = [now.moves.kind == "useless" for now in run.history[5:]]
    assert has_chance(np.ravel(chosen), share)


def test_pruning_by_hand(rng):
    F = np.array([(f, 20.0 - f) for f in (0, 3, 7, 10, 11, 15, 20)])
    algorithm, problem = MBWOAR(5), get_problem("ZDT1", n_var=2)
    algorithm.setup(problem.xl, problem.xu, 2, 100, rng)
    archive = algorithm.update_archive(Solutions(F, F, np.zeros(7)))
    assert archive.F[:, 0].tolist() == [0, 7, 11, 15, 20]


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ({"leap": 1}, "some of .'cloud', 'difference'"),
        (["cloud"], "must map"),
        ({"cloud": -1}, "at least 0"),
        ({"cloud": 0}, "positive weight"),
    ],
)
def test_bad_weights(weights, message):
    with pytest.raises(ValueError, match=message):
        MBWOAR(weights=weights)


def test_the_control_runs_no_step_of_the_spider(monkeypatch):
    contests = ("draw_rivals", "two_way_contest", "three_way_contest")
    for step in ("split_population", *contests, "follow_pheromone"):
        monkeypatch.delattr(MBWOA, step)
    history = optimize("F5", NoSpider(), evaluations=2000, seed=0, record=True).history[
        1:
    ]
    assert {kind for now in history for kind in now.moves.kind} == {
        "cloud",
        "difference",
        "genetic",
    }
    assert not any(now.moves.V.any() for now in history)
    ends = [
        np.isin(now.moves.win, now.archive_before.F.argmin(axis=0))
        for now in history[5:]
    ]
    assert 0.3 < np.mean(ends) < 0.5
