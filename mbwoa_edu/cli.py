"""The ``mbwoa`` command."""

import argparse
import sys
from pathlib import Path

import numpy as np
import pandas as pd

from mbwoa_edu import get_problem, hypervolume, igd, optimize, spread
from mbwoa_edu._types import Array
from mbwoa_edu.problems.catalogue import known_front
from mbwoa_edu.run import Result
from mbwoa_edu.study import paper_tables


def main(argv: list[str] | None = None) -> int:
    """Run the command, and return its exit status: 2 for a user's mistake."""
    arguments = _parser().parse_args(argv)
    try:
        arguments.command(arguments)
    except (ValueError, OSError) as error:
        print(f"mbwoa: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("mbwoa: interrupted.", file=sys.stderr)
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="mbwoa",
        description="The Multi-objective Black Widow Optimization Algorithm.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    run = commands.add_parser("run", help="solve one problem, and score the result")
    run.set_defaults(command=_run)
    run.add_argument("problem", help="F1 to F10, ZDT1 to ZDT4, ZDT6, or a pymoo name")
    run.add_argument("--algorithm", default="MBWOA", help="default: MBWOA")
    run.add_argument("--evaluations", type=int, default=10_000, help="default: 10000")
    run.add_argument("--seed", type=int, help="default: a new one, which is printed")
    run.add_argument("--out", type=Path, metavar="CSV", help="save the front")
    run.add_argument("--plot", type=Path, metavar="IMAGE", help="draw the front")
    return parser


def _run(arguments: argparse.Namespace) -> None:
    problem = get_problem(arguments.problem)
    _check_destinations(arguments.out, arguments.plot)
    seed = arguments.seed
    if seed is None:
        seed = int(np.random.default_rng().integers(1_000_000))
    result = optimize(
        problem, arguments.algorithm, evaluations=arguments.evaluations, seed=seed
    )
    if not result.feasible:
        raise ValueError(f"No feasible point in {result.evaluations:,} evaluations.")
    title = f"{arguments.algorithm} on {problem.name()}, seed {seed}"
    print(f"{title}: {len(result.F)} solutions in {result.evaluations:,} evaluations")
    if arguments.out:
        _save_front(result, arguments.out)
    front = known_front(problem)
    if front is None:
        print("Its true front is not known, so there is nothing to score it against.")
    else:
        _print_scores(result.F, front, problem.name(), arguments.algorithm)
    if arguments.plot:
        from mbwoa_edu.plots.fronts import save_front  # matplotlib is slow to import

        save_front(result.F, front, title, arguments.plot)


def _check_destinations(table: Path | None, image: Path | None) -> None:
    """Refuse before the run, and not after it, a file that cannot be written."""
    for path in filter(None, (table, image)):
        if path.is_dir():
            raise ValueError(f"{path} is a folder. Give the name of a file.")
        if not path.parent.is_dir():
            raise ValueError(f"Cannot write {path}: there is no folder {path.parent}.")
    if image and image.suffix.lower() not in (".png", ".svg", ".pdf", ".jpg", ".jpeg"):
        raise ValueError(
            f"Cannot draw {image}: end its name in .png, .svg, .pdf or .jpg."
        )
    if table and image and table.resolve() == image.resolve():
        raise ValueError("--out and --plot name the same file.")


def _save_front(result: Result, path: Path) -> None:
    columns = {f"f{j}": column for j, column in enumerate(result.F.T, start=1)}
    columns |= {f"x{j}": column for j, column in enumerate(result.X.T, start=1)}
    pd.DataFrame(columns).to_csv(path, index=False)


def _print_scores(F: Array, front: Array, problem: str, algorithm: str) -> None:
    cells = paper_tables()
    cells = cells[
        (cells.problem == problem) & (cells.algorithm.str.lower() == algorithm.lower())
    ].drop_duplicates("indicator")  # Table 6 repeats MBWOA's, with fewer digits
    printed = {c.indicator: f"{c.mean:<8g} +/- {c.std:g}" for c in cells.itertuples()}
    heading = "the paper (mean of 30 runs of 10,000 evaluations)" if printed else ""
    print(f"{'':8}{'measured':12}{heading}".rstrip())
    for name, indicator in {"IGD": igd, "HV": hypervolume, "Spread": spread}.items():
        try:
            value = f"{indicator(F, front):.4g}"
        except ValueError as error:  # the other two may still apply
            value = f"not defined: {error}"
        print(f"{name:8}{value:12}{printed.get(name, '')}".rstrip())
