"""Every “Your turn”: its solution, its slips, and what a reader is told."""

import inspect
import math
import re

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient
from written_tasks import NOTEBOOKS, WRITTEN

from mbwoa_course.live import check_answer
from mbwoa_course.live.checking import first_failure
from mbwoa_course.live.tasks import TASKS
from mbwoa_edu import pareto
from mbwoa_edu.algorithms import ablations, mbwoa, nsga2_sdr, volume

each_task = pytest.mark.parametrize("task", WRITTEN, ids=lambda task: task.name)
PATCHED = (pareto, ablations, mbwoa, nsga2_sdr, volume)
SLIPS = [(name, slip) for name, task in TASKS.items() for slip in task.slips]


def kinds(messages):
    return [message["kind"] for message in messages]


def test_every_chapter_has_a_task_and_every_task_one_chapter():
    assert sorted(task.name for task in WRITTEN) == sorted(TASKS)
    assert {t.page for t in WRITTEN} == {
        page for page in NOTEBOOKS if page[0].isdigit()
    }


def test_the_reader_writes_each_of_the_papers_equations():
    named = re.findall(
        r"by Eqs?\. (\d+)(?: and (\d+))?", " ".join(t.start for t in WRITTEN)
    )
    assert {int(n) for pair in named for n in pair if n} == set(range(1, 16))


@each_task
def test_the_start_is_unsolved_and_names_the_arguments_of_the_check(task, shown):
    function = task.function(task.start)
    assert list(inspect.signature(function).parameters) == list(
        inspect.signature(TASKS[task.name].right).parameters
    )
    assert re.findall(r"\{admonition\} (\w+)", task.words) == [
        "Hint",
        "Hint",
        "Solution",
    ]
    exec(task.start, {})
    assert kinds(shown) == ["wrong"] and "no answer yet" in shown[0]["text"]


@each_task
def test_the_solution_is_right_and_is_put_to_work(task, shown):
    exec(task.solved, {})
    assert kinds(shown) in (["right", "note", "film"], ["right", "pictures"])


@pytest.mark.parametrize(("name", "slip"), SLIPS, ids=lambda x: getattr(x, "words", x))
def test_a_slip_is_named(name, slip):
    assert first_failure(TASKS[name], slip.function).slip == slip.words


@pytest.mark.parametrize("name", TASKS)
def test_what_is_shown_comes_from_the_readers_function(name, shown):
    TASKS[name].show(TASKS[name].right)
    usual = shown[-1]
    assert kinds(shown) in (["note", "film"], ["pictures"])
    for slip in TASKS[name].slips:
        check_answer(name, slip.function)
        if shown[-1]["kind"] == usual["kind"] and shown[-1] != usual:
            return
    pytest.fail("No slip changes the picture.")


@pytest.mark.parametrize("name", TASKS)
@pytest.mark.parametrize("spoil", [np.nan, 1e308, "error"])
def test_a_wild_answer_is_reported_and_leaves_the_package_whole(name, spoil, shown):
    def wild(*arguments):
        return np.array(TASKS[name].right(*arguments), float) * 0 + spoil

    before = [dict(vars(module)) for module in PATCHED]
    check_answer(name, wild)
    assert kinds(shown)[0] == "wrong" and len(shown) > 1
    assert [vars(module) for module in PATCHED] == before


def in_place(V, A, win, R1, R2):
    V *= R1
    win -= A
    return list(V + R2 * win)


@pytest.mark.parametrize(
    ("name", "function"),
    [
        ("distance", math.dist),
        ("distance", lambda x, y: np.array([np.hypot.reduce(abs(x - y))])),
        ("dominance", lambda a, b: int(max(a - b) <= 0 < max(b - a))),
        ("two-way velocity", in_place),
        ("survivors", lambda r, c, N: set(np.lexsort([c, -r])[-N:])),
        (
            "split",
            lambda N, t, T, Va, L: N * (Va * (t - 1) + L * (T - 1)) // (T - 1) + 1,
        ),
        (
            "crossover",
            lambda a, b, k: [b + (1 + k) * (a - b) / 2, a - (1 + k) * (a - b) / 2],
        ),
        ("chance of a hit", lambda C, t: sum((1 - 1 / C) ** k / C for k in range(t))),
    ],
)
def test_another_method_passes(name, function):
    assert first_failure(TASKS[name], function) is None


def test_the_smallest_input_that_fails_is_given_with_both_answers(shown):
    check_answer("distance", lambda x, y: math.dist(x[:2], y[:2]))
    x, y, expected, got = re.findall(r"[=:] +([\[\d].*)", shown[0]["text"])
    x, y = eval(x), eval(y)
    assert len(x) == 3 and shown[0]["text"].startswith("Not yet.\n")
    assert float(expected) == pytest.approx(math.dist(x, y))
    assert float(got) == pytest.approx(math.dist(x[:2], y[:2]))


def test_the_inputs_are_fresh():
    failures = [first_failure(TASKS["cosine"], lambda A, B: 7) for _ in range(10)]
    assert len({str(failure.arguments) for failure in failures}) > 1


def test_a_readers_prints_show_once(shown, capsys):
    check_answer("distance", lambda x, y: print("here") or -1)
    assert capsys.readouterr().out == "here\n"


@pytest.mark.parametrize("answer", ["3", {"a": 1}, [1, [2]], 1j, 10**400, print])
def test_an_answer_that_is_not_numbers_is_wrong(answer, shown):
    check_answer("distance", lambda x, y: answer)
    assert kinds(shown) == ["wrong"] and "Got:" in shown[0]["text"]


@pytest.mark.parametrize(
    ("name", "function", "message"),
    [
        ("distance", lambda x: 0, r"must take \(x, y\)"),
        ("distance", 3, "the function itself"),
        ("distanse", math.dist, "Unknown task 'distanse'"),
    ],
)
def test_a_wrong_call_is_explained(name, function, message):
    with pytest.raises((TypeError, ValueError), match=message):
        check_answer(name, function)


@pytest.mark.slow
def test_a_notebook_shows_the_verdict_and_the_film_or_picture():
    tasks = [task for task in WRITTEN if task.name in ("split", "Holm")]
    cells = [nbformat.v4.new_code_cell(task.solved) for task in tasks]
    NotebookClient(nbformat.v4.new_notebook(cells=cells)).execute()
    for cell, tag in zip(cells, ("<mbwoa-player-", "<img "), strict=True):
        assert cell.outputs[0].text.startswith("Right!")
        assert tag in cell.outputs[-1].data["text/html"]
