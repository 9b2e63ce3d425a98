"""Tells a student what the marker will see."""

import os
import sys
from datetime import datetime
from pathlib import Path

from mbwoa_course.marking.master.assignment import Assignment
from mbwoa_course.marking.running.assessment import Assessment, Assessor
from mbwoa_course.marking.running.kernel import MARKING
from mbwoa_course.marking.running.notebook_run import TIMEOUT
from mbwoa_course.marking.submissions.archives import File
from mbwoa_course.marking.submissions.choose_notebook import Submission, read_notebook
from mbwoa_course.marking.submissions.owners import Owner


def check(path: Path | None, masters: Path) -> str:
    if MARKING in os.environ:
        return ""
    path = path or _open_notebook()
    if not path.is_file():
        raise ValueError(f"There is no file {path}.")
    try:
        cells = read_notebook(
            File((path.name,), path.stat().st_size, 0, path.read_bytes)
        )
    except ValueError as error:
        raise ValueError(f"{path} {error}.") from None
    assignments = map(Assignment, sorted(masters.glob("*.ipynb")))
    fitting = [each for each in assignments if each.is_in(cells)]
    if not fitting:
        raise ValueError(f"{path} has the answer cells of no assignment in {masters}.")
    assignment = max(fitting, key=lambda each: len(each.recognise(cells)))
    submission = Submission(Owner("", path.stem), [], cells)
    found = Assessor(assignment, "public", TIMEOUT).assess(submission)
    saved = datetime.fromtimestamp(path.stat().st_mtime)
    title = f"{path.name}, as saved on {saved:%d %B at %H:%M:%S}, is {assignment.name}."
    return "\n".join([title, *_report(assignment, found)])


def _open_notebook() -> Path:
    """JupyterLab and VS Code each tell the kernel which file it serves."""
    names = [
        getattr(sys.modules["__main__"], "__vsc_ipynb_file__", ""),
        os.environ.get("JPY_SESSION_NAME", ""),
    ]
    for name in filter(None, names):
        for path in (Path(name), Path(Path(name).name)):
            if path.is_file():
                return path
    raise ValueError(
        'Say which file to check, as in check_notebook("my-work.ipynb"). In Colab, '
        "download the notebook, and upload it again under Files."
    )


def _report(assignment: Assignment, found: Assessment) -> list[str]:
    lines = [
        f"Your ID: {found.typed_id or 'missing. Type it in the first code cell.'}",
        "",
    ]
    width = max(map(len, assignment.points), default=0)
    for task, task_mark in found.task_marks.items():
        most = assignment.points[task]
        if task_mark.mark is None:
            mark = f"up to {most:g}, from a person"
        else:
            mark = f"{task_mark.mark:g} of {most:g}"
        reason = f": {task_mark.reason}" if task_mark.reason else ""
        lines.append(f"  {task:{width}}  {mark}{reason}")
    earned = sum(found.task_marks[name].mark or 0 for name in assignment.checks)
    most = sum(assignment.points[name] for name in assignment.checks)
    return [
        *lines,
        "",
        *(f"Note: {remark}." for remark in found.remarks),
        f"Automatic marks: {earned:g} of {most:g}. The marker's inputs are other ones.",
    ]
