"""``mbwoa reproduce`` runs a study, and writes its tables and figures."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mbwoa_edu.study import protocol, run_study
from mbwoa_edu.study.protocols import STUDIES
from mbwoa_edu.study.stored import store, stored_path

QUICK_RUNS = 2


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--out",
        type=Path,
        required=True,
        metavar="DIR",
        help="the folder to write; the same command goes on from what is in it",
    )
    parser.add_argument(
        "--study", choices=STUDIES, default="paper", help="default: paper"
    )
    parser.add_argument(
        "--jobs", type=int, default=-1, help="default: one for each core"
    )
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--quick", action="store_true", help=f"only {QUICK_RUNS} seeds")
    extent.add_argument(
        "--store", action="store_true", help="replace the results kept in the package"
    )


def execute(arguments: Namespace) -> None:
    from mbwoa_edu.plots.figure_files import (
        write_report,  # matplotlib is slow to import
    )

    name, folder = arguments.study, arguments.out
    if folder.is_file():
        raise ValueError(f"{folder} is a file. Give --out a folder.")
    problems, algorithms, runs = protocol(name)
    path = folder / f"{name}-runs.csv"
    runs = QUICK_RUNS if arguments.quick else runs
    rows = run_study(
        problems, algorithms, runs, out=path, n_jobs=arguments.jobs, details=True
    )
    if rows.attrs["failures"]:
        raise RuntimeError(f"Some runs failed. The others are in {path}.")
    written = write_report(name, rows, folder)
    print(f"{len(rows):,} runs are in {path}, with {len(written)} tables and figures.")
    if arguments.store:
        store(name, rows, path)
        print(f"Stored in {stored_path(name)}.")
