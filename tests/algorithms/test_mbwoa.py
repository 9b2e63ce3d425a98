"""The steps are checked from the history, against the paper's rules."""

import numpy as np
import pytest
from midrun import has_chance
from numpy.testing import assert_allclose

from mbwoa_edu import MBWOA, get_problem, optimize, pareto
from mbwoa_edu import equations as eq

PROBLEM = get_problem("F5", n_var=6)


@pytest.fixture(scope="module")
def run():
    return optimize(PROBLEM, seed=0, record=True).history[1:]


def cosine(now, rows):
    return eq.cosine_similarity(now.population.X, now.archive_before.X[rows])


def inside(X):
    return ((X > 0) & (X < 1)).all(axis=1)


def test_part1_grows_and_is_drawn_anew(run):
    parts = np.array([now.moves.part for now in run])
    assert (parts == 1).sum(axis=1)[[0, 49, 98]].tolist() == [41, 51, 61]
    assert np.ptp(parts, axis=0).all()


def test_algorithm1_the_more_similar_wins_and_eq7_moves(run):
    kinds = []
    for now in run:
        m, X, t = now.moves, now.population.X, now.number
        first, ranks = m.part == 1, pareto.rank(now.population.F)
        assert (cosine(now, m.win) >= cosine(now, m.los))[first].all()
        assert (m.win != m.los).all() or len(now.archive_before) == 1
        assert np.array_equal(m.winner, now.archive_before.X[m.win])
        assert_allclose(
            m.delta[first, 0], 2.5 * ranks[first] / ranks.max() * (1 - t / 99)
        )
        for kind, base, low, high in (
            ("spiral", X, -1, 1),
            ("straight", X[m.other], 0.4, 0.9),
        ):
            rows = (
                (m.kind == kind)
                & inside(m.planned)
                & (base > 0.01).all(axis=1)
                & (t < 99)
            )
            factor = (m.winner - m.planned)[rows] / (m.delta * base)[rows]
            assert (np.ptp(factor, axis=1) < 1e-9).all()  # one number for each spider
            assert ((low - 1e-9 <= factor) & (factor <= high + 1e-9)).all()
        kinds += list(m.kind[first])
    assert has_chance(np.array(kinds) == "straight", 0.3)


def test_algorithm2_the_least_similar_wins_and_eq12_moves(run):
    for now in run:
        m, X = now.moves, now.population.X
        second = m.part == 2
        cosines = np.array(
            [cosine(now, rows)[second] for rows in (m.win, m.neu, m.los)]
        )
        assert (np.diff(cosines, axis=0) >= 0).all()
        gaps = np.linalg.norm(X[second, None] - X[~second], axis=2)
        assert (m.part[m.other[second]] == 1).all()
        assert_allclose(
            np.linalg.norm(X - X[m.other], axis=1)[second], gaps.min(axis=1)
        )
        assert_allclose(m.planned[second], (X + m.V)[second].clip(0, 1))


def test_the_first_velocities_point_where_eqs_6_and_10_say(run):
    m, X, archive = run[0].moves, run[0].population.X, run[0].archive_before.X
    other = np.where((m.kind == "loser")[:, None], archive[m.los], X[m.other])
    target = np.where((m.part == 1)[:, None], m.winner, (archive[m.neu] + other) / 2)
    moving = (target != X).any(axis=1)
    assert_allclose(eq.cosine_similarity(m.V, target - X)[moving], 1)
    assert {"loser", "neighbour"} == set(m.kind[m.part == 2])


def test_algorithm3_those_below_the_threshold_jump(run):
    signs = []
    for now in run:
        m, X, ranks = now.moves, now.population.X, pareto.rank(now.population.F)
        assert (ranks[m.worst] == ranks.max()).all()
        assert_allclose(m.pheromone, eq.pheromone_level(X, m.winner, X[m.worst]))
        assert m.threshold == pytest.approx(m.pheromone.mean() / 3)
        assert np.array_equal(m.jumped, m.pheromone < m.threshold)
        assert np.array_equal(now.offspring.X[~m.jumped], m.planned[~m.jumped])
        for i in np.flatnonzero(m.jumped):
            r1, r2 = m.partners[i]
            options = [
                (m.winner[i] + (X[r1] + s * X[r2]) / 2).clip(0, 1) for s in (-1, 1)
            ]
            assert r1 != r2
            minus, plus = (np.allclose(x, now.offspring.X[i]) for x in options)
            assert minus or plus
            if minus != plus:  # both may be clipped to one point
                signs.append(plus)
    assert has_chance(signs, 0.5)


def test_survival_drops_copies_and_shares_velocities(rng):
    algorithm = MBWOA(3)
    algorithm.setup(np.zeros(2), np.ones(2), 2, 30, rng)
    parents = algorithm.ask()
    algorithm.tell(np.array([[0.0, 9], [8, 8], [7, 7]]), np.zeros(3))
    children = algorithm.ask()
    algorithm.tell(np.array([[0.0, 9], [9, 0], [9, 9]]), np.zeros(3))
    assert np.array_equal(algorithm.population.X, [parents[0], parents[2], children[1]])
    assert np.array_equal(algorithm.V, algorithm.moves.V[[0, 2, 1]])


@pytest.mark.parametrize(
    "settings",
    [
        {"pop_size": 0},
        {"pop_size": 2.5},
        {"L": 1.2},
        {"Va": 0.7},
        {"p_straight": "a"},
        {"step_scale": np.nan},
    ],
)
def test_bad_settings_are_named(settings):
    with pytest.raises(ValueError, match=next(iter(settings))):
        MBWOA(**settings)
