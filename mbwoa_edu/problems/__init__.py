"""The paper's 15 problems, pymoo's, and the reader's own. All are pymoo problems."""

from mbwoa_edu.problems.catalogue import (
    PAPER_PROBLEMS,
    get_problem,
    pareto_set,
    true_front,
)
from mbwoa_edu.problems.function import make_problem
from mbwoa_edu.problems.moved import mirror, move_inside, rescale

__all__ = [
    "PAPER_PROBLEMS",
    "get_problem",
    "make_problem",
    "mirror",
    "move_inside",
    "pareto_set",
    "rescale",
    "true_front",
]
