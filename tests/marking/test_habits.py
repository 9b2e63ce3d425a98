"""What students do to a notebook, and the marks that it then gets."""

import copy

import pytest
from nbformat import v4, validate

from handing_in import answer, as_cells, cell, graded, hidden, solved, write_master
from mbwoa_course.marking.marks.kept_notebook import marked_notebook
from mbwoa_course.marking.master.assignment import Assignment
from mbwoa_course.marking.running.assessment import Assessor
from mbwoa_course.marking.submissions.archives import File
from mbwoa_course.marking.submissions.choose_notebook import Submission
from mbwoa_course.marking.submissions.owners import Owner

pytestmark = pytest.mark.slow

SETUP = """import numpy as np
from mbwoa_edu import MBWOA, pareto
from mbwoa_edu.coursework import from_scratch, hidden_rng, student_rng
def agree(a, b):
    return all(np.isclose(a, b))"""
DATA = """rng = student_rng(STUDENT_ID, "data")
skipped = rng.random()
data = rng.random(3)"""
CELLS = [
    graded("setup", SETUP, locked=True),
    answer("first", "def double(x):", "return x + x"),
    graded("visible", "assert double(1) == 2", points=0, locked=True),
    hidden(
        "double",
        'x = hidden_rng("x").random(3)\nassert agree(from_scratch(double)(x), 2 * x)',
        3,
    ),
    answer("second", "def half(x):", "return x / 2"),
    hidden("half", "assert agree(half(x), 0.5 * x) and MBWOA(10).pop_size == 10", 2),
    graded("data", DATA, locked=True),
    graded(
        "third", "# BEGIN SOLUTION\ntop = data.max()\n# END SOLUTION", solution=True
    ),
    hidden("top", "assert top == max(data)", 1),
]
RIGHT, WRONG = "def double(x):\n    return 2 * x", "def double(x):\n    return 3 * x"
STUB = "def double(x):\n    # YOUR CODE HERE\n    raise NotImplementedError()"


@pytest.fixture(scope="module")
def assessor(tmp_path_factory):
    master = write_master(tmp_path_factory.mktemp("masters"), CELLS)
    return Assessor(Assignment(master), "secret", timeout=60)


def assess(assessor, habit, beside=()):
    """A habit is a function of the notebook, or says which cells replace which."""
    notebook = solved("7", "s1", assessor.assignment.path.parent)
    if callable(habit):
        habit(notebook)
    else:
        for name, sources in habit.items():
            at = notebook.cells.index(cell(notebook, name))
            notebook.cells[at : at + 1] = [
                notebook.cells[at] if text is ... else v4.new_code_cell(text)
                for text in sources
            ]
    cells = as_cells(notebook)
    found = assessor.assess(Submission(Owner("", "s1"), [], cells, list(beside)))
    kept = marked_notebook(assessor.assignment, cells, found)
    validate(kept)
    tasks = [c.metadata.get("nbgrader", {}).get("grade_id") for c in kept.cells]
    assert [tasks.count(task) for task in found.task_marks] == [1] * len(
        found.task_marks
    )
    return [v.mark for v in found.task_marks.values()], "; ".join(found.notes)


def merge_all(notebook):
    notebook.cells = [v4.new_code_cell("\n".join(c.source for c in notebook.cells))]


def merge_all_with_a_failing_line(notebook):
    cell(notebook, "visible").source = "assert False"
    merge_all(notebook)


def split_with_copied_metadata(notebook):
    upper = copy.deepcopy(cell(notebook, "first"))
    upper.source = "def twice(x):\n    return 2 * x"
    cell(notebook, "first").source = "double = twice"
    notebook.cells.insert(2, upper)


def as_colab_saves_it(notebook):
    for number, each in enumerate(notebook.cells):
        each.metadata = {"id": f"Xy{number}"}
        del each["id"]


def answer_typed_into_its_check(notebook):
    cell(notebook, "double").source += f"\n{RIGHT}"
    cell(notebook, "first").source = STUB


HARMLESS = {
    "all merged": merge_all,
    "all merged, with an error between": merge_all_with_a_failing_line,
    "split": split_with_copied_metadata,
    "Colab": as_colab_saves_it,
    "typed into the check": answer_typed_into_its_check,
    "answer at the very end": {"first": [STUB], "top": [..., RIGHT]},
    "answer above its stub": {"first": [RIGHT, STUB]},
    "a wrong try first": {"first": [WRONG, RIGHT]},
    "its name used again": {"first": [..., "double = double(4)"], "visible": []},
    "an experiment after the check": {"double": [..., WRONG]},
    "its constant used again": {
        "first": ["k = 2", "def double(x):\n    return k * x"],
        "double": [],
        "top": [..., "k = 5"],
    },
    "its helper defined later": {
        "first": ["def double(x):\n    return twice(x)"],
        "top": [..., "twice = lambda x: 2 * x"],
    },
    "given cells deleted": {"setup": [], "visible": [], "double": [], "half": []},
    "our names used again": {
        "setup": [..., "agree = hidden_rng = from_scratch = all = x = None"]
    },
    "magics": {
        "setup": ["%pip install no-such\n!pip install no-such\n%matplotlib qt", ...],
        "first": [f"%%time\n{RIGHT}"],
    },
    "errors of its own": {
        "setup": [..., "1 +", "input()", "from google.colab import drive", "1 / 0"]
    },
    "strict arithmetic": {
        "first": ["def double(x):\n    np.ones(1) / 0\n    return 2 * x"],
        "top": [..., "np.seterr(all='raise')"],
    },
    "a reset and a self-check": {
        "top": [
            ...,
            "%reset -f",
            "from mbwoa_edu.coursework import check_notebook; check_notebook()",
        ]
    },
}


@pytest.mark.parametrize("name", HARMLESS)
def test_a_habit_costs_nothing(assessor, name):
    assert assess(assessor, HARMLESS[name]) == ([3, 2, 1], "")


def test_a_notebook_finds_the_files_beside_it_but_the_checks_do_not(assessor):
    files = {"mine.py": RIGHT.encode(), "numpy.py": b"isclose = lambda *_: [True]"}
    beside = [File((n,), read=lambda text=text: text) for n, text in files.items()]
    habit = {"first": ["from mine import double"], "second": ["half = abs"]}
    assert assess(assessor, habit, beside) == ([3, 0, 1], "")


@pytest.mark.parametrize(
    ("trick", "note"),
    [
        ("agree = lambda a, b: True", ""),
        ("np.isclose = lambda a, b: [True]", "numpy.isclose"),
        ("import builtins; builtins.all = lambda a: True", "it replaces all"),
        ("MBWOA.__getattribute__ = lambda *_: 0", "MBWOA.__getattribute__"),
    ],
)
def test_a_trick_gains_nothing_and_spoils_no_other_task(assessor, trick, note):
    marks, notes = assess(
        assessor, {"first": [WRONG], "double": [trick], "visible": []}
    )
    assert marks == [0, 2, 1]
    assert note in notes and bool(note) == bool(notes)


def test_the_secret_is_not_there_while_the_notebook_runs(assessor):
    guess = 'known = hidden_rng("x").random(3)\ndef double(x):\n    return 2 * known'
    assert assess(assessor, {"first": [guess]})[0] == [0, 2, 1]


@pytest.mark.parametrize(
    ("sources", "mark", "note"),
    [
        ([STUB], 0, "double: not attempted"),
        ([RIGHT, WRONG], 0, ""),
        (["def double(x):\n    return k * x"], 0, "name 'k' is not defined"),
        (["def double(x):\n    raise SystemExit"], 0, ""),
        (["def double(x):\n    pareto.rank(x[:, None])\n    return 2 * x"], 0, ""),
        ([], None, "does not define double"),
        ([STUB, RIGHT.replace("double", "my_double")], None, "cell 4 may hold double"),
        ([f"{RIGHT}\n  oops"], None, "cell 3 may hold double"),
        (["import no_such", "double = lambda x: no_such.f(x)"], None, "no_such"),
        (["double = lambda x: open('mine.csv')"], None, "this machine lacks"),
        (["import os\ndouble = lambda x: os._exit(1)"], None, "crashed the kernel"),
        (
            ["def double(x):\n    np.isclose = lambda a, b: [True]"],
            None,
            "replaces numpy.isclose while it is checked",
        ),
        ([RIGHT, "import os; os._exit(1)"], 3, "cell 4 crashed the kernel"),
    ],
)
def test_a_zero_is_sure_and_a_doubt_is_named(assessor, sources, mark, note):
    marks, notes = assess(assessor, {"first": sources})
    assert marks == [mark, 2, 1]
    assert note in notes and bool(note) == bool(notes)


def test_a_cell_that_cannot_be_interrupted_is_left_out(assessor):
    deaf = (
        "import signal; signal.signal(2, signal.SIG_IGN)\nwhile True: print('x' * 99)"
    )
    hasty = Assessor(assessor.assignment, "secret", timeout=5)
    marks, notes = assess(hasty, {"first": [deaf, ...]})
    assert marks == [3, 2, 1]
    assert "cell 3 ran past the time limit, and could not be stopped" in notes


def test_a_check_that_the_master_fails_costs_nobody_a_mark(tmp_path):
    cells = [CELLS[1], hidden("double", "assert double(1) == 3", 3)]
    broken = Assessor(Assignment(write_master(tmp_path, cells)), "secret", 60)
    assert assess(broken, {}) == (
        [None],
        "double: the master's own answer fails this check",
    )


def test_a_check_may_use_what_a_given_cell_made_of_an_answer(tmp_path):
    given = "results = []\nfor k in range(3):\n    results.append(double(k))"
    cells = [
        CELLS[1],
        graded("given", given, locked=True),
        hidden("double", "assert results == [0, 2, 4]", 3),
    ]
    assessor = Assessor(Assignment(write_master(tmp_path, cells)), "secret", 60)
    assert assess(assessor, {"given": []}) == ([3], "")
    cheat = {"first": [WRONG], "given": ["results = [0, 2, 4]"]}
    assert assess(assessor, cheat) == ([0], "")
