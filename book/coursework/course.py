"""Release the assignments, and mark them. The guide for instructors explains how."""

import argparse
import sys
from pathlib import Path

from marking.mark import Marking
from marking.masters import MASTERS, find_master, release


def run_release(arguments: argparse.Namespace) -> None:
    paths = release(arguments.out, arguments.masters)
    print(f"The students' versions of {len(paths)} assignments are in {arguments.out}.")


def run_mark(arguments: argparse.Namespace) -> None:
    if arguments.timeout < 1 or arguments.jobs == 0:
        raise ValueError("--timeout and --jobs must be at least 1.")
    master = find_master(arguments.assignment, arguments.masters)
    marking = Marking(arguments.course, master, arguments.timeout)
    rows = marking.run(arguments.submissions, arguments.jobs)
    for row in rows:
        if row["notes"]:
            print(f"{row['student']}: {row['notes']}")
    waiting = sum(int(row["to mark"]) for row in rows)
    print(f"Students: {len(rows)}. Written answers still to mark: {waiting}.")
    print(f"Marks: {marking.sheet}\nFeedback: {marking.folder / 'feedback'}")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    out = commands.add_parser("release", help="write the students' versions")
    out.add_argument("--out", type=Path, default=Path("_build/coursework"))
    mark = commands.add_parser("mark", help="mark submissions; this runs their code")
    mark.add_argument("assignment", help="its number or its name")
    mark.add_argument("submissions", type=Path, help="the unzipped download")
    mark.add_argument("--course", type=Path, default=Path("course"), help="the records")
    mark.add_argument("--timeout", type=int, default=120, help="seconds for one cell")
    mark.add_argument("--jobs", type=int, default=-1, help="default: one for each core")
    for command, run in ((out, run_release), (mark, run_mark)):
        command.add_argument("--masters", type=Path, default=MASTERS)
        command.set_defaults(run=run)
    return parser


def main(argv: list[str] | None = None) -> int:
    arguments = make_parser().parse_args(argv)
    try:
        arguments.run(arguments)
    except (ValueError, OSError) as error:
        print(f"course.py: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("course.py: interrupted. The same command goes on.", file=sys.stderr)
        return 130
    return 0


if __name__ == "__main__":
    sys.stdout.reconfigure(
        errors="backslashreplace"
    )  # a name may not fit the code page
    sys.exit(main())
