"""The book's pictures.

Write one function that draws a state on matplotlib axes. `still`, `animate` and
`sliders` make a figure, an animation or something to move from it. The modules named
after topics (``swarm``, ``fronts``, …) hold the drawing functions of the chapters.
"""

from mbwoa_edu.plots.display import (
    animate,
    gallery,
    live_sliders,
    sliders,
    static_sliders,
    still,
)
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.plots.text import source, table

__all__ = [
    "animate",
    "arrows",
    "curve",
    "gallery",
    "live_sliders",
    "points",
    "sliders",
    "source",
    "static_sliders",
    "still",
    "table",
]
