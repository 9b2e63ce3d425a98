import numpy as np
import pytest

from mbwoa_edu import optimize, pareto
from mbwoa_edu.algorithms import BWOA, MBWOAAgo, MBWOACom, MBWOAPh


def generations(algorithm):
    return optimize("F1", algorithm, evaluations=3000, seed=0, record=True).history[1:]


@pytest.mark.parametrize("kind", [BWOA, MBWOAPh])
def test_eq1_has_one_best_unless_each_draws_its_own(kind):
    for now in generations(kind()):
        assert len(set(now.moves.win)) == 1
        assert set(now.moves.kind) == {"spiral", "straight"}
        assert (now.moves.delta == 1).all()
    assert len(set(generations(kind(shared_best=False))[-1].moves.win)) > 20


def test_com_never_jumps():
    assert not any(now.moves.jumped.any() for now in generations(MBWOACom()))


@pytest.mark.parametrize("kind", [BWOA, MBWOAAgo])
@pytest.mark.parametrize("tie", [0, 1])
def test_old_pheromone_follows_rank(kind, tie):
    ties = 0
    for now in generations(kind(tie=tie)):
        ranks, moves = pareto.rank(now.population.F), now.moves
        worst = ranks.max()
        ties += worst == 1
        levels = (worst - ranks) / (worst - 1) if worst > 1 else np.full(100, tie)
        assert np.array_equal(moves.jumped, levels <= 0.3)
        assert len(set(moves.win[moves.jumped])) <= 1
    assert 0 < ties < 29
