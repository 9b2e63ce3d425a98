"""``mbwoa score`` scores a front, or several runs, from any tool."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

import moocore
import numpy as np
import pandas as pd

from mbwoa_edu import epsilon_additive, igd_plus, true_front
from mbwoa_edu.study.front_reader import FrontFile, load
from mbwoa_edu.study.scores import INDICATORS, NOTHING_FOUND
from mbwoa_edu.support.arrays import Array

SHOWN = INDICATORS | {"IGD+": igd_plus, "epsilon": epsilon_additive}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a text file with a point on each line")
    against = parser.add_mutually_exclusive_group(required=True)
    against.add_argument("--problem", help="score against this problem's true front")
    against.add_argument(
        "--front", type=Path, metavar="FILE", help="or against this front"
    )


def execute(arguments: Namespace) -> None:
    if arguments.problem is not None:
        front, names = true_front(arguments.problem), []
    else:
        reference = _read_reference(arguments.front, arguments.file)
        front, names = _as_front(arguments.front, reference), reference.names
    file = load(arguments.file, front.shape[1], names)
    for note in file.notes:
        print(f"{arguments.file}: {note}")
    if file.names and file.names != names and file.names[0].lower() != "f1":
        print(f"The objectives are taken in this order: {', '.join(file.names)}.")
    if len(file.runs) > 1:
        print(f"{len(file.runs)} runs with {front.shape[1]} objectives")
        _print_runs(file.runs, front)
    elif len(file.points):
        print(f"{len(file.points)} points with {front.shape[1]} objectives")
        print_scores(file.points, front, {})
    else:
        raise ValueError(f"{arguments.file} has no feasible point.")


def _read_reference(path: Path, other: Path) -> FrontFile:
    """If its first column may be an index, the other file's width can settle it."""
    try:
        return load(path, None)
    except ValueError as doubt:
        try:
            return load(path, load(other, None).points.shape[1])
        except ValueError:
            raise doubt from None


def _as_front(path: Path, file: FrontFile) -> Array:
    for note in file.notes:
        print(f"{path}: {note}")
    if len(file.points) == 0:
        raise ValueError(f"{path} has no feasible point.")
    if len(file.runs) == 1:
        return file.points
    print(
        f"The front is the non-dominated part of the {len(file.runs)} runs in {path}."
    )
    return moocore.filter_dominated(file.points)


def print_scores(F: Array, front: Array, beside: Mapping[str, str]) -> None:
    for name, indicator in SHOWN.items():
        try:
            value = f"{indicator(F, front):.6g}"
        except ValueError as error:  # the others may still apply
            value = f"not defined: {error}"
        print(f"{name:8}{value:14}{beside.get(name, '')}".rstrip())


def _print_runs(runs: Mapping[str, Array], front: Array) -> None:
    """A run with no feasible point scores worse than any other."""
    rows = pd.DataFrame(np.nan, index=list(runs), columns=["points", *SHOWN])
    for label, F in runs.items():
        rows.loc[label, "points"] = len(F)
        for name, indicator in SHOWN.items():
            with suppress(ValueError):
                worst = NOTHING_FOUND.get(name, np.inf)
                rows.loc[label, name] = indicator(F, front) if len(F) else worst
    groups = rows.groupby(lambda label: label.rpartition(", ")[0], sort=False)
    for group, some in groups:
        with np.errstate(invalid="ignore"):
            summary = some.agg(["median", "mean", "std", "min", "max"])
        table = pd.concat(
            [some.rename(lambda label: label.rpartition(", ")[2]), summary]
        )
        text = table.to_string(float_format="{:.6g}".format, na_rep="not defined")
        print(f"\n{group}\n{text}" if group else text)
