"""Many runs, their statistics and their files, and the paper's own numbers."""

from mbwoa_edu.study.front_reader import read_front, read_fronts
from mbwoa_edu.study.paper_numbers import (
    ABLATIONS,
    RIVALS,
    beside_paper,
    paper_tables,
    time_ratios,
)
from mbwoa_edu.study.protocols import protocol
from mbwoa_edu.study.runner import read_study, run_study
from mbwoa_edu.study.scores import score_pooled
from mbwoa_edu.study.statistics import median_runs, rank_sum, summarise
from mbwoa_edu.study.stored import load_study, spot_check

__all__ = [
    "ABLATIONS",
    "RIVALS",
    "beside_paper",
    "load_study",
    "median_runs",
    "paper_tables",
    "protocol",
    "rank_sum",
    "read_front",
    "read_fronts",
    "read_study",
    "run_study",
    "score_pooled",
    "spot_check",
    "summarise",
    "time_ratios",
]
