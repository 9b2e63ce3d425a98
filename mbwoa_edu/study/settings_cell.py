"""The cell ``settings`` of a study file: a record of the problem, and of the algorithm.

A record has a ``name`` if it is of one of ours, and a sample of what it did. Lines of
older releases may have only the name, or only a ``digest``. An emptied cell has none.
"""

import json
from typing import Any

import numpy as np

Record = dict[str, Any]
KINDS = ("problem", "algorithm")


def pack(problem: Record, algorithm: Record) -> str:
    both = {"problem": problem, "algorithm": algorithm}
    return json.dumps(both, separators=(",", ":"))


def unpack(cell: str) -> dict[str, Record]:
    """The two records, by their kind."""
    if cell.startswith("{"):
        both = json.loads(cell)
    else:
        both = dict(zip(KINDS, cell.partition(" ")[::2], strict=True))
    return {kind: _as_record(both[kind]) for kind in KINDS}


def _as_record(setting: str | Record) -> Record:
    if not isinstance(setting, str):
        return {"name": ""} | setting
    if setting.endswith(")"):
        return {"name": setting}
    return {"name": "", "digest": setting} if setting else {}


def names_alone(cell: str) -> str:
    """The cell without its samples, or an empty one unless both have a name."""
    names = [record.get("name", "") for record in unpack(cell).values()]
    return " ".join(names) if all(names) else ""


def is_valid(cell: str) -> bool:
    """Whether the samples in a cell have all their parts, in shapes that fit."""
    try:
        problem, algorithm = unpack(cell).values()
        valid = True
        if problem.keys() - {"name", "digest"}:
            X, values = (np.array(problem[key], float) for key in ("X", "values"))
            valid &= X.shape == (len(values), len(problem["lower"]))
            valid &= values.shape[1] == sum(problem["counts"]) and "upper" in problem
        if algorithm.keys() - {"name", "digest"}:
            n_obj = algorithm["counts"][0]
            valid &= np.array(algorithm["sums"], float).shape == (n_obj,)
            valid &= len(algorithm["lower"]) == len(algorithm["upper"])
    except (ValueError, TypeError, KeyError, IndexError):
        return False
    return valid
