"""Mark a folder of submissions, and write the sheet and the feedback pages."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

import nbformat
from joblib import Parallel, delayed
from nbgrader.api import Grade, Gradebook
from tqdm import tqdm

from marking.autograder import Autograder, folder_name
from marking.downloads import find_submissions
from marking.feedback import feedback_page, is_unmarked
from marking.masters import students_version
from marking.sheet import COMPUTED, Row, read_edits, write_sheet
from marking.submission import Submission, read_submission
from mbwoa_edu.coursework.checks import plain_id
from mbwoa_edu.study.study_file import replace_file

FORMAT = 1  # of record.json


class Marking:
    """One assignment's marks.

    The gradebook holds the marks. ``record.json`` holds, for each student, what was
    last run and the row last written, from which a lecturer's edits can be told.
    """

    def __init__(self, root: Path, master: Path, timeout: int) -> None:
        self.blank = students_version(master)
        self.grader = Autograder(root, master, timeout)
        self.folder = root / "marks" / master.stem
        self.sheet, self.record = self.folder / "marks.csv", self.folder / "record.json"
        roles = [cell.metadata.get("nbgrader", {}) for cell in self.blank.cells]
        self.points = {r["grade_id"]: r["points"] for r in roles if r.get("points")}
        self.by_hand = {
            r["grade_id"] for r in roles if r.get("solution") or r.get("task")
        }
        self.students = self._load()

    def _load(self) -> dict[str, dict[str, Any]]:
        if not self.record.exists():
            return {}
        try:
            saved = json.loads(self.record.read_bytes())
            version, students = saved["format"], saved["students"]
        except (ValueError, KeyError, TypeError):
            raise ValueError(
                f"{self.record} is damaged. Restore a copy of it."
            ) from None
        if version != FORMAT:
            raise ValueError(f"{self.record} needs a newer version of this script.")
        return students

    def _save(self) -> None:
        content = {"format": FORMAT, "students": self.students}
        replace_file(self.record, json.dumps(content, indent=1).encode())

    def run(self, submissions: Path, jobs: int) -> list[Row]:
        """Take the lecturer's edits, mark what is new, and write everything out."""
        files = find_submissions(submissions)
        self._edits()  # a mistake in the sheet is reported before the long part
        self.grader.register()
        self._take_edits()
        self._grade({s: read_submission(f, self.blank) for s, f in files.items()}, jobs)
        self._take_edits()  # the lecturer may have typed more in the meantime
        return self._write()

    def _edits(self) -> dict[str, Row]:
        written = {s: r["row"] for s, r in self.students.items() if "row" in r}
        return read_edits(self.sheet, written, self.points)

    def _grades(self, book: Gradebook, student: str) -> dict[str, Grade]:
        name, key = self.grader.name, folder_name(student)
        return {task: book.find_grade(task, name, name, key) for task in self.points}

    def _take_edits(self) -> None:
        with self.grader.gradebook() as book:
            for student, changes in self._edits().items():
                for task, grade in self._grades(book, student).items():
                    if task in changes:
                        text = changes[task]
                        grade.manual_score = float(text) if text else None
                        grade.needs_manual_grade = is_unmarked(grade)
                self.students[student]["row"] |= changes
            book.db.commit()
        self._save()

    def _grade(self, submissions: dict[str, Submission], jobs: int) -> None:
        due = [s for s, found in submissions.items() if self._prepare(s, found)]
        runs = Parallel(jobs, prefer="threads", return_as="generator")(
            delayed(self.grader.grade)(s, submissions[s].notebook) for s in due
        )
        progress = tqdm(runs, total=len(due), unit="notebook", disable=not due)
        for student, trouble in zip(due, progress, strict=True):
            self.students[student]["trouble"] = trouble
            if self.grader.path(
                "autograded", student
            ).exists():  # else try it next time
                ran = self.grader.fingerprint(submissions[student].notebook)
                self.students[student]["ran"] = ran
            self._save()

    def _prepare(self, student: str, found: Submission) -> bool:
        """Note a submission, and say whether it has to be run."""
        record = self.students.setdefault(student, {"ran": None, "trouble": []})
        record |= {"notes": found.notes, "typed": found.typed_id}
        record["readable"] = found.notebook is not None
        if found.notebook and record["ran"] == self.grader.fingerprint(found.notebook):
            return False
        record |= {"ran": None, "trouble": []}
        self.grader.forget(student)
        with self.grader.gradebook() as book:
            book.update_or_create_student(folder_name(student), last_name=student)
            with book.db.no_autoflush:  # or SQLAlchemy warns of nbgrader's own code
                book.update_or_create_submission(self.grader.name, folder_name(student))
            grades = self._grades(book, student)
            for task, grade in grades.items():
                open_to_read = task in self.by_hand and found.notebook
                grade.auto_score = None if open_to_read else 0
            record["again"] = any(g.manual_score is not None for g in grades.values())
            book.db.commit()
        return found.notebook is not None

    def _notes(self, record: dict[str, Any], ids: Counter[str]) -> str:
        notes = record["notes"] + record["trouble"]
        if record["readable"] and not record["typed"]:
            notes.append("no STUDENT_ID was typed")
        elif record["typed"] and ids[plain_id(record["typed"])] > 1:
            notes.append("another submission has the same STUDENT_ID")
        if record["again"]:
            notes.append("changed or run again since marks were entered by hand")
        return "; ".join(notes)

    def _row(self, student: str, grades: dict[str, Grade], notes: str) -> Row:
        record = self.students[student]
        marks = {t: "" if is_unmarked(g) else f"{g.score:g}" for t, g in grades.items()}
        automatic = sum(g.auto_score or 0 for g in grades.values())
        sums = (automatic, sum(g.score for g in grades.values()))
        numbers = (*sums, sum(self.points.values()), list(marks.values()).count(""))
        values = (student, record["typed"], *(f"{n:g}" for n in numbers), notes)
        row = dict(zip(COMPUTED, values, strict=True)) | marks
        typed = {k: v for k, v in record.get("row", {}).items() if k not in row}
        return row | {"comment": ""} | typed

    def _write(self) -> list[Row]:
        ids = Counter(plain_id(record["typed"]) for record in self.students.values())
        rows = {}
        with self.grader.gradebook() as book:
            for student, record in sorted(self.students.items()):
                grades = self._grades(book, student)
                rows[student] = self._row(student, grades, self._notes(record, ids))
                self._write_feedback(book, rows[student], grades)
        write_sheet(self.sheet, list(rows.values()))
        for student, row in rows.items():
            self.students[student]["row"] = row
        self._save()
        return list(rows.values())

    def _write_feedback(
        self, book: Gradebook, row: Row, grades: dict[str, Grade]
    ) -> None:
        student, name = row["student"], self.grader.name
        marked = book.find_submission_notebook(name, name, folder_name(student))
        comments = {c.name: c.manual_comment or "" for c in marked.comments}
        paths = [self.grader.path(s, student) for s in ("autograded", "submitted")]
        notebook = None
        if self.students[student]["readable"]:
            notebook = nbformat.read(next(p for p in paths if p.exists()), as_version=4)
        page = feedback_page(name, row, grades, comments, notebook)
        path = self.folder / "feedback" / f"{folder_name(student)}.html"
        replace_file(path, page.encode(errors="replace"))
