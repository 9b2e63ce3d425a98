from types import SimpleNamespace

import moocore
import numpy as np
import pytest

from mbwoa_edu import get_problem, optimize
from mbwoa_edu.algorithms import MBWOAHV
from mbwoa_edu.algorithms.control import NoSpiderHV
from mbwoa_edu.algorithms.volume import add_most, drop_least
from mbwoa_edu.pareto import Solutions


def solutions(X, F):
    return Solutions(np.array(X, float), np.array(F, float), np.zeros(len(F)))


@pytest.mark.parametrize("units", [(1, 1), (1000, 0.01)])
def test_the_archive_drops_one_least_contributor_at_a_time(units):
    F = np.array([(0, 20), (3, 7), (6, 4), (12, 2), (13, 1.9), (20, 0)])
    algorithm = MBWOAHV(5)
    algorithm.archive = solutions(F[:2], F[:2] * units - 5)
    new = solutions(F[2:], F[2:] * units - 5)
    assert algorithm.update_archive(new).X[:, 0].tolist() == [0, 3, 6, 12, 20]
    algorithm.pop_size = 4  # 12 then adds 16, and the end at 20 only 4
    assert algorithm.update_archive(new).X[:, 0].tolist() == [0, 3, 6, 12]


def test_the_estimate_chooses_about_as_well_as_exact_contributions(rng):
    def volume(choose):
        return np.mean([moocore.hypervolume(F[choose(F, 10)], ref=1.1) for F in fronts])

    def at_random(F, count):
        return rng.choice(len(F), count, replace=False)

    fronts = np.abs(rng.normal(size=(8, 40, 4)))
    fronts /= np.linalg.norm(fronts, axis=2, keepdims=True)
    by_chance = max(volume(at_random) for _ in range(20))
    assert volume(add_most) > max(0.98 * volume(drop_least), by_chance)
    F = fronts[0]
    assert len(add_most(np.vstack([np.zeros(4), F]), 10)) == 10  # the rest add nothing


def test_a_local_step_has_the_shape_of_the_spiders_near_the_winner(rng):
    along = np.linspace(-1, 1, 20)[:, None] * [1, 2]
    X = np.vstack([along + 5, rng.random((20, 2))])
    F = np.repeat([(0, 1), (1, 0)], 20, axis=0)
    algorithm = MBWOAHV(40)
    algorithm.rng, algorithm.population = rng, solutions(X, F)
    algorithm.archive = solutions([(5, 5), (0, 0)], [(0, 1), (1, 0)])
    plan = SimpleNamespace(win=np.zeros(20_000, int))
    steps = algorithm.local_move(plan, np.arange(20_000)) - 5
    assert np.allclose(steps[:, 1], 2 * steps[:, 0])
    # Half are whole steps, and a uniform share has the mean square 1/3.
    assert steps[:, 0].var() == pytest.approx(along[:, 0].var() * 2 / 3, rel=0.05)


def test_a_mate_comes_from_the_population(rng):
    algorithm = MBWOAHV(10)
    algorithm.setup(np.zeros(30), np.ones(30), 2, 100, rng)
    algorithm.population = solutions(np.ones((10, 30)), np.zeros((10, 2)))
    plan = SimpleNamespace(winner=np.zeros((10, 30)))
    assert 0.15 < algorithm.genetic_move(plan, np.arange(10)).mean() < 0.35


def test_with_many_objectives_it_comes_nearer_than_mbwoa_r():
    problem = get_problem("DTLZ2", n_obj=6, n_var=12)
    hv, r = (
        optimize(problem, name, evaluations=4000, seed=0)
        for name in ("MBWOA-HV", "MBWOA-R")
    )
    hv, r = (np.median(np.linalg.norm(run.F, axis=1)) - 1 for run in (hv, r))
    assert hv < r / 3


def test_the_control_has_no_contest_and_no_papers_move():
    run = optimize("ZDT1", NoSpiderHV(), evaluations=300, seed=0, record=True)
    moves = run.history[-1].moves
    assert set(moves.kind) == {"difference", "genetic", "cloud", "local"}
    assert (moves.los == -1).all() and np.isnan(moves.pheromone).all()
