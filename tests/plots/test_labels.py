"""Names in place, marks at the edge, and the second drawing for a phone."""

import base64
import io
import re

import numpy as np
import pandas as pd
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.text import Text
from PIL import Image

from mbwoa_edu import get_problem, plots, true_front
from mbwoa_edu.plots.fronts import pareto_lines
from mbwoa_edu.plots.labels import label_in_place, use_legend
from mbwoa_edu.plots.off_scale import mark_edges
from mbwoa_edu.problems import mirror, move_inside, rescale

WORDS = {"caption": "", "alt": ""}


@pytest.fixture
def ax():
    figure = Figure((4, 3), dpi=100)
    FigureCanvasAgg(figure)
    return figure.add_subplot(xlim=(0, 1), ylim=(0, 1))


def box(ax, text):
    ax.figure.canvas.draw()
    return Text.get_window_extent(text).transformed(ax.transData.inverted())


def test_a_name_is_beside_its_own_line_and_covers_none(ax):
    heights = {"low": 0.3, "middle": 0.33, "high": 0.8}
    for name, y in heights.items():
        ax.plot([0, 1], [y, y], label=name)
    boxes = {k: box(ax, text) for k, text in label_in_place(ax, heights).items()}
    assert boxes["low"].y1 < 0.3 < 0.33 < boxes["middle"].y0 < 0.4
    assert boxes["low"].y1 > 0.2
    assert min(abs(boxes["high"].intervaly - 0.8)) < 0.06
    assert not boxes["high"].y0 < 0.8 < boxes["high"].y1


def test_a_region_holds_its_own_name(ax):
    ax.fill([0.5, 1, 1, 0.5], [0.5, 0.5, 1, 1], alpha=0.2, label="here")
    assert (box(ax, label_in_place(ax, ["here"])["here"]).min > 0.5).all()


def test_a_name_with_no_room_goes_to_the_legend(rng):
    def draw(ax, points):
        plots.points(ax, points[::2], "part1", label="blue")
        plots.points(ax, points[1::2], "part2", label="orange")
        ax.set(xlim=(0, 1), ylim=(0, 1))

    few, many = np.array([(0.3, 0.3), (0.7, 0.7)]), rng.random((6000, 2))
    assert "data-entries" not in plots.still(draw, few, **WORDS).html
    assert 'alt="blue, orange"' in plots.still(draw, many, **WORDS).html


def test_axes_may_ask_for_a_legend(ax):
    ax.plot([0, 1], [0.5, 0.5], label="line")
    use_legend(ax)
    assert label_in_place(ax, ["line"]) == {}


def test_points_beyond_each_limit_are_marked_on_it(ax):
    ax.plot([0.5, 0.2, 0.4, 7, -1], [0.5, 9, -2, 0.6, 0.1], "o")
    ax.plot([0.1, 0.2, 0.3, 0.4, 0.5], [0.1, 0.5, 3, 4, 5])
    ax.plot([0, 5], [0, 5])  # a guide, which needs no mark
    mark_edges(ax)
    marked = np.vstack([line.get_xydata() for line in ax.lines[3:]])
    expected = [(0.2, 1), (0.4, 0), (1, 0.6), (0, 0.1), (0.3, 1)]
    assert marked == pytest.approx(np.array(expected))
    assert ax.get_xlim() == ax.get_ylim() == (0, 1)


def test_a_wide_figure_is_drawn_again_for_a_phone():
    def widths(**options):
        html = plots.still(lambda *axes: None, **WORDS, **options).html
        images = re.findall(r"webp;base64,([^\"]+)", html)
        return [Image.open(io.BytesIO(base64.b64decode(i))).width // 2 for i in images]

    assert widths() == [345, 777] and widths(panels=2) == [388, 388]


def test_a_folded_table_opens_from_its_caption():
    html = plots.table(pd.Series([1]), caption="<b>", folded=True).html
    assert "<details><summary>&lt;b&gt;</summary>" in html and "figcaption>" not in html


@pytest.mark.parametrize(
    "wrap", [mirror, move_inside, rescale, lambda p: rescale(mirror(p))]
)
@pytest.mark.parametrize("name", ["ZDT1", "F5", "ZDT4"])
def test_the_pareto_set_that_is_drawn_for_a_moved_problem_is_optimal(wrap, name):
    problem = wrap(get_problem(name, n_var=2))
    f1, f2 = problem.evaluate(pareto_lines(problem, (0, 1))).T
    assert f2 == pytest.approx(np.interp(f1, *true_front(name).T), abs=0.01)
    assert np.ptp(f1) > 0.99


@pytest.mark.parametrize(
    "draw",
    [
        lambda ax: ax.plot([1, 2], color=("red", 0.5), label="mine"),
        lambda ax: ax.plot(["a", "b"], [1, np.nan], "o", label="mine"),
        lambda ax: ax.scatter([1, 2], [1, 2], c=[1, 2], label="mine"),
        lambda ax: ax.scatter([1], [1], facecolors="none", label="mine"),
        lambda ax: ax.errorbar([1, 2], [1, 2], 0.1, label="mine"),
        lambda ax: ax.hist([1, 2, 2], label="mine"),
        lambda ax: ax.fill_between([1, 2], [1, 2], label="mine"),
    ],
)
def test_a_label_on_any_kind_of_drawing_is_shown(draw):
    def unlabelled(ax):
        draw(ax)
        for handle in ax.get_legend_handles_labels()[0]:
            handle.set_label("")

    assert plots.still(draw, **WORDS).html != plots.still(unlabelled, **WORDS).html
