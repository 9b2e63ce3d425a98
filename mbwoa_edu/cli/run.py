"""``mbwoa run`` solves one problem, and scores the result."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import numpy as np
import pandas as pd
from pymoo.core.problem import Problem

from mbwoa_edu import Result, optimize
from mbwoa_edu.algorithms import get_algorithm, name_of
from mbwoa_edu.cli.score import print_scores
from mbwoa_edu.problems.catalogue import as_problem, known_front
from mbwoa_edu.study import paper_tables

IMAGE_KINDS = (".png", ".svg", ".pdf", ".jpg", ".jpeg")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "problem", help="F1 to F10, ZDT1 to ZDT4, ZDT6, or a pymoo name"
    )
    parser.add_argument("--algorithm", default="MBWOA", help="default: MBWOA")
    parser.add_argument(
        "--evaluations", type=int, default=10_000, help="default: 10000"
    )
    parser.add_argument("--seed", type=int, help="default: a new one, which is printed")
    parser.add_argument("--out", type=Path, metavar="CSV", help="save the front")
    parser.add_argument("--plot", type=Path, metavar="IMAGE", help="draw the front")
    parser.add_argument("--quiet", action="store_true", help="show no progress bar")


def execute(arguments: Namespace) -> None:
    problem, algorithm = (
        as_problem(arguments.problem),
        get_algorithm(arguments.algorithm),
    )
    _check_destinations(arguments.out, arguments.plot)
    seed = arguments.seed
    if seed is None:
        seed = int(np.random.default_rng().integers(1_000_000))
    options = {"evaluations": arguments.evaluations, "progress": not arguments.quiet}
    try:
        result = optimize(problem, algorithm, seed=seed, **options)
    except BaseException as error:  # Ctrl-C too
        so_far = getattr(error, "result", None)
        if so_far and so_far.feasible:
            _report(so_far, problem, name_of(algorithm), seed, arguments)
        raise
    if not result.feasible:
        raise RuntimeError(f"No feasible point in {result.evaluations:,} evaluations.")
    _report(result, problem, name_of(algorithm), seed, arguments)


def _report(
    result: Result, problem: Problem, algorithm: str, seed: int, arguments: Namespace
) -> None:
    title = f"{algorithm} on {problem.name()}, seed {seed}"
    print(f"{title}: {len(result.F)} solutions in {result.evaluations:,} evaluations")
    if arguments.out:
        _save_front(result, arguments.out)
    front = known_front(problem)
    if front is None:
        print("Its true front is not known, so there is nothing to score it against.")
    else:
        printed = _in_the_paper(problem.name(), algorithm)
        if printed:
            print(f"{'':8}{'this run':14}the paper (30 runs of 10,000 evaluations)")
        print_scores(result.F, front, printed)
    if arguments.plot:
        from mbwoa_edu.plots.fronts import save_front  # matplotlib is slow to import

        save_front(result, front, title, arguments.plot)


def _check_destinations(table: Path | None, image: Path | None) -> None:
    """Refuse before the run, and not after it, a file that cannot be written."""
    for path in filter(None, (table, image)):
        if path.is_dir():
            raise ValueError(f"{path} is a folder. Give the name of a file.")
        if not path.parent.is_dir():
            raise ValueError(f"Cannot write {path}: there is no folder {path.parent}.")
    if image and image.suffix.lower() not in IMAGE_KINDS:
        raise ValueError(f"Cannot draw {image}: end it in {', '.join(IMAGE_KINDS)}.")
    if table and image and table.resolve() == image.resolve():
        raise ValueError("--out and --plot name the same file.")


def _save_front(result: Result, path: Path) -> None:
    columns = {f"f{j}": column for j, column in enumerate(result.F.T, start=1)}
    columns |= {f"x{j}": column for j, column in enumerate(result.X.T, start=1)}
    pd.DataFrame(columns).to_csv(path, index=False)


def _in_the_paper(problem: str, algorithm: str) -> dict[str, str]:
    cells = paper_tables()
    cells = cells[(cells.problem == problem) & (cells.algorithm == algorithm)]
    cells = cells.drop_duplicates("indicator")  # Table 6 repeats some, less exactly
    return {c.indicator: f"{c.mean:<8g} +/- {c.std:g}" for c in cells.itertuples()}
