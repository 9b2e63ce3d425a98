"""The idea of each rival by hand. Whole runs are checked in study/test_stored.py."""

import numpy as np
import pytest
from midrun import UNLIKELY
from numpy.testing import assert_allclose
from pymoo.operators.mutation.pm import mut_pm
from scipy.stats import ks_2samp

from mbwoa_edu.algorithms import lmocso, moead_du, nsga2_sdr, operators, smpso


def test_crossover_keeps_the_mean_and_crosses_half_the_variables(rng):
    first, second = operators.crossover(rng, np.zeros((200, 100)), np.ones((200, 100)))
    assert_allclose(first + second, 1)
    assert (first == 0).mean() == pytest.approx(0.5, abs=0.02)
    gaps = np.abs(first - second)[first != 0]
    assert (first[first != 0] > 0.5).mean() == pytest.approx(0.5, abs=0.02)
    assert (gaps < 0.9).mean() == pytest.approx(0.9**21 / 2, abs=0.01)


def test_mutation_is_distributed_as_pymoos(rng):
    X, lower, upper = np.full((8000, 2), -0.9), np.full(2, -1.0), np.full(2, 3.0)
    eta, rate = np.full(8000, 20.0), np.full(8000, 0.5)
    theirs = mut_pm(X, lower, upper, eta, rate, False, random_state=rng)
    ours = operators.mutate(rng, X, lower, upper)
    assert ks_2samp(ours.ravel(), theirs.ravel()).pvalue > UNLIKELY


def test_tournament_prefers_rank_and_then_room(rng):
    winners = operators.tournament(
        rng, np.array([1, 1, 2]), np.array([1, 2, 9.0]), 9000
    )
    assert np.bincount(winners) / 1000 == pytest.approx([3, 5, 1], abs=0.2)


def test_weight_vectors():
    assert [len(operators.weight_vectors(100, m)) for m in (2, 3)] == [100, 91]
    assert operators.weight_vectors(100, 3).min() == 1e-6


def test_smpso_constriction():
    assert_allclose(
        smpso.constriction(np.array([1.5, 2.0]), np.array([2, 2.5])), [1, 0.5]
    )


def test_the_signed_smpso_reverses_just_the_particles_that_are_braked(monkeypatch):
    def velocity(signed):
        swarm = smpso.SMPSO(500, signed=signed)
        swarm.setup(np.zeros(3), np.ones(3), 2, 5000, np.random.default_rng(0))
        swarm.tell(swarm.ask()[:, :2], np.zeros(500))
        swarm.V += 0.01
        return swarm.velocity()

    brakes, real = [], smpso.constriction
    monkeypatch.setattr(
        smpso, "constriction", lambda *c: brakes.append(real(*c)) or brakes[-1]
    )
    assert_allclose(velocity(True), np.where(brakes[0] < 1, -1, 1) * velocity(False))
    assert 0.4 < (brakes[0] < 1).mean() < 0.6


def test_lmocso_shifted_distance():
    F = np.array([[0.0, 10], [0.4, 3], [1, 0], [0.5, 6]])
    assert_allclose(lmocso.shifted_distance(F), [0.4, 0.1**0.5, 0.3, 0])


def test_sdr_dominates_a_near_neighbour_that_pareto_would_not():
    F = np.array([[0.0, 1], [0.05, 0.99], [0.7, 0.7], [1, 0]])
    dominates = nsga2_sdr.strengthened_dominance(F)
    assert np.argwhere(dominates).tolist() == [[0, 1], [0, 2], [1, 2], [3, 2]]
    assert nsga2_sdr.peel_fronts(dominates, 4).tolist() == [1, 2, 3, 1]


def test_moead_chebyshev_and_nadir():
    F, ideal = np.array([[1.0, 5], [4, 1], [9, 9]]), np.ones(2)
    scores = moead_du.chebyshev(F, ideal, np.array([3, 4]), np.array([0.25, 0.5]))
    assert_allclose(scores, [2, 4, 32 / 3])
    assert_allclose(moead_du.estimate_extent(F, ideal, np.ones(2)), [3, 4])
    assert_allclose(moead_du.estimate_extent(F[2:], ideal, np.ones(2)), [8, 8])
