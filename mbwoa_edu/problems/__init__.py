"""The paper's 15 problems, pymoo's, and the reader's own. All are pymoo problems."""

from mbwoa_edu.problems.catalogue import (
    PAPER_PROBLEMS,
    get_problem,
    pareto_set,
    true_front,
)
from mbwoa_edu.problems.function import make_problem

__all__ = ["PAPER_PROBLEMS", "get_problem", "make_problem", "pareto_set", "true_front"]
