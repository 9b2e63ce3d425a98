"""What the page's Python does with an editor's code. The browser tests use it there."""

import base64
import json
import sys
from xml.etree import ElementTree

import nbformat
import numpy as np
import pytest

from mbwoa_course.live import draw, in_page, race
from mbwoa_course.site.live.exercises import code_exercises
from mbwoa_edu import MBWOA, equations, make_problem, optimize


@pytest.fixture
def run(monkeypatch):
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    monkeypatch.setattr(in_page, "GUARD", in_page.LibraryGuard([]))

    def messages(code, preamble=""):
        posted = []
        in_page.run(code, preamble, posted.append)
        return [json.loads(text) for text in posted]

    return messages


def test_an_error_shows_the_readers_lines_and_none_of_ours(run):
    code = "from mbwoa_edu import *\ndef f(x):\n    return x[0], x[5]\n"
    code += "optimize(make_problem(f, [0], [1], n_obj=2))"
    (error,) = run(code)
    assert error["text"].startswith(
        "Line 4:\n    optimize(make_problem(f, [0], [1], n_obj=2))\n"
        "Line 3, in f:\n    return x[0], x[5]\nIndexError: index 5"
    )
    assert ".py" not in error["text"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (
            "x = 1\nif x\n  pass",
            "Line 2:\n    if x\n        ^\nSyntaxError: expected ':'",
        ),
        ("def f(): f()\nf()", "RecursionError"),
        ("input()", "cannot ask for input"),
        ("raise MemoryError", "memory ran out"),
        ("import no_such", "NumPy and the core of mbwoa_edu only, and not no_such"),
        ("raise ValueError('x' * 10**6)", "ValueError: xxx"),
    ],
)
def test_a_fault_gets_a_short_answer(run, code, words):
    (error,) = run(code)
    assert error["kind"] == "error" and words in error["text"]
    assert len(error["text"]) < 2000


def test_a_flood_is_cut_off_but_the_error_after_it_is_shown(run):
    *printed, note, error = run("for i in range(10**5): print(i)\n1 / 0")
    assert sum(len(message["text"]) for message in printed) == in_page.MOST_CHARACTERS
    assert "cut off" in note["text"] and "ZeroDivisionError" in error["text"]
    code = "from mbwoa_course.live import draw\nfor i in range(50): draw([0, i])"
    assert [m["kind"] for m in run(code)] == ["pictures"] * 10 + ["note"]


def test_a_run_leaves_nothing_for_the_next(run):
    before = equations.step_size, MBWOA.ask
    run("import mbwoa_edu as m\nx = m.equations.step_size = m.MBWOA.ask = 1\nexit()")
    assert (equations.step_size, MBWOA.ask) == before
    assert "NameError" in run("x")[0]["text"]


def test_the_chapters_code_runs_first_and_unseen(run):
    printed = run("print(x, end='')", preamble="x = 5\nprint('not this')")
    assert printed == [{"kind": "print", "text": "5"}]


def test_an_exercise_takes_only_what_it_needs_from_its_chapter():
    cell, text = nbformat.v4.new_code_cell, nbformat.v4.new_markdown_cell
    exercise = "```{exercise}\n:label: LABEL\n\nIn code. Go.\n```"
    notebook = nbformat.v4.new_notebook()
    notebook.cells = [
        cell(
            "import pandas as pd\nfrom math import pi, e\na = 0\na = []\na.append(pi)"
        ),
        text(exercise.replace("LABEL", "first")),
        cell("print(a)"),
        text(exercise.replace("LABEL", "second")),
        cell("pd.Series(a)"),
    ]
    first, second = code_exercises(notebook)
    assert first.preamble == "from math import pi\na = []\na.append(pi)"
    assert (first.names, first.needs, second.needs) == (["a"], "", "pandas")


def picture(shown):
    return ElementTree.fromstring(base64.b64decode(shown[-1]["images"][0]))


def test_points_stand_where_the_axes_say(shown):
    draw({"<b>&\0": [[0, 10], [4, 30], [np.nan, 1]]}, title="</svg>")
    texts = {t.text: t for t in picture(shown).findall("{*}text")}
    assert "<b>& (1 of 3 not finite)" in texts and "</svg>" in texts
    mark = picture(shown).find("{*}g")[1].get("transform")
    across, up = float(texts["4"].get("x")), float(texts["30"].get("y")) - 5
    assert mark == f"translate({across:.1f},{up:.1f})"


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("P", [[], [[0, 0]], [[1e149, 1e-300]] * 2, [[1e308, np.inf]]])
def test_awkward_points_give_a_picture(P, shown):
    draw(P, P)
    assert "nan" not in ElementTree.tostring(picture(shown)).decode()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: draw(np.zeros((4, 3))), r"two columns.*\(4, 3\)"),
        (lambda: draw(), "some points or some curves"),
        (lambda: race("F1", ["MBWOA"]), "one algorithm or two"),
    ],
)
def test_a_wrong_call_is_explained(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("problem", ["F4", make_problem(sum, [0, 0], [1, 1])])
def test_a_race_is_of_real_runs(problem, shown):
    results = race(problem, {"a": MBWOA(10), "b": "SMPSO"}, evaluations=200, seed=4)
    alone = optimize(problem, "SMPSO", evaluations=200, seed=4)
    assert np.array_equal(results["b"].F, alone.F)
    assert list(shown[0]["records"]) == ["settings", "0", "1"]
