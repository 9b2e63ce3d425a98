"""The book's long experiments: what each one runs."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from pymoo.algorithms.moo.cmopso import CMOPSO
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.sms import SMSEMOA
from pymoo.core.problem import Problem

from mbwoa_edu.algorithms import BWOA, MBWOAR, SMPSO, MBWOAAgo, MBWOACom, MBWOAPh
from mbwoa_edu.algorithms.control import ArchiveAlone, NoSpider, NoSpiderHV
from mbwoa_edu.problems import PAPER_PROBLEMS, get_problem, mirror, move_inside, rescale
from mbwoa_edu.problems.landscapes import held_out
from mbwoa_edu.problems.two_centres import SHAPES, TwoCentres
from mbwoa_edu.study.paper_numbers import ABLATIONS, RIVALS
from mbwoa_edu.support.checks import known_name

FEW_RUNS = 11  # for the studies that are not the paper's


class Protocol(NamedTuple):
    """An experiment: its problems and algorithms by label, and how many seeds."""

    problems: Mapping[str, Any]
    algorithms: Mapping[str, Any]
    runs: int


def _named(*names: str) -> dict[str, Any]:
    return {name: name for name in names}


def _paper() -> Protocol:
    names = _named(*RIVALS, *ABLATIONS, "MBWOA-ago", "MBWOA")
    return Protocol(_named(*PAPER_PROBLEMS), names, 30)


def _choices() -> Protocol:
    algorithms = {
        "BWOA, own best": BWOA(shared_best=False),
        "BWOA, tie 0": BWOA(tie=0),
        "MBWOA-PH, own best": MBWOAPh(shared_best=False),
        "MBWOA-ago, tie 0": MBWOAAgo(tie=0),
    }
    return Protocol(_named(*PAPER_PROBLEMS), algorithms, 30)


def _ablation() -> Protocol:
    """The reading that came nearest to Table 6 on the seeds 500 to 529."""
    algorithms = {
        "BWOA": BWOA(fixed_best=True, tie=0, survival="offspring"),
        "MBWOA-PH": MBWOAPh(fixed_best=True, survival="copies"),
        "MBWOA-COM": MBWOACom(survival="copies"),
        "MBWOA-ago": MBWOAAgo(fixed_best=True, tie=0),
        "MBWOA": "MBWOA",
    }
    return Protocol(_named(*PAPER_PROBLEMS), algorithms, 30)


def _signed() -> Protocol:
    """SMPSO with its authors' sign."""
    return Protocol(_named(*PAPER_PROBLEMS), {"SMPSO, signed": SMPSO(signed=True)}, 30)


def _versions(names: Iterable[str], *wrappers: Any) -> dict[str, Problem]:
    """By labels such as "ZDT1 mirrored"; all four versions unless some are given."""
    wrappers = wrappers or (get_problem, mirror, move_inside, rescale)
    problems = [wrap(name) for name in names for wrap in wrappers]
    return {problem.name(): problem for problem in problems}


def _finalists() -> dict[str, Any]:
    return {"MBWOA": "MBWOA", "MBWOA-R": "MBWOA-R", "NSGA-II": NSGA2(100)}


def _bias() -> Protocol:
    algorithms = {"MBWOA": "MBWOA", "CMOPSO": CMOPSO(100), "NSGA-II": NSGA2(100)}
    return Protocol(_versions(["ZDT1", "ZDT4", "F1"]), algorithms, FEW_RUNS)


def _steps() -> Protocol:
    """From MBWOA to MBWOA-R. Each step keeps the changes before it."""
    changes: dict[str, dict[str, Any]] = {
        "unit box": {
            "weights": {"paper": 1},
            "p_end": 0,
            "adapt": False,
            "prune": False,
        },
        "differences": {"weights": {"difference": 1}},
        "crossover": {"weights": {"difference": 1, "genetic": 3}},
        "cloud": {"weights": {"difference": 1, "genetic": 3, "cloud": 1}},
        "ends": {"p_end": MBWOAR().p_end},
        "success": {"weights": MBWOAR().weights, "adapt": True},
        "pruning": {"prune": True},
    }
    algorithms: dict[str, Any] = {"MBWOA": "MBWOA"}
    settings: dict[str, Any] = {}
    for label, change in changes.items():
        settings |= change
        algorithms[label] = MBWOAR(**settings)
    problems = _versions(["ZDT1", "F9"]) | _versions(
        ["ZDT4", "F2", "F6"], get_problem, mirror
    )
    return Protocol(problems, algorithms, FEW_RUNS)


def _repair() -> Protocol:
    return Protocol(_versions(PAPER_PROBLEMS), _finalists(), FEW_RUNS)


def _elsewhere() -> Protocol:
    """The paper's problems, with the variables and the offsets drawn at random."""
    rng, problems = np.random.default_rng(7), []
    for name in PAPER_PROBLEMS:
        n_var = get_problem(name).n_var
        flipped = rng.random(n_var) < rng.uniform(0.2, 1)
        offsets = rng.uniform(0.05, 0.95, n_var)
        moved = rng.random(n_var) < rng.uniform(0.5, 1.2)  # sometimes all of them
        problems.append(mirror(name, np.flatnonzero(flipped)))
        problems.append(move_inside(name, offsets, np.flatnonzero(moved)))
    algorithms = {"MBWOA-R": "MBWOA-R", "NSGA-II": NSGA2(100)}
    return Protocol({p.name(): p for p in problems}, algorithms, FEW_RUNS)


def _unseen() -> Protocol:
    """Problems that played no part in the design of MBWOA-R."""
    problems = {f"DTLZ{k}": get_problem(f"DTLZ{k}") for k in range(1, 8)}
    for name in (f"WFG{k}" for k in range(1, 10)):
        problems[name] = get_problem(name, n_var=24, n_obj=2)
    return Protocol(problems, _finalists(), FEW_RUNS)


def _peers() -> Protocol:
    """More unseen problems, a second peer, and a control with no spider in it."""
    rng = np.random.default_rng(11)
    turned = [TwoCentres(shape, D, rng) for shape in SHAPES for D in (3, 10, 30)]
    problems = {**_unseen().problems, **{p.name(): p for p in turned}}
    algorithms = {
        "MBWOA": "MBWOA",
        "NSGA-II": NSGA2(100),
        "SMS-EMOA": SMSEMOA(100),
        "no spider": NoSpider(),
        "MBWOA-R": "MBWOA-R",
    }
    return Protocol(problems, algorithms, FEW_RUNS)


def _constrained() -> Protocol:
    problems = _named("BNH", "SRN", "TNK", "OSY", "truss2d", "welded_beam")
    return Protocol(problems, _named("MBWOA-HV") | _finalists(), FEW_RUNS)


def _volume() -> Protocol:
    """MBWOA-HV and its controls, on problems set aside before it was designed."""
    algorithms = {
        "NSGA-II": NSGA2(100),
        "SMS-EMOA": SMSEMOA(100),
        "MBWOA-R": "MBWOA-R",
        "archive alone": ArchiveAlone(),
        "no spider": NoSpiderHV(),
        "MBWOA-HV": "MBWOA-HV",
    }
    return Protocol(held_out(), algorithms, 7)


STUDIES = {
    "paper": _paper,
    "signed": _signed,
    "ablation": _ablation,
    "choices": _choices,
    "bias": _bias,
    "steps": _steps,
    "repair": _repair,
    "elsewhere": _elsewhere,
    "unseen": _unseen,
    "peers": _peers,
    "constrained": _constrained,
    "volume": _volume,
}


def protocol(name: str) -> Protocol:
    """What the study of that name runs."""
    return STUDIES[known_name("study", name, STUDIES)]()
