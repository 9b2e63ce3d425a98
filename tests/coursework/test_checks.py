import moocore
import numpy as np
import pytest

from mbwoa_edu import pareto
from mbwoa_edu.coursework import from_scratch, hidden_rng, student_rng

F = np.array([[0.0, 1], [1, 2]])


def test_an_instance_follows_the_id_however_it_is_typed():
    values = [student_rng(name, "x").random() for name in ("AB 12", " ab12", "ab13")]
    assert values[0] == values[1] != values[2]


def test_hidden_inputs_follow_the_secret(monkeypatch):
    public = hidden_rng("x").random()
    monkeypatch.setenv("MBWOA_SECRET", "1234")
    assert hidden_rng("x").random() == hidden_rng("x").random() != public


@pytest.mark.parametrize("borrowed", [pareto.rank, lambda F: moocore.pareto_rank(F)])
def test_from_scratch_catches_a_borrowed_function(borrowed):
    with pytest.raises(AssertionError, match="from scratch"):
        from_scratch(borrowed)(F)


def test_from_scratch_lets_numpy_and_what_is_allowed_through():
    assert from_scratch(np.sum)(F) == 4
    assert list(from_scratch(pareto.rank, allow=["mbwoa_edu.pareto"])(F)) == [1, 2]


def test_from_scratch_can_forbid_more():
    with pytest.raises(AssertionError, match="numpy"):
        from_scratch(np.median, forbid=["numpy"])(F)
