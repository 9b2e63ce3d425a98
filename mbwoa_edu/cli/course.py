"""``mbwoa course`` releases and marks the assignments, and writes the upload."""

from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    from mbwoa_course import MASTERS

    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def add(name: str, step: object, purpose: str) -> ArgumentParser:
        command = commands.add_parser(name, help=purpose, description=purpose)
        command.set_defaults(step=step)
        if step in (_mark, _export):
            command.add_argument("assignment", help="its number or its name")
            command.add_argument(
                "--course",
                type=Path,
                default=Path("course"),
                metavar="DIR",
                help="where the records are kept; default: course",
            )
        command.add_argument(
            "--masters",
            type=Path,
            default=MASTERS,
            metavar="DIR",
            help="your own masters",
        )
        return command

    release = add("release", _release, "write the students' versions")
    release.add_argument(
        "--out",
        type=Path,
        default=Path("assignments"),
        metavar="DIR",
        help="default: assignments",
    )
    mark = add("mark", _mark, "mark a download; this runs the students' code")
    mark.add_argument(
        "submissions",
        type=Path,
        nargs="?",
        help="the download, zipped or not; without it, only your marks are taken in",
    )
    mark.add_argument(
        "--timeout", type=int, default=120, help="seconds for one cell; default: 120"
    )
    mark.add_argument("--jobs", type=int, default=-1, help="default: one for each core")
    export = add("export", _export, "write the marks and the feedback for uploading")
    export.add_argument(
        "roster", type=Path, help="the platform's gradebook or worksheet"
    )
    export.add_argument("--column", help="the title of its column for these marks")
    export.add_argument(
        "--out", type=Path, metavar="DIR", help="default: beside marks.csv"
    )
    check = add("check", _check, "say what the marker will see in one notebook")
    check.add_argument("notebook", type=Path)


def execute(arguments: Namespace) -> None:
    if not find_spec("ipykernel" if arguments.step is _check else "nbgrader"):
        raise ImportError('This needs the extra "course": install mbwoa_edu[course].')
    arguments.step(arguments)


def _release(arguments: Namespace) -> None:
    from mbwoa_course.marking.master.release import release

    paths = release(arguments.out, arguments.masters)
    print(f"The students' versions of {len(paths)} assignments are in {arguments.out}.")


def _check(arguments: Namespace) -> None:
    from mbwoa_course.marking.self_check import check

    print(check(arguments.notebook, arguments.masters))


def _mark(arguments: Namespace) -> None:
    from mbwoa_course.marking.mark_download import Marking
    from mbwoa_course.marking.marks.class_marks import ClassMarks
    from mbwoa_course.marking.master.assignment import find_master

    if arguments.timeout < 1 or arguments.jobs == 0:
        raise ValueError("--timeout and --jobs must be at least 1.")
    class_marks = ClassMarks(
        arguments.course, find_master(arguments.assignment, arguments.masters)
    )
    marking = Marking(class_marks, arguments.timeout)
    if arguments.submissions:
        marking.run(arguments.submissions, arguments.jobs)
    rows = class_marks.update()
    notes = [
        f"{student}: {row['notes']}" for student, row in rows.items() if row["notes"]
    ]
    print(*marking.messages, *notes, "", sep="\n")
    to_mark = sum(int(row["to mark"]) for row in rows.values())
    waiting = sum(map(class_marks.is_waiting, rows))
    print(
        f"Students: {len(rows)}. Waiting for you: {waiting}. Marks to give: {to_mark}."
    )
    print(f"Marks: {class_marks.sheet}\nFeedback: {class_marks.folder / 'feedback'}")
    print(f"Summary: {class_marks.summary}")


def _export(arguments: Namespace) -> None:
    from mbwoa_course.marking.marks.class_marks import ClassMarks
    from mbwoa_course.marking.master.assignment import find_master
    from mbwoa_course.marking.platforms.export import Export

    class_marks = ClassMarks(
        arguments.course, find_master(arguments.assignment, arguments.masters)
    )
    export = Export(class_marks, arguments.roster, arguments.column)
    paths = export.write(arguments.out or class_marks.folder / "upload")
    for title, names in export.lists.items():
        print(f"{title}:", *names, sep="\n  ", end="\n\n")
    filled = f"{len(export.final)} of {len(export.roster.people)}"
    print(f'Marks for {filled} students are in the column "{export.title}".')
    if export.most != export.out_of:
        print(
            f"They are scaled from {export.out_of:g} to its maximum of {export.most:g}."
        )
    print(f"Upload to {export.roster.platform}:", *paths, sep="\n  ")
