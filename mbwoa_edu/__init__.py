"""The Multi-objective Black Widow Optimization Algorithm (MBWOA), written to be read.

Read in this order: ``run/loop.py``, ``algorithms/mbwoa.py``, ``equations/`` and
``pareto.py``. The equation numbers are those of Fu, Xu, Qi, Shen and Qu,
DOI 10.3778/j.issn.1673-9418.2207004.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mbwoa_edu import _released  # noqa: F401  (old addresses of modules that moved)
from mbwoa_edu.algorithms import MBWOA
from mbwoa_edu.indicators import epsilon_additive, hypervolume, igd, igd_plus, spread
from mbwoa_edu.problems import get_problem, make_problem, true_front
from mbwoa_edu.run import Result, choose, optimize

__all__ = [
    "MBWOA",
    "Result",
    "as_pymoo",
    "choose",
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

# These need more than NumPy, so Python imports them only when they are first used.
_FUNCTIONS = {"as_pymoo": "run.to_pymoo", "run_study": "study"}
_MODULES = ("study", "history", "result", "pymoo_bridge")

if TYPE_CHECKING:
    from mbwoa_edu.run.to_pymoo import as_pymoo
    from mbwoa_edu.study import run_study
else:

    def __getattr__(name: str) -> Any:
        if name in _FUNCTIONS:
            return getattr(import_module(f"mbwoa_edu.{_FUNCTIONS[name]}"), name)
        if name in _MODULES:
            return import_module(f"mbwoa_edu.{name}")
        raise AttributeError(f"module 'mbwoa_edu' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted([*globals(), *_FUNCTIONS])
