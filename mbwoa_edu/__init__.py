"""The Multi-objective Black Widow Optimization Algorithm (MBWOA), written to be read.

Read in this order: ``pareto``, ``equations``, ``algorithms.mbwoa``, ``run``.
The equation numbers are those of Fu, Xu, Qi, Shen and Qu,
DOI 10.3778/j.issn.1673-9418.2207004.
"""

from mbwoa_edu import _released  # noqa: F401  (old addresses of modules that moved)
from mbwoa_edu.algorithms import MBWOA
from mbwoa_edu.indicators import epsilon_additive, hypervolume, igd, igd_plus, spread
from mbwoa_edu.problems import get_problem, make_problem, true_front
from mbwoa_edu.run import Result, optimize
from mbwoa_edu.run.to_pymoo import as_pymoo
from mbwoa_edu.study import run_study

__all__ = [
    "MBWOA",
    "Result",
    "as_pymoo",
    "epsilon_additive",
    "get_problem",
    "hypervolume",
    "igd",
    "igd_plus",
    "make_problem",
    "optimize",
    "run_study",
    "spread",
    "true_front",
]
