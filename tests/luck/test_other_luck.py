"""The settings for other luck do change a run, and only as they say."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np

CODE = """import json, numpy as np
from mbwoa_edu import optimize
from mbwoa_edu.problems.landscapes import held_out
x, problem = np.arange(300.0), next(iter(held_out().values()))
first = optimize("F5", evaluations=100, seed=1, record=True).history[0].offspring.X
values = np.cos(x), first, problem.evaluate(problem.xl)
print(json.dumps([each.ravel().tolist() for each in values]))"""


def values(rounding, shift):
    variables = {"MBWOA_ROUNDING": rounding, "MBWOA_SHIFT": shift}
    variables["PYTHONPATH"] = str(Path(__file__).parent)
    printed = subprocess.check_output(
        [sys.executable, "-c", CODE], env=os.environ | variables
    )
    return map(np.array, json.loads(printed))


def test_rounding_moves_last_bits_and_a_shift_moves_seeds_but_no_problem():
    cosines, swarm, objectives = values("0", "0")
    rounded, same_swarm, _ = values("1", "0")
    assert 50 < (rounded != cosines).sum() < 150 and rounded[0] == 1
    assert np.allclose(rounded, cosines, rtol=3e-16, atol=0)
    assert (same_swarm == swarm).all()
    same_cosines, shifted, same_objectives = values("0", "1")
    assert (same_cosines == cosines).all() and (same_objectives == objectives).all()
    assert (shifted != swarm).all()
