"""``mbwoa score`` scores a front, or several runs, from any tool."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from mbwoa_edu import epsilon_additive, hypervolume, igd_plus, true_front
from mbwoa_edu.indicators import SCALES
from mbwoa_edu.pareto import in_first_front
from mbwoa_edu.study.front_columns import loose_name
from mbwoa_edu.study.front_reader import FrontFile, load
from mbwoa_edu.study.scores import (
    INDICATORS,
    NOTHING_FOUND,
    Indicator,
    non_dominated_rows,
)
from mbwoa_edu.support.arrays import Array

SHOWN = INDICATORS | {"IGD+": igd_plus, "epsilon": epsilon_additive}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a text file with a point on each line")
    against = parser.add_mutually_exclusive_group(required=True)
    against.add_argument("--problem", help="score against this problem's true front")
    against.add_argument(
        "--front", type=Path, metavar="FILE", help="or against this front"
    )
    parser.add_argument(
        "--maximise",
        action="append",
        default=[],
        metavar="NAME",
        help="an objective of which more is better: its heading, or its number from 1",
    )
    parser.add_argument(
        "--scale",
        choices=SCALES,
        help="of hypervolume; the paper's follows the set that is scored",
    )


def execute(arguments: Namespace) -> None:
    if arguments.problem is not None:
        known = {"": true_front(arguments.problem)}
        reference = FrontFile(known, [], maximised=[])
    else:
        reference = _read_reference(arguments.front, arguments.file)
    file = load(arguments.file, reference.points.shape[1], reference.names)
    _minimise([file, reference], arguments.maximise)
    front = _as_front(arguments.front, reference)
    for note in file.notes + _note_on_dominated(file):
        print(f"{arguments.file}: {note}")
    if file.names and file.names != reference.names and file.names[0].lower() != "f1":
        print(f"The objectives are taken in this order: {', '.join(file.names)}.")
    shown = SHOWN | {"HV": partial(hypervolume, scale=arguments.scale)}
    if len(file.runs) > 1:
        print(f"{len(file.runs)} runs with {front.shape[1]} objectives")
        _print_runs(file.runs, front, shown)
    elif len(file.points):
        print(f"{len(file.points)} points with {front.shape[1]} objectives")
        print_scores(file.points, front, {}, shown)
    else:
        raise ValueError(f"{arguments.file} has no feasible point.")


def _minimise(files: list[FrontFile], asked: list[str]) -> None:
    """Change the sign of what is asked for, and of what a saved result maximises."""
    count = files[0].points.shape[1]
    known = {str(j + 1): j for j in range(count)}
    known |= {loose_name(k): j for file in files for j, k in enumerate(file.names)}
    for name in (name for name in asked if loose_name(name) not in known):
        choices = ", ".join(files[0].names or files[1].names or known)
        raise ValueError(
            f"--maximise {name!r} is not one of the objectives: {choices}."
        )
    stated = [name for file in files for name in file.maximised or []]
    columns = {known[loose_name(name)] for name in asked + stated}
    for file in files:
        if file.maximised is None:
            signs = [-1 if j in columns else 1 for j in range(count)]
            file.runs = {label: F * signs for label, F in file.runs.items()}
        elif {known[loose_name(name)] for name in file.maximised} != columns:
            raise ValueError(
                "The two do not maximise the same objectives. A saved result keeps "
                "its own directions, and a problem's true front is minimised."
            )


def _note_on_dominated(file: FrontFile) -> list[str]:
    count = sum((~in_first_front(F)).sum() for F in file.runs.values() if len(F))
    note = f"{count} of its {len(file.points)} points are dominated."
    hint = " If more of an objective is better, use --maximise."
    return [note + hint * bool(2 * count > len(file.points))] if count else []


def _read_reference(path: Path, other: Path) -> FrontFile:
    """If its first column may be an index, the other file's width can settle it."""
    try:
        return load(path, None)
    except ValueError as doubt:
        try:
            return load(path, load(other, None).points.shape[1])
        except ValueError:
            raise doubt from None


def _as_front(path: Path | None, file: FrontFile) -> Array:
    for note in file.notes + (_note_on_dominated(file) if path else []):
        print(f"{path}: {note}")
    if len(file.points) == 0:
        raise ValueError(f"{path} has no feasible point.")
    if len(file.runs) == 1:
        return file.points
    print(
        f"The front is the non-dominated part of the {len(file.runs)} runs in {path}."
    )
    return non_dominated_rows([file.points])


def print_scores(
    F: Array,
    front: Array,
    beside: Mapping[str, str],
    shown: Mapping[str, Indicator] = SHOWN,
) -> None:
    for name, indicator in shown.items():
        try:
            value = f"{indicator(F, front):.6g}"
        except ValueError as error:  # the others may still apply
            value = f"not defined: {error}"
        print(f"{name:8}{value:14}{beside.get(name, '')}".rstrip())


def _print_runs(
    runs: Mapping[str, Array], front: Array, shown: Mapping[str, Indicator]
) -> None:
    """A run with no feasible point scores worse than any other."""
    rows = pd.DataFrame(np.nan, index=list(runs), columns=["points", *shown])
    for label, F in runs.items():
        rows.loc[label, "points"] = len(F)
        for name, indicator in shown.items():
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
