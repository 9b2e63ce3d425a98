"""The faulty optimizers. The assignment's detectors test what each fault does."""

import numpy as np
import pytest

from mbwoa_edu import MBWOA, optimize
from mbwoa_edu.coursework.faults import FAULTS, mystery_faults, planted, record_run


def moves_of(fault):
    return [g.moves for g in record_run(fault, np.random.default_rng(0))[1:]]


def test_no_fault_is_mbwoa_itself():
    ours, theirs = (
        optimize("F1", optimizer, evaluations=200, seed=0)
        for optimizer in (planted("none", 20), MBWOA(20))
    )
    assert np.array_equal(ours.X, theirs.X)


def test_an_unknown_fault_is_refused():
    with pytest.raises(ValueError, match="Unknown fault 'gremlin'"):
        planted("gremlin")


@pytest.mark.parametrize("fault", ["none", "pheromone", "split", "partners"])
def test_an_unlisted_fault_breaks_its_own_rule_and_no_other(fault):
    moves = moves_of(fault)
    first, second = np.concatenate([m.partners[m.jumped] for m in moves]).T
    broken = {
        "pheromone": any((m.pheromone[m.jumped] >= m.threshold).any() for m in moves),
        "split": (moves[0].part == 1).sum() > (moves[-1].part == 1).sum(),
        "partners": (first == second).any(),
    }
    assert broken == {rule: rule == fault for rule in broken}


def test_each_student_gets_three_listed_faults_one_unlisted_and_a_sound_optimizer():
    keys = [tuple(mystery_faults(f"s{number}").values()) for number in range(30)]
    for key in keys:
        assert (len(set(key)), len(set(key) & set(FAULTS))) == (5, 3)
        assert "none" in key
    assert len(set(keys)) > 25
    assert mystery_faults(" S 1") == mystery_faults("s1")
