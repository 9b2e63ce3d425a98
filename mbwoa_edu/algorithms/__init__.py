"""The algorithms, one a file, and the names by which `optimize` knows them."""

from mbwoa_edu._checks import known_name
from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.mbwoa import MBWOA
from mbwoa_edu.algorithms.moves import Moves, merge

__all__ = ["MBWOA", "Algorithm", "Moves", "get_algorithm", "merge"]

_BY_NAME: dict[str, type[Algorithm]] = {"MBWOA": MBWOA}


def get_algorithm(name: str) -> Algorithm:
    """The algorithm of that name, in any letter case, with its default settings."""
    return _BY_NAME[known_name("algorithm", name, _BY_NAME)]()
