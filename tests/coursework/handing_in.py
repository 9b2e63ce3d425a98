"""Notebooks as students hand them in, and the marking command run on them."""

import csv
from pathlib import Path

import nbformat

import course
from marking.masters import MASTERS, find_master, students_version


def untouched(assignment, masters=MASTERS):
    return students_version(find_master(assignment, masters))


def cell(notebook, name):
    (found,) = [c for c in notebook.cells if c.id == name]
    return found


def solved(assignment, student_id="s1", masters=MASTERS):
    """The students' version, with the master's answers typed into it."""
    notebook = untouched(assignment, masters)
    for theirs in nbformat.read(find_master(assignment, masters), as_version=4).cells:
        if theirs.metadata.get("nbgrader", {}).get("solution"):
            cell(notebook, theirs.id).source = theirs.source
    cell(notebook, "student-id").source = f"STUDENT_ID = {student_id!r}"
    return notebook


def hand_in(path, notebook):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(nbformat.writes(notebook), encoding="utf-8")


def sheet_path(root):
    (path,) = Path(root, "course/marks").glob("*/marks.csv")
    return path


def read_sheet(root):
    with sheet_path(root).open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}


def mark(assignment, root, *options):
    """Mark root/in, and return the exit status."""
    folders = [str(root / "in"), "--course", str(root / "course")]
    return course.main(["mark", assignment, *folders, *map(str, options)])
