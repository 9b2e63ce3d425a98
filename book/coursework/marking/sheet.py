"""marks.csv, which shows the gradebook and takes the marks that a lecturer types."""

import csv
import io
import unicodedata
from itertools import zip_longest
from pathlib import Path

from mbwoa_edu.study.reader import Line, Table, is_number, parse_table, read_bytes
from mbwoa_edu.study.study_file import as_text, from_text, replace_file

Row = dict[str, str]

COMPUTED = ("student", "typed ID", "automatic", "total", "out of", "to mark", "notes")


def write_sheet(path: Path, rows: list[Row]) -> None:
    text = io.StringIO()
    header = list(dict.fromkeys(column for row in rows for column in row))
    lines = [header, *([row.get(column, "") for column in header] for row in rows)]
    csv.writer(text).writerows(map(as_text, line) for line in lines)
    replace_file(path, text.getvalue().encode("utf-8-sig"))  # Excel needs the mark


def read_edits(
    path: Path, written: dict[str, Row], points: dict[str, float]
) -> dict[str, Row]:
    """For each student, the cells that differ from what was last `written`."""
    if not path.exists():
        return {}
    table = parse_table(read_bytes(path), path, has_comments=False)
    headers = [line for line in table.lines if "student" in map(str.lower, line.cells)]
    if not headers or not written:
        raise ValueError(f"{path} is not the sheet that was written. Move it away.")
    known = {name.lower(): name for name in (*COMPUTED, *points, "comment")}
    header = [known.get(name.lower(), from_text(name)) for name in headers[0].cells]
    edits: dict[str, Row] = {}
    for line in table.lines:
        if line > headers[0] and line.cells != headers[0].cells:
            row = _cells(table, line, header)
            student = _student(table, line, row, written, edits)
            edits[student] = _changes(table, line, row, written[student], points)
    return edits


def _cells(table: Table, line: Line, header: list[str]) -> Row:
    if len(line.cells) < 2:
        raise table.error(line, "this is not a whole row. Keep each cell on one line.")
    named = dict(zip(header, map(from_text, line.cells), strict=False))
    if any(cell and not name for cell, name in zip_longest(line.cells, header)):
        raise table.error(line, "a cell has no heading. Give its column one.")
    if table.legacy and not "".join(line.cells).isascii():
        raise table.error(line, "it is in an unknown code page. Save as CSV UTF-8.")
    return {name: named.get(name, "") for name in header if name}


def _student(
    table: Table, line: Line, row: Row, written: dict[str, Row], seen: dict[str, Row]
) -> str:
    """A spreadsheet drops the leading zeros of an ID, so allow for that."""
    name = unicodedata.normalize("NFC", row["student"])
    same = [name] if name in written else [s for s in written if s.lstrip("0") == name]
    if len(same) != 1 or same[0] in seen:
        raise table.error(line, f"the student {name!r} is unknown, or listed twice.")
    return same[0]


def _changes(
    table: Table, line: Line, row: Row, before: Row, points: dict[str, float]
) -> Row:
    changes = {}
    for column, text in row.items():
        if column in (*points, "automatic", "total") and is_number(text):
            text = f"{float(text.replace(',', '.')):g}"
        if text == before.get(column, ""):
            continue
        if column in ("automatic", "total"):
            raise table.error(line, f"{column} is a sum. Change a task's mark instead.")
        if column in points and text and not _is_mark(text, points[column]):
            cause = (
                f"{column} is {text!r}, and not a mark from 0 to {points[column]:g}."
            )
            raise table.error(line, cause)
        if column not in COMPUTED:
            changes[column] = text
    return changes


def _is_mark(text: str, most: float) -> bool:
    return is_number(text) and 0 <= float(text) <= most
