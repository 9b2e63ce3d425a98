"""The algorithms, one a file, and the names by which `optimize` knows them."""

from mbwoa_edu.algorithms.ablations import BWOA, MBWOAAgo, MBWOACom, MBWOAPh
from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.lmocso import LMOCSO
from mbwoa_edu.algorithms.mbwoa import MBWOA
from mbwoa_edu.algorithms.moead_du import MOEADDU
from mbwoa_edu.algorithms.moves import Moves, merge
from mbwoa_edu.algorithms.nsga2_sdr import NSGA2SDR
from mbwoa_edu.algorithms.repaired import MBWOAR
from mbwoa_edu.algorithms.smpso import SMPSO
from mbwoa_edu.algorithms.volume import MBWOAHV
from mbwoa_edu.support.checks import known_name

__all__ = [
    "BWOA",
    "LMOCSO",
    "MBWOA",
    "MBWOAHV",
    "MBWOAR",
    "MOEADDU",
    "NSGA2SDR",
    "SMPSO",
    "Algorithm",
    "MBWOAAgo",
    "MBWOACom",
    "MBWOAPh",
    "Moves",
    "get_algorithm",
    "merge",
]

BY_NAME: dict[str, type[Algorithm]] = {
    "MBWOA": MBWOA,
    "BWOA": BWOA,
    "MBWOA-PH": MBWOAPh,
    "MBWOA-COM": MBWOACom,
    "MBWOA-ago": MBWOAAgo,
    "SMPSO": SMPSO,
    "MOEA/D-DU": MOEADDU,
    "NSGA-II/SDR": NSGA2SDR,
    "LMOCSO": LMOCSO,
    "MBWOA-R": MBWOAR,
    "MBWOA-HV": MBWOAHV,
}


def get_algorithm(name: str) -> Algorithm:
    """The algorithm of that name, in any letter case, with its default settings."""
    return BY_NAME[known_name("algorithm", name, BY_NAME)]()


def name_of(algorithm: object) -> str:
    """The paper's name for one of ours, and the class's name for any other."""
    names: dict[type, str] = {kind: name for name, kind in BY_NAME.items()}
    return names.get(type(algorithm), type(algorithm).__name__)
