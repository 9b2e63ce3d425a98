"""The files that a platform takes back: the lecturer's own export, with our marks."""

import io
import re
import zipfile
from collections import defaultdict
from pathlib import Path

from mbwoa_course.marking.marks.class_marks import ClassMarks
from mbwoa_course.marking.marks.sheet import Row
from mbwoa_course.marking.platforms.matching import match
from mbwoa_course.marking.platforms.roster import NAMES, Person, read_roster
from mbwoa_edu.files.sheet import as_number
from mbwoa_edu.files.writing import as_text, replace_file

ROSTER_ID_COLUMN, LEAVE_OUT = (
    "roster ID",
    "none",
)  # a column that the lecturer may add to the sheet
ABSENT = "Handed in nothing, or matched no submission"
WAITING = "Still waiting for a person, and left out"
UNMATCHED = f'Matched nobody. Settle each in a column "{ROSTER_ID_COLUMN}" of marks.csv'
KEPT = "Excused or locked on the platform, and left as they are"
REPLACED = "Had another mark on the platform, which this replaces"


class Export:
    def __init__(
        self, class_marks: ClassMarks, roster: Path, column: str | None
    ) -> None:
        self.class_marks = class_marks
        self.roster = read_roster(roster, class_marks.course.name, column)
        if class_marks.record.unfinished:
            raise ValueError(
                "Marking was interrupted. Run the same mark command again."
            )
        self.out_of = sum(class_marks.points.values())
        most = as_number(self.roster.most)
        self.most = self.out_of if most is None else most
        if self.most <= 0:
            raise ValueError(f"{self.title} in {roster} is worth no points.")
        self.rows = class_marks.update()
        self.lists: dict[str, list[str]] = defaultdict(list)
        self.final = self._final(self._pairs())

    @property
    def title(self) -> str:
        return self.roster.sheet.names[self.roster.column]

    def _pairs(self) -> dict[Person, str]:
        claims: dict[Person, list[str]] = defaultdict(list)
        for student, row in self.rows.items():
            stated = {name.casefold(): v for name, v in row.items()}.get(
                ROSTER_ID_COLUMN.casefold(), ""
            )
            if stated.casefold() == LEAVE_OUT:
                continue
            try:
                owner = self.class_marks.record.owner(student)
                for person in match(self.roster, owner, row["typed ID"], stated):
                    claims[person].append(student)
            except ValueError as cause:
                self.lists[UNMATCHED].append(f"{student}: {cause}")
        for person in self.roster.people:
            if person not in claims:
                self.lists[ABSENT].append(str(person))
            elif len(claims[person]) > 1:
                rivals = " and ".join(claims[person])
                self.lists[UNMATCHED].append(f"{rivals}: each seems to be {person}")
        return {person: found[0] for person, found in claims.items() if len(found) == 1}

    def _final(self, pairs: dict[Person, str]) -> dict[Person, str]:
        final = {}
        for person, student in pairs.items():
            row, old = self.rows[student], person.line.cells[self.roster.column].strip()
            locked = self.roster.cells(person.line, "grade can be changed") == ["No"]
            if self.class_marks.is_waiting(student):
                why = (
                    f"marks to give: {row['to mark']}"
                    if int(row["to mark"])
                    else row["notes"]
                )
                self.lists[WAITING].append(f"{student}: {why}")
            elif locked or old.upper() in ("EX", "EXEMPT"):
                self.lists[KEPT].append(str(person))
            else:
                final[person] = student
                if as_number(old) not in (None, self._mark(row)):
                    self.lists[REPLACED].append(f"{person}: {old}")
        return final

    def _mark(self, row: Row) -> float:
        return min(round(float(row["total"]) * self.most / self.out_of, 2), self.most)

    def write(self, out: Path) -> list[Path]:
        """The file of marks, and the zip of feedback if the platform takes one."""
        source = self.roster.sheet.path
        marks, pages = out / f"grades{source.suffix or '.csv'}", out / "feedback.zip"
        if marks.resolve() == source.resolve():
            raise ValueError(f"That would overwrite {source}. Give another --out.")
        replace_file(marks, self.roster.sheet.as_bytes(self._lines()))
        pages.unlink(missing_ok=True)
        if packed := self._pack():
            replace_file(pages, packed)
        return [marks, pages] if packed else [marks]

    def _lines(self) -> list[list[str]]:
        roster, sheet = self.roster, self.roster.sheet
        lines = {line.number: list(line.cells) for line in (sheet.header, *sheet.lines)}
        numbers = [roster.most, *(line.cells[roster.column] for line in sheet.lines)]
        comma = any(re.fullmatch(r"\d+,\d\d?", number) for number in numbers)
        remarks = self._remark_column()
        for person, student in self.final.items():
            cells, row = lines[person.line.number], self.rows[student]
            cells[roster.column] = f"{self._mark(row):g}".replace(
                ".", "," if comma else "."
            )
            if remarks is not None and (text := self._remark(row)):
                cells[remarks] = as_text(text)
        dropped = (
            roster.find(f"{NAMES}|email") if roster.platform == "Brightspace" else []
        )
        return [
            [c for j, c in enumerate(cells) if j not in dropped]
            for cells in lines.values()
        ]

    def _remark_column(self) -> int | None:
        """On Blackboard, it is among the four columns after that of the marks."""
        roster = self.roster
        if roster.platform != "Blackboard":
            return next(iter(roster.find("feedback comments")), None)
        later = [j for j in roster.find(r".*\|\d+") if j > roster.column]
        end = min(later, default=len(roster.sheet.names))
        found = [
            j
            for j in roster.find("feedback to (learner|user)")
            if roster.column < j < end
        ]
        if not found:
            title = (
                "No feedback goes back. For that, export this one column with comments"
            )
            self.lists[title] = [self.title]
        return next(iter(found), None)

    def _remark(self, row: Row) -> str:
        comment = " ".join(row["comment"].split())
        if self.roster.platform != "Blackboard":
            return comment
        marks = [
            f"{t}: {row[t]} of {most:g}" for t, most in self.class_marks.points.items()
        ]
        return f"{'; '.join(marks)}. {comment}".strip()

    def _pack(self) -> bytes:
        names = {
            self._page_name(p, student): student for p, student in self.final.items()
        }
        names.pop("", None)
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, student in names.items():
                archive.write(self.class_marks.page(student), name)
        return packed.getvalue() if names else b""

    def _page_name(self, person: Person, student: str) -> str:
        owner, platform = self.class_marks.record.owner(student), self.roster.platform
        if (
            owner.platform == platform
            and owner.prefix
            and (platform != "Moodle" or owner.id == person.key)
        ):
            return f"{owner.prefix}feedback.html"
        if platform == "Moodle":
            name = re.sub(r"[_/\\]", " ", person.name).strip(". ") or "Participant"
            return f"{name}_{person.key}_assignsubmission_file_feedback.html"
        if platform != "Blackboard":
            title = f"Not from a {platform} download, so return the page yourself"
            self.lists[title].append(str(self.class_marks.page(student)))
        return ""
