"""Two engineering designs, and a choice among the solutions of a front."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from mbwoa_edu.plots.marks import points
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREY, INK, PALE, RED

OVERHANG = 14  # inches, from the support to the load
SECTION_AT = 20  # where the middle of the beam's end view is drawn


def draw_choice(
    ax: Axes, F: Array, chosen: int | None, names: tuple[str, str], label: str = ""
) -> None:
    """A front on axes with those `names`, and the row `chosen` picked out."""
    points(ax, F, "archive", label="solutions found", markeredgewidth=0, markersize=3)
    if chosen is not None:
        points(ax, F[chosen], "focus", label=label or "the design drawn")
    ax.set(xlabel=names[0], ylabel=names[1], title="objective space")


def draw_truss(ax: Axes, x: ArrayLike) -> None:
    """Two bars with the cross-sections x₁ and x₂ (mm²), which meet x₃ (m) down."""
    first, second, depth = np.asarray(x, dtype=float)
    _support(ax, (-0.4, -0.25), 5.8, 0.25)
    for end, area, name in ((0, first, "A"), (5, second, "B")):
        ax.plot(
            [end, 4], [0, depth], color=GREY, lw=area**0.5 / 9, solid_capstyle="butt"
        )
        ax.text(end, -0.35, name, ha="center")
    ax.plot([0, 5, 4], [0, 0, depth], "o", color="white", mec=INK, markersize=6)
    ax.text(4.3, depth + 0.2, "C")
    ax.text(2, depth / 2 + 0.35, f"x₁ =\n{first:,.0f} mm²", ha="right", va="top")
    ax.text(4.75, depth / 2 + 0.1, f"x₂ =\n{second:,.0f} mm²", va="top")
    _load(ax, (4, depth), (4, depth + 0.9), "100 kN")
    ax.set(xlim=(-1, 7.4), ylim=(4.4, -0.9), aspect="equal", xticks=range(6))
    ax.set(xlabel="across (m)", ylabel="down (m)", title=f"depth x₃ = {depth:.2f} m")


def draw_welded_beam(ax: Axes, x: ArrayLike) -> None:
    """The weld's size and length and the bar's height and thickness, to scale."""
    size, length, height, thickness = np.asarray(x, dtype=float)
    top = height / 2
    _support(ax, (-8, -8), 8, 16)
    steel: dict[str, Any] = {"facecolor": PALE, "edgecolor": INK, "linewidth": 0.8}
    ax.add_patch(Rectangle((-length, -top), length + OVERHANG, height, **steel))
    ax.add_patch(
        Rectangle((SECTION_AT - thickness / 2, -top), thickness, height, **steel)
    )
    for edge in (top, -top - size):
        weld = Rectangle((-length, edge), length, size, color=INK, label="weld")
        ax.add_patch(weld)
    _load(ax, (OVERHANG, -top), (OVERHANG, -top - 4), "6,000 lb")
    ax.text(OVERHANG / 2, top + 0.6, "side", ha="center")
    ax.text(SECTION_AT, top + 0.6, "end", ha="center")
    ax.set(xlim=(-10.5, 23.5), ylim=(-12, 9), aspect="equal", xticks=[-7, 0, 7, 14])
    ax.set(xlabel="from the support (in)", ylabel="up (in)")
    ax.set_title(
        f"weld {size:.2f} in wide, {length:.1f} in long\n"
        f"bar {height:.1f} in high, {thickness:.2f} in thick"
    )


def _support(
    ax: Axes, corner: tuple[float, float], width: float, height: float
) -> None:
    ax.add_patch(
        Rectangle(corner, width, height, fill=False, hatch="////", edgecolor=PALE)
    )


def _load(
    ax: Axes, start: tuple[float, float], end: tuple[float, float], text: str
) -> None:
    ax.annotate("", end, start, arrowprops={"arrowstyle": "-|>", "color": RED})
    ax.text(*end, text, color=RED, ha="center", va="top")
