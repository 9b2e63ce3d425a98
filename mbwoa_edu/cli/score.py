"""Score a front from any tool."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping
from pathlib import Path

from mbwoa_edu import true_front
from mbwoa_edu._types import Array
from mbwoa_edu.study import read_front
from mbwoa_edu.study.scores import INDICATORS


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a text file with a point on each line")
    against = parser.add_mutually_exclusive_group(required=True)
    against.add_argument("--problem", help="score against this problem's true front")
    against.add_argument(
        "--front", type=Path, metavar="FILE", help="or against this front"
    )


def execute(arguments: Namespace) -> None:
    if arguments.problem is not None:
        front = true_front(arguments.problem)
    else:
        front = _read_reference(arguments.front, arguments.file)
    F = read_front(arguments.file, front.shape[1])
    print(f"{len(F)} points with {F.shape[1]} objectives")
    print_scores(F, front, {})


def _read_reference(path: Path, other: Path) -> Array:
    """If its first column may be an index, the other file's width can settle it."""
    try:
        return read_front(path)
    except ValueError as doubt:
        try:
            return read_front(path, read_front(other).shape[1])
        except ValueError:
            raise doubt from None


def print_scores(F: Array, front: Array, beside: Mapping[str, str]) -> None:
    for name, indicator in INDICATORS.items():
        try:
            value = f"{indicator(F, front):.6g}"
        except ValueError as error:  # the other two may still apply
            value = f"not defined: {error}"
        print(f"{name:8}{value:14}{beside.get(name, '')}".rstrip())
