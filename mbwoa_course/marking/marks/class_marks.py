"""One assignment's marks, kept in step between the gradebook and the sheet."""

from collections import Counter
from pathlib import Path

from nbgrader.api import Grade

from mbwoa_course.marking.marks.feedback import feedback_page
from mbwoa_course.marking.marks.gradebook import Course, folder_name, is_unmarked
from mbwoa_course.marking.marks.record import Record, Student
from mbwoa_course.marking.marks.sheet import COMPUTED, Row, read_edits, write_sheet
from mbwoa_course.marking.marks.summary import summary_page
from mbwoa_course.marking.master.assignment import Assignment
from mbwoa_edu.coursework.checks import plain_id
from mbwoa_edu.files.writing import replace_file


class ClassMarks:
    """The gradebook holds the marks. The record tells a lecturer's edits from ours."""

    def __init__(self, root: Path, master: Path) -> None:
        self.course = Course(root, Assignment(master))
        self.points = self.course.assignment.points
        self.folder = root / "marks" / master.stem
        self.sheet, self.summary = (
            self.folder / "marks.csv",
            self.folder / "summary.html",
        )
        self.record = Record(self.folder / "record.json")
        self.students = self.record.students
        if self.students and not self.course.file.exists():
            raise ValueError(f"{self.course.file} is missing. Restore a copy of it.")

    def page(self, student: str) -> Path:
        return self.folder / "feedback" / f"{folder_name(student)}.html"

    def is_waiting(self, student: str) -> bool:
        record = self.students[student]
        return bool(int(record["row"]["to mark"]) or record.get("holds"))

    def read_edits(self) -> dict[str, Row]:
        written = {s: r["row"] for s, r in self.students.items() if "row" in r}
        return read_edits(self.sheet, written, self.points)

    def take_edits(self) -> None:
        edits = self.read_edits()
        with self.course.open() as book:
            for student, changes in edits.items():
                for task, grade in self.course.grades(book, student).items():
                    if task in changes:
                        text = changes[task]
                        grade.manual_score = float(text) if text else None
                        grade.needs_manual_grade = is_unmarked(grade)
                _release_holds(self.students[student], changes, self.points)
            book.db.commit()
        self.record.save()

    def update(self) -> dict[str, Row]:
        """Take what was typed into the sheet, and write everything out afresh."""
        if not self.students:
            raise ValueError(
                f"Nothing of {self.course.name} is marked in {self.course.root}."
            )
        self.take_edits()
        ids = Counter(plain_id(record["typed"]) for record in self.students.values())
        rows = {}
        with self.course.open() as book:
            for student, record in sorted(self.students.items()):
                grades = self.course.grades(book, student)
                rows[student] = self._row(student, grades, _notes(record, ids))
                comments = self.course.comments(book, student)
                self._write_page(rows[student], grades, comments)
        write_sheet(self.sheet, list(rows.values()))
        for student, row in rows.items():
            self.students[student]["row"] = row
        self.record.save()
        page = summary_page(self.course.assignment, list(rows.values()))
        replace_file(self.summary, page.encode())
        return rows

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

    def _write_page(
        self, row: Row, grades: dict[str, Grade], comments: dict[str, str]
    ) -> None:
        student = row["student"]
        record = self.students[student]
        notebook = self.course.notebook(student) if record["readable"] else None
        reasons = record.get("reasons", {})
        page = feedback_page(self.course.name, row, grades, reasons, comments, notebook)
        replace_file(self.page(student), page.encode(errors="replace"))


def _release_holds(record: Student, changes: Row, points: dict[str, float]) -> None:
    """A changed mark or an emptied note shows that a person has seen a held row."""
    shown = [hold for hold in record.get("holds", []) if hold in record["row"]["notes"]]
    if shown and (changes.keys() & points or "notes" in changes):
        record["settled"] = record.get("settled", []) + shown
        record["holds"] = [hold for hold in record["holds"] if hold not in shown]
    record["row"] |= changes


def _notes(record: Student, ids: Counter[str]) -> str:
    notes = [f"HELD: {hold}" for hold in record.get("holds", [])]
    notes += record["notes"] + record["trouble"]
    if record["readable"] and not record["typed"]:
        notes.append("no STUDENT_ID was typed")
    elif record["typed"] and ids[plain_id(record["typed"])] > 1:
        notes.append("another submission has the same STUDENT_ID")
    if record["again"]:
        notes.append("changed or run again since marks were entered by hand")
    return "; ".join(notes)
