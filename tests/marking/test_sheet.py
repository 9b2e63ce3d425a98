"""marks.csv after a spreadsheet has had it."""

import csv
import io

import pytest

from mbwoa_course.marking.marks.sheet import COMPUTED, read_edits, write_sheet

POINTS = {"check": 3, "essay": 2}
NAMES = ["Ana María Ñ (47)", "Łukasz", "李伟", "王芳", "007", "=1+1", "123456789012345"]
WRITTEN = {
    name: dict(zip(COMPUTED, [name, f"0{n}", "2.5", "2.5", "5", "1", ""], strict=True))
    | {"check": "2.5", "essay": "", "comment": "déjà vu, 好"}
    for n, name in enumerate(NAMES)
}


def saved(tmp_path, change, encoding="utf-8", before="", **dialect):
    path = tmp_path / "marks.csv"
    write_sheet(path, list(WRITTEN.values()))
    header, *rows = csv.reader(io.StringIO(path.read_text("utf-8-sig")))
    rows = [change(dict(zip(header, row, strict=True))) for row in rows]
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0], **dialect)
    writer.writeheader()
    writer.writerows(rows[::-1])
    path.write_bytes((before + text.getvalue()).encode(encoding, errors="replace"))
    return path


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-16", "cp1252", "cp1250", "mac-roman"]
)
@pytest.mark.parametrize(
    ("separator", "before"), [(",", ""), (";", ""), ("\t", ""), (";", "sep=;\r\n")]
)
def test_every_mark_is_kept(tmp_path, encoding, separator, before):
    def as_excel(row):
        row = {name: cell.replace("2.5", "2,50") for name, cell in row.items()}
        student = row["student"].lstrip("0").replace("123456789012345", "1,23457E+14")
        number = int(row["typed ID"])
        return row | {"student": student, "typed ID": number, "essay": f"1,{number}1"}

    path = saved(tmp_path, as_excel, encoding, before, delimiter=separator)
    expected = {name: {"essay": f"1.{n}1"} for n, name in enumerate(NAMES)}
    assert read_edits(path, WRITTEN, POINTS) == expected


def test_a_comment_may_have_lines_and_the_total_may_be_a_formula(tmp_path):
    typed = {"essay": "2", "comment": 'Good.\n\n"Why?"; say more', "group": "B"}
    path = saved(tmp_path, lambda row: row | typed | {"total": "4.5"})
    assert read_edits(path, WRITTEN, POINTS)["007"] == typed


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"essay": "3"}, "line 2: essay is '3', and not a mark from 0 to 2"),
        ({"essay": "nan"}, "not a mark"),
        ({"essay": "01. Mai"}, "may have made a date of it"),
        ({"total": "5"}, "total is a sum"),
        ({"automatic": "0", "check": "0"}, "an old copy of the sheet"),
        ({"student": "nobody"}, "'nobody' is unknown"),
        ({"student": "007"}, "line 3: the student '007' is unknown, or listed twice"),
        ({"student": "??", "typed ID": ""}, "may be '李伟' or '王芳'"),
        ({"Essay": "1"}, "two columns are headed 'Essay'"),
        ({"": "1"}, "a cell has no heading"),
        ({"comment": "très bien"}, "unknown code page"),
    ],
)
def test_a_mistake_is_named(tmp_path, cells, message):
    path = saved(tmp_path, lambda row: row | cells, "cp1252")
    with pytest.raises(ValueError, match=message):
        read_edits(path, WRITTEN, POINTS)


@pytest.mark.parametrize(("cut", "message"), [(8, "quotation mark"), (24, "whole row")])
def test_a_sheet_that_was_cut_short_withdraws_no_mark(tmp_path, cut, message):
    path = saved(tmp_path, lambda row: row)
    path.write_bytes(path.read_bytes()[:-cut])
    with pytest.raises(ValueError, match=message):
        read_edits(path, WRITTEN, POINTS)
