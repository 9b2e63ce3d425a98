"""The marking command on an unruly class, with a small assignment of its own."""

import csv
import json
import shutil
import sqlite3
import unicodedata
from contextlib import closing
from pathlib import Path

import nbformat
import pytest
from nbformat import v4
from nbgrader.api import Gradebook

import course
from handing_in import cell, hand_in, mark, read_sheet, sheet_path, solved
from marking.autograder import folder_name
from marking.downloads import owner

ANA = "Ana María Ñ (4711)"
CHECK = """# BEGIN HIDDEN TESTS
secret_input = hidden_rng("x").random()
assert double(secret_input) == 2 * secret_input, "secret_message"
# END HIDDEN TESTS"""


def graded(name, source, new=v4.new_code_cell, **role):
    role = {"grade": "points" in role, "solution": False, "locked": False} | role
    role |= {"grade_id": name, "schema_version": 3}
    return new(source, id=name, metadata={"nbgrader": role})


def write_master(folder):
    answer = (
        "def double(x):\n    # BEGIN SOLUTION\n    return x + x\n    # END SOLUTION"
    )
    cells = [
        v4.new_code_cell('STUDENT_ID = "your ID here"', id="student-id"),
        graded("setup", "from mbwoa_edu.coursework import hidden_rng", locked=True),
        graded("answer", answer, solution=True),
        graded("check", CHECK, points=3, locked=True),
        graded("essay", "Because.", v4.new_markdown_cell, points=2, solution=True),
    ]
    kernel = {"name": "python3", "language": "python", "display_name": "Python 3"}
    notebook = v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
    hand_in(folder / "7-tiny.ipynb", notebook)


def run(root):
    return mark("7", root, "--masters", root / "masters", "--timeout", 15)


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    root = tmp_path_factory.mktemp("class")
    write_master(root / "masters")

    def work(student_id, answer=None):
        notebook = solved("7", student_id, root / "masters")
        if answer:
            cell(notebook, "answer").source = answer
        return notebook

    tidy = work("=1+1", "double = twice")
    tidy.cells.insert(2, v4.new_code_cell("def twice(x): return 2 * x"))
    del tidy.cells[4], tidy.cells[1]  # the check, and the cell that it needs
    for each in tidy.cells:
        each.metadata = {}
    cheat = work("=1+1", "def double(x): print(x); return 0")
    cell(cheat, "check").source = "pass"
    cell(cheat, "essay").source = "<script>alert(1)</script>"
    moodle = unicodedata.normalize("NFD", "Ana María Ñ_4711_assignsubmission_file_")
    handed_in = {
        f"{moodle}/final (2).ipynb": tidy,
        "=cheat.ipynb": cheat,
        "loop_LATE_12_3456_7-tiny-1.ipynb": work("c", "while True: pass"),
        "crash/7-tiny.ipynb": work("d", "import os; os._exit(1)"),
        "other.ipynb": v4.new_notebook(cells=[v4.new_code_cell("1")]),
    }
    for name, notebook in handed_in.items():
        hand_in(root / "in" / name, notebook)
    (root / "in/007.ipynb").write_text(nbformat.writes(tidy)[:-50])
    (root / "in/.DS_Store").write_text("")
    assert run(root) == 0
    return root


@pytest.fixture
def root(marked, tmp_path):
    return Path(shutil.copytree(marked, tmp_path / "copy"))


def page(root, student):
    path = sheet_path(root).parent / "feedback" / f"{folder_name(student)}.html"
    return path.read_text("utf-8")


def edit_sheet(root, edits, **dialect):
    rows = read_sheet(root)
    for student, cells in edits.items():
        rows[student] |= cells
    columns = list(dict.fromkeys(column for row in rows.values() for column in row))
    with sheet_path(root).open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, columns, **dialect)
        writer.writeheader()
        writer.writerows(rows.values())


@pytest.mark.parametrize(
    ("student", "total", "note"),
    [
        (ANA, "3", "cell check was deleted, and is restored"),
        ("'=cheat", "0", "cell check was edited, and is restored"),
        ("'=cheat", "0", "the same STUDENT_ID"),
        ("loop (12)", "0", "past the limit of 15 s: answer"),
        ("crash", "0", "its kernel crashed"),
        ("007", "0", "not valid JSON"),
        ("other", "0", "none of this assignment's answer cells"),
    ],
)
def test_trouble_costs_only_that_student(marked, student, total, note):
    sheet = read_sheet(marked)
    assert len(sheet) == 6
    assert sheet[student]["total"] == total
    assert note in sheet[student]["notes"]


def test_an_id_stays_text(marked):
    assert read_sheet(marked)[ANA]["typed ID"] == "'=1+1"


def test_feedback_has_the_marks_but_no_hidden_check_or_script(marked):
    assert "3 out of 5" in page(marked, ANA)
    assert "not valid JSON" in page(marked, "007")
    text = page(marked, "=cheat")
    assert "check: 0 out of 3" in text
    assert "secret_" not in text
    assert "<p>&lt;script&gt;alert(1)" in text


def test_marking_again_keeps_what_was_entered_by_hand(root):
    typed = {"essay": "1,5", "comment": "Bien; très bien", "group": "B"}
    edit_sheet(root, {ANA: typed, "007": {"student": "7", "check": "1"}}, delimiter=";")
    with Gradebook(f"sqlite:///{root}/course/gradebook.db", "mbwoa") as book:
        grade = book.find_grade("essay", "7-tiny", "7-tiny", folder_name("crash"))
        grade.manual_score = 2  # as the formgrader does
        book.db.commit()
    hand_in(root / "in/crash/7-tiny.ipynb", solved("7", "d", root / "masters"))
    for _ in range(2):
        assert run(root) == 0
        sheet = read_sheet(root)
        assert [sheet[s]["total"] for s in (ANA, "007", "crash")] == ["4.5", "1", "5"]
        assert (sheet[ANA]["group"], sheet[ANA]["to mark"]) == ("B", "0")
        assert "since marks were entered by hand" in sheet["crash"]["notes"]
        assert "Bien; très bien" in page(root, ANA)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"essay": "3"}, "line 3: essay is '3', and not a mark from 0 to 2"),
        ({"total": "5"}, "line 3: total is a sum"),
        ({"student": "nobody"}, "'nobody' is unknown"),
        ({"comment": "two\nlines"}, "line 4: this is not a whole row"),
    ],
)
def test_a_mistake_in_the_sheet_is_named_and_nothing_is_lost(
    root, capsys, cells, message
):
    edit_sheet(root, {"'=cheat": cells})
    content = sheet_path(root).read_bytes()
    assert run(root) == 2
    assert message in capsys.readouterr().err
    assert sheet_path(root).read_bytes() == content


def test_a_record_from_a_later_version_is_refused(root, capsys):
    record = sheet_path(root).with_name("record.json")
    record.write_text(json.dumps(json.loads(record.read_text()) | {"format": 2}))
    assert run(root) == 2
    assert "newer version" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "student"),
    [
        ("Li Wei_88_assignsubmission_file_1-judging-sets.ipynb", "Li Wei (88)"),
        ("obrienmary_123_456789_my_1_2_copy.ipynb", "obrienmary (123)"),
        ("s.123.ipynb", "s.123"),
        ("s123.ipynb.txt", "s123"),
    ],
)
def test_names_of_downloads(name, student):
    assert owner(Path(name)) == student


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["9", "."], "There are: 1-judging-sets"), (["1", "all.zip"], "Unzip it first")],
)
def test_a_mistake_in_the_command(tmp_path, capsys, arguments, message):
    assert course.main(["mark", *arguments, "--course", str(tmp_path)]) == 2
    assert message in capsys.readouterr().err


def test_a_course_folder_of_format_1_keeps_its_marks(tmp_path):
    """data/course-1 stands for lecturers' records, with the gradebook dumped as SQL."""
    shutil.copytree(Path(__file__).parents[1] / "data/course-1", tmp_path / "course")
    with closing(sqlite3.connect(tmp_path / "course/gradebook.db")) as book:
        book.executescript((tmp_path / "course/gradebook.sql").read_text("utf-8"))
    write_master(tmp_path / "masters")
    hand_in(tmp_path / "in/s1.ipynb", solved("7", "s1", tmp_path / "masters"))
    assert run(tmp_path) == 0
    row = read_sheet(tmp_path)["s1"]
    assert (row["essay"], row["total"], row["comment"]) == ("1.5", "4.5", "Clear.")
