"""Where students put a written answer."""

import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_raw_cell

from handing_in import as_cells, cell, solved, untouched
from mbwoa_course.marking.master.assignment import Assignment, find_master
from mbwoa_course.marking.submissions.written_answers import find_written_answer

ASSIGNMENT = Assignment(find_master("1"))
TEXT = "Team A lies on the front but misses its ends, so IGD prefers team B here."
STUB = new_markdown_cell("YOUR ANSWER HERE")


def look(notebook, files=(), keep_names=True):
    cells = as_cells(notebook)
    for each in cells:
        each.names = each.names if keep_names else ()
    essay = find_written_answer(ASSIGNMENT.written[0], ASSIGNMENT, cells, list(files))
    return essay.task_mark, essay.cell and essay.cell.source


@pytest.mark.parametrize("keep_names", [True, False])
@pytest.mark.parametrize(
    "ending",
    [
        [new_markdown_cell(TEXT)],
        [new_raw_cell(TEXT)],
        [new_markdown_cell(f"YOUR ANSWER HERE\n{TEXT}")],
        [STUB, new_markdown_cell(TEXT)],
        [new_markdown_cell(TEXT), STUB],
        [new_code_cell("print(1)"), STUB, new_code_cell(f"# {TEXT}")],
        [STUB, new_code_cell(f'"""\n{TEXT}\n"""')],
        [STUB, new_markdown_cell("A队在前沿上")],
        [new_markdown_cell("B.")],
    ],
)
def test_it_is_found_below_the_question(ending, keep_names):
    notebook = untouched("1")
    notebook.cells[-1:] = ending
    task_mark, source = look(notebook, keep_names=keep_names)
    (place,) = [c for c in ending if c is not STUB and c.source != "print(1)"]
    assert (task_mark.mark, source) == (None, place.source)
    assert f"cell {notebook.cells.index(place) + 1}" in task_mark.reason


@pytest.mark.parametrize("keep_names", [True, False])
def test_it_is_found_in_the_question_s_own_cell(keep_names):
    notebook = untouched("1")
    notebook.cells[-2].source += f"\n\n{TEXT}"
    task_mark, source = look(notebook, keep_names=keep_names)
    assert task_mark.mark is None and task_mark.noted and source.endswith(TEXT)


def test_other_places_are_shown():
    notebook = untouched("1")
    notebook.cells.insert(3, new_markdown_cell(TEXT))
    task_mark, _ = look(notebook, ["report.pdf"])
    assert task_mark.reason == "the written answer may be in cell 4 or report.pdf"
    cell(notebook, "verdict").source = "See above."
    task_mark, _ = look(notebook)
    assert (
        task_mark.noted and task_mark.reason == "it is in cell 28, and maybe in cell 4"
    )


def test_an_answer_in_its_place_needs_no_note():
    task_mark, _ = look(solved("1"), keep_names=False)
    assert (task_mark.mark, task_mark.noted) == (None, False)


@pytest.mark.parametrize("keep_names", [True, False])
def test_no_answer_is_a_zero_with_a_note(keep_names):
    notebook = untouched("1")
    notebook.cells.insert(1, new_markdown_cell("Name: Li Wei"))
    task_mark, _ = look(notebook, keep_names=keep_names)
    assert (task_mark.mark, task_mark.noted) == (0, True)
