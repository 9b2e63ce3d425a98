"""Other luck, for every Python process that has this folder on its PYTHONPATH.

MBWOA_ROUNDING=1, 2, ... rounds NumPy's functions as another processor might.
MBWOA_SHIFT=1, 2, ... gives every seed other random numbers.
"""

import os
import sys

import numpy as np

# Processors agree on + - * / and sqrt. The operator ** cannot be replaced.
INEXACT = ["sin", "cos", "tan", "arccos", "arctan2", "exp", "log", "log10", "power"]
# Their seeds define a problem or an algorithm, of which there are stored runs.
FIXED = (
    "mbwoa_edu.algorithms",
    "mbwoa_edu.problems",
    "mbwoa_edu.study.protocols",
    "mbwoa_edu.study.samples",
)


class OtherRounding:
    """One of NumPy's functions, with the last bit of one result in three flipped."""

    def __init__(self, exact, setting):
        self.exact, self.__name__ = exact, exact.__name__
        self.mixer = np.random.SeedSequence(setting).generate_state(1, np.uint64) | 1

    def __getattr__(self, name):
        return getattr(self.exact, name)

    def __reduce__(self):
        return getattr, (np, self.__name__)

    def __call__(self, *arguments, **options):
        result = self.exact(*arguments, **options)
        is_plain = type(result) in (np.ndarray, np.float64) and result.dtype == float
        if options or not is_plain:
            return result
        values = np.atleast_1d(result)
        bits = values.view(np.uint64)
        chosen = (bits * self.mixer >> np.uint64(32)) % np.uint64(3) == 0
        chosen &= np.isfinite(values) & (values != np.floor(values))  # cos 0 stays 1
        flipped = (bits ^ chosen).view(float)
        return flipped if result.ndim else flipped[0]


def shift_seeds(shift):
    usual = np.random.default_rng

    def default_rng(seed=None):
        caller = sys._getframe(1).f_globals.get("__name__", "")
        is_number = isinstance(seed, int | np.integer | list | tuple)
        if is_number and not caller.startswith(FIXED):
            seed = np.random.SeedSequence(seed, spawn_key=[shift])
        return usual(seed)

    default_rng.__module__, default_rng.__qualname__ = "numpy.random", "default_rng"
    np.random.default_rng = default_rng


if setting := int(os.environ.get("MBWOA_ROUNDING") or 0):
    for name in INEXACT:
        setattr(np, name, OtherRounding(getattr(np, name), setting))
if shift := int(os.environ.get("MBWOA_SHIFT") or 0):
    shift_seeds(shift)
