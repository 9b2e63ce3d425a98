"""Every assignment is marked: solved, untouched, disordered, and with mistakes.

mistakes/NAME.toml lists plausible wrong answers. Each ``[[STUDENT]]`` entry replaces
`old` by `new` in the cell `answer`, and names the checks that must then be `lost`. A
student's mistakes are in different tasks, so that one run shows them all. With nothing
`lost`, an entry is another correct method.
"""

import re
import tomllib
from pathlib import Path

import nbformat
import pytest

from handing_in import cell, hand_in, mark, read_sheet, solved, untouched
from mbwoa_course.marking.master.assignment import MASTERS, Assignment

pytestmark = pytest.mark.slow

NAMES = sorted(path.stem for path in MASTERS.glob("*.ipynb"))


def roles(notebook):
    return [c.metadata.nbgrader for c in notebook.cells if "nbgrader" in c.metadata]


def with_mistakes(name, student, mistakes):
    notebook = solved(name, student)
    for mistake in mistakes:
        answer = cell(notebook, mistake["answer"])
        assert answer.source.count(mistake["old"]) == 1, mistake
        answer.source = answer.source.replace(mistake["old"], mistake["new"])
    return notebook


def disordered(name):
    """No id, metadata or check is left, and at the end every name is used again."""
    notebook = solved(name, "disordered")
    notebook.cells = [
        nbformat.from_dict(c | {"id": f"new-{n}", "metadata": {}})
        for n, c in enumerate(notebook.cells)
        if not c.source.startswith("# Hidden checks")
    ]
    names = [*Assignment(MASTERS / f"{name}.ipynb").asked, "np", "call", "hidden_rng"]
    notebook.cells.append(nbformat.v4.new_code_cell(f"{' = '.join(names)} = 0"))
    return notebook


@pytest.mark.parametrize("name", NAMES)
def test_marks(name, tmp_path):
    text = (Path(__file__).parent / f"mistakes/{name}.toml").read_text("utf-8")
    students = {"solved": [], **tomllib.loads(text)}
    for student, mistakes in students.items():
        hand_in(
            tmp_path / f"in/{student}.ipynb", with_mistakes(name, student, mistakes)
        )
    hand_in(tmp_path / "in/untouched.ipynb", untouched(name))
    hand_in(tmp_path / "in/disordered.ipynb", disordered(name))
    students["disordered"] = []
    (tmp_path / "course").mkdir()
    (tmp_path / "course/seed.txt").write_text("not the public seed")
    assert mark(name, tmp_path) == 0

    sheet = read_sheet(tmp_path)
    assert (sheet["untouched"]["total"], sheet["untouched"]["to mark"]) == ("0", "0")
    graded = [r for r in roles(untouched(name)) if r.get("points") and not r.solution]
    for student, mistakes in students.items():
        lost = {check for mistake in mistakes for check in mistake["lost"]}
        expected = {r.grade_id: r.points * (r.grade_id not in lost) for r in graded}
        assert {k: float(sheet[student][k]) for k in expected} == expected, student
        assert (sheet[student]["notes"], sheet[student]["to mark"]) == ("", "1")
    caught = {c for mistakes in students.values() for m in mistakes for c in m["lost"]}
    assert caught == {r.grade_id for r in graded}


@pytest.mark.parametrize("name", NAMES)
def test_the_students_version_states_its_points_and_hides_the_rest(name):
    notebook = untouched(name)
    assert not re.search("(BEGIN|END) (SOLUTION|HIDDEN)", nbformat.writes(notebook))
    total = sum(role.get("points", 0) for role in roles(notebook))
    assert f"**{total} points**" in notebook.cells[0].source
    prose = "\n".join(c.source for c in notebook.cells if c.cell_type == "markdown")
    tasks = re.findall(r"^## Task .*\((\d+) points?\)$", prose, re.MULTILINE)
    assert sum(map(int, tasks)) == total
    assert "| rubric |" in prose
    assert "check_notebook()" in prose
    ours = Assignment(MASTERS / f"{name}.ipynb").blank
    assert [c.text for c in ours] == [
        " ".join(c.source.split()) for c in notebook.cells
    ]


def test_a_notebook_that_an_earlier_release_handed_out_is_still_marked(tmp_path):
    """The zip has assignment 3 as each release wrote it, with the model answers."""
    download = Path(__file__).parents[1] / "data/handed-out-3.zip"
    assert mark("3", tmp_path, download=download) == 0
    marks = {student: row["automatic"] for student, row in read_sheet(tmp_path).items()}
    assert marks == {"4835fec": "16", "96c894f": "16"}
