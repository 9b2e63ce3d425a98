"""The paper's Figure 1, redrawn with the steps that our reading adds."""

from collections.abc import Collection

from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch

from mbwoa_edu.plots.style import BLUE, GREEN, GREY, INK, ORANGE, PALE, PURPLE

__all__ = ["FLOWCHART_SIZE", "draw_flowchart"]

FLOWCHART_SIZE = (4.2, 5.0)
HEIGHT = 0.66

# name: text, centre x, row, width, colour
BOXES = {
    "start": (
        "Scatter N spiders, evaluate them,\nand start the archive",
        0,
        0,
        6,
        GREY,
    ),
    "rank": ("Rank by non-dominated sorting", 0, 1, 6, GREY),
    "split": ("Split at random (Eq. 4)", 0, 2, 6, GREY),
    "two-way": ("Part 1: two-way\ncontest (Eqs. 5–9)", -2.1, 3, 3.9, BLUE),
    "three-way": ("Part 2: three-way\ncontest (Eqs. 10–12)", 2.1, 3, 3.9, ORANGE),
    "pheromone": (
        "Merge; spiders with little\npheromone jump (Eqs. 13–15)",
        0,
        4,
        6,
        PURPLE,
    ),
    "archive": ("Evaluate the offspring,\nand update the archive", 0, 5, 6, GREEN),
    "survive": ("◆ The best N survive", 0, 6, 6, GREY),
    "end": ("Budget spent: return the archive", 0, 7, 6, GREEN),
}


def draw_flowchart(ax: Axes, highlight: Collection[str] = tuple(BOXES)) -> None:
    """One run of MBWOA. Boxes that are not named in `highlight` are faded."""
    for name, (text, x, row, width, colour) in BOXES.items():
        edge, ink = (colour, INK) if name in highlight else (PALE, GREY)
        corner = (x - width / 2, row - HEIGHT / 2)
        box = FancyBboxPatch(corner, width, HEIGHT, "round,pad=0,rounding_size=0.1")
        box.set(facecolor=(edge, 0.12), edgecolor=edge, linewidth=1.4)
        ax.add_patch(box)
        ax.text(x, row, text, ha="center", va="center", fontsize=9, color=ink)
    for row in range(7):
        for x in (-2.1, 2.1) if row in (2, 3) else (0,):
            _arrow(ax, (x, row + HEIGHT / 2), (x, row + 1 - HEIGHT / 2))
    ax.plot([3, 4.5, 4.5], [6, 6, 1], color=GREY, linewidth=1)
    _arrow(ax, (4.5, 1), (3, 1))
    ax.text(4.65, 3.5, "next generation", rotation=90, va="center", fontsize=9)
    ax.set(xlim=(-4.3, 5.1), ylim=(7.5, -0.5))
    ax.set_axis_off()


def _arrow(ax: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    look = {"arrowstyle": "-|>", "color": GREY, "shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=look)
