"""The paper's Figure 1, redrawn with the steps that our reading adds."""

from collections.abc import Collection

from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch

from mbwoa_edu.support.palette import BLUE, GREEN, GREY, INK, ORANGE, PALE, PURPLE

FLOWCHART_SIZE = (8.1, 4.35)
HEIGHT = 0.76

# name: text, centre x, row, width, colour
BOXES = {
    "start": (
        "Scatter N spiders, evaluate them,\nand start the archive",
        0,
        0,
        7.8,
        GREY,
    ),
    "rank": ("Rank by non-dominated sorting", 0, 1, 7.8, GREY),
    "split": ("Split at random (Eq. 4)", 0, 2, 7.8, GREY),
    "two-way": ("Part 1: two-way\n(Eqs. 5–9)", -2.1, 3, 4.1, BLUE),
    "three-way": ("Part 2: three-way\n(Eqs. 10–12)", 2.1, 3, 4.1, ORANGE),
    "pheromone": (
        "Merge; spiders with little\npheromone jump (Eqs. 13–15)",
        0,
        4,
        7.8,
        PURPLE,
    ),
    "archive": ("Evaluate the offspring,\nand update the archive", 0, 5, 7.8, GREEN),
    "survive": ("◆ The best N survive", 0, 6, 7.8, GREY),
    "end": ("Budget spent: return the archive", 0, 7, 7.8, GREEN),
}


def draw_flowchart(ax: Axes, highlight: Collection[str] = tuple(BOXES)) -> None:
    """One run of MBWOA. Boxes that are not named in `highlight` are faded."""
    for name, (text, x, row, width, colour) in BOXES.items():
        edge, ink = (colour, INK) if name in highlight else (PALE, "#555555")
        corner = (x - width / 2, row - HEIGHT / 2)
        box = FancyBboxPatch(corner, width, HEIGHT, "round,pad=0,rounding_size=0.1")
        box.set(facecolor=(edge, 0.12), edgecolor=edge, linewidth=1.4)
        ax.add_patch(box)
        ax.text(x, row, text, ha="center", va="center", size=11, linespacing=1, c=ink)
    for row in range(7):
        for x in (-2.1, 2.1) if row in (2, 3) else (0,):
            _arrow(ax, (x, row + HEIGHT / 2), (x, row + 1 - HEIGHT / 2))
    ax.plot([3.9, 4.4, 4.4], [6, 6, 1], color=GREY, linewidth=1)
    _arrow(ax, (4.4, 1), (3.9, 1))
    ax.text(4.5, 3.5, "next generation", rotation=90, va="center", size=11)
    ax.set(xlim=(-4.2, 4.95), ylim=(7.4, -0.4))
    ax.set_axis_off()


def _arrow(ax: Axes, start: tuple[float, float], end: tuple[float, float]) -> None:
    look: dict[str, object] = {"arrowstyle": "-|>,head_length=0.3", "color": GREY}
    look |= {"shrinkA": 0, "shrinkB": 0}
    ax.annotate("", end, start, arrowprops=look)
