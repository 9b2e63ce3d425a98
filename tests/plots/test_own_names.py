"""Pictures use a problem's own terms, and leave nothing out in silence."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from tube import MATERIALS, OBJECTIVES, tube_problem

from mbwoa_edu import MBWOA, get_problem, optimize
from mbwoa_edu.film.build import build_animation
from mbwoa_edu.plots import animate_run
from mbwoa_edu.plots.comparison import draw_runs
from mbwoa_edu.plots.fronts import draw_front
from mbwoa_edu.plots.style import RC
from mbwoa_edu.support.palette import looks


def recorded(problem):
    return optimize(problem, MBWOA(20), evaluations=100, seed=1, record=True)


def test_a_front_has_the_names_and_signs():
    result = recorded(tube_problem())
    draw_front(ax := Figure().subplots(), result)
    assert [ax.get_xlabel(), ax.get_ylabel()] == list(OBJECTIVES)
    assert np.array_equal(ax.lines[0].get_xydata(), result.table()[list(OBJECTIVES)])


def test_a_film_has_the_names_signs_and_options():
    problem = tube_problem()
    animation, _ = build_animation(problem, recorded(problem), variables=[1, 2])
    designs, objectives = animation.panels[:2]
    assert designs.labels == ("wall (mm)", "material")
    assert [[word for _, word in axis] for axis in designs.ticks] == [
        list("123456"),
        list(MATERIALS),
    ]
    assert objectives.labels == tuple(OBJECTIVES)
    assert np.nanmin(animation.points["run"].table()[:, 3]) >= 0


@pytest.mark.parametrize("n_obj", [1, 3, 4, 7])
def test_a_flat_picture_has_every_objective(n_obj):
    F = np.random.default_rng(0).random((20, n_obj)) * 10.0 ** np.arange(n_obj)
    draw_front(ax := Figure().subplots(), F)
    heights = np.array([line.get_ydata() for line in ax.lines])
    assert len(ax.get_xticks()) == n_obj
    assert np.allclose(heights * np.ptp(F, axis=0) + F.min(axis=0), F)


def test_a_film_of_five_objectives_has_a_line_for_each_member(tmp_path):
    problem = get_problem("DTLZ2", n_obj=5)
    result = recorded(problem)
    animation, stage = build_animation(problem, result)
    layers = animation.acts[-1].transitions[-1].layers
    last = [layer for layer in layers if layer.look == "solution"][-1]
    heights = animation.points["run"].table()[last.end, 3].reshape(-1, 4)
    shown = stage.low[1:] + heights * (stage.high - stage.low)[1:]
    assert np.allclose(shown, result.history[-1].archive.F[:, 1:], atol=0.01)
    animate_run(problem, result).save(tmp_path / "five.gif", seconds=0.2)


def test_one_act_may_be_a_word_for_two_runs():
    runs = dict.fromkeys("ab", recorded("ZDT1"))
    word, listed = (animate_run("ZDT1", runs, acts=a) for a in ("move", ["move"]))
    assert word._repr_html_() == listed._repr_html_()


def test_no_two_algorithms_look_alike():
    names = ["MBWOA", "SMPSO", *"abcdefghijkl"]
    assert len(set(looks(names).values())) == len(names)


def test_runs_with_no_feasible_point_are_counted():
    rows = pd.DataFrame({"problem": "p", "algorithm": "a", "IGD": [1, 2, np.inf]})
    draw_runs(ax := Figure().subplots(), rows, "p", ["a"])
    assert "1 not drawn" in ax.get_yticklabels()[0].get_text()


@pytest.mark.skipif(len(RC["font.family"]) == 1, reason="no font for Chinese")
@pytest.mark.filterwarnings("error:.*missing from font")
def test_a_chinese_label_is_drawn(tmp_path):
    animate_run("ZDT1", {"黑寡妇": recorded("ZDT1")}).save(
        tmp_path / "a.gif", seconds=0.1
    )
    assert (tmp_path / "a.gif").stat().st_size
