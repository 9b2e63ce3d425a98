import numpy as np
import pytest
from midrun import (
    LOWER,
    MEMBERS,
    UPPER,
    N,
    coins,
    has_chance,
    has_odds,
    is_uniform,
    landing_factors,
    midrun,
)
from numpy.testing import assert_allclose, assert_array_equal

from mbwoa_edu import MBWOA, make_problem, optimize, pareto
from mbwoa_edu.algorithms import BWOA, MBWOAAgo, MBWOACom, MBWOAPh

ALL, WITH_BEST = [BWOA, MBWOAPh, MBWOAAgo, MBWOACom], [BWOA, MBWOAPh, MBWOAAgo]


def asked(kind, rng, *size, **settings):
    algorithm = midrun(kind, rng, *size, **settings)
    algorithm.ask()
    return algorithm, algorithm.moves


@pytest.mark.parametrize(
    ("kind", "own"),
    [
        (MBWOACom, {}),
        (MBWOAPh, {"shared_best": True, "fixed_best": False}),
        (MBWOAAgo, {"shared_best": True, "fixed_best": False, "tie": 1}),
        (BWOA, {"shared_best": True, "fixed_best": False, "tie": 1}),
    ],
)
def test_the_released_defaults(kind, own):
    assert vars(kind()) == vars(MBWOA()) | {"survival": "usual"} | own
    assert vars(kind(7, L=0.1)).items() >= {"pop_size": 7, "L": 0.1}.items()


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"tie": -0.01}, "tie must be"),
        ({"tie": 1.01}, "tie must be"),
        ({"survival": "all"}, "Unknown survival 'all'"),
        ({"fixed_best": True, "shared_best": False}, "needs shared_best"),
    ],
)
def test_bad_choices(settings, message):
    with pytest.raises(ValueError, match=message):
        BWOA(**settings)


@pytest.mark.parametrize("kind", WITH_BEST)
def test_the_three_kinds_of_best(rng, kind):
    shared = midrun(kind, rng, 6)
    draws = np.array([shared.draw_best() for _ in range(600)])
    assert draws.shape == (600, 6) and not np.ptp(draws, axis=1).any()
    assert has_odds(draws[:, 0], np.ones(MEMBERS))
    assert has_odds(midrun(kind, rng, shared_best=False).draw_best(), np.ones(MEMBERS))
    assert midrun(kind, rng, 6, fixed_best=True).draw_best().tolist() == [0] * 6


@pytest.mark.parametrize("kind", [BWOA, MBWOAPh])
def test_eq1_moves_everyone_about_the_best_with_no_step_size(rng, kind):
    algorithm = midrun(kind, rng, shared_best=False)
    first, second = algorithm.split_population()
    assert first.tolist() == list(range(N)) and len(second) == 0
    moves = algorithm.two_way_contest(first)
    assert_array_equal(moves.winner, algorithm.archive.X[moves.win])
    assert_array_equal(moves.delta, np.ones((N, 5)))
    assert_array_equal(moves.V, algorithm.V)
    factor, spirals = landing_factors(algorithm, moves)
    assert has_chance(spirals, 0.7) and is_uniform(factor[~spirals], 0.4, 0.9)
    assert is_uniform(np.arccos(factor[spirals].clip(-1, 1)), 0, np.pi)


@pytest.mark.parametrize(
    ("kind", "contests", "threshold"),
    [(BWOA, False, 0.3), (MBWOAPh, False, None), (MBWOAAgo, True, 0.3)],
)
def test_each_version_has_its_own_move_and_pheromone(rng, kind, contests, threshold):
    algorithm, moves = asked(kind, rng)
    assert (moves.part == 2).any() == (moves.los >= 0).any() == contests
    assert moves.threshold == pytest.approx(threshold or moves.pheromone.mean() / 3)
    assert 0.4 < coins(algorithm, moves).mean() < 0.6


@pytest.mark.parametrize("kind", [BWOA, MBWOAAgo])
def test_the_old_pheromone_is_scaled_rank_and_three_tenths_jumps(rng, kind):
    algorithm, moves = asked(kind, rng, 12)
    algorithm.ranks = np.r_[1:12, 1]
    moves = algorithm.follow_pheromone(moves)
    assert_allclose(moves.pheromone, np.r_[10:-1:-1, 10] / 10)
    assert np.flatnonzero(moves.jumped).tolist() == [7, 8, 9, 10]


@pytest.mark.parametrize(("tie", "jumps"), [(1, False), (0.31, False), (0, True)])
def test_a_tie_gives_everyone_one_level(rng, tie, jumps):
    algorithm, moves = asked(MBWOAAgo, rng, 12, tie=tie)
    algorithm.ranks = np.ones(12, int)
    moves = algorithm.follow_pheromone(moves)
    assert (moves.pheromone == tie).all() and (moves.jumped == jumps).all()


@pytest.mark.parametrize("kind", [BWOA, MBWOAAgo])
def test_old_partners_are_any_two_different_spiders(rng, kind):
    first, second = midrun(kind, rng, 6).draw_partners(6000).T
    assert (first != second).all()
    assert has_odds(first, np.ones(6)) and has_odds(second, np.ones(6))


@pytest.mark.parametrize("kind", [BWOA, MBWOAAgo])
def test_an_old_jump_is_about_the_best_which_in_bwoa_is_that_of_the_move(rng, kind):
    algorithm = midrun(kind, rng, 60, shared_best=False)
    bests = iter([np.full(60, 3), np.full(60, 8)])
    algorithm.draw_best = lambda: next(bests)
    algorithm.ask()
    moves = algorithm.moves
    assert set(moves.win[moves.jumped]) == {3}
    assert (len(set(moves.win[~moves.jumped])) > 3) == (kind is MBWOAAgo)
    assert_array_equal(moves.winner, algorithm.archive.X[moves.win])


@pytest.mark.parametrize("kind", ALL)
@pytest.mark.parametrize(
    ("survival", "kept"),
    [("usual", [0, 1, 2]), ("copies", [0, 1, 3]), ("offspring", [3, 4, 5])],
)
def test_the_three_kinds_of_survival(rng, kind, survival, kept):
    algorithm = kind(3, survival=survival)
    algorithm.setup(LOWER, UPPER, 2, 30, rng)
    parents = algorithm.ask()
    algorithm.tell(np.array([(1, 2), (2, 1), (5, 5.0)]), np.zeros(3))
    algorithm.V = rng.normal(size=(3, 5)) / 10
    offspring = algorithm.ask()
    algorithm.tell(np.array([(1, 2), (9, 9), (0, 0.0)]), np.array([0, 0, 1]))
    assert_array_equal(algorithm.population.X, np.vstack([parents, offspring])[kept])
    assert_array_equal(algorithm.V, np.tile(algorithm.moves.V, (2, 1))[kept])


def test_with_copies_the_last_front_is_still_cut_by_room(rng):
    algorithm = midrun(MBWOACom, rng, 3, survival="copies")
    algorithm.ask()
    f1 = np.array([1, 0, 9, 5, 10, 2.0])
    X = np.outer([0, 1, 5, 2, 3, 4], np.ones(5))  # by position, others would have room
    everyone = pareto.Solutions(X, np.c_[f1, -f1], np.zeros(6))
    algorithm.population = everyone[:3]
    assert algorithm.survive(everyone[3:])[0].F[:, 0].tolist() == [0, 5, 10]


def generations(algorithm, problem="F1"):
    run = optimize(problem, algorithm, evaluations=1500, seed=0, record=True)
    return run.history[1:]


@pytest.mark.parametrize("kind", [BWOA, MBWOAPh])
def test_eq1_has_one_best_unless_each_draws_its_own(kind):
    for now in generations(kind()):
        assert len(set(now.moves.win)) == 1
        assert set(now.moves.kind) == {"spiral", "straight"}
        assert (now.moves.delta == 1).all()
    for now in generations(kind(shared_best=False)):
        assert len(set(now.moves.win)) > len(now.archive_before) / 3


def test_com_never_jumps():
    assert not any(now.moves.jumped.any() for now in generations(MBWOACom()))


@pytest.mark.parametrize("kind", [BWOA, MBWOAAgo])
@pytest.mark.parametrize("tie", [0, 1])
def test_old_pheromone_follows_rank(kind, tie):
    ties, all_equal = 0, make_problem(lambda x: (x[0], -x[0]), 0, 1, n_var=2)
    both = generations(kind(tie=tie)) + generations(kind(tie=tie), all_equal)
    for now in both:
        ranks, moves = pareto.rank(now.population.F), now.moves
        worst = ranks.max()
        ties += worst == 1
        levels = (worst - ranks) / (worst - 1) if worst > 1 else np.full(100, tie)
        assert np.array_equal(moves.jumped, levels <= 0.3)
        assert len(set(moves.win[moves.jumped])) <= 1
    assert 0 < ties < len(both)
