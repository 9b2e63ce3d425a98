"""matplotlib's settings for every figure."""

from typing import Any

from cycler import cycler

from mbwoa_edu.support.palette import GREY, SERIES

RC: dict[Any, Any] = {
    "font.size": 11.5,
    "axes.titlesize": 11.5,
    "axes.titley": 1.0,  # a search for the best height takes a third of a frame's time
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.prop_cycle": cycler(color=[colour for colour, _ in SERIES]),
    "xtick.labelsize": 11,
    "ytick.labelsize": 11,
    "lines.linewidth": 1.6,
    "legend.frameon": False,
    "legend.fontsize": 11,
    "text.parse_math": False,  # a label with $ in it stays text
    "figure.facecolor": "white",
}
